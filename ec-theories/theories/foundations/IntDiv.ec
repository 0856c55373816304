(* Euclidean division: the remainder is never negative, and dividing by zero leaves all as the remainder.
   Outside this file, the solvers know [edivz] as their own division. *)

require import Int.
require CoreReal.

export CoreReal.Notation.

op euclidef (m d : int) (result : int * int) = m = result.`1 * d + result.`2 /\ (d <> 0 => 0 <= result.`2 < `|d|).

op [opaque smt_opaque] edivz (m d : int) = if d = 0 then (0, m) else choiceb (euclidef m d) (0, 0).

abbrev (%/) (m d : int) = (edivz m d).`1.
abbrev (%%) (m d : int) = (edivz m d).`2.
op (%|) (d m : int) = m %% d = 0.

(* A quotient and a remainder exist, and are unique *)

lemma euclid_natural (m d : int) : 0 <= m => 0 < d => exists q r, m = q * d + r /\ 0 <= r < d.
proof.
move=> + positive; elim/intind: m => [|m _ [q r [-> small]]]; first by exists 0 0.
by case (r + 1 = d) => wraps; [exists (q + 1) 0; rewrite mulzDl | exists q (r + 1)] => /#.
qed.

lemma euclid_positive (m d : int) : 0 < d => exists q r, m = q * d + r /\ 0 <= r < d.
proof.
move=> positive; case (0 <= m) => sign; first exact euclid_natural.
have [q r [sum small]] := euclid_natural (-m - 1) d _ positive; first smt().
by exists (-q - 1) (d - 1 - r); rewrite mulzDl /#.
qed.

