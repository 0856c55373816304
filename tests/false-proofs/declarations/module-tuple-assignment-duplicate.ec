(* The assignment would give a both 1 and 2, and different rules could pick
   different ones. A variable must not occur twice on the left of an
   assignment. *)
require import AllCore.
module Good = { proc f() : int = { var a, b : int; (a, b) <- (1, 2); return a; } }.
lemma twin : hoare [Good.f : true ==> res = 1].
proof. by proc; auto. qed.
(* Refused from here on: is assigned twice *)
module Bad = { proc f() : int = { var a : int; (a, a) <- (1, 2); return a; } }.
