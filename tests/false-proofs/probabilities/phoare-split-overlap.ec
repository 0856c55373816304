(* Both disjuncts of the last claim always hold, so its probability is 1, not 2. phoare
   split on a disjunction must account for the probability of the overlap. *)
require import AllCore.
module M = { proc f() : int = { return 1; } }.
lemma twin : phoare[M.f : true ==> 0 < res \/ res < 0] = 1%r.
proof. proc; phoare split 1%r 0%r; try (by hoare; auto); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.f : true ==> 0 < res \/ res < 2] = 2%r.
proof. proc; phoare split 1%r 1%r; try (by hoare; auto); auto; smt(). qed.
