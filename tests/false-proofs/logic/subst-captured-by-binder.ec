(* x cannot equal every integer. Replacing x by the outer y must not let the
   inner binder y capture it. *)
require import AllCore.
lemma twin (x y : int) : x = y => forall (z : int), x = y.
proof. move=> h. subst x. move=> z. reflexivity. qed.
(* Refused from here on: does not match *)
lemma bad (x y : int) : x = y => forall (y : int), x = y.
proof. move=> h. subst x. move=> z. reflexivity. qed.
