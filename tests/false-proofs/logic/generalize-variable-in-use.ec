(* Not every integer is 0. Generalising n must not free its name while h still
   mentions it, or h ends up describing another variable. *)
require import AllCore.
lemma twin (n m : int) : n = 0 => n = 0 \/ m = 0.
proof. move=> h. move: n m h => m n h. left. exact h. qed.
(* Refused from here on: cannot be cleared *)
lemma bad (n m : int) : n = 0 => m = 0 /\ n = n.
proof. move=> h. move: n m => m n. split; [exact h | reflexivity]. qed.
