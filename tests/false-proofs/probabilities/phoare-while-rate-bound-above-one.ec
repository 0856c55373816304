(* No probability is at least 2. For a lower bound, the four-argument while must require
   a bound of at most 1 at an exit that satisfies the postcondition. *)
require import AllCore.
module M = { proc f(go : bool) : unit = { while (go) { } } }.
lemma twin : phoare[M.f : !go ==> true] >= 1%r.
proof.
proc; while (!go) (0) (0) (1%r); try (by move=> ih; conseq ih; smt());
  try split; try (by move=> *; exfalso; smt()); auto; smt().
qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.f : !go ==> true] >= 2%r.
proof.
proc; while (!go) (0) (0) (1%r); try (by move=> ih; conseq ih; smt());
  try split; try (by move=> *; exfalso; smt()); auto; smt().
qed.
