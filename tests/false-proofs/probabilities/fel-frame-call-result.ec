(* ko stores the oracle's answer, true, in bad, so the probability is 1. fel must count
   the assignment of a call result as a write by the caller. *)
require import AllCore List StdBigop FelTactic.
import Bigreal.
module M = {
  var bad, other : bool
  var n : int
  proc ask() : bool = { n <- n + 1; return true; }
  proc ok() : unit = { bad <- false; n <- 0; other <@ ask(); }
  proc ko() : unit = { bad <- false; n <- 0; bad <@ ask(); }
}.
lemma twin &m : Pr[M.ok() @ &m : M.bad /\ M.n <= 1] <= 0%r.
proof.
fel 2 M.n (fun _ => 0%r) 1 M.bad []; try (by rewrite BRA.big1);
  try (by hoare; proc; auto); try (move=> *; proc); auto; smt().
qed.
(* Refused from here on: is written outside the oracles, but the counter, the event or the *)
lemma wrong &m : Pr[M.ko() @ &m : M.bad /\ M.n <= 1] <= 0%r.
proof.
fel 2 M.n (fun _ => 0%r) 1 M.bad []; try (by rewrite BRA.big1);
  try (by hoare; proc; auto); try (move=> *; proc); auto; smt().
qed.
