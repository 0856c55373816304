(* Discrete sub-distributions.

   Five axioms say what [mu] is: a measure of total weight at most 1, which lies on the points that have
   mass and is determined by them. Two more give the distributions [duniform] and [dmap]. *)

require import Int Real List.

type 'a distr = 'a Pervasive.distr.

abbrev mu1 ['a] (d : 'a distr) (x : 'a) = mu d (pred1 x).
abbrev weight ['a] (d : 'a distr) = mu d predT.

op support ['a] (d : 'a distr) (x : 'a) = 0%r < mu1 d x.

abbrev (\in) ['a] (x : 'a) (d : 'a distr) = support d x.
abbrev (\notin) ['a] (x : 'a) (d : 'a distr) = !support d x.

axiom ge0_mu ['a] (d : 'a distr) (p : 'a -> bool) : 0%r <= mu d p.
axiom le1_mu ['a] (d : 'a distr) (p : 'a -> bool) : mu d p <= 1%r.
axiom mu_or ['a] (d : 'a distr) (p q : 'a -> bool) : mu d (predU p q) = mu d p + mu d q - mu d (predI p q).
axiom mu0_false ['a] (d : 'a distr) (p : 'a -> bool) : (forall x, x \in d => !p x) => mu d p = 0%r.
axiom eq_distr ['a] (d1 d2 : 'a distr) : d1 = d2 <=> forall x, mu1 d1 x = mu1 d2 x.

hint exact : ge0_mu le1_mu.

(* Events *)

lemma mu_bounded ['a] (d : 'a distr) (p : 'a -> bool) : 0%r <= mu d p <= 1%r by smt(ge0_mu le1_mu).
lemma mu0 ['a] (d : 'a distr) : mu d pred0 = 0%r by apply mu0_false.
lemma supportP ['a] (d : 'a distr) (x : 'a) : x \in d <=> mu1 d x <> 0%r by smt(ge0_mu).
lemma supportPn ['a] (d : 'a distr) (x : 'a) : x \notin d <=> mu1 d x = 0%r by smt(ge0_mu).

lemma mu_eq ['a] (d : 'a distr) (p q : 'a -> bool) : p == q => mu d p = mu d q.
proof. by rewrite -fun_ext => ->. qed.

lemma mu_disjoint ['a] (d : 'a distr) (p q : 'a -> bool) :
  (forall x, x \in d => !(p x /\ q x)) => mu d (predU p q) = mu d p + mu d q.
proof. by move=> disjoint; rewrite mu_or (mu0_false d (predI p q)). qed.

lemma mu_split ['a] (d : 'a distr) (p q : 'a -> bool) : mu d p = mu d (predI p q) + mu d (predI p (predC q)).
proof. by rewrite -mu_disjoint 1:/#; apply mu_eq => /#. qed.

lemma mu_not ['a] (d : 'a distr) (p : 'a -> bool) : mu d (predC p) = weight d - mu d p.
proof. by rewrite (mu_eq d predT (predU p (predC p))) 2:mu_disjoint /#. qed.

lemma mu_le ['a] (d : 'a distr) (p q : 'a -> bool) : (forall x, x \in d => p x => q x) => mu d p <= mu d q.
proof.
move=> implies; rewrite (mu_split d p q) (mu_split d q p) (mu0_false d (predI p (predC q))) 1:/#.
by rewrite (mu_eq d (predI p q) (predI q p)); smt(ge0_mu).
qed.

lemma mu_sub ['a] (d : 'a distr) (p q : 'a -> bool) : (forall x, p x => q x) => mu d p <= mu d q.
proof. by move=> implies; apply mu_le => /#. qed.

lemma mu_eq_support ['a] (d : 'a distr) (p q : 'a -> bool) : (forall x, x \in d => p x = q x) => mu d p = mu d q.
proof. by move=> same; have := mu_le d p q _; 2: have := mu_le d q p _; smt(). qed.

lemma mu_or_le ['a] (d : 'a distr) (p q : 'a -> bool) (r1 r2 : real) :
  mu d p <= r1 => mu d q <= r2 => mu d (predU p q) <= r1 + r2.
proof. by rewrite mu_or; smt(ge0_mu). qed.

(* Kinds of distribution. The tags [lossless], [full] and [uniform] of an operator assume these. *)

pred is_lossless ['a] (d : 'a distr) = weight d = 1%r.
pred is_full ['a] (d : 'a distr) = forall x, x \in d.
pred is_uniform ['a] (d : 'a distr) = forall x y, x \in d => y \in d => mu1 d x = mu1 d y.
pred is_funiform ['a] (d : 'a distr) = forall x y, mu1 d x = mu1 d y.

lemma is_losslessP ['a] (d : 'a distr) : is_lossless d => weight d = 1%r by [].
lemma is_fullP ['a] (d : 'a distr) (x : 'a) : is_full d => x \in d by apply.
lemma rnd_funi ['a] (d : 'a distr) (x y : 'a) : is_funiform d => mu1 d x = mu1 d y by apply.
lemma is_full_funiform ['a] (d : 'a distr) : is_full d => is_uniform d => is_funiform d by smt().

hint solve 1 random : rnd_funi is_losslessP is_fullP.

(* The uniform distribution on the elements of a list; on the empty list, it has no weight. *)

theory MUniform.
  op duniform ['a] : 'a list -> 'a distr.

  axiom duniformE ['a] (p : 'a -> bool) (s : 'a list) :
    mu (duniform s) p = (count p (undup s))%r / (size (undup s))%r.

  lemma duniform1E ['a] (s : 'a list) (x : 'a) :
    mu1 (duniform s) x = if x \in s then 1%r / (size (undup s))%r else 0%r.
  proof. by rewrite duniformE count_uniq_mem 1:undup_uniq mem_undup /b2i; case (x \in s). qed.

  lemma size_undup_gt0 ['a] (s : 'a list) (x : 'a) : x \in s => 0 < size (undup s).
  proof. by rewrite -mem_undup; case (undup s) => //=; smt(size_ge0). qed.

  lemma supp_duniform ['a] (s : 'a list) (x : 'a) : x \in duniform s <=> x \in s.
  proof. by rewrite /support duniform1E; have := size_undup_gt0 s x; smt(). qed.

  lemma duniform_ll ['a] (s : 'a list) : s <> [] => is_lossless (duniform s).
  proof.
  move=> some; have := size_undup_gt0 s (head witness s) _; first by case: s some.
  by rewrite /is_lossless duniformE count_predT /#.
  qed.

  lemma duniform_uni ['a] (s : 'a list) : is_uniform (duniform s).
  proof. by move=> x y; rewrite !supp_duniform !duniform1E => -> ->. qed.
end MUniform.

export MUniform.

(* The distribution of a constant *)

theory MUnit.
  op dunit ['a] (x : 'a) = duniform [x].

  lemma dunitE ['a] (p : 'a -> bool) (x : 'a) : mu (dunit x) p = b2r (p x).
  proof. by rewrite duniformE /=; case (p x). qed.

  lemma dunit1E ['a] (x y : 'a) : mu1 (dunit x) y = b2r (x = y) by rewrite dunitE.
  lemma supp_dunit ['a] (x y : 'a) : y \in dunit x <=> y = x by rewrite supp_duniform.
  lemma dunit_ll ['a] (x : 'a) : is_lossless (dunit x) by apply duniform_ll.
end MUnit.

export MUnit.

(* The distribution of a function of a sample *)

op dmap ['a 'b] : 'a distr -> ('a -> 'b) -> 'b distr.

axiom dmapE ['a 'b] (d : 'a distr) (f : 'a -> 'b) (p : 'b -> bool) : mu (dmap d f) p = mu d (p \o f).

lemma dmap_ll ['a 'b] (d : 'a distr) (f : 'a -> 'b) : is_lossless d => is_lossless (dmap d f).
proof. by rewrite /is_lossless dmapE (mu_eq d (predT \o f) predT). qed.

lemma supp_dmap ['a 'b] (d : 'a distr) (f : 'a -> 'b) (y : 'b) : y \in dmap d f <=> exists x, x \in d /\ y = f x.
proof.
rewrite {1}/support dmapE; split => [|[x [in_d ->]]].
+ by apply contraLR => none; rewrite mu0_false /#.
by have := mu_sub d (pred1 x) (pred1 (f x) \o f) _; smt().
qed.
