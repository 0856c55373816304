(* Groups, written multiplicatively, up to the cyclic groups of prime order that Diffie-Hellman uses. *)

require import AllCore IntDiv List Distr FinType.
require ZModP.

abstract theory Group.
  type group.

  op e : group.
  op ( * ) : group -> group -> group.
  op inv : group -> group.

  abbrev (/) (x y : group) = x * inv y.

  axiom mul1c : left_id e ( * ).
  axiom mulc1 : right_id e ( * ).
  axiom mulcA : associative ( * ).
  axiom mulVc : left_inverse e inv ( * ).
  axiom mulcV : right_inverse e inv ( * ).

  lemma mulcI : right_injective ( * ).
  proof. by move=> x y z same; rewrite -(mul1c y) -(mulVc x) -mulcA same mulcA mulVc mul1c. qed.

  lemma mulIc : left_injective ( * ).
  proof. by move=> x y z same; rewrite -(mulc1 y) -(mulcV x) mulcA same -mulcA mulcV mulc1. qed.

  lemma invc1 : inv e = e by rewrite -(mul1c (inv e)) mulcV.
  lemma invK : involutive inv by move=> x; apply (mulIc (inv x)); rewrite mulVc mulcV.

  lemma invM (x y : group) : inv (x * y) = inv y * inv x.
  proof. by apply (mulcI (x * y)); rewrite mulcV mulcA -(mulcA x) mulcV mulc1 mulcV. qed.

  (* Powers: [n] steps of multiplying by [x], or [-n] steps of dividing by it *)

  op [opaque smt_opaque] (^) (x : group) (n : int) =
    if n < 0 then iter (-n) (fun power => power / x) e else iter n (fun power => power * x) e.

  lemma exp0 (x : group) : x ^ 0 = e by rewrite /Group.(^) /= iter0.

  lemma expS (x : group) (n : int) : x ^ (n + 1) = x ^ n * x.
  proof.
  rewrite /Group.(^); case (n < 0) => sign; last by rewrite ifF 1:/# iterS 1:/#.
  rewrite (_ : -n = -(n + 1) + 1) 1:/# (iterS (-(n + 1))) 1:/# /= -mulcA mulVc mulc1.
  by case (n + 1 < 0) => // last_step; rewrite !iter0 /#.
  qed.

  lemma exp1 (x : group) : x ^ 1 = x by rewrite (expS x 0) exp0 mul1c.

  (* Two sequences that start alike and take the same steps are equal, backwards too. *)
  lemma same_steps (f h : int -> group) (step : group) :
    f 0 = h 0 => (forall n, f (n + 1) = f n * step) => (forall n, h (n + 1) = h n * step) => forall n, f n = h n.
  proof.
  move=> start next_f next_h n; suff : forall k, 0 <= k => f k = h k /\ f (-k) = h (-k) by move=> /(_ `|n|) /#.
  apply intind => //= k natural [up down]; rewrite next_f next_h up /=; apply (mulIc step).
  by rewrite -next_f -next_h /#.
  qed.

  lemma expD (x : group) (m n : int) : x ^ (m + n) = x ^ m * x ^ n.
  proof.
  apply (same_steps (fun n => x ^ (m + n)) (fun n => x ^ m * x ^ n) x) => /= [|k|k]; first by rewrite exp0 mulc1.
  + by rewrite addzA expS.
  by rewrite expS mulcA.
  qed.

  lemma expN (x : group) (n : int) : x ^ (-n) = inv (x ^ n) by apply (mulcI (x ^ n)); rewrite -expD subzz exp0 mulcV.
  lemma expB (x : group) (m n : int) : x ^ (m - n) = x ^ m / x ^ n by rewrite expD expN.

  lemma expM (x : group) (m n : int) : x ^ (m * n) = x ^ m ^ n.
  proof.
  apply (same_steps (fun n => x ^ (m * n)) (fun n => x ^ m ^ n) (x ^ m)) => /= [|k|k]; first by rewrite !exp0.
  + by rewrite mulzDr expD.
  exact expS.
  qed.

  lemma expc1 (n : int) : e ^ n = e by rewrite -{1}(exp0 e) -expM exp0.

  op monogenous_for (generator : group) = forall x, exists (n : int), x = generator ^ n.
end Group.

abstract theory ComGroup.
  type group.

  op e : group.
  op ( * ) : group -> group -> group.
  op inv : group -> group.

  axiom mulcC : commutative ( * ).

  clone include Group with type group <- group, op e <- e, op ( * ) <- ( * ), op inv <- inv
  proof mulc1 by (move=> x; rewrite mulcC mul1c), mulcV by (move=> x; rewrite mulcC mulVc)
  rename "invM" as "invM_com".

  lemma invM (x y : group) : inv (x * y) = inv x * inv y by rewrite invM_com mulcC.

  lemma expcM (x y : group) (n : int) : (x * y) ^ n = x ^ n * y ^ n.
  proof.
  apply (same_steps (fun n => (x * y) ^ n) (fun n => x ^ n * y ^ n) (x * y)) => /= [|k|k];
    rewrite ?exp0 ?mulc1 ?expS //.
  by rewrite -!mulcA (mulcA x) (mulcC x (y ^ k)) -mulcA.
  qed.
end ComGroup.

(* A finite group of the powers of [g]. *)
abstract theory CyclicGroup.
  type group.

  clone include FinType with type t <- group
  rename "card" as "order"
  rename "enum" as "elems".

  clone include ComGroup with type group <- group.

  op g : group.

  axiom monogenous : monogenous_for g.

  lemma gt0_order : 0 < order by exact order_gt0.

  lemma expg_period (period n : int) : g ^ period = e => g ^ (n %% period) = g ^ n.
  proof. by move=> cycle; rewrite {2}(divz_eq n period) expD mulzC expM cycle expc1 mul1c. qed.

  (* The powers cannot repeat before they have reached every element. *)
  lemma period_large (period : int) : 0 < period => g ^ period = e => order <= period.
  proof.
  move=> positive cycle; have := uniq_leq_size elems (mkseq (fun n => g ^ n) period) elems_uniq _.
  + move=> x _; have [n ->] := monogenous x; rewrite -(expg_period period) //.
    by apply mapP; exists (n %% period); rewrite mem_iota modz_ge0 1:/# /= ltz_pmod.
  by rewrite size_mkseq /#.
  qed.

  lemma powers_apart (m n : int) : m < n => g ^ m = g ^ n => order <= n - m /\ g ^ (n - m) = e.
  proof. by move=> ordered same; rewrite period_large ?subz_gt0 // expB same mulcV. qed.

  (* Nor can [order + 1] powers all differ. *)
  lemma expg_order : g ^ order = e.
  proof.
  apply contraT => no_cycle; have := uniq_leq_size (mkseq (fun n => g ^ n) (order + 1)) elems _ _.
  + rewrite map_inj_in_uniq ?iota_uniq => m n; rewrite !mem_iota /=.
    by have := powers_apart m n; have := powers_apart n m; smt().
  + by move=> x _; apply elemsP.
  by rewrite size_mkseq /#.
  qed.

  lemma expg_modz (n : int) : g ^ (n %% order) = g ^ n by apply expg_period; apply expg_order.

  lemma expg_inj (m n : int) : 0 <= m < order => 0 <= n < order => g ^ m = g ^ n => m = n.
  proof. by have := powers_apart m n; have := powers_apart n m; smt(). qed.

  (* The discrete logarithm *)

  op [opaque smt_opaque] log (x : group) = choiceb (fun (n : int) => x = g ^ n) 0 %% order.

  lemma rg_log (x : group) : 0 <= log x < order by rewrite /log modz_ge0 2:ltz_pmod; have := gt0_order; smt().

  lemma expgK (x : group) : g ^ log x = x.
  proof. by rewrite /log expg_modz eq_sym; apply (choicebP (fun (n : int) => x = g ^ n)); apply monogenous. qed.

  lemma logK (n : int) : log (g ^ n) = n %% order.
  proof.
  apply expg_inj; rewrite ?rg_log ?expgK ?expg_modz //.
  by rewrite modz_ge0 2:ltz_pmod; have := gt0_order; smt().
  qed.

  lemma exp_modz (x : group) (n : int) : x ^ (n %% order) = x ^ n.
  proof. by rewrite -(expgK x) -!expM -expg_modz modzMmr expg_modz. qed.

  (* If the order is prime, the exponents form a field, [exp]. *)
  abstract theory PowZMod.
    axiom prime_order : prime order.

    clone ZModP.ZModField as ZModE with op p <- order
    proof prime_p by exact prime_order
    rename [type] "zmod" as "exp".

    type exp = ZModE.exp.

    import ZModE.

    op [opaque smt_opaque] (^) (x : group) (a : exp) = x ^ asint a.
    op [opaque smt_opaque] loge (x : group) : exp = inzmod (log x).

    lemma expE (x : group) (a : exp) : x ^ a = x ^ asint a by rewrite /PowZMod.(^).
    lemma logE (x : group) : loge x = inzmod (log x) by rewrite /loge.
    lemma exp_inzmod (x : group) (n : int) : x ^ inzmod n = x ^ n by rewrite expE inzmodK exp_modz.

    lemma exp0 (x : group) : x ^ zero = e by rewrite exp_inzmod exp0.
    lemma exp1 (x : group) : x ^ one = x by rewrite exp_inzmod exp1.
    lemma expN (x : group) (a : exp) : x ^ (-a) = inv (x ^ a) by rewrite exp_inzmod expN expE.
    lemma expD (x : group) (a b : exp) : x ^ (a + b) = x ^ a * x ^ b by rewrite exp_inzmod expD !expE.
    lemma expM (x : group) (a b : exp) : x ^ (a * b) = x ^ a ^ b by rewrite exp_inzmod expM !expE.
    lemma expB (x : group) (a b : exp) : x ^ (a - b) = x ^ a / x ^ b by rewrite expD expN.

    lemma expgK (x : group) : g ^ loge x = x by rewrite logE exp_inzmod expgK.
    lemma loggK (a : exp) : loge (g ^ a) = a by rewrite logE expE logK -inzmod_mod asintK.

    lemma log_bij (x y : group) : x = y <=> loge x = loge y by split => [-> // | same]; rewrite -(expgK x) same expgK.
    lemma pow_bij (a b : exp) : a = b <=> g ^ a = g ^ b by rewrite log_bij !loggK.

    lemma logg1 : loge g = one by rewrite -(exp1 g) loggK.
    lemma logrzM (x : group) (a : exp) : loge (x ^ a) = a * loge x by rewrite -{1}(expgK x) -expM loggK ZModpRing.mulrC.
    lemma logrV (x : group) : loge (inv x) = -loge x by rewrite -{1}(expgK x) -expN loggK.
    lemma logDr (x y : group) : loge (x * y) = loge x + loge y by rewrite -{1}(expgK x) -{1}(expgK y) -expD loggK.
    lemma logDrN (x y : group) : loge (x / y) = loge x - loge y by rewrite logDr logrV.

    lemma inv_def (x : group) : inv x = g ^ (-loge x) by rewrite expN expgK.
    lemma div_def (x y : group) : g ^ (loge x - loge y) = x / y by rewrite expB !expgK.

    (* The tactic [algebra] takes logarithms, and calls [field]. *)
    hint rewrite Ring.rw_algebra : log_bij logg1 logrzM logrV logDr.

    (* A uniform exponent, [dt]. *)
    abstract theory FDistr.
      op dt : exp distr = DZmodP.dunifin.

      lemma dt1E (a : exp) : mu1 dt a = 1%r / order%r by rewrite DZmodP.dunifin1E DZmodP.cardE.
      lemma dt_ll : is_lossless dt by exact DZmodP.dunifin_ll.
      lemma dt_fu : is_full dt by exact DZmodP.dunifin_fu.
      lemma dt_funi : is_funiform dt by exact DZmodP.dunifin_funi.

      hint exact random : dt_fu dt_ll dt_funi.
    end FDistr.
  end PowZMod.
end CyclicGroup.
