(* The right loop sets x to 1. Two-sided while must forget what the right body writes,
   even when the left body does not write it. *)
require import AllCore.
module M = {
  var x : int
  proc l(go : bool) : unit = { while (go) { go <- false; } }
  proc r(go : bool) : unit = { while (go) { x <- 1; go <- false; } }
}.
lemma twin : equiv[M.l ~ M.r : go{1} /\ go{2} /\ M.x{1} = 0 ==> M.x{1} = 0].
proof. proc; while (={go}); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.l ~ M.r : go{1} /\ go{2} /\ M.x{2} = 0 ==> M.x{2} = 0].
proof. proc; while (={go}); auto; smt(). qed.
