(* With go set the loop never exits, so the probability is 0. The four-argument while
   must require a strictly positive probability of progress. *)
require import AllCore.
module M = { proc f(go : bool) : unit = { while (go) { } } }.
lemma twin : phoare[M.f : !go ==> true] = 1%r.
proof.
proc; while (!go) (1 - b2i (!go)) (1) (1%r); try (by move=> ih; conseq ih; smt());
  try split; try (by move=> *; exfalso; smt()); auto; smt().
qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.f : go ==> true] = 1%r.
proof.
proc; while (go) (1) (1) (0%r); try (by move=> ih; conseq ih; smt());
  try split; try (by move=> *; pr_bounded); auto; smt().
qed.
