(* The integers modulo [p]: a ring, and a field if [p] is prime. *)

require import AllCore IntDiv List Distr.
require Ring Subtype.

abstract theory ZModRing.
  op p : { int | 2 <= p } as ge2_p.

  subtype zmod as Sub = { n : int | 0 <= n < p }.
  realize inhabited by exists 0; have := ge2_p; smt().

  op [opaque smt_opaque] inzmod (n : int) = Sub.insubd (n %% p).
  op [opaque smt_opaque] asint (x : zmod) = Sub.val x.

  lemma rg_asint (x : zmod) : 0 <= asint x < p by rewrite /asint; apply Sub.valP.
  lemma asint_inj : injective asint by rewrite /asint => x y; apply Sub.val_inj.

  lemma inzmodK (n : int) : asint (inzmod n) = n %% p.
  proof. by rewrite /asint /inzmod Sub.insubdK // modz_ge0 2:ltz_pmod; have := ge2_p; smt(). qed.

  lemma asintK (x : zmod) : inzmod (asint x) = x by apply asint_inj; rewrite inzmodK pmod_small // rg_asint.

  lemma eq_inzmod (m n : int) : m %% p = n %% p <=> inzmod m = inzmod n.
  proof. by rewrite -!inzmodK (inj_eq _ asint_inj). qed.

  lemma inzmod_mod (n : int) : inzmod n = inzmod (n %% p) by rewrite -eq_inzmod modz_mod.

  (* The operations are those of the integers, carried over *)

  op zero = inzmod 0.
  op one = inzmod 1.
  op [smt_opaque] [-] (x : zmod) = inzmod (-asint x).
  op [smt_opaque] (+) (x y : zmod) = inzmod (asint x + asint y).
  op [smt_opaque] ( * ) (x y : zmod) = inzmod (asint x * asint y).

  op unit (x : zmod) = exists y, y * x = one.
  op [smt_opaque] inv (x : zmod) = choiceb (fun y => y * x = one) x.

  abbrev (-) (x y : zmod) = x + -y.
  abbrev (/) (x y : zmod) = x * inv y.

  lemma zeroE : asint zero = 0 by rewrite inzmodK mod0z.
  lemma oneE : asint one = 1 by rewrite inzmodK pmod_small //; have := ge2_p; smt().
  lemma oppE (x : zmod) : asint (-x) = (-asint x) %% p by exact inzmodK.
  lemma addE (x y : zmod) : asint (x + y) = (asint x + asint y) %% p by exact inzmodK.
  lemma mulE (x y : zmod) : asint (x * y) = asint x * asint y %% p by exact inzmodK.

  lemma inzmodN (n : int) : inzmod (-n) = -inzmod n by apply asint_inj; rewrite oppE !inzmodK modzNm.
  lemma inzmodD (m n : int) : inzmod (m + n) = inzmod m + inzmod n by apply asint_inj; rewrite addE !inzmodK modzDm.
  lemma inzmodM (m n : int) : inzmod (m * n) = inzmod m * inzmod n by apply asint_inj; rewrite mulE !inzmodK modzMm.

  lemma zmodW (holds : zmod -> bool) : (forall n, holds (inzmod n)) => forall x, holds x.
  proof. by move=> all x; rewrite -(asintK x) all. qed.

  clone Ring.ComRing as ZModpRing with
    type t <- zmod,
    op zeror <- zero,
    op oner <- one,
    op (+) <- (+),
    op [-] <- [-],
    op ( * ) <- ( * ),
    op invr <- inv,
    pred unit <- unit
  proof *
  remove abbrev (-)
  remove abbrev (/).
  realize addrA by move=> x y z; apply asint_inj; rewrite !addE modzDml modzDmr addzA.
  realize addrC by move=> x y; apply asint_inj; rewrite !addE addzC.
  realize add0r by elim/zmodW => n; rewrite -inzmodD.
  realize addNr by elim/zmodW => n; rewrite -inzmodN -inzmodD addNz.
  realize oner_neq0 by rewrite -(inj_eq _ asint_inj) zeroE oneE.
  realize mulrA by move=> x y z; apply asint_inj; rewrite !mulE modzMml modzMmr mulzA.
  realize mulrC by move=> x y; apply asint_inj; rewrite !mulE mulzC.
  realize mul1r by elim/zmodW => n; rewrite -inzmodM.
  realize mulrDl by move=> x y z; apply asint_inj; rewrite mulE !addE !mulE modzMml modzDm mulzDl.
  realize mulVr by move=> x; apply (choicebP (fun y => y * x = one)).
  realize unitP by move=> x y inverse; exists y.
  realize unitout by move=> x; rewrite negb_exists; apply choiceb_dfl.

  import ZModpRing.

  (* The uniform distribution, [DZmodP.dunifin] *)
  theory DZmodP.
    clone include MFinite with
      type t <- zmod,
      op Support.enum = map inzmod (range 0 p)
    proof *.
    realize Support.enum_spec.
    proof.
    move=> x; rewrite count_uniq_mem.
    + by rewrite map_inj_in_uniq ?range_uniq => m n; rewrite !mem_range -eq_inzmod => /pmod_small -> /pmod_small ->.
    by rewrite b2i_eq1 -(asintK x) map_f mem_range rg_asint.
    qed.

    lemma cardE : Support.card = p by rewrite /Support.card size_map size_range; have := ge2_p; smt().
  end DZmodP.
end ZModRing.

abstract theory ZModField.
  op p : { int | prime p } as prime_p.

  clone include ZModRing with op p <- p
  proof ge2_p by (have := gt1_prime p prime_p; smt()).

  lemma unitE (x : zmod) : unit x <=> x <> zero.
  proof.
  split => [| nonzero]; first by apply contraL => ->; apply ZModpRing.unitr0.
  have [n inverse] := prime_inverse p (asint x) prime_p _.
  + by move: nonzero; rewrite -(inj_eq _ asint_inj) zeroE; have := rg_asint x; smt().
  by exists (inzmod n); apply asint_inj; rewrite mulE inzmodK modzMml oneE.
  qed.

  clone Ring.Field as ZModpField with
    type t <- zmod,
    op zeror <- zero,
    op oner <- one,
    op (+) <- (+),
    op [-] <- [-],
    op ( * ) <- ( * ),
    op invr <- inv
  proof *
  remove abbrev (-)
  remove abbrev (/).
  realize addrA by exact ZModpRing.addrA.
  realize addrC by exact ZModpRing.addrC.
  realize add0r by exact ZModpRing.add0r.
  realize addNr by exact ZModpRing.addNr.
  realize oner_neq0 by exact ZModpRing.oner_neq0.
  realize mulrA by exact ZModpRing.mulrA.
  realize mulrC by exact ZModpRing.mulrC.
  realize mul1r by exact ZModpRing.mul1r.
  realize mulrDl by exact ZModpRing.mulrDl.
  realize mulVr by move=> x /unitE /ZModpRing.mulVr.
  realize unitP by move=> x y /ZModpRing.unitP /unitE.
  realize unitout by move=> x; rewrite -unitE; apply ZModpRing.unitout.
  realize mulf_eq0.
  proof.
  move=> x y; split => [vanishes | [] ->]; rewrite ?ZModpRing.mul0r ?ZModpRing.mulr0 //.
  by case (x = zero) => //= /unitE /ZModpRing.mulKr /(_ y) <-; rewrite vanishes ZModpRing.mulr0.
  qed.
end ZModField.
