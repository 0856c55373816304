(* 0 is not 1. A lemma must not be in scope during its own proof. *)
require import AllCore.
lemma earlier : 0 < 1.
proof. trivial. qed.
lemma twin : 0 < 1.
proof. exact earlier. qed.
(* Refused from here on: unknown axiom or lemma *)
lemma bad : 0 = 1.
proof. exact bad. qed.
