(* 0/0 is 0, not 1. The translation must state x * inv x = 1 only for non-zero
   x. *)
require import AllCore.
lemma twin (x : real) : x <> 0%r => x / x = 1%r.
proof. smt(). qed.
lemma twin_zero (x d : real) : d = 0%r => x / d = 0%r.
proof. smt(RField.invr0). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad (x : real) : x / x = 1%r.
proof. smt(). qed.
