(* The reals from 0 to infinity, and the expectations that `ehoare` bounds. *)
require import AllCore List StdOrder StdBigop RealSeries Distr DBool.
require Subtype.
import RealOrder Bigreal BRA.

theory Rp.
  subtype realp = { x : real | 0%r <= x }.
  realize inhabited by exists 0%r.

  abbrev to_real = val.

  (* A negative real becomes 0. *)
  op [opaque smt_opaque] of_reald (x : real) : realp = insubd (if 0%r <= x then x else 0%r).


  lemma to_realP (x : realp) : 0%r <= to_real x by exact valP.

  lemma of_realdE (x : real) : to_real (of_reald x) = if 0%r <= x then x else 0%r.
  proof. by rewrite /of_reald insubdK /#. qed.

  lemma of_realdK (x : real) : 0%r <= x => to_real (of_reald x) = x by rewrite of_realdE => ->.
end Rp.
export Rp.

theory Rpbar.
  type xreal = [rp of realp | oo].

  theory RealNotation. abbrev (%xr) (x : real) = rp (of_reald x). end RealNotation.
  theory IntNotation. abbrev (%xr) (n : int) = rp (of_reald n%r). end IntNotation.
  theory BoolNotation. abbrev (%xr) (b : bool) = rp (of_reald (b2r b)). end BoolNotation.
  export RealNotation IntNotation BoolNotation.

  op xadd (x y : xreal) =
    with x = rp a, y = rp b => (to_real a + to_real b)%xr
    with x = rp _, y = oo => oo
    with x = oo, y = rp _ => oo
    with x = oo, y = oo => oo.

  op xmul (x y : xreal) =
    with x = rp a, y = rp b => (to_real a * to_real b)%xr
    with x = rp _, y = oo => oo
    with x = oo, y = rp _ => oo
    with x = oo, y = oo => oo.

  op xle (x y : xreal) =
    with x = rp a, y = rp b => to_real a <= to_real b
    with x = rp _, y = oo => true
    with x = oo, y = rp _ => false
    with x = oo, y = oo => true.

  abbrev ( + ) = xadd.
  abbrev ( * ) = xmul.
  abbrev ( <= ) = xle.

  (* Scaling by a weight: unlike `*`, it takes infinity to 0 if the weight is 0. *)
  op ( ** ) (weight : real) (x : xreal) = if weight = 0%r then 0%xr else weight%xr * x.

  op to_real (x : xreal) = with x = rp a => Rp.to_real a with x = oo => 0%r.

  lemma xlexx (x : xreal) : x <= x by case x.
  lemma xlexoo (x : xreal) : x <= oo by case x.
  lemma xle0x (x : xreal) : 0%xr <= x by case x => //= a; rewrite of_realdK // to_realP.

  lemma xle_trans (y x z : xreal) : x <= y => y <= z => x <= z.
  proof. by case x; case y; case z => //= /#. qed.

  lemma xle_rle (x y : real) : 0%r <= x <= y => x%xr <= y%xr by rewrite /= !of_realdE /#.

  lemma xlexx_simpl (x y : xreal) : x = y => (x <= y) = true by move=> ->; rewrite xlexx.
  lemma xlexoo_simpl (x : xreal) : (x <= oo) = true by rewrite xlexoo.
  hint simplify xlexx_simpl, xlexoo_simpl.
end Rpbar.
export Rpbar.

(* `b `|` x` is the expectation `x` where `b` holds, and claims nothing elsewhere. *)
op (`|`) (b : bool) (x : xreal) = if b then x else oo.

lemma cxr_true (x : xreal) : (true `|` x) = x by [].
hint simplify cxr_true.

lemma xle_cxr_r (b : bool) (x y : xreal) : (b => x <= y) => x <= (b `|` y) by rewrite /(`|`); case b.
lemma xle_cxr_l (b : bool) (x y : xreal) : b => x <= y => (b `|` x) <= y by case b.

(* The expectation of `f` under `d`. *)
op [opaque smt_opaque] Ep ['a] (d : 'a distr) (f : 'a -> xreal) =
  let weighted = fun x => mu1 d x * to_real (f x) in
  if (forall x, x \in d => f x <> oo) /\ summable weighted then (sum weighted)%xr else oo.

lemma Ep_finite ['a] (s : 'a list) (d : 'a distr) (f : 'a -> xreal) :
  uniq s => (forall x, x \in d => x \in s /\ f x <> oo) =>
  Ep d f = (big predT (fun x => mu1 d x * to_real (f x)) s)%xr.
proof.
move=> distinct covered; rewrite /Ep /=.
have sums := sums_finite (fun x => mu1 d x * to_real (f x)) s _ distinct _.
+ by move=> x /=; apply mulr_ge0; [exact ge0_mu | case (f x) => //= a; exact to_realP].
+ by move=> x /=; smt(supportP).
by have [-> ->] := sums_sum _ _ sums; smt().
qed.

lemma Ep_dunit ['a] (x : 'a) (f : 'a -> real) : Ep (dunit x) (fun y => (f y)%xr) = (f x)%xr.
proof.
rewrite (Ep_finite [x]) //=; first by move=> y /supp_dunit.
by rewrite big_seq1 /= dunit1E /= of_realdE; apply val_inj; rewrite !of_realdE /#.
qed.

lemma Ep_dbool (f : bool -> real) :
  0%r <= f true => 0%r <= f false => Ep {0,1} (fun b => (f b)%xr) = ((f true + f false) / 2%r)%xr.
proof.
move=> first_ge0 second_ge0; rewrite (Ep_finite [true; false]) //=; first by case.
by rewrite big_consT big_seq1 /= !dbool1E !of_realdK //; congr; smt().
qed.

(* The functions that Jensen's inequality lets `conseq /f` and `call /f` take out of an expectation. *)
op concave_incr (f : xreal -> xreal) =
  (forall x y, x <= y => f x <= f y) /\
  forall t x y, 0%r <= t <= 1%r => t ** f x + (1%r - t) ** f y <= f (t ** x + (1%r - t) ** y).

lemma concave_incr_id : concave_incr (fun x => x) by [].
hint solve 0 concave_incr : concave_incr_id.
