(* The order of integers and of reals. *)

require import AllCore.
require OrderLaws.

theory IntOrder.
  clone include OrderLaws with
    type t <- int,
    op zeror <- 0,
    op oner <- 1,
    op (+) <- CoreInt.add,
    op ( * ) <- CoreInt.mul,
    op [-] <- CoreInt.opp,
    op "`|_|" <- CoreInt.absz,
    op invr <- fun (n : int) => n,
    op minr <- min,
    op maxr <- max,
    op exp <- Ring.IntID.exp,
    op (<=) <- CoreInt.le,
    op (<) <- CoreInt.lt
  proof Power.zeroth by exact expr0, Power.next by exact exprS, Power.negative by exact exprN
  proof * by smt().
end IntOrder.

theory RealOrder.
  clone include OrderLaws with
    type t <- real,
    op zeror <- 0%r,
    op oner <- 1%r,
    op (+) <- CoreReal.add,
    op ( * ) <- CoreReal.mul,
    op [-] <- CoreReal.opp,
    op "`|_|" <- Real."`|_|",
    op invr <- CoreReal.inv,
    op minr = fun (x y : real) => if x <= y then x else y,
    op maxr = fun (x y : real) => if y <= x then x else y,
    op exp <- RField.exp,
    op (<=) <- CoreReal.le,
    op (<) <- CoreReal.lt
  proof Power.zeroth by exact RField.expr0, Power.next by exact RField.exprS, Power.negative by exact RField.exprN
  proof * by smt().

  lemma divr_ge0 (x y : real) : 0%r <= x => 0%r <= y => 0%r <= x / y by rewrite -(invr_ge0 y); apply mulr_ge0.
  lemma divr_gt0 (x y : real) : 0%r < x => 0%r < y => 0%r < x / y by rewrite -(invr_gt0 y); apply mulr_gt0.

  lemma ler_pdivr_mulr (z x y : real) : 0%r < z => y / z <= x <=> y <= x * z.
  proof. by move=> positive; rewrite -(ler_pmul2r z) // RField.mulrVK 1:gtr_eqF. qed.

  lemma ler_pdivl_mulr (z x y : real) : 0%r < z => x <= y / z <=> x * z <= y.
  proof. by move=> positive; rewrite -(ler_pmul2r z) // RField.mulrVK 1:gtr_eqF. qed.

  lemma lef_pinv (x y : real) : 0%r < x => 0%r < y => inv y <= inv x <=> x <= y.
  proof. by move=> gt0_x gt0_y; rewrite -(RField.div1r x) ler_pdivl_mulr // RField.mulrC ler_pdivr_mulr. qed.

  lemma ltr_pdivr_mulr (z x y : real) : 0%r < z => y / z < x <=> y < x * z.
  proof. by move=> positive; rewrite !ltrNge ler_pdivl_mulr. qed.

  lemma ltr_pdivl_mulr (z x y : real) : 0%r < z => x < y / z <=> x * z < y.
  proof. by move=> positive; rewrite !ltrNge ler_pdivr_mulr. qed.
end RealOrder.
