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

lemma dexcepted_fixpoint ['a] (d : 'a distr) (p q : 'a -> bool) :
  is_lossless d => mu d p * mu (d \ p) q + mu d (predI q (predC p)) = mu (d \ p) q.
proof.
move=> total; rewrite dexceptedE total; case (mu d p = 1%r) => [always | sometimes]; last by field => /#.
by have := mu_sub d (predI q (predC p)) (predC p) _; rewrite ?mu_not ?total ?always /=; smt(ge0_mu).
qed.

lemma dexcepted_retry ['a] (d : 'a distr) (p : 'a -> bool) :
  is_lossless d => dlet d (fun x => if p x then d \ p else dunit x) = d \ p.
proof.
move=> total; apply eq_distr => y; rewrite -(dexcepted_fixpoint d p) // RField.mulrC.
have retried := RealSeries.sums_scale (mu1 (d \ p) y) _ _ _ (mu_sums d p); first exact ge0_mu.
have either := RealSeries.sums_add _ _ _ _ retried (mu_sums d (predI (pred1 y) (predC p))).
apply (RealSeries.sums_eq _ _ _ _ (dlet_sums d _ (pred1 y)) either) => x; rewrite /predI /=.
by case (p x) => /= _; [apply RField.mulrC | rewrite dunit1E; case (x = y)].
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

(* Rejection sampling: drawing from [dt i] for as long as the result satisfies [test i]. *)
abstract theory WhileSamplingFixedTest.
  type input, t.

  op dt : input -> t distr.
  op test : input -> t -> bool.

  module SampleE = {
    proc sample(i : input) : t = {
      var r;
      r <$ dt i \ test i;
      return r;
    }
  }.

  (* The loop, from a given first value. *)
  module SampleWi = {
    proc sample(i : input, r : t) : t = {
      while (test i r) {
        r <$ dt i;
      }
      return r;
    }
  }.

  lemma pr_sampleE &m (x : input) (p : t -> bool) : Pr[SampleE.sample(x) @ &m : p res] = mu (dt x \ test x) p.
  proof. by byphoare (: i = x ==> p res) => //; proc; rnd p. qed.

  (* [dt x \ test x] is a fixed point of one more turn of the loop, so it bounds the loop. *)
  lemma loop_at_most &m (x : input) (y : t) (p : t -> bool) :
    is_lossless (dt x) => Pr[SampleWi.sample(x, y) @ &m : p res] <= if test x y then mu (dt x \ test x) p else b2r
      (p y).
  proof.
  move=> total; pose again := mu (dt x \ test x) p; pose at_once := mu (dt x) (predI p (predC (test x))).
  byphoare (: i = x /\ r = y ==> p res) => //; proc.
  conseq (: i = x ==> p r : <= (if test x r then again else b2r (p r))) => //.
  while (i = x); last by skip => /> r -> ->.
  move=> rest; alias 2 drawn = r.
  phoare split (mu (dt x) (test x) * again) at_once : (test x drawn).
  + by move=> &hr [-> ->]; rewrite /again /at_once dexcepted_fixpoint.
  + seq 2 : (test x drawn) (mu (dt x) (test x)) again 1%r 0%r (i = x /\ drawn = r) => //; first by auto => />.
    + by wp; rnd; skip => />.
    + by conseq rest => /#.
    by hoare; conseq (: _ ==> true) => // /#.
  seq 2 : (p drawn /\ !test x drawn) at_once 1%r 1%r 0%r (i = x /\ drawn = r) => //; first by auto => />.
  + by wp; rnd; skip => /> &hr _; apply mu_sub.
  case (test x drawn); first by hoare; conseq (: _ ==> true) => // /#.
  by conseq rest => /#.
  qed.

  lemma loop_ends &m (x : input) (y : t) :
    is_lossless (dt x) => mu (dt x) (test x) < 1%r => Pr[SampleWi.sample(x, y) @ &m : true] = 1%r.
  proof.
  move=> total escapes; byphoare (: i = x ==> true) => //; proc.
  while (i = x) (b2i (test i r)) 1 (mu (dt x) (predC (test x))) => //.
  + smt().
  + by move=> rest; seq 1 : (i = x) => //; [auto => /> | hoare; auto].
  + by auto => />.
  split => [|before]; first by rewrite mu_not total /#.
  by rnd (predC (test x)); skip => /#.
  qed.

  (* The bounds for an event and for its complement add up to 1, so both are met. *)
  lemma pr_sampleWi &m (x : input) (y : t) (p : t -> bool) :
    is_lossless (dt x) => Pr[SampleWi.sample(x, y) @ &m : p res] = if test x y then mu (dt x \ test x) p else b2r (p y).
  proof.
  move=> total; case (test x y) => again; last first.
  + by case (p y) => holds; byphoare (: i = x /\ r = y ==> p res) => //; 2: hoare; proc; rcondf 1; skip => />.
  have := loop_at_most &m x y p total; have := loop_at_most &m x y (predC p) total.
  rewrite again /= mu_not weight_dexcepted total Pr[mu_not].
  case (mu (dt x) (test x) < 1%r) => [/(loop_ends &m x y total) /# | never].
  have : 0%r <= Pr[SampleWi.sample(x, y) @ &m : p res] by rewrite Pr[mu_ge0].
  by rewrite dexceptedE total (_ : mu (dt x) (test x) = 1%r) /=; smt(le1_mu).
  qed.

  equiv sampleE_sampleWi : SampleE.sample ~ SampleWi.sample :
    ={i} /\ is_lossless (dt i{1}) /\ test i{2} r{2} ==> ={res}.
  proof.
  bypr res{1} res{2} => // &1 &2 y [# same total again].
  by rewrite (pr_sampleE &1 _ (pred1 y)) (pr_sampleWi &2 _ _ (pred1 y)) -?same // same again.
  qed.
end WhileSamplingFixedTest.
