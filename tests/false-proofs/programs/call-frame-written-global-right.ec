(* The right callee sets x to 1. Two-sided call must forget what the right callee
   writes, even when the left callee does not write it. *)
require import AllCore.
module M = {
  var x : int
  proc nop() : unit = { }
  proc set() : unit = { x <- 1; }
  proc l() : unit = { nop(); }
  proc r() : unit = { set(); }
}.
lemma spec : equiv[M.nop ~ M.set : true ==> true].
proof. by proc; auto. qed.
lemma twin : equiv[M.l ~ M.r : M.x{1} = 0 ==> M.x{1} = 0].
proof. proc; call spec; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.l ~ M.r : M.x{2} = 0 ==> M.x{2} = 0].
proof. proc; call spec; auto; smt(). qed.
