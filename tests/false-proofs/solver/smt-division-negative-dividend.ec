(* Division is Euclidean, so -7 divided by 2 is -4 with remainder 1. It must
   not be translated as division that rounds towards zero. *)
require import AllCore IntDiv.
lemma twin (x : int) : x + 7 = 0 => x %/ 2 = -4 /\ x %% 2 = 1.
proof. smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad (x : int) : x + 7 = 0 => x %/ 2 = -3 \/ x %% 2 = -1.
proof. smt(). qed.
