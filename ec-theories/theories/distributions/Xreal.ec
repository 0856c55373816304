(* The reals from 0 to infinity, and the expectations that [ehoare] bounds. *)

require import AllCore List StdOrder StdBigop RealSeries Distr DBool.
require Subtype.
import RealOrder.

(* The reals that are not negative. [x%rp] takes a negative [x] to 0. *)
theory Rp.
  subtype realp as Sub = { x : real | 0%r <= x }.
  realize inhabited by exists 0%r.

  op (%pos) (x : real) = if 0%r <= x then x else 0%r.

  op [opaque smt_opaque] to_real (x : realp) = Sub.val x.
  op [opaque smt_opaque] of_reald (x : real) : realp = Sub.insubd x%pos.

  abbrev (%r) = to_real.
  abbrev (%rp) = of_reald.

  lemma to_realP (x : realp) : 0%r <= x%r by rewrite /to_real Sub.valP.
  lemma to_real_of_real (x : real) : x%rp%r = x%pos by rewrite /to_real /of_reald Sub.insubdK /#.
  lemma to_pos_pos (x : real) : 0%r <= x => x%pos = x by smt().
  lemma to_pos_mu ['a] (d : 'a distr) (p : 'a -> bool) : (mu d p)%pos = mu d p by apply to_pos_pos.
  lemma of_realdK (x : real) : 0%r <= x => x%rp%r = x by rewrite to_real_of_real; apply to_pos_pos.

  lemma to_real_inj : injective to_real by rewrite /to_real => x y; apply Sub.val_inj.
  lemma to_realKd (x : realp) : x%r%rp = x by apply to_real_inj; rewrite of_realdK 1:to_realP.

  op (+) (x y : realp) = (x%r + y%r)%rp.
  op ( * ) (x y : realp) = (x%r * y%r)%rp.

  abbrev (<=) (x y : realp) = x%r <= y%r.
  abbrev (<) (x y : realp) = x%r < y%r.

  lemma to_realD (x y : realp) : (x + y)%r = x%r + y%r by rewrite of_realdK // addr_ge0 to_realP.
  lemma to_realM (x y : realp) : (x * y)%r = x%r * y%r by rewrite of_realdK // mulr_ge0 to_realP.
  lemma to_realP_simpl (x : realp) : (0%r <= x%r) = true by rewrite to_realP.

  hint simplify to_realKd, to_realD, to_realM, to_realP_simpl, to_real_of_real, to_pos_mu.
  hint simplify to_pos_pos @10.
end Rp.

export Rp.

lemma Rp_to_real_eq (x y : realp) : x = y <=> x%r = y%r by rewrite (inj_eq _ to_real_inj).

theory Rpbar.
  type xreal = [rp of realp | oo].

  abbrev (%xr) = rp.

  theory RealNotation. abbrev (%xr) (x : real) = rp x%rp. end RealNotation.
  theory IntNotation. abbrev (%xr) (n : int) = rp (CoreReal.from_int n)%rp. end IntNotation.
  theory BoolNotation. abbrev (%xr) (b : bool) = rp (b2r b)%rp. end BoolNotation.

  export RealNotation IntNotation BoolNotation.

  op xadd (x y : xreal) =
    with x = rp a, y = rp b => rp (a + b)
    with x = rp _, y = oo => oo
    with x = oo, y = rp _ => oo
    with x = oo, y = oo => oo.

  op xmul (x y : xreal) =
    with x = rp a, y = rp b => rp (a * b)
    with x = rp _, y = oo => oo
    with x = oo, y = rp _ => oo
    with x = oo, y = oo => oo.

  op xle (x y : xreal) =
    with x = rp a, y = rp b => a <= b
    with x = rp _, y = oo => true
    with x = oo, y = rp _ => false
    with x = oo, y = oo => true.

  abbrev (+) = xadd.
  abbrev ( * ) = xmul.
  abbrev (<=) = xle.

  (* Scaling by a weight: unlike a product, it takes infinity to 0 if the weight is 0. *)
  op ( ** ) (weight : realp) (x : xreal) = if weight = 0%r%rp then 0%xr else rp weight * x.

  theory Notation. abbrev ( ** ) (weight : real) (x : xreal) = weight%rp ** x. end Notation.

  export Notation.

  op to_real (x : xreal) =
    with x = rp a => a%r
    with x = oo => 0%r.

  lemma to_realP (x : xreal) : 0%r <= to_real x by case x.

  lemma xaddxoo (x : xreal) : x + oo = oo by case x.
  lemma xaddoox (x : xreal) : oo + x = oo by case x.
  lemma xmulxoo (x : xreal) : x * oo = oo by case x.
  lemma xmuloox (x : xreal) : oo * x = oo by case x.

  lemma addmA : associative xadd by move=> [a|] [b|] [c|] //=; rewrite Rp_to_real_eq /= RField.addrA.
  lemma addmC : commutative xadd by move=> [a|] [b|] //=; rewrite Rp_to_real_eq /= RField.addrC.
  lemma add0m : left_id 0%xr xadd by move=> [a|] //=; rewrite Rp_to_real_eq.

  lemma smulrp (weight a : realp) : weight ** rp a = rp (weight * a).
  proof. by rewrite /Rpbar.( ** ); case (weight = 0%r%rp) => //= ->; rewrite Rp_to_real_eq. qed.

  lemma smulxoo (weight : realp) : weight ** oo = if weight%r = 0%r then 0%xr else oo.
  proof. by rewrite /Rpbar.( ** ) Rp_to_real_eq. qed.

  (* Order *)

  lemma xlexx (x : xreal) : x <= x by case x.
  lemma xlexoo (x : xreal) : x <= oo by case x.
  lemma xle0x (x : xreal) : 0%xr <= x by case x.
  lemma xle_trans (y x z : xreal) : x <= y => y <= z => x <= z by case x; case y; case z => //= /#.
  lemma xle_rle (x y : real) : 0%r <= x <= y => x%xr <= y%xr by move=> /= /#.
  lemma xle_add_r (x y : xreal) : x <= x + y by case x; case y => //= b a; rewrite ler_addl.
  lemma xle_add_l (x y : xreal) : x <= y + x by rewrite addmC xle_add_r.

  lemma xler_add (x y z w : xreal) : x <= y => z <= w => x + z <= y + w.
  proof. by case x; case y; case z; case w => //= *; apply ler_add. qed.

  lemma xler_mul (x y z w : xreal) : x <= y => z <= w => x * z <= y * w.
  proof. by case x; case y; case z; case w => //= *; apply ler_pmul. qed.

  lemma xlexx_simpl (x y : xreal) : x = y => (x <= y) = true by move=> ->; rewrite xlexx.
  lemma xlexoo_simpl (x : xreal) : (x <= oo) = true by rewrite xlexoo.

  hint simplify xaddxoo, xaddoox, xmulxoo, xmuloox, smulrp, xlexx_simpl, xlexoo_simpl.
end Rpbar.

export Rpbar.

(* [b `|` x] is the expectation [x] where [b] holds, and claims nothing elsewhere *)

op (`|`) (b : bool) (x : xreal) = if b then x else oo.

lemma cxr_true (x : xreal) : (true `|` x) = x by [].
lemma cxrA (a b : bool) (x : xreal) : (a `|` (b `|` x)) = ((a /\ b) `|` x) by case a; case b.

hint simplify cxr_true, cxrA.

lemma xle_cxr_r (b : bool) (x y : xreal) : (b => x <= y) => x <= (b `|` y) by rewrite /(`|`); case b.
lemma xle_cxr_l (b : bool) (x y : xreal) : b => x <= y => (b `|` x) <= y by case b.

lemma xle_cxr (a b : bool) (x y : xreal) : (b => a /\ x <= y) => (a `|` x) <= (b `|` y).
proof. by move=> given; apply xle_cxr_r => /given []; apply xle_cxr_l. qed.

(* The expectation of [f] under [d] *)

abbrev weighted ['a] (d : 'a distr) (f : 'a -> xreal) = fun x => mu1 d x * to_real (f x).

op [opaque smt_opaque] Ep ['a] (d : 'a distr) (f : 'a -> xreal) =
  if (forall x, x \in d => f x <> oo) /\ summable (weighted d f) then (sum (weighted d f))%xr else oo.

lemma EpP ['a] (d : 'a distr) (f : 'a -> xreal) (a : realp) :
  Ep d f = rp a <=> (forall x, x \in d => f x <> oo) /\ sums_to (weighted d f) a%r.
proof.
rewrite /Ep; split => [| [finite /sums_sum [-> ->]]]; last by rewrite ifT.
case ((forall x, x \in d => f x <> oo) /\ summable (weighted d f)) => [[finite converges] /= <- | //].
have sums := sum_sums _ _ converges; first by move=> x; rewrite /= mulr_ge0 ?to_realP.
by rewrite of_realdK 1:(sums_ge0 _ _ sums).
qed.

(* The usual way to compute one: show that the weighted values add up. *)
lemma Ep_is ['a] (d : 'a distr) (f : 'a -> xreal) (terms : 'a -> real) (total : real) :
  sums_to terms total => (forall x, x \in d => f x <> oo) => (forall x, terms x = mu1 d x * to_real (f x)) =>
  Ep d f = total%xr.
proof.
move=> sums finite same; apply EpP; rewrite of_realdK 1:(sums_ge0 _ _ sums).
by split => //; apply (sums_congr _ _ _ sums).
qed.

lemma le_Ep ['a] (d : 'a distr) (f g : 'a -> xreal) : (forall x, x \in d => f x <= g x) => Ep d f <= Ep d g.
proof.
move=> below; case _: (Ep d g) => // b /EpP [finite sums_g].
have between : forall x, 0%r <= weighted d f x <= weighted d g x.
+ move=> x /=; rewrite mulr_ge0 ?to_realP //=; case (x \in d) => [possible | /supportPn -> //].
  by apply ler_wpmul2l => //; move: (below x possible) (finite x possible); case (f x); case (g x).
have [a sums_f] := sums_below _ _ _ sums_g between.
rewrite (Ep_is d f _ _ sums_f) //= => [x possible|].
+ by move: (below x possible) (finite x possible); case (f x); case (g x).
by rewrite to_pos_pos 1:(sums_ge0 _ _ sums_f) (sums_le _ _ _ _ sums_f sums_g) => x; have [] := between x.
qed.

lemma eq_Ep ['a] (d : 'a distr) (f g : 'a -> xreal) : (forall x, x \in d => f x = g x) => Ep d f = Ep d g.
proof.
move=> same; have := le_Ep d f g _; 2: have := le_Ep d g f _; 1,2: by move=> x /same ->.
by case (Ep d f); case (Ep d g) => //= a b; rewrite Rp_to_real_eq /#.
qed.

lemma Ep_oo ['a] (d : 'a distr) (f : 'a -> xreal) (x : 'a) : x \in d => f x = oo => Ep d f = oo.
proof. by move=> possible infinite; rewrite /Ep ifF // /#. qed.

lemma Ep_mu ['a] (d : 'a distr) (p : 'a -> bool) : Ep d (fun x => (p x)%xr) = (mu d p)%xr.
proof. by apply (Ep_is _ _ _ _ (mu_sums d p)) => // x /=; case (p x). qed.

lemma EpC ['a] (d : 'a distr) (c : xreal) : Ep d (fun _ => c) = weight d ** c.
proof.
case c => [a|] /=.
+ rewrite (Ep_is _ _ _ _ (sums_scale a%r _ _ _ (mu_sums d predT))) //=; first by move=> x; apply RField.mulrC.
  by rewrite Rp_to_real_eq /= to_pos_pos 1:mulr_ge0 // RField.mulrC.
rewrite smulxoo /=; case (weight d = 0%r) => [/eq0_mu none | some].
+ by apply (Ep_is _ _ _ _ sums_zero) => // x /none.
have /witness_support [x [_ possible]] : 0%r < weight d by have := ge0_weight d; smt().
exact (Ep_oo d _ x).
qed.

lemma EpD ['a] (d : 'a distr) (f g : 'a -> xreal) : Ep d (fun x => f x + g x) = Ep d f + Ep d g.
proof.
have := le_Ep d f (fun x => f x + g x) _; first by move=> x _; apply xle_add_r.
have := le_Ep d g (fun x => f x + g x) _; first by move=> x _; apply xle_add_l.
case _: (Ep d f) => [a /EpP [finite_f sums_f] |]; last by case (Ep d (fun x => f x + g x)).
case _: (Ep d g) => [b /EpP [finite_g sums_g] _ _ |]; last by case (Ep d (fun x => f x + g x)).
apply (Ep_is _ _ _ _ (sums_add _ _ _ _ sums_f sums_g)) => x /=.
+ by move=> possible; move: (finite_f x possible) (finite_g x possible); case (f x); case (g x).
case (x \in d) => [possible | /supportPn -> //].
by move: (finite_f x possible) (finite_g x possible); case (f x); case (g x) => //= u v; ring.
qed.

lemma Ep_cxr ['a] (d : 'a distr) (b : 'a -> bool) (f : 'a -> xreal) :
  Ep d (fun x => b x `|` f x) = ((forall x, x \in d => b x) `|` Ep d f).
proof.
case (forall x, x \in d => b x) => [always | /negb_forall [x /= /negb_imply [possible fails]]].
+ by rewrite cxr_true; apply eq_Ep => x /always /= ->.
by apply (Ep_oo d _ x) => //=; rewrite fails.
qed.

lemma Ep_dunit ['a] (x : 'a) (f : 'a -> xreal) : Ep (dunit x) f = f x.
proof.
rewrite (eq_Ep _ f (fun _ => f x)); first by move=> y /supp_dunit ->.
by rewrite EpC dunit_ll; case (f x) => [a|]; rewrite ?smulxoo //= Rp_to_real_eq.
qed.

lemma Ep_dbool (f : bool -> xreal) : Ep {0,1} f = (1%r / 2%r)%rp ** f true + (1%r / 2%r)%rp ** f false.
proof.
case _: (f true) => [a heads | /(Ep_oo _ _ _ (supp_dbool true)) ->]; last by rewrite smulxoo /= /#.
case _: (f false) => [b tails | /(Ep_oo _ _ _ (supp_dbool false)) ->]; last by rewrite smulxoo /= /#.
rewrite (Ep_is _ _ _ _ (sums_finite (weighted {0,1} f) [true; false] _ _ _)) //=; 2,3: smt().
+ by move=> x; rewrite mulr_ge0 ?to_realP.
rewrite Bigreal.BRA.big_consT Bigreal.BRA.big_seq1 /= !dbool1E heads tails Rp_to_real_eq /=.
by rewrite !to_pos_pos ?addr_ge0 ?divr_ge0 ?invr_ge0 //; ring.
qed.

(* The functions that Jensen's inequality lets [conseq /f] and [call /f] take out of an expectation *)

op concave (f : xreal -> xreal) =
  forall t, 0%r <= t <= 1%r => forall x y, t%xr * f x + (1%r - t)%xr * f y <= f (t%xr * x + (1%r - t)%xr * y).

op increasing (f : xreal -> xreal) = forall x y, x <= y => f x <= f y.
op concave_incr (f : xreal -> xreal) = concave f /\ increasing f.

lemma concave_incr_id : concave_incr (fun x => x) by split => // t _ x y.

lemma concave_incr_cst (c : xreal) : concave_incr (fun _ => c).
proof. by split => // t between; case c => //= a; rewrite !to_pos_pos 1,2:/# -RField.mulrDl /#. qed.

lemma concave_incrD (f g : xreal -> xreal) : concave_incr f => concave_incr g => concave_incr (fun x => f x + g x).
proof.
move=> [concave_f up_f] [concave_g up_g]; split => [t between x y /= | x y below]; last first.
+ by apply xler_add; [apply up_f | apply up_g].
apply (xle_trans _ _ _ _ (xler_add _ _ _ _ (concave_f t between x y) (concave_g t between x y))).
by case (f x); case (f y); case (g x); case (g y) => //= *; apply lerr_eq; ring.
qed.

lemma concave_incrMl (f : xreal -> xreal) (c : xreal) : concave_incr f => concave_incr (fun x => c * f x).
proof.
move=> [concave_f up_f]; split => [t between x y /= | x y /up_f]; last exact xler_mul.
apply (xle_trans _ _ _ _ (xler_mul _ _ _ _ (xlexx c) (concave_f t between x y))).
by case c; case (f x); case (f y) => //= *; apply lerr_eq; ring.
qed.

lemma concave_incr_cxr (b : bool) (f : xreal -> xreal) : concave_incr f => concave_incr (fun x => b `|` f x).
proof. by case b => // _ _; apply (concave_incr_cst oo). qed.

hint solve 0 concave_incr : concave_incr_cst concave_incr_id.
hint solve 1 concave_incr : concave_incrD concave_incrMl.
hint solve 2 concave_incr : concave_incr_cxr.
