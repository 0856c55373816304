(* The uniform distribution on the integers from [low] to [high] inclusive, written [low..high]. *)

require import AllCore List Finite Distr.

op [opaque smt_opaque] dinter (low high : int) = duniform (range low (high + 1)).

lemma dinterE (low high : int) (p : int -> bool) :
  mu [low..high] p = (size (filter p (range low (high + 1))))%r / (max 0 (high - low + 1))%r.
proof. by rewrite /dinter duniformE undup_id 1:range_uniq size_filter size_range addzAC. qed.

lemma dinter1E (low high x : int) : mu1 [low..high] x = if low <= x <= high then 1%r / (high - low + 1)%r else 0%r.
proof. by rewrite /dinter duniform1E undup_id 1:range_uniq size_range mem_range /#. qed.

lemma supp_dinter (low high x : int) : x \in [low..high] <=> low <= x <= high.
proof. by rewrite /dinter supp_duniform mem_range /#. qed.

lemma weight_dinter (low high : int) : weight [low..high] = b2r (low <= high).
proof. by rewrite dinterE size_filter count_predT size_range /#. qed.

lemma dinter_ll (low high : int) : low <= high => is_lossless [low..high].
proof. by rewrite /is_lossless weight_dinter => ->. qed.

lemma dinter_uni (low high : int) : is_uniform [low..high].
proof. by rewrite /dinter; apply duniform_uni. qed.

lemma finite_dinter (low high : int) : is_finite (support [low..high]) by apply uniform_finite; apply dinter_uni.

lemma perm_eq_dinter (low high : int) : perm_eq (to_seq (support [low..high])) (range low (high + 1)).
proof.
apply uniq_perm_eq => [||x]; rewrite ?uniq_to_seq ?range_uniq //.
by rewrite mem_to_seq 1:finite_dinter supp_dinter mem_range ltzS.
qed.
