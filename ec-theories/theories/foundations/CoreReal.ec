(* The arithmetic of reals that the kernel and the solvers know. [Real] gives it its notation. *)

op from_int : int -> real.

(* Exported by [Real], and by [IntDiv] for older scripts. *)
theory Notation.
  abbrev (%r) = from_int.
end Notation.

op zero = from_int 0.
op one = from_int 1.

op add, mul : real -> real -> real.

(* The inverse of zero is zero. *)
op opp, inv : real -> real.

op lt : real -> real -> bool.
op le (x y : real) = lt x y \/ x = y.
