(* Predicates that hold of finitely many values. *)

require import AllCore List.

op is_finite_for ['a] (p : 'a -> bool) (s : 'a list) = uniq s /\ forall x, x \in s <=> p x.
op is_finite ['a] (p : 'a -> bool) = exists s, is_finite_for p s.

(* The values that satisfy [p], in no particular order; none if they are infinitely many. *)
op to_seq ['a] (p : 'a -> bool) = choiceb (is_finite_for p) [].

op finite_type ['a] = is_finite predT<:'a>.

lemma finiteP ['a] (p : 'a -> bool) : (exists s, forall x, p x => x \in s) <=> is_finite p.
proof.
split => [[s covers] | [s [_ same]]]; last by exists s => x /same.
by exists (filter p (undup s)); split => [|x]; [rewrite filter_uniq undup_uniq | rewrite mem_filter mem_undup /#].
qed.

lemma to_seq_finite ['a] (p : 'a -> bool) : is_finite p => uniq (to_seq p) /\ forall x, x \in to_seq p <=> p x.
proof. exact (choicebP (is_finite_for p) []). qed.

lemma mem_to_seq ['a] (p : 'a -> bool) (x : 'a) : is_finite p => x \in to_seq p <=> p x.
proof. by move=> /to_seq_finite [_ ->]. qed.

lemma uniq_to_seq ['a] (p : 'a -> bool) : uniq (to_seq p).
proof. by case (is_finite p) => [/to_seq_finite [] // | infinite]; rewrite /to_seq choiceb_dfl // -negb_exists. qed.

lemma finite_mem ['a] (s : 'a list) : is_finite (mem s) by apply finiteP; exists s.
lemma finite0 ['a] : is_finite pred0<:'a> by apply finiteP; exists [].
lemma finite1 ['a] (x : 'a) : is_finite (pred1 x) by apply finiteP; exists [x].

lemma finite_leq ['a] (q p : 'a -> bool) : p <= q => is_finite q => is_finite p.
proof. by rewrite -!finiteP => within [s covers]; exists s => x /within /covers. qed.

lemma finiteU ['a] (p q : 'a -> bool) : is_finite p => is_finite q => is_finite (predU p q).
proof. by rewrite -!finiteP => -[s covers_p] [t covers_q]; exists (s ++ t) => x; rewrite mem_cat /#. qed.

lemma finiteIl ['a] (p q : 'a -> bool) : is_finite p => is_finite (predI p q) by apply finite_leq => x [].
lemma finiteIr ['a] (p q : 'a -> bool) : is_finite q => is_finite (predI p q) by apply finite_leq => x [].
lemma finiteD ['a] (p q : 'a -> bool) : is_finite p => is_finite (predD p q) by apply finite_leq => x [].
