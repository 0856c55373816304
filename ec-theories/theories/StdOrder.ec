(* The order of integers and of reals. *)

require import Int Real.
require OrderLaws.

theory IntOrder.
  clone include OrderLaws with
    type t <- int,
    op zeror <- 0,
    op (+) <- CoreInt.add,
    op ( * ) <- CoreInt.mul,
    op [-] <- CoreInt.opp,
    op "`|_|" <- CoreInt.absz,
    op (<=) <- CoreInt.le,
    op (<) <- CoreInt.lt
  proof * by smt().

  lemma ler_maxl (m n : int) : n <= m => max m n = m by smt().
  lemma ler_maxr (m n : int) : m <= n => max m n = n by smt().
end IntOrder.

theory RealOrder.
  clone include OrderLaws with
    type t <- real,
    op zeror <- 0%r,
    op (+) <- CoreReal.add,
    op ( * ) <- CoreReal.mul,
    op [-] <- CoreReal.opp,
    op "`|_|" <- Real."`|_|",
    op (<=) <- CoreReal.le,
    op (<) <- CoreReal.lt
  proof * by smt().

  lemma invr_ge0 (x : real) : 0%r <= inv x <=> 0%r <= x by smt().
  lemma invr_gt0 (x : real) : 0%r < inv x <=> 0%r < x by smt().
  lemma divr_ge0 (x y : real) : 0%r <= x => 0%r <= y => 0%r <= x / y by smt().
  lemma ler_pdivr_mulr (z x y : real) : 0%r < z => y / z <= x <=> y <= x * z by smt().
  lemma ler_pdivl_mulr (z x y : real) : 0%r < z => x <= y / z <=> x * z <= y by smt().
end RealOrder.
