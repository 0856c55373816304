(* A fair coin, written {0,1}, and a biased one. *)

require import AllCore List Distr.

op [opaque smt_opaque] dbool = duniform [true; false].

lemma dboolE (p : bool -> bool) :
  mu dbool p = (if p true then 1%r / 2%r else 0%r) + (if p false then 1%r / 2%r else 0%r).
proof. by rewrite /dbool duniformE /= /#. qed.

lemma dbool1E (b : bool) : mu1 dbool b = 1%r / 2%r by rewrite dboolE /#.
lemma supp_dbool (b : bool) : b \in dbool by rewrite /support dbool1E /#.

lemma dbool_ll : is_lossless dbool by rewrite /is_lossless dboolE /#.
lemma dbool_fu : is_full dbool by exact supp_dbool.
lemma dbool_funi : is_funiform dbool by move=> a b; rewrite !dbool1E.
lemma dbool_uni : is_uniform dbool by move=> a b; rewrite !dbool1E.

hint exact random : dbool_ll dbool_fu dbool_funi.

theory Biased.
  import RealSeries StdBigop.Bigreal.BRA.

  op clamp (chance : real) = if chance < 0%r then 0%r else if 1%r < chance then 1%r else chance.

  (* [true] with probability [chance]. *)
  op [opaque smt_opaque] dbiased (chance : real) = mk (fun b => if b then clamp chance else 1%r - clamp chance).

  lemma clamp_id (chance : real) : 0%r <= chance <= 1%r => clamp chance = chance by smt().

  lemma dbiasedE (chance : real) (p : bool -> bool) :
    mu (dbiased chance) p = (if p true then clamp chance else 0%r) + (if p false then 1%r - clamp chance else 0%r).
  proof.
  rewrite /dbiased; move: p; apply mkE => [p /= | /#].
  pose mass b := if p b then if b then clamp chance else 1%r - clamp chance else 0%r.
  by have := sums_finite mass [true; false] _ _ _; rewrite ?big_consT ?big_nil /#.
  qed.

  lemma dbiased1E (chance : real) (b : bool) : mu1 (dbiased chance) b = if b then clamp chance else 1%r - clamp chance.
  proof. by rewrite dbiasedE; case b. qed.

  lemma dbiased_ll (chance : real) : is_lossless (dbiased chance) by rewrite /is_lossless dbiasedE /#.
end Biased.
