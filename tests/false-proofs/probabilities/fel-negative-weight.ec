(* main sets bad with probability 1. The counter skips the value 1, so fel must require
   every weight in the range to be non-negative. *)
require import AllCore List StdBigop FelTactic.
import Bigreal.
module M = {
  var bad : bool
  var n : int
  proc ask() : unit = { bad <- true; n <- n + 2; }
  proc main() : unit = { bad <- false; n <- 0; ask(); }
}.
lemma sum2 (w : int -> real) : BRA.bigi predT w 0 2 = w 0 + w 1.
proof. by rewrite BRA.big_ltn //= (BRA.big_int1 1). qed.
lemma twin &m : Pr[M.main() @ &m : M.bad /\ M.n <= 2] <= 1%r.
proof.
fel 2 M.n (fun i => if i = 0 then 1%r else 0%r) 2 M.bad [] (M.n <> 1 /\ 0 <= M.n);
  try (by rewrite sum2); try (by move=> *; proc; auto; smt());
  try (by pr_bounded; smt()); auto; smt().
qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong &m : Pr[M.main() @ &m : M.bad /\ M.n <= 2] <= 0%r.
proof.
fel 2 M.n (fun i => if i = 0 then 1%r else -1%r) 2 M.bad [] (M.n <> 1 /\ 0 <= M.n);
  try (by rewrite sum2); try (by move=> *; proc; auto; smt());
  try (by pr_bounded; smt()); auto; smt().
qed.
