(* x %/ 0 is 0, so for x = 1 and d = 0 the left side is 0. The translation
   must not state a law of division without its non-zero guard. *)
require import AllCore IntDiv.
lemma twin (x d : int) : d = 0 => x %/ d = 0.
proof. smt(divz0). qed.
lemma twin_cancel (x : int) : x * 3 %/ 3 = x.
proof. smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad (x d : int) : d = 0 \/ d = 3 => x * d %/ d = x.
proof. smt(divz0). qed.
