(* ko never returns, so the probability is 0. phoare split on the complement must check
   the total probability of termination instead of taking it to be 1. *)
require import AllCore Distr.
module M = {
  proc ok() : bool = { var u : int; u <$ dunit 0; return true; }
  proc ko() : bool = { var u : int; u <$ dnull; return true; }
}.
lemma twin : phoare[M.ok : true ==> res] = 1%r.
proof. proc; phoare split ! 1%r 0%r; try (by hoare; auto); auto; smt(dunit_ll). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.ko : true ==> res] = 1%r.
proof. proc; phoare split ! 1%r 0%r; try (by hoare; auto); auto; smt(dunit_ll). qed.
