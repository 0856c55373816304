(* The right run takes the branch and returns 1. rcondf{2} must establish the negated
   guard in the right memory. *)
require import AllCore.
module M = {
  proc f(b : bool) : int = { var r : int; r <- 0; if (b) { r <- 1; } return r; }
}.
lemma twin : equiv[M.f ~ M.f : b{1} /\ !b{2} ==> res{2} = 0].
proof. proc; rcondf{2} 2; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.f ~ M.f : !b{1} /\ b{2} ==> res{2} = 0].
proof. proc; rcondf{2} 2; auto; smt(). qed.
