(* main sets bad with probability 1 in its only query. The sum in fel must cover every
   counter value from 0 to q - 1. *)
require import AllCore List StdBigop FelTactic.
import Bigreal.
module M = {
  var bad : bool
  var n : int
  proc ask() : unit = { bad <- true; n <- n + 1; }
  proc main() : unit = { bad <- false; n <- 0; ask(); }
}.
lemma twin &m : Pr[M.main() @ &m : M.bad /\ M.n <= 1] <= 1%r.
proof.
fel 2 M.n (fun _ => 1%r) 1 M.bad []; try (by rewrite Bigreal.sumr_const count_predT size_range);
  try (move=> *; proc); try pr_bounded; auto; smt().
qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong &m : Pr[M.main() @ &m : M.bad /\ M.n <= 1] <= 0%r.
proof.
fel 2 M.n (fun _ => 1%r) 1 M.bad []; try (by rewrite Bigreal.sumr_const count_predT size_range);
  try (move=> *; proc); try pr_bounded; auto; smt().
qed.
