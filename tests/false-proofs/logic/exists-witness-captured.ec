(* No single integer equals every integer. The witness y must not be captured
   by the inner binder of the same name. *)
require import AllCore.
lemma twin (y : int) : exists (x : int), forall (z : int), x = y.
proof. exists y. move=> z. reflexivity. qed.
(* Refused from here on: does not match *)
lemma bad (y : int) : exists (x : int), forall (y : int), x = y.
proof. exists y. move=> z. reflexivity. qed.
