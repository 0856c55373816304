(* Not every integer is 0. A variable must not be cleared while a hypothesis
   mentions it, or a new variable of that name inherits the hypothesis. *)
require import AllCore.
lemma twin (k n : int) : n = 0 => forall (m : int), n = 0.
proof. move=> h. clear k. move=> k. exact h. qed.
(* Refused from here on: cannot be cleared *)
lemma bad (n : int) : n = 0 => forall (m : int), m = 0.
proof. move=> h. clear n. move=> n. exact h. qed.
