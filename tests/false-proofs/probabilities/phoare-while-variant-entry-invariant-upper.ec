(* f always returns, so the probability is 1. For an upper bound, while with a variant
   must require the invariant on every run that reaches the loop. *)
require import AllCore.
module M = { proc f(i : int) : int = { while (0 < i) { i <- i - 1; } return i; } }.
lemma twin : phoare[M.f : true ==> res <= 0] <= 1%r.
proof. proc; while (true) (i); try (by hoare; auto); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.f : true ==> true] <= 0%r.
proof. proc; while (false) (i); try (by hoare; auto); auto; smt(). qed.
