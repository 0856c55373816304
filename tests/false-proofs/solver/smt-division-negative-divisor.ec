(* Division is Euclidean, so 7 divided by -2 is -3 with remainder 1. It must
   not be translated as division that rounds down. *)
require import AllCore IntDiv.
lemma twin (d : int) : d + 2 = 0 => 7 %/ d = -3 /\ 7 %% d = 1.
proof. smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad (d : int) : d + 2 = 0 => 7 %/ d = -4 \/ 7 %% d = -1.
proof. smt(). qed.