lemma edivz_euclidef (m d : int) : euclidef m d (edivz m d).
proof.
rewrite /edivz; case (d = 0) => [-> // | nonzero]; apply (choicebP (euclidef m d)).
have [q r euclid] := euclid_positive m `|d| _; first smt().
by case (0 <= d) => sign; [exists (q, r) | exists (-q, r)] => /#.
qed.

lemma divz_eq (m d : int) : m = m %/ d * d + m %% d by have [] := edivz_euclidef m d.
lemma modz_ge0 (m d : int) : d <> 0 => 0 <= m %% d by have [_] := edivz_euclidef m d; smt().
lemma ltz_mod (m d : int) : d <> 0 => m %% d < `|d| by have [_] := edivz_euclidef m d; smt().
lemma ltz_pmod (m d : int) : 0 < d => m %% d < d by have := ltz_mod m d; smt().

lemma small_multiple (k d : int) : `|k * d| < `|d| => k = 0.
proof. by case (0 <= d); case (0 <= k); smt(). qed.

lemma euclid_unique (m d q r : int) : m = q * d + r => 0 <= r < `|d| => m %/ d = q /\ m %% d = r.
proof.
move=> sum small; have [] := edivz_euclidef m d; move: (m %/ d) (m %% d) => q' r' sum' small'.
by have := small_multiple (q' - q) d; rewrite mulzDl /#.
qed.

(* Special cases *)

lemma divz0 (m : int) : m %/ 0 = 0 by rewrite /edivz.
lemma modz0 (m : int) : m %% 0 = m by rewrite /edivz.
lemma divz1 (m : int) : m %/ 1 = m by have [] := euclid_unique m 1 m 0 _ _.
lemma modz1 (m : int) : m %% 1 = 0 by have [] := euclid_unique m 1 m 0 _ _.

lemma pdiv_small (m d : int) : 0 <= m < d => m %/ d = 0 by have := euclid_unique m d 0 m; smt().
lemma pmod_small (m d : int) : 0 <= m < d => m %% d = m by have := euclid_unique m d 0 m; smt().
lemma modz_small (m d : int) : 0 <= m < `|d| => m %% d = m by have := euclid_unique m d 0 m; smt().

lemma div0z (d : int) : 0 %/ d = 0 by case (d = 0) => [->|]; [rewrite divz0 | have := euclid_unique 0 d 0 0; smt()].
lemma mod0z (d : int) : 0 %% d = 0 by have := divz_eq 0 d; rewrite div0z /#.

(* Adding multiples of the divisor *)

lemma edivzMDl (q m d : int) : d <> 0 => (q * d + m) %/ d = q + m %/ d /\ (q * d + m) %% d = m %% d.
proof. by move=> nonzero; apply euclid_unique; [rewrite mulzDl -addzA -divz_eq | rewrite modz_ge0 // ltz_mod]. qed.

lemma divzMDl (q m d : int) : d <> 0 => (q * d + m) %/ d = q + m %/ d by move=> /(edivzMDl q m) [].
lemma modzMDl (q m d : int) : (q * d + m) %% d = m %% d by case (d = 0) => [-> // | /(edivzMDl q m) []].
lemma modzMDr (q m d : int) : (m + q * d) %% d = m %% d by rewrite addzC modzMDl.
lemma modzDl (m d : int) : (d + m) %% d = m %% d by rewrite -(modzMDl 1 m).
lemma modzDr (m d : int) : (m + d) %% d = m %% d by rewrite addzC modzDl.

lemma mulzK (m d : int) : d <> 0 => m * d %/ d = m by move=> /(divzMDl m 0); rewrite div0z.
lemma mulKz (m d : int) : d <> 0 => d * m %/ d = m by rewrite mulzC; apply mulzK.
lemma modzMl (m d : int) : m * d %% d = 0 by rewrite -(mod0z d) -(modzMDl m 0).
lemma modzMr (m d : int) : d * m %% d = 0 by rewrite mulzC modzMl.
lemma modzz (d : int) : d %% d = 0 by rewrite -(modzMl 1 d).

lemma divzz (d : int) : d %/ d = b2i (d <> 0) by case (d = 0) => [-> | /(mulzK 1) /= ->]; rewrite ?divz0.

(* Order *)

lemma lez_floor (m d : int) : d <> 0 => m %/ d * d <= m by have := divz_eq m d; have := modz_ge0 m d; smt().

lemma ltz_ceil (m d : int) : 0 < d => m < (m %/ d + 1) * d.
proof. by rewrite mulzDl; have := divz_eq m d; have := ltz_pmod m d; smt(). qed.

lemma lez_divRL (m n d : int) : 0 < d => m <= n %/ d <=> m * d <= n.
proof.
move=> positive; have scale : forall a b, a <= b => a * d <= b * d by smt().
by have := scale m (n %/ d); have := scale (n %/ d + 1) m; have := lez_floor n d; have := ltz_ceil n d; smt().
qed.

lemma ltz_divLR (m n d : int) : 0 < d => m %/ d < n <=> m < n * d by move=> positive; rewrite !ltzNge lez_divRL.
lemma divz_ge0 (m d : int) : 0 < d => 0 <= m %/ d <=> 0 <= m by move=> positive; rewrite lez_divRL.

lemma divz_eq0 (m d : int) : 0 < d => 0 <= m < d <=> m %/ d = 0.
proof. by have := divz_ge0 m d; have := ltz_divLR m 1 d; smt(). qed.

lemma leq_div2r (d m n : int) : m <= n => 0 <= d => m %/ d <= n %/ d.
proof.
move=> ordered natural; case (d = 0) => [-> | nonzero]; first by rewrite !divz0.
by rewrite lez_divRL 1:/# (lez_trans m) // lez_floor.
qed.

(* Arithmetic modulo [d] *)

lemma modzE (m d : int) : m %% d = m - m %/ d * d by have := divz_eq m d; smt().
lemma modzDml (m n d : int) : (m %% d + n) %% d = (m + n) %% d by rewrite {2}(divz_eq m d) -addzA modzMDl.
lemma modzDmr (m n d : int) : (m + n %% d) %% d = (m + n) %% d by rewrite !(addzC m) modzDml.
lemma modzDm (m n d : int) : (m %% d + n %% d) %% d = (m + n) %% d by rewrite modzDml modzDmr.
lemma modz_mod (m d : int) : m %% d %% d = m %% d by have := modzDml m 0 d.

lemma modzMml (m n d : int) : m %% d * n %% d = m * n %% d.
proof. by rewrite {2}(divz_eq m d) mulzDl mulzA (mulzC d) -mulzA modzMDl. qed.

lemma modzMmr (m n d : int) : m * (n %% d) %% d = m * n %% d by rewrite !(mulzC m) modzMml.
lemma modzMm (m n d : int) : m %% d * (n %% d) %% d = m * n %% d by rewrite modzMml modzMmr.
lemma modzNm (m d : int) : (-m %% d) %% d = (-m) %% d by have := modzMmr (-1) m d; smt().

(* Divisibility *)

lemma dvdzE (d m : int) : d %| m <=> m %% d = 0 by [].
lemma divzK (d m : int) : d %| m => m %/ d * d = m by rewrite dvdzE modzE /#.
lemma dvdzz (d : int) : d %| d by exact modzz.
lemma dvdz0 (d : int) : d %| 0 by exact mod0z.
lemma dvd1z (m : int) : 1 %| m by exact modz1.

lemma dvdzP (d m : int) : d %| m <=> exists q, m = q * d.
proof. by split => [/divzK <- | [q ->]]; [exists (m %/ d) | apply modzMl]. qed.

lemma dvdz_mull (d m n : int) : d %| n => d %| m * n by rewrite !dvdzE -modzMmr => ->; apply mod0z.
lemma dvdz_mulr (d m n : int) : d %| m => d %| m * n by rewrite mulzC; apply dvdz_mull.
lemma dvdzD (d m n : int) : d %| m => d %| n => d %| (m + n) by rewrite !dvdzE -modzDml => ->.

lemma divzDl (m n d : int) : d %| m => (m + n) %/ d = m %/ d + n %/ d.
proof. by case (d = 0) => [-> | nonzero /divzK {1}<-]; [rewrite !divz0 | apply divzMDl]. qed.

lemma modz_dvd (m n d : int) : d %| n => m %% n %% d = m %% d.
proof. by move=> /dvdzP [k multiple]; rewrite {2}(divz_eq m n) {3}multiple -mulzA modzMDl. qed.

op prime (p : int) = 1 < p /\ forall q, q %| p => `|q| = 1 \/ `|q| = p.

lemma gt1_prime (p : int) : prime p => 1 < p by case.
lemma gt0_prime (p : int) : prime p => 0 < p by move=> /gt1_prime /#.

(* Every nonzero residue has an inverse. Were [a] the least without one, [p %% a] would be a lesser one. *)
lemma prime_inverse (p a : int) : prime p => 0 < a < p => exists b, b * a %% p = 1.
proof.
move=> [large indivisible] bounds; have natural : 0 <= a by smt().
elim/sintind: a natural bounds => a _ IH bounds.
case (a = 1) => [-> | not_one]; first by exists 1; apply pmod_small.
have remainder : 0 < p %% a < a by have := indivisible a; have := modz_ge0 p a; have := ltz_pmod p a; smt().
have [b <-] := IH (p %% a) _ _; 1,2: smt().
by exists (-b * (p %/ a)); rewrite -(modzMDl b) (modzE p a); congr; congr; smt().
qed.
