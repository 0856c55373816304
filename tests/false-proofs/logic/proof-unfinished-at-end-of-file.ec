(* The last lemma is false and its proof never ends. Reaching the end of a
   file inside a proof must be an error. *)
require import AllCore.
lemma twin : 1 = 1 /\ 2 = 2.
proof. split. reflexivity. reflexivity. qed.
(* Refused from here on: the file ends inside the proof of *)
lemma bad : 1 = 1 /\ 1 = 2.
proof. split. reflexivity.
