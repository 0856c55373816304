(* A fair coin, written {0,1}. *)

require import Int Real List Distr.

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
