(* Real numbers. Division by zero gives zero. *)

require import Int.
require CoreReal Ring RingLaws.

abbrev (%r) = CoreReal.from_int.
abbrev (+) = CoreReal.add.
abbrev ( * ) = CoreReal.mul.
abbrev [-] = CoreReal.opp.
abbrev inv = CoreReal.inv.
abbrev (-) (x y : real) = x + -y.
abbrev (/) (x y : real) = x * inv y.
abbrev (<) = CoreReal.lt.
abbrev (<=) = CoreReal.le.
abbrev [-printing] (>) (x y : real) = y < x.
abbrev [-printing] (>=) (x y : real) = y <= x.

abbrev b2r (b : bool) = if b then 1%r else 0%r.
op "`|_|" (x : real) = if 0%r <= x then x else -x.

lemma fromintN (n : int) : (-n)%r = -n%r by smt().
lemma fromintD (m n : int) : (m + n)%r = m%r + n%r by smt().
lemma fromintB (m n : int) : (m - n)%r = m%r - n%r by smt().
lemma fromintM (m n : int) : (m * n)%r = m%r * n%r by smt().
lemma eq_fromint (m n : int) : m%r = n%r <=> m = n by smt().
lemma le_fromint (m n : int) : m%r <= n%r <=> m <= n by smt().
lemma lt_fromint (m n : int) : m%r < n%r <=> m < n by smt().
lemma b2rE (b : bool) : b2r b = (b2i b)%r by case b.

lemma invr0 : inv 0%r = 0%r by smt().
lemma divr0 (x : real) : x / 0%r = 0%r by smt().

theory RField.
  clone include RingLaws with
    type t <- real,
    op zeror <- 0%r,
    op oner <- 1%r,
    op (+) <- CoreReal.add,
    op ( * ) <- CoreReal.mul,
    op [-] <- CoreReal.opp,
    op invr <- CoreReal.inv
  proof * by smt().

  lemma divff (x : real) : x <> 0%r => x / x = 1%r by smt().
  lemma mulVf (x : real) : x <> 0%r => inv x * x = 1%r by smt().
  lemma invr1 : inv 1%r = 1%r by smt().
  lemma invrK (x : real) : inv (inv x) = x by smt().
  lemma invfM (x y : real) : inv (x * y) = inv x * inv y by smt().

  lemma exprN (x : real) (n : int) : exp x (-n) = inv (exp x n).
  proof. smt(exp_negative expr0 invrK). qed.
end RField.

abbrev (^) = RField.exp.

instance ring with real
  op rzero = CoreReal.zero
  op rone = CoreReal.one
  op add = CoreReal.add
  op opp = CoreReal.opp
  op mul = CoreReal.mul
  op expr = RField.exp
  op ofint = CoreReal.from_int
  proof oner_neq0 by smt()
  proof addr0 by smt()
  proof addrA by smt()
  proof addrC by smt()
  proof addrN by smt()
  proof mulr1 by smt()
  proof mulrA by smt()
  proof mulrC by smt()
  proof mulrDl by smt()
  proof expr0 by exact RField.expr0
  proof exprS by exact RField.exprS
  proof ofint0 by smt()
  proof ofint1 by smt()
  proof ofintS by smt()
  proof ofintN by smt().

instance field with real
  op rzero = CoreReal.zero
  op rone = CoreReal.one
  op add = CoreReal.add
  op opp = CoreReal.opp
  op mul = CoreReal.mul
  op inv = CoreReal.inv
  op expr = RField.exp
  op ofint = CoreReal.from_int
  proof oner_neq0 by smt()
  proof addr0 by smt()
  proof addrA by smt()
  proof addrC by smt()
  proof addrN by smt()
  proof mulr1 by smt()
  proof mulrA by smt()
  proof mulrC by smt()
  proof mulrDl by smt()
  proof mulrV by smt()
  proof expr0 by exact RField.expr0
  proof exprS by exact RField.exprS
  proof exprN by smt(RField.exprN)
  proof ofint0 by smt()
  proof ofint1 by smt()
  proof ofintS by smt()
  proof ofintN by smt().
