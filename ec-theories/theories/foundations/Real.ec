(* Real numbers. Division by zero gives zero. *)

require import Int.
require CoreReal Ring.

export CoreReal.Notation.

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
lemma b2r_ge0 (b : bool) : 0%r <= b2r b by case b.
lemma fromint_abs (n : int) : `|n|%r = `|n%r| by smt().

lemma invr0 : inv 0%r = 0%r by smt().
lemma divr0 (x : real) : x / 0%r = 0%r by smt().

(* Completeness: a set that has a member and an upper bound has a least upper bound. *)
axiom complete (set : real -> bool) (member bound : real) :
  set member => (forall x, set x => x <= bound) =>
  exists least, forall y, least <= y <=> forall x, set x => x <= y.

(* Rounding *)

lemma archimedean (x : real) : exists (n : int), x < n%r.
proof.
apply contraT => /negb_exists above.
have [least is_least] := complete (fun y => exists (n : int), y = n%r) 0%r x _ _; [by exists 0 | smt() |].
have upper := iffLR _ _ (is_least least) _; first by [].
suff : least <= least - 1%r by smt().
by apply is_least => y [n ->]; have := upper (n + 1)%r _; [exists (n + 1) | smt()].
qed.

op [opaque smt_opaque] floor (x : real) = choiceb (fun (n : int) => x - 1%r < n%r <= x) 0.
op [opaque smt_opaque] ceil (x : real) = -floor (-x).

lemma floor_bound (x : real) : x - 1%r < (floor x)%r <= x.
proof.
rewrite /floor; apply (choicebP (fun (n : int) => x - 1%r < n%r <= x)) => /=.
have [low below] := archimedean (-x); have [high above] := archimedean x.
suff : forall k, 0 <= k => x < (k - low)%r => exists (n : int), x - 1%r < n%r <= x by move=> /(_ (high + low));
  apply => /#.
by apply intind => /= [/# | k _ IH next]; case (x < (k - low)%r) => [/IH // | reached]; exists (k - low) => /#.
qed.

lemma ceil_bound (x : real) : x <= (ceil x)%r < x + 1%r by rewrite /ceil; have := floor_bound (-x); smt().
lemma from_int_floor (n : int) : floor n%r = n by have := floor_bound n%r; smt().
lemma from_int_ceil (n : int) : ceil n%r = n by have := ceil_bound n%r; smt().

lemma floor_mono (x y : real) : x <= y => floor x <= floor y.
proof. by have := floor_bound x; have := floor_bound y; smt(). qed.

theory RField.
  clone include Ring.Field with
    type t <- real,
    op zeror <- 0%r,
    op oner <- 1%r,
    op (+) <- CoreReal.add,
    op ( * ) <- CoreReal.mul,
    op [-] <- CoreReal.opp,
    op invr <- CoreReal.inv
  proof * by smt()
  remove abbrev (-)
  remove abbrev (/).

  lemma intmulr (x : real) (n : int) : intmul x n = x * n%r.
  proof. by elim/intwlog: n => [n | | n natural IH]; rewrite ?mulrNz ?mulr0z ?mulrS /#. qed.

  lemma fromintXn (m n : int) : 0 <= n => exp m%r n = (Ring.IntID.exp m n)%r.
  proof.
  elim/intind: n => [|n natural IH]; first by rewrite expr0 Ring.IntID.expr0.
  by rewrite exprS // Ring.IntID.exprS // fromintM IH.
  qed.

  lemma double_half (x : real) : x / 2%r + x / 2%r = x by smt().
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
  proof mulrV by exact RField.mulfV
  proof expr0 by exact RField.expr0
  proof exprS by exact RField.exprS
  proof exprN by (move=> x n _; exact RField.exprN)
  proof ofint0 by smt()
  proof ofint1 by smt()
  proof ofintS by smt()
  proof ofintN by smt().
