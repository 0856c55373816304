(* Discrete sub-distributions.

   Four axioms say what they are: exactly the ways to put a mass on each value, with a total of at most 1.
   Every distribution below is defined by its masses, through [mk]. *)

require import AllCore List Finite FinType StdOrder StdBigop RealSeries.
import RealOrder Bigreal BRA.

type 'a distr = 'a Pervasive.distr.

abbrev mu1 ['a] (d : 'a distr) (x : 'a) = mu d (pred1 x).
abbrev weight ['a] (d : 'a distr) = mu d predT.

op support ['a] (d : 'a distr) (x : 'a) = 0%r < mu1 d x.

abbrev (\in) ['a] (x : 'a) (d : 'a distr) = support d x.
abbrev (\notin) ['a] (x : 'a) (d : 'a distr) = !support d x.

(* The probability of an event is the least bound on the mass of its finite parts. *)
axiom mu_least ['a] (d : 'a distr) (p : 'a -> bool) (bound : real) :
  mu d p <= bound <=> forall s, uniq s => big p (fun x => mu1 d x) s <= bound.

axiom le1_mu ['a] (d : 'a distr) (p : 'a -> bool) : mu d p <= 1%r.

axiom eq_distr ['a] (d1 d2 : 'a distr) : d1 = d2 <=> forall x, mu1 d1 x = mu1 d2 x.

axiom distr_exists ['a] (mass : 'a -> real) :
  (forall x, 0%r <= mass x) => (forall s, uniq s => big predT mass s <= 1%r) =>
  exists d, forall x, mu1 d x = mass x.

(* Probabilities are sums *)

lemma ge0_mu ['a] (d : 'a distr) (p : 'a -> bool) : 0%r <= mu d p.
proof. by have /mu_least /(_ []) := lerr (mu d p). qed.

hint exact : ge0_mu le1_mu.

lemma mu_bounded ['a] (d : 'a distr) (p : 'a -> bool) : 0%r <= mu d p <= 1%r by rewrite ge0_mu le1_mu.
lemma ge0_mu1 ['a] (d : 'a distr) (x : 'a) : 0%r <= mu1 d x by [].
lemma le1_mu1 ['a] (d : 'a distr) (x : 'a) : mu1 d x <= 1%r by [].
lemma ge0_weight ['a] (d : 'a distr) : 0%r <= weight d by [].

lemma supportP ['a] (d : 'a distr) (x : 'a) : x \in d <=> mu1 d x <> 0%r by have := ge0_mu1 d x; smt().
lemma supportPn ['a] (d : 'a distr) (x : 'a) : x \notin d <=> mu1 d x = 0%r by rewrite supportP.

lemma mu_sums ['a] (d : 'a distr) (p : 'a -> bool) : sums_to (fun x => if p x then mu1 d x else 0%r) (mu d p).
proof.
rewrite /sums_to; split => [x /= | bound]; first by case (p x).
by rewrite mu_least; split => below s /below; rewrite (big_mkcond p).
qed.

(* The usual way to compute a probability: show that the masses of the event add up to it. *)
lemma mu_is ['a] (d : 'a distr) (p : 'a -> bool) (f : 'a -> real) (total : real) :
  sums_to f total => (forall x, (if p x then mu1 d x else 0%r) = f x) => mu d p = total.
proof. exact (sums_eq _ _ _ _ (mu_sums d p)). qed.

lemma muE ['a] (d : 'a distr) (p : 'a -> bool) : mu d p = sum (fun x => if p x then mu1 d x else 0%r).
proof. by have [_ ->] := sums_sum _ _ (mu_sums d p). qed.

lemma weightE ['a] (d : 'a distr) : weight d = sum (fun x => mu1 d x) by exact muE.

(* Events *)

lemma mu_le ['a] (d : 'a distr) (p q : 'a -> bool) : (forall x, x \in d => p x => q x) => mu d p <= mu d q.
proof.
move=> implies; apply (sums_le _ _ _ _ (mu_sums d p) (mu_sums d q)) => x /=.
by have := implies x; have := ge0_mu1 d x; smt().
qed.

lemma mu_sub ['a] (d : 'a distr) (p q : 'a -> bool) : p <= q => mu d p <= mu d q.
proof. by move=> implies; apply mu_le => x _ /implies. qed.

lemma mu_le_weight ['a] (d : 'a distr) (p : 'a -> bool) : mu d p <= weight d by exact mu_sub.
lemma mu_eq ['a] (d : 'a distr) (p q : 'a -> bool) : p == q => mu d p = mu d q by rewrite -fun_ext => ->.

lemma mu_eq_support ['a] (d : 'a distr) (p q : 'a -> bool) : (forall x, x \in d => p x = q x) => mu d p = mu d q.
proof. by move=> same; rewrite eqr_le !mu_le // => x /same ->. qed.

lemma mu0 ['a] (d : 'a distr) : mu d pred0 = 0%r by apply (mu_is _ _ _ _ sums_zero).

lemma mu0_false ['a] (d : 'a distr) (p : 'a -> bool) : (forall x, x \in d => !p x) => mu d p = 0%r.
proof. by move=> never; rewrite -(mu0 d); apply mu_eq_support => x /never ->. qed.

lemma witness_support ['a] (p : 'a -> bool) (d : 'a distr) : 0%r < mu d p <=> exists x, p x /\ x \in d.
proof.
split => [| [x [holds possible]]]; first by apply contraLR => none; rewrite mu0_false /#.
by apply (ltr_le_trans (mu1 d x)) => //; apply mu_sub => y ->.
qed.

lemma eq0_mu ['a] (d : 'a distr) (p : 'a -> bool) : mu d p = 0%r => forall x, x \in d => !p x.
proof. by have := witness_support p d; smt(). qed.

lemma mu_or ['a] (d : 'a distr) (p q : 'a -> bool) : mu d (predU p q) = mu d p + mu d q - mu d (predI p q).
proof.
have apart := sums_add _ _ _ _ (mu_sums d p) (mu_sums d q).
have together := sums_add _ _ _ _ (mu_sums d (predU p q)) (mu_sums d (predI p q)).
by rewrite (sums_eq _ _ _ _ apart together) /#.
qed.

lemma mu_and ['a] (d : 'a distr) (p q : 'a -> bool) : mu d (predI p q) = mu d p + mu d q - mu d (predU p q).
proof. by rewrite mu_or /#. qed.

lemma mu_or_le ['a] (d : 'a distr) (p q : 'a -> bool) (r1 r2 : real) :
  mu d p <= r1 => mu d q <= r2 => mu d (predU p q) <= r1 + r2.
proof. by rewrite mu_or; have := ge0_mu d (predI p q); smt(). qed.

lemma mu_disjointL ['a] (d : 'a distr) (p q : 'a -> bool) :
  (forall x, p x => !q x) => mu d (predU p q) = mu d p + mu d q.
proof. by move=> apart; rewrite mu_or (mu0_false d (predI p q)) 1:/#. qed.

lemma mu_disjoint ['a] (d : 'a distr) (p q : 'a -> bool) : predI p q <= pred0 => mu d (predU p q) = mu d p + mu d q.
proof. by move=> apart; apply mu_disjointL => x; have := apart x; smt(). qed.

lemma mu_split ['a] (d : 'a distr) (p q : 'a -> bool) : mu d p = mu d (predI p q) + mu d (predI p (predC q)).
proof. by rewrite -mu_disjointL 1:/#; apply mu_eq => /#. qed.

lemma mu_not ['a] (d : 'a distr) (p : 'a -> bool) : mu d (predC p) = weight d - mu d p.
proof. by rewrite (mu_eq d predT (predU p (predC p))) 2:mu_disjointL /#. qed.

(* Union bounds *)

lemma mu_has_le ['a 'b] (p : 'a -> 'b -> bool) (d : 'a distr) (s : 'b list) :
  mu d (fun x => has (p x) s) <= big predT (fun y => mu d (fun x => p x y)) s.
proof.
elim s => [|y s IH]; first by rewrite mu0_false.
by rewrite big_consT; apply (mu_or_le d (fun x => p x y) (fun x => has (p x) s)).
qed.

lemma mu_has_leM ['a 'b] (p : 'a -> 'b -> bool) (d : 'a distr) (s : 'b list) (r : real) :
  (forall y, y \in s => mu d (fun x => p x y) <= r) => mu d (fun x => has (p x) s) <= (size s)%r * r.
proof.
move=> below; apply (ler_trans _ _ _ (mu_has_le p d s)).
by rewrite -count_predT -Bigreal.sumr_const ler_sum_seq => y /below.
qed.

lemma mu_mem_uniq ['a] (d : 'a distr) (s : 'a list) : uniq s => mu d (mem s) = big predT (fun x => mu1 d x) s.
proof.
elim s => [_ | x s IH [fresh /IH rest]]; first by rewrite mu0_false.
by rewrite big_consT -rest -mu_disjointL 1:/#.
qed.

lemma mu_mem_le_mu1 ['a] (d : 'a distr) (s : 'a list) (r : real) :
  (forall x, mu1 d x <= r) => mu d (mem s) <= (size s)%r * r.
proof.
move=> below; rewrite (mu_eq d _ (fun x => has (fun y => x = y) s)); first by move=> x /=; rewrite hasP /#.
by apply (mu_has_leM (fun x y => x = y)) => y _; apply below.
qed.

(* Kinds of distribution. The tags [lossless], [full] and [uniform] of an operator assume these. *)

pred is_lossless ['a] (d : 'a distr) = weight d = 1%r.
pred is_full ['a] (d : 'a distr) = forall x, x \in d.
pred is_uniform ['a] (d : 'a distr) = forall x y, x \in d => y \in d => mu1 d x = mu1 d y.
pred is_funiform ['a] (d : 'a distr) = forall x y, mu1 d x = mu1 d y.

lemma is_losslessP ['a] (d : 'a distr) : is_lossless d => weight d = 1%r by [].
lemma is_fullP ['a] (d : 'a distr) (x : 'a) : is_full d => x \in d by apply.
lemma rnd_funi ['a] (d : 'a distr) : is_funiform d => forall x y, mu1 d x = mu1 d y by apply.
lemma is_full_funiform ['a] (d : 'a distr) : is_full d => is_uniform d => is_funiform d by smt().
lemma funi_uni ['a] (d : 'a distr) : is_funiform d => is_uniform d by move=> same x y _ _; apply same.

hint solve 1 random : rnd_funi is_losslessP is_fullP.

lemma eq1_mu ['a] (d : 'a distr) (p : 'a -> bool) : is_lossless d => (forall x, x \in d => p x) => mu d p = 1%r.
proof. by move=> <- always; apply mu_eq_support => x /always ->. qed.

lemma funi_ll_full ['a] (d : 'a distr) : is_funiform d => is_lossless d => is_full d.
proof.
move=> same total x; have /witness_support [y [_]] : 0%r < weight d by rewrite total.
by rewrite /support (same x y).
qed.

(* All but an arbitrarily small part of the weight lies on finitely many values *)

lemma heavy_finite ['a] (d : 'a distr) (least : real) : 0%r < least => is_finite (fun x => least <= mu1 d x).
proof.
move=> positive; have : !weight d <= weight d - least by smt().
rewrite mu_least negb_forall => -[s /= /negb_imply [distinct]]; rewrite -mu_mem_uniq // => most.
apply finiteP; exists s => x /=; apply contraLR => outside.
by have := mu_not d (mem s); have := mu_sub d (pred1 x) (predC (mem s)) _; smt().
qed.

lemma uniform_finite ['a] (d : 'a distr) : is_uniform d => is_finite (support d).
proof.
move=> same; case (exists x, x \in d) => [[x possible] | none]; last by apply finiteP; exists [] => /#.
by apply (finite_leq _ _ _ (heavy_finite d _ possible)) => y also /=; rewrite (same x y).
qed.

lemma mu1_uni ['a] (d : 'a distr) (x : 'a) :
  is_uniform d => mu1 d x = if x \in d then weight d / (size (to_seq (support d)))%r else 0%r.
proof.
move=> same; case (x \in d) => [possible | /supportPn //].
have [] := to_seq_finite _ (uniform_finite d same); move: (to_seq _) => s distinct members.
rewrite (mu_eq_support d predT (mem s)) 1:/# mu_mem_uniq // (eq_big_seq _ (fun _ => mu1 d x)) 1:/#.
by rewrite Bigreal.sumr_const count_predT (RField.mulrC _ (mu1 d x)) RField.mulrK // eq_fromint size_eq0 /#.
qed.

lemma mu1_uni_ll ['a] (d : 'a distr) (x : 'a) :
  is_uniform d => is_lossless d => mu1 d x = if x \in d then 1%r / (size (to_seq (support d)))%r else 0%r.
proof. by move=> same total; rewrite mu1_uni // total. qed.

lemma eq_funi_ll ['a] (d1 d2 : 'a distr) :
  is_funiform d1 => is_lossless d1 => is_funiform d2 => is_lossless d2 => d1 = d2.
proof.
move=> same1 total1 same2 total2; apply eq_distr => x; rewrite !mu1_uni_ll ?funi_uni //.
by have -> : support d1 = support d2 by apply pred_ext => y; rewrite !funi_ll_full.
qed.

(* A most likely value *)

op [opaque smt_opaque] mode ['a] (d : 'a distr) = choiceb (fun x => forall y, mu1 d y <= mu1 d x) witness.

lemma mode_ge ['a] (d : 'a distr) (x : 'a) : mu1 d x <= mu1 d (mode d).
proof.
rewrite /mode; apply (choicebP (fun x => forall y, mu1 d y <= mu1 d x)) => {x} /=.
case (exists x, x \in d) => [[x /(heavy_finite d) /finiteP [s heavy]] | none]; last by exists witness; smt(ge0_mu1).
suff [top greatest] : exists top, forall y, y \in x :: s => mu1 d y <= mu1 d top by exists top => /#.
by elim (x :: s) => // y rest [top greatest]; exists (if mu1 d top <= mu1 d y then y else top) => /#.
qed.

(* The distribution that has given masses *)

pred isdistr ['a] (mass : 'a -> real) = (forall x, 0%r <= mass x) /\ forall s, uniq s => big predT mass s <= 1%r.

op [opaque smt_opaque] mk ['a] (mass : 'a -> real) = choiceb (fun d => forall x, mu1 d x = mass x) witness.

lemma muK ['a] (mass : 'a -> real) (x : 'a) : isdistr mass => mu1 (mk mass) x = mass x.
proof.
by move=> [ge0 le1]; rewrite /mk; apply (choicebP (fun d => forall x, mu1 d x = mass x)); apply distr_exists.
qed.

(* If the masses of each event add up to its [probability], that is what [mk] gives it. *)
lemma mkE ['a] (mass : 'a -> real) (probability : ('a -> bool) -> real) :
  (forall p, sums_to (fun x => if p x then mass x else 0%r) (probability p)) => probability predT <= 1%r =>
  forall p, mu (mk mass) p = probability p.
proof.
move=> sums le1 p; apply (mu_is _ _ _ _ (sums p)) => x /=; rewrite muK //.
split => [|s distinct]; first exact (sums_term_ge0 _ _ (sums predT)).
by apply (ler_trans _ _ _ _ le1); apply (sums_bound _ _ (sums predT)).
qed.

(* The uniform distribution on the elements of a list; on the empty list, it has no weight *)

theory MUniform.
  op [opaque smt_opaque] duniform ['a] (s : 'a list) = mk (fun x => if x \in s then inv (size (undup s))%r else 0%r).

  lemma duniformE ['a] (p : 'a -> bool) (s : 'a list) :
    mu (duniform s) p = (count p (undup s))%r / (size (undup s))%r.
  proof.
  rewrite /duniform; apply (mkE _ (fun p => (count p (undup s))%r / (size (undup s))%r)) => {p} [p|] /=; last first.
  + by rewrite count_predT; case ((size (undup s))%r = 0%r) => [-> | /RField.divff ->].
  rewrite -Bigreal.sumr_const big_mkcond
    (eq_big_seq _ (fun x => if p x then if x \in s then inv (size (undup s))%r else 0%r else 0%r)).
  + by move=> x; rewrite mem_undup => /= ->.
  apply sums_finite => [x /= | | x /=]; rewrite ?undup_uniq ?mem_undup //; last smt().
  by case (p x); case (x \in s); rewrite //= invr_ge0 le_fromint.
  qed.

  lemma duniform1E ['a] (s : 'a list) (x : 'a) :
    mu1 (duniform s) x = if x \in s then 1%r / (size (undup s))%r else 0%r.
  proof. by rewrite duniformE count_uniq_mem 1:undup_uniq mem_undup /b2i; case (x \in s). qed.

  lemma duniform1E_uniq ['a] (s : 'a list) (x : 'a) :
    uniq s => mu1 (duniform s) x = if x \in s then 1%r / (size s)%r else 0%r.
  proof. by move=> distinct; rewrite duniform1E undup_id. qed.

  lemma size_undup_gt0 ['a] (s : 'a list) (x : 'a) : x \in s => 0%r < (size (undup s))%r.
  proof. by rewrite -mem_undup; case (undup s) => //=; smt(size_ge0). qed.

  lemma supp_duniform ['a] (s : 'a list) (x : 'a) : x \in duniform s <=> x \in s.
  proof. by rewrite /support duniform1E; case (x \in s) => //= /size_undup_gt0 /invr_gt0. qed.

  lemma duniform_ll ['a] (s : 'a list) : s <> [] => is_lossless (duniform s).
  proof.
  move=> some; rewrite /is_lossless duniformE count_predT RField.divff //; apply gtr_eqF.
  by apply (size_undup_gt0 s (head witness s)); case: s some.
  qed.

  lemma duniform_uni ['a] (s : 'a list) : is_uniform (duniform s).
  proof. by move=> x y; rewrite !supp_duniform !duniform1E => -> ->. qed.

  lemma duniform_fu ['a] (s : 'a list) : (forall x, x \in s) => is_full (duniform s).
  proof. by move=> members x; rewrite supp_duniform members. qed.
end MUniform.

export MUniform.

(* The uniform distribution on a finite type *)

abstract theory MFinite.
  type t.

  clone import FinType as Support with type t <- t.

  op dunifin : t distr = duniform enum.

  lemma dunifinE (p : t -> bool) : mu dunifin p = (count p enum)%r / card%r.
  proof. by rewrite duniformE undup_id 1:enum_uniq. qed.

  lemma dunifin1E (x : t) : mu1 dunifin x = 1%r / card%r by rewrite dunifinE enum_spec.
  lemma supp_dunifin (x : t) : x \in dunifin by rewrite supp_duniform enumP.

  lemma dunifin_ll : is_lossless dunifin by apply duniform_ll; have := enumP witness; case enum.
  lemma dunifin_fu : is_full dunifin by exact supp_dunifin.
  lemma dunifin_uni : is_uniform dunifin by exact duniform_uni.
  lemma dunifin_funi : is_funiform dunifin by move=> x y; rewrite !dunifin1E.

  hint exact random : dunifin_ll dunifin_fu dunifin_funi.
end MFinite.

(* The uniform distribution on the integers from [low] up to [high], without [high] *)

op drange (low high : int) = duniform (range low high).

lemma drange1E (low high x : int) : mu1 (drange low high) x = if low <= x < high then 1%r / (high - low)%r else 0%r.
proof.
by rewrite duniform1E_uniq 1:range_uniq mem_range size_range; case (low <= x < high) => // within; rewrite lez_maxr /#.
qed.

lemma supp_drange (low high x : int) : x \in drange low high <=> low <= x < high by rewrite supp_duniform mem_range.

lemma drange_ll (low high : int) : low < high => is_lossless (drange low high).
proof. by move=> some; rewrite duniform_ll range_ltn. qed.

(* The distribution of no value, and that of a constant *)

op [opaque smt_opaque] dnull ['a] = duniform [<:'a>].

lemma dnullE ['a] (p : 'a -> bool) : mu dnull p = 0%r by rewrite /dnull duniformE.
lemma dnull1E ['a] (x : 'a) : mu1 dnull x = 0%r by exact dnullE.
lemma supp_dnull ['a] (x : 'a) : x \notin dnull by rewrite supportPn dnullE.

theory MUnit.
  op [opaque smt_opaque] dunit ['a] (x : 'a) = duniform [x].

  lemma dunitE ['a] (p : 'a -> bool) (x : 'a) : mu (dunit x) p = b2r (p x) by rewrite /dunit duniformE /= b2rE.
  lemma dunit1E ['a] (x y : 'a) : mu1 (dunit x) y = b2r (x = y) by rewrite dunitE.
  lemma supp_dunit ['a] (x y : 'a) : y \in dunit x <=> y = x by rewrite /dunit supp_duniform.
  lemma dunit_ll ['a] (x : 'a) : is_lossless (dunit x) by rewrite /is_lossless dunitE.
  lemma dunit_uni ['a] (x : 'a) : is_uniform (dunit x) by rewrite /dunit duniform_uni.
end MUnit.

export MUnit.

(* Sampling from [d], and then from [f] of the result *)

op [opaque smt_opaque] dlet ['a 'b] (d : 'a distr) (f : 'a -> 'b distr) =
  mk (fun y => sum (fun x => mu1 d x * mu1 (f x) y)).

lemma mixture_sums ['a 'b] (d : 'a distr) (f : 'a -> 'b distr) (p : 'b -> bool) :
  sums_to (fun x => mu1 d x * mu (f x) p) (sum (fun x => mu1 d x * mu (f x) p)).
proof.
have [total sums] := sums_below (fun x => mu1 d x * mu (f x) p) _ _ (mu_sums d predT) _.
+ by move=> x /=; rewrite mulr_ge0 //=; apply (ler_wpmul2l (mu1 d x) _ _ 1%r).
by have [_ ->] := sums_sum _ _ sums.
qed.

lemma dletE ['a 'b] (d : 'a distr) (f : 'a -> 'b distr) (p : 'b -> bool) :
  mu (dlet d f) p = sum (fun x => mu1 d x * mu (f x) p).
proof.
rewrite /dlet; apply (mkE _ (fun p => sum (fun x => mu1 d x * mu (f x) p))) => {p} [p|] /=.
+ apply (sums_swap (fun x y => mu1 d x * if p y then mu1 (f x) y else 0%r) _ _ _ _ _ (mixture_sums d f p)) =>
  [x | y] /=.
  + by apply sums_scale => //; apply mu_sums.
  by case (p y) => _; [apply mixture_sums | apply sums_zero].
apply (ler_trans (weight d)) => //; apply (sums_le _ _ _ _ (mixture_sums d f predT) (mu_sums d predT)) => x /=.
by apply (ler_wpmul2l (mu1 d x) _ _ 1%r).
qed.

lemma dlet1E ['a 'b] (d : 'a distr) (f : 'a -> 'b distr) (y : 'b) :
  mu1 (dlet d f) y = sum (fun x => mu1 d x * mu1 (f x) y).
proof. exact dletE. qed.

lemma dlet_sums ['a 'b] (d : 'a distr) (f : 'a -> 'b distr) (p : 'b -> bool) :
  sums_to (fun x => mu1 d x * mu (f x) p) (mu (dlet d f) p).
proof. by rewrite dletE mixture_sums. qed.

(* The usual case: the second sample satisfies [p] with probability [r] if the first satisfies [q], else never. *)
lemma dlet_product ['a 'b] (d : 'a distr) (f : 'a -> 'b distr) (p : 'b -> bool) (q : 'a -> bool) (r : real) :
  (forall x, x \in d => mu (f x) p = if q x then r else 0%r) => mu (dlet d f) p = mu d q * r.
proof.
move=> given; rewrite dletE (muE d q) (RField.mulrC _ r) -sumZ; apply eq_sum => x /=.
by case (x \in d) => [/given -> | /supportPn ->] //; case (q x); rewrite // RField.mulrC.
qed.

lemma supp_dlet ['a 'b] (d : 'a distr) (f : 'a -> 'b distr) (y : 'b) :
  y \in dlet d f <=> exists x, x \in d /\ y \in f x.
proof.
split => [| [x [first second]]].
+ apply contraLR => none; rewrite supportPn (dlet_product d f _ pred0 0%r) // => x possible.
  by rewrite /= -supportPn /#.
apply (ltr_le_trans (mu1 d x * mu1 (f x) y)); first exact mulr_gt0.
by have := sums_bound _ _ (dlet_sums d f (pred1 y)) [x] _ => //; rewrite big_seq1.
qed.

lemma dlet_ll ['a 'b] (d : 'a distr) (f : 'a -> 'b distr) :
  is_lossless d => (forall x, x \in d => is_lossless (f x)) => is_lossless (dlet d f).
proof. by move=> total each; rewrite /is_lossless (dlet_product d f _ predT 1%r). qed.

lemma in_eq_dlet ['a 'b] (f g : 'a -> 'b distr) (d : 'a distr) :
  (forall x, x \in d => f x = g x) => dlet d f = dlet d g.
proof.
move=> same; apply eq_distr => y; rewrite !dletE; apply eq_sum => x /=.
by case (x \in d) => [/same | /supportPn] ->.
qed.

lemma dlet_cst ['a 'b] (d1 : 'a distr) (d2 : 'b distr) : is_lossless d1 => dlet d1 (fun _ => d2) = d2.
proof. by move=> total; apply eq_distr => y; rewrite (dlet_product _ _ _ predT (mu1 d2 y)) // total. qed.

lemma dlet_unit ['a 'b] (f : 'a -> 'b distr) (x : 'a) : dlet (dunit x) f = f x.
proof. by rewrite (in_eq_dlet f (fun _ => f x)) => [y /supp_dunit -> // |]; rewrite dlet_cst 1:dunit_ll. qed.

lemma dlet_d_unit ['a] (d : 'a distr) : dlet d dunit = d.
proof. by apply eq_distr => y; rewrite (dlet_product _ _ _ (pred1 y) 1%r) // => x _; rewrite dunitE. qed.

lemma dlet_dlet ['a 'b 'c] (d : 'a distr) (f : 'a -> 'b distr) (g : 'b -> 'c distr) :
  dlet (dlet d f) g = dlet d (fun x => dlet (f x) g).
proof.
apply eq_distr => z; apply (sums_eq _ (fun y => mu1 (dlet d f) y * mu1 (g y) z) _ _ (dlet_sums _ g _)) => //.
apply (sums_swap (fun x y => mu1 d x * (mu1 (f x) y * mu1 (g y) z)) _ _ _ _ _ (dlet_sums d _ _)) => [x | y] /=.
+ by apply sums_scale => //; apply dlet_sums.
rewrite RField.mulrC; apply (sums_congr _ _ _ (sums_scale (mu1 (g y) z) _ _ _ (dlet_sums d f _))) => // x /=.
ring.
qed.

lemma dlet_swap ['a 'b 'c] (d1 : 'a distr) (d2 : 'b distr) (f : 'a -> 'b -> 'c distr) :
  dlet d1 (fun x => dlet d2 (f x)) = dlet d2 (fun y => dlet d1 (fun x => f x y)).
proof.
apply eq_distr => z; apply eq_sym; pose inner y := dlet d1 (fun x => f x y).
apply (sums_eq _ (fun y => mu1 d2 y * mu1 (inner y) z) _ _ (dlet_sums d2 inner _)) => //.
apply (sums_swap (fun x y => mu1 d1 x * (mu1 d2 y * mu1 (f x y) z)) _ _ _ _ _ (dlet_sums d1 _ _)) => [x | y] /=.
+ by apply sums_scale => //; apply dlet_sums.
by apply (sums_congr _ _ _ (sums_scale (mu1 d2 y) _ _ _ (dlet_sums d1 _ _))) => // x /=; ring.
qed.

(* [n] steps of a random process *)

op dfold ['a] (step : int -> 'a -> 'a distr) (x : 'a) (n : int) = iteri n (fun i d => dlet d (step i)) (dunit x).

lemma dfold0 ['a] (step : int -> 'a -> 'a distr) (x : 'a) : dfold step x 0 = dunit x by exact iteri0.

lemma dfoldS ['a] (step : int -> 'a -> 'a distr) (x : 'a) (n : int) :
  0 <= n => dfold step x (n + 1) = dlet (dfold step x n) (step n).
proof. by move=> natural; rewrite /dfold iteriS. qed.

(* The distribution of a function of a sample *)

op dmap ['a 'b] (d : 'a distr) (f : 'a -> 'b) = dlet d (dunit \o f).

abbrev [-printing] dapply ['a 'b] (f : 'a -> 'b) = fun (d : 'a distr) => dmap d f.

lemma dmapE ['a 'b] (d : 'a distr) (f : 'a -> 'b) (p : 'b -> bool) : mu (dmap d f) p = mu d (p \o f).
proof. by rewrite (dlet_product _ _ _ (p \o f) 1%r) // => x _; apply dunitE. qed.

lemma dmap1E ['a 'b] (d : 'a distr) (f : 'a -> 'b) (y : 'b) : mu1 (dmap d f) y = mu d (pred1 y \o f) by exact dmapE.
lemma weight_dmap ['a 'b] (d : 'a distr) (f : 'a -> 'b) : weight (dmap d f) = weight d by exact dmapE.

lemma dmap_ll ['a 'b] (d : 'a distr) (f : 'a -> 'b) : is_lossless d => is_lossless (dmap d f).
proof. by rewrite /is_lossless weight_dmap. qed.

lemma supp_dmap ['a 'b] (d : 'a distr) (f : 'a -> 'b) (y : 'b) : y \in dmap d f <=> exists x, x \in d /\ y = f x.
proof. by rewrite supp_dlet; split => -[x found]; exists x; move: found; rewrite /= supp_dunit. qed.

lemma dmap_supp ['a 'b] (d : 'a distr) (f : 'a -> 'b) (x : 'a) : x \in d => f x \in dmap d f.
proof. by move=> possible; apply supp_dmap; exists x. qed.

lemma in_dmap1E_can ['a 'b] (d : 'a distr) (f : 'a -> 'b) (g : 'b -> 'a) (y : 'b) :
  f (g y) = y => (forall x, x \in d => f x = y => x = g y) => mu1 (dmap d f) y = mu1 d (g y).
proof. by move=> onto only; rewrite dmapE; apply mu_eq_support => x /only /= /#. qed.

lemma dmap1E_can ['a 'b] (d : 'a distr) (f : 'a -> 'b) (g : 'b -> 'a) (y : 'b) :
  cancel g f => (forall x, x \in d => g (f x) = x) => mu1 (dmap d f) y = mu1 d (g y).
proof. by move=> onto back; apply in_dmap1E_can => [|x /back /#]; apply onto. qed.

lemma dmap_uni_in_inj ['a 'b] (d : 'a distr) (f : 'a -> 'b) :
  (forall x y, x \in d => y \in d => f x = f y => x = y) => is_uniform d => is_uniform (dmap d f).
proof.
move=> distinct same; have kept : forall x, x \in d => mu1 (dmap d f) (f x) = mu1 d x.
+ by move=> x possible; rewrite dmapE; apply mu_eq_support => y also /=; have := distinct y x; smt().
by move=> u v /supp_dmap [x [in_x ->]] /supp_dmap [y [in_y ->]]; rewrite !kept //; apply same.
qed.

lemma dmap_uni ['a 'b] (d : 'a distr) (f : 'a -> 'b) : injective f => is_uniform d => is_uniform (dmap d f).
proof. by move=> distinct; apply dmap_uni_in_inj => x y _ _; apply distinct. qed.

lemma dmap_fu ['a 'b] (d : 'a distr) (f : 'a -> 'b) : surjective f => is_full d => is_full (dmap d f).
proof. by move=> onto full y; have [x ->] := onto y; apply supp_dmap; exists x; rewrite full. qed.

lemma dmap_id ['a] (d : 'a distr) : dmap d (fun x => x) = d by apply eq_distr => x; rewrite dmapE.
lemma dmap_dunit ['a 'b] (f : 'a -> 'b) (x : 'a) : dmap (dunit x) f = dunit (f x) by exact dlet_unit.

lemma dmap_comp ['a 'b 'c] (f : 'a -> 'b) (g : 'b -> 'c) (d : 'a distr) : dmap (dmap d f) g = dmap d (g \o f).
proof. by apply eq_distr => z; rewrite !dmapE. qed.

lemma dmap_dlet ['a 'b 'c] (d : 'a distr) (f : 'a -> 'b distr) (g : 'b -> 'c) :
  dmap (dlet d f) g = dlet d (fun x => dmap (f x) g).
proof. exact dlet_dlet. qed.

lemma dlet_dmap ['a 'b 'c] (d : 'a distr) (f : 'a -> 'b) (g : 'b -> 'c distr) :
  dlet (dmap d f) g = dlet d (fun x => g (f x)).
proof. by rewrite dlet_dlet; apply in_eq_dlet => x _; apply dlet_unit. qed.

lemma eq_dmap_in ['a 'b] (d : 'a distr) (f g : 'a -> 'b) : (forall x, x \in d => f x = g x) => dmap d f = dmap d g.
proof. by move=> same; apply in_eq_dlet => x /same /= ->. qed.

(* Two independent samples *)

op [opaque smt_opaque] (`*`) ['a 'b] (d1 : 'a distr) (d2 : 'b distr) = dlet d1 (fun x => dmap d2 (fun y => (x, y))).

lemma dprod_dlet ['a 'b] (d1 : 'a distr) (d2 : 'b distr) :
  d1 `*` d2 = dlet d1 (fun x => dlet d2 (fun y => dunit (x, y))).
proof. by rewrite /(`*`). qed.

lemma dprodE ['a 'b] (p : 'a -> bool) (q : 'b -> bool) (d1 : 'a distr) (d2 : 'b distr) :
  mu (d1 `*` d2) (fun (pair : 'a * 'b) => p pair.`1 /\ q pair.`2) = mu d1 p * mu d2 q.
proof.
rewrite /(`*`); apply dlet_product => x _ /=; rewrite dmapE /(\o) /=.
by case (p x) => _; [apply mu_eq | apply mu0_false].
qed.

lemma dprod1E ['a 'b] (d1 : 'a distr) (d2 : 'b distr) (x : 'a) (y : 'b) : mu1 (d1 `*` d2) (x, y) = mu1 d1 x * mu1 d2 y.
proof. by rewrite -dprodE; apply mu_eq => -[]. qed.

lemma weight_dprod ['a 'b] (d1 : 'a distr) (d2 : 'b distr) : weight (d1 `*` d2) = weight d1 * weight d2.
proof. by rewrite -dprodE; apply mu_eq. qed.

lemma supp_dprod ['a 'b] (d1 : 'a distr) (d2 : 'b distr) (pair : 'a * 'b) :
  pair \in d1 `*` d2 <=> pair.`1 \in d1 /\ pair.`2 \in d2.
proof. by case pair => x y; rewrite !supportP dprod1E RField.mulf_eq0 negb_or. qed.

lemma dprod_ll_auto ['a 'b] (d1 : 'a distr) (d2 : 'b distr) :
  is_lossless d1 => is_lossless d2 => is_lossless (d1 `*` d2).
proof. by rewrite /is_lossless weight_dprod => -> ->. qed.

lemma dprod_ll ['a 'b] (d1 : 'a distr) (d2 : 'b distr) : is_lossless (d1 `*` d2) <=> is_lossless d1 /\ is_lossless d2.
proof.
split => [| []]; last exact dprod_ll_auto.
rewrite /is_lossless weight_dprod => total; suff one : weight d1 = 1%r by move: total; rewrite one.
by rewrite eqr_le le1_mu /= -total; apply (ler_wpmul2l (weight d1) _ _ 1%r).
qed.

lemma dprod_fu_auto ['a 'b] (d1 : 'a distr) (d2 : 'b distr) : is_full d1 => is_full d2 => is_full (d1 `*` d2).
proof. by move=> full1 full2 pair; rewrite supp_dprod full1 full2. qed.

lemma dprod_funi ['a 'b] (d1 : 'a distr) (d2 : 'b distr) : is_funiform d1 => is_funiform d2 => is_funiform (d1 `*` d2).
proof. by move=> same1 same2 [x y] [x' y']; rewrite !dprod1E (same1 x x') (same2 y y'). qed.

lemma dprod_uni ['a 'b] (d1 : 'a distr) (d2 : 'b distr) : is_uniform d1 => is_uniform d2 => is_uniform (d1 `*` d2).
proof.
move=> same1 same2 [x y] [x' y'] /supp_dprod [/= in_x in_y] /supp_dprod [/= in_x' in_y'].
by rewrite !dprod1E (same1 x x') // (same2 y y').
qed.

hint solve 1 random : dprod_ll_auto dprod_funi dprod_fu_auto.

lemma dmap_dprodE ['a 'b 'c] (d1 : 'a distr) (d2 : 'b distr) (f : 'a * 'b -> 'c) :
  dmap (d1 `*` d2) f = dlet d1 (fun x => dmap d2 (fun y => f (x, y))).
proof. by rewrite /(`*`) dmap_dlet; apply in_eq_dlet => x _; apply dmap_comp. qed.

(* Keeping only some values, scaling to weight 1, and both at once: conditioning *)

op [opaque smt_opaque] drestrict ['a] (d : 'a distr) (p : 'a -> bool) =
  dlet d (fun x => if p x then dunit x else dnull).
op [opaque smt_opaque] dscale ['a] (d : 'a distr) = mk (fun x => mu1 d x / weight d).
op dcond ['a] (d : 'a distr) (p : 'a -> bool) = dscale (drestrict d p).

lemma drestrictE ['a] (d : 'a distr) (p q : 'a -> bool) : mu (drestrict d p) q = mu d (predI p q).
proof.
rewrite /drestrict (dlet_product _ _ _ (predI p q) 1%r) // /predI => x _ /=.
by case (p x); rewrite ?dunitE ?dnullE.
qed.

lemma drestrict1E ['a] (d : 'a distr) (p : 'a -> bool) (x : 'a) :
  mu1 (drestrict d p) x = if p x then mu1 d x else 0%r.
proof. by rewrite drestrictE; case (p x) => holds; [apply mu_eq | apply mu0_false] => /#. qed.

lemma weight_drestrict ['a] (d : 'a distr) (p : 'a -> bool) : weight (drestrict d p) = mu d p.
proof. by rewrite drestrictE; apply mu_eq. qed.

lemma supp_drestrict ['a] (d : 'a distr) (p : 'a -> bool) (x : 'a) : x \in drestrict d p <=> x \in d /\ p x.
proof. by rewrite /support drestrict1E; case (p x). qed.

lemma dscaleE ['a] (d : 'a distr) (p : 'a -> bool) : mu (dscale d) p = mu d p / weight d.
proof.
rewrite /dscale; apply (mkE _ (fun p => mu d p / weight d)) => {p} [p|] /=.
+ rewrite RField.mulrC; apply (sums_congr _ _ _ (sums_scale (inv (weight d)) _ _ _ (mu_sums d p))) => [|x /=].
  + by rewrite invr_ge0.
  by case (p x); rewrite // RField.mulrC.
by case (weight d = 0%r) => [-> | /RField.divff ->].
qed.

lemma dscale1E ['a] (d : 'a distr) (x : 'a) : mu1 (dscale d) x = mu1 d x / weight d by exact dscaleE.

lemma dscale_ll ['a] (d : 'a distr) : 0%r < weight d => is_lossless (dscale d).
proof. by move=> /gtr_eqF /RField.divff; rewrite -dscaleE. qed.

lemma supp_dscale ['a] (d : 'a distr) (x : 'a) : x \in dscale d <=> x \in d.
proof.
rewrite !supportP dscaleE RField.mulf_eq0 RField.invr_eq0.
by have := mu_le_weight d (pred1 x); have := ge0_mu1 d x; smt().
qed.

lemma dscale_uni ['a] (d : 'a distr) : is_uniform d => is_uniform (dscale d).
proof. by move=> same x y; rewrite !supp_dscale !dscaleE => in_x in_y; rewrite (same x y). qed.

lemma dcondE ['a] (d : 'a distr) (p q : 'a -> bool) : mu (dcond d p) q = mu d (predI p q) / mu d p.
proof. by rewrite dscaleE weight_drestrict drestrictE. qed.

lemma dcond1E ['a] (d : 'a distr) (p : 'a -> bool) (x : 'a) : mu1 (dcond d p) x = if p x then mu1 d x / mu d p else 0%r.
proof. by rewrite dscaleE weight_drestrict drestrict1E; case (p x). qed.

lemma dcond_supp ['a] (d : 'a distr) (p : 'a -> bool) (x : 'a) : x \in dcond d p <=> x \in d /\ p x.
proof. by rewrite supp_dscale supp_drestrict. qed.

lemma dcond_ll ['a] (d : 'a distr) (p : 'a -> bool) : 0%r < mu d p => is_lossless (dcond d p).
proof. by rewrite -weight_drestrict; apply dscale_ll. qed.

lemma dcond_uni ['a] (d : 'a distr) (p : 'a -> bool) : is_uniform d => is_uniform (dcond d p).
proof. by move=> same x y /dcond_supp [in_x p_x] /dcond_supp [in_y p_y]; rewrite !dcond1E p_x p_y (same x y). qed.
