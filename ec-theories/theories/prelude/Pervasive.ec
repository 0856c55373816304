(* The types and operators that the kernel knows. It gives them their meaning, so they have no axioms. *)

type unit, bool, int, real, exn.

op tt : unit.
op true, false : bool.

op [!] : bool -> bool.
op (/\), (\/), (=>), (<=>) : bool -> bool -> bool.

(* These mean the same as /\ and \/, but tactics may assume the left operand, or its negation, on the right. *)
op (&&), (||) : bool -> bool -> bool.

op (=) ['a] : 'a -> 'a -> bool.
abbrev (<>) ['a] (x y : 'a) = !(x = y).

(* Every type is inhabited. *)
op witness ['a] : 'a.

(* Discrete sub-distributions; [mu d p] is the probability that a sample of [d] satisfies [p]. *)
type 'a distr.
op mu ['a] : 'a distr -> ('a -> bool) -> real.
