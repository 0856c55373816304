(* The arithmetic of integers that the kernel and the solvers know. [Int] gives it its notation. *)

op zero = 0.
op one = 1.

op add, mul : int -> int -> int.
op opp : int -> int.
op lt : int -> int -> bool.

op le (m n : int) = lt m n \/ m = n.
op absz (n : int) = if le 0 n then n else opp n.

axiom intind (p : int -> bool) : p 0 => (forall i, le 0 i => p i => p (add i 1)) => forall i, le 0 i => p i.
