(* [d \ p] samples from [d] on the condition that the result does not satisfy [p]. *)

require import AllCore Distr StdOrder.
import RealOrder.

op (\) ['a] (d : 'a distr) (p : 'a -> bool) = dscale (drestrict d (predC p)).

lemma supp_dexcepted ['a] (x : 'a) (d : 'a distr) (p : 'a -> bool) : x \in d \ p <=> x \in d /\ !p x.
proof. exact dcond_supp. qed.

lemma dexceptedE ['a] (d : 'a distr) (p q : 'a -> bool) :
  mu (d \ p) q = mu d (predI q (predC p)) / (weight d - mu d p).
proof. by rewrite dcondE mu_not (mu_eq d _ (predI q (predC p))) // => x; apply andbC. qed.

lemma dexcepted1E ['a] (d : 'a distr) (p : 'a -> bool) (x : 'a) :
  mu1 (d \ p) x = if p x then 0%r else mu1 d x / (weight d - mu d p).
proof. by rewrite dcond1E mu_not /= if_neg. qed.

lemma weight_dexcepted ['a] (d : 'a distr) (p : 'a -> bool) : weight (d \ p) = b2r (weight d <> mu d p).
proof.
rewrite dscaleE weight_drestrict mu_not -(RField.subr_eq0 (weight d)).
by case (weight d - mu d p = 0%r) => [-> | /RField.divff].
qed.

lemma dexcepted_ll ['a] (d : 'a distr) (p : 'a -> bool) : is_lossless d => mu d p < 1%r => is_lossless (d \ p).
proof. by rewrite /is_lossless weight_dexcepted => -> /gtr_eqF ->. qed.

lemma dexcepted_uni ['a] (d : 'a distr) (p : 'a -> bool) : is_uniform d => is_uniform (d \ p) by exact dcond_uni.

(* Trying [d] once before falling back on [d \ p] changes nothing. *)
lemma dexcepted_retry ['a] (d : 'a distr) (p : 'a -> bool) :
  is_lossless d => dlet d (fun x => if p x then d \ p else dunit x) = d \ p.
proof.
move=> total; apply eq_distr => y; pose again := mu1 (d \ p) y.
have retried := RealSeries.sums_scale again _ _ _ (mu_sums d p); first exact ge0_mu.
have := RealSeries.sums_add _ _ _ _ retried (mu_sums d (predI (pred1 y) (predC p))).
move=> /(RealSeries.sums_eq _ _ _ _ (dlet_sums d (fun x => if p x then d \ p else dunit x) (pred1 y))) -> /=.
+ by move=> x; rewrite /predI /=; case (p x) => /= _; [apply RField.mulrC | rewrite dunit1E; case (x = y)].
rewrite /again dexceptedE total; case (mu d p = 1%r) => [always | sometimes]; last by field => /#.
by have := mu_sub d (predI (pred1 y) (predC p)) (predC p) _; rewrite ?mu_not ?total ?always /=; smt(ge0_mu).
qed.

abstract theory TwoStepSampling.
  type i, t.

  op dt : i -> t distr.

  module S = {
    proc direct(x : i, X : i -> t -> bool) : t = {
      var r;
      r <$ dt x \ X x;
      return r;
    }

    proc indirect(x : i, X : i -> t -> bool) : t = {
      var r;
      r <$ dt x;
      if (X x r) {
        r <$ dt x \ X x;
      }
      return r;
    }
  }.

  equiv ll_direct_indirect_eq : S.direct ~ S.indirect : ={x, X} /\ is_lossless (dt x{1}) ==> ={res}.
  proof.
  proc; transitivity {2} { r <$ dt x; r <$ if X x r then dt x \ X x else dunit r; }
    (={x, X} /\ is_lossless (dt x{1}) ==> ={r}) (={x, X} ==> ={r}) => //; first smt().
  + rnd : *0 *0; skip => /> &2 total.
    rewrite dmap_id (in_eq_dlet _ (fun r => if X{2} x{2} r then dt x{2} \ X{2} x{2} else dunit r)) ?dexcepted_retry //.
    by move=> r _; apply dmap_id.
  seq 1 1 : (={x, X, r}); first by auto.
  if {2}; first by rnd; skip => /> &2 ->.
  by rnd {1}; skip => &1 &2 [# -> -> -> ->] /=; rewrite dunit_ll /= => r /supp_dunit.
  qed.
end TwoStepSampling.
