(* ko never returns and nop always does, so no coupling relates them. One-sided rnd must
   require a lossless distribution. *)
require import AllCore Distr.
module M = {
  proc ok() : unit = { var x : int; x <$ dunit 0; }
  proc ko() : unit = { var x : int; x <$ dnull; }
  proc nop() : unit = { }
}.
lemma twin : equiv[M.ok ~ M.nop : true ==> true].
proof. proc; rnd{1}; auto; smt(dunit_ll). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.ko ~ M.nop : true ==> true].
proof. proc; rnd{1}; auto; smt(dunit_ll). qed.
