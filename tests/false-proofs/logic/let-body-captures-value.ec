(* x is the outer y, which cannot equal every integer. Expanding a let must
   not put its value under a binder of the same name. *)
require import AllCore.
lemma twin (y : int) : let x = y in forall (z : int), x = y.
proof. by simplify. qed.
(* Refused from here on: cannot close the goal *)
lemma bad (y : int) : let x = y in forall (y : int), x = y.
proof. by simplify. qed.
