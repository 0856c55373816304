(* Only the left loop runs, so the results are 1 and 0. Two-sided while must require the
   guards to agree before the first iteration. *)
require import AllCore.
module M = {
  proc f(go : bool) : int = {
    var x : int;
    x <- 0; while (go) { x <- 1; go <- false; }
    return x;
  }
}.
lemma twin : equiv[M.f ~ M.f : go{1} /\ go{2} ==> ={res}].
proof. proc; while (={x}); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.f ~ M.f : go{1} /\ !go{2} ==> ={res}].
proof. proc; while (={x}); auto; smt(). qed.
