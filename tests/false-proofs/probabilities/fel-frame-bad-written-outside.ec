(* ko sets bad itself, so the probability is 1. After the initialisation, fel must let
   only oracles write the bad event. *)
require import AllCore List StdBigop FelTactic.
import Bigreal.
module M = {
  var bad, other : bool
  var n : int
  proc ok() : unit = { bad <- false; n <- 0; other <- true; }
  proc ko() : unit = { bad <- false; n <- 0; bad <- true; }
}.
lemma twin &m : Pr[M.ok() @ &m : M.bad /\ M.n <= 0] <= 0%r.
proof. fel 2 M.n (fun _ => 0%r) 0 M.bad []; try (by rewrite BRA.big_geq); auto; smt(). qed.
(* Refused from here on: is written outside the oracles, but the counter, the event or the *)
lemma wrong &m : Pr[M.ko() @ &m : M.bad /\ M.n <= 0] <= 0%r.
proof. fel 2 M.n (fun _ => 0%r) 0 M.bad []; try (by rewrite BRA.big_geq); auto; smt(). qed.
