(* No probability is at most -1. The induction of while proves any upper bound for a
   diverging loop, so the rule must require a non-negative bound. *)
require import AllCore.
module M = { proc f() : unit = { while (true) { } } }.
lemma twin : phoare[M.f : true ==> true] <= 0%r.
proof. proc; while (true); try (by move=> ih; conseq ih; smt()); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.f : true ==> true] <= (-1%r).
proof. proc; while (true); try (by move=> ih; conseq ih; smt()); auto; smt(). qed.
