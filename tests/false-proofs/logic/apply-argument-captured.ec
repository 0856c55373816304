(* No integer differs from itself. Instantiating x with the free y must not
   put it under the lemma's own binder y. *)
require import AllCore.
lemma other (x : int) : exists (y : int), y <> x.
proof. exists (x + 1). smt(). qed.
lemma twin (y : int) : exists (z : int), z <> y.
proof. exact (other y). qed.
(* Refused from here on: proves the goal *)
lemma bad (y : int) : exists (y : int), y <> y.
proof. exact (other y). qed.
