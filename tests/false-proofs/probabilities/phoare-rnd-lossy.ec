(* ko never returns, so the probability is 0. rnd must require a lossless distribution
   even when the postcondition ignores the sampled variable. *)
require import AllCore Distr.
module M = {
  proc ok() : unit = { var x : int; x <$ dunit 0; }
  proc ko() : unit = { var x : int; x <$ dnull; }
}.
lemma twin : phoare[M.ok : true ==> true] = 1%r.
proof. proc; rnd; auto; smt(dunit_ll). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.ko : true ==> true] = 1%r.
proof. proc; rnd; auto; smt(dunit_ll). qed.
