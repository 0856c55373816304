(* The second conjunct is false and is never proved. qed must require that no
   goal is left. *)
require import AllCore.
lemma twin : 1 = 1 /\ 2 = 2.
proof. split. reflexivity. reflexivity. qed.
(* Refused from here on: the proof is incomplete *)
lemma bad : 1 = 1 /\ 1 = 2.
proof. split. reflexivity. qed.
