(* Sums of reals over a whole type.

   The work is done by [sums_to], for terms that are not negative: their sum is the least bound of all their
   finite sums, so it needs no enumeration and no limit. [sum] extends it to terms of either sign. *)

require import AllCore List StdOrder StdBigop.
import RealOrder Bigreal BRA.

pred bounded_by ['a] (f : 'a -> real) (bound : real) = forall s, uniq s => big predT f s <= bound.

op [opaque smt_opaque] sums_to ['a] (f : 'a -> real) (total : real) =
  (forall x, 0%r <= f x) /\ forall bound, total <= bound <=> bounded_by f bound.

(* What defines it *)

lemma sums_term_ge0 ['a] (f : 'a -> real) (total : real) : sums_to f total => forall x, 0%r <= f x.
proof. by rewrite /sums_to => -[]. qed.

lemma sums_least ['a] (f : 'a -> real) (total bound : real) : sums_to f total => bounded_by f bound => total <= bound.
proof. by rewrite /sums_to => -[_ ->]. qed.

lemma sums_bound ['a] (f : 'a -> real) (total : real) : sums_to f total => bounded_by f total.
proof. by rewrite /sums_to => -[_ <-]. qed.

lemma sums_intro ['a] (f : 'a -> real) (total : real) :
  (forall x, 0%r <= f x) => bounded_by f total => (forall bound, bounded_by f bound => total <= bound) =>
  sums_to f total.
proof.
rewrite /sums_to => ge0 above least; split => // bound; split => [larger s /above | /least //].
by move=> below; apply (ler_trans total).
qed.

lemma sums_exists ['a] (f : 'a -> real) (bound : real) :
  (forall x, 0%r <= f x) => bounded_by f bound => exists total, sums_to f total.
proof.
move=> ge0 above.
have [total least] := complete (fun y => exists s, uniq s /\ y = big predT f s) 0%r bound _ _.
+ by exists [].
+ by move=> y [s [distinct ->]]; apply above.
exists total; rewrite /sums_to; split => // other; rewrite least /=.
by split => [below s distinct | below y [s [distinct ->]]]; apply below => //; exists s.
qed.

(* Comparison *)

lemma sums_ge0 ['a] (f : 'a -> real) (total : real) : sums_to f total => 0%r <= total.
proof. by move=> /sums_bound /(_ []). qed.

lemma bounded_le ['a] (f g : 'a -> real) (bound : real) :
  bounded_by g bound => (forall x, f x <= g x) => bounded_by f bound.
proof. by move=> above below s /above; apply ler_trans; apply ler_sum => x _; apply below. qed.

lemma sums_le ['a] (f g : 'a -> real) (a b : real) : sums_to f a => sums_to g b => (forall x, f x <= g x) => a <= b.
proof. by move=> sums_f /sums_bound above below; apply (sums_least f) => //; apply (bounded_le f g). qed.

lemma sums_eq ['a] (f g : 'a -> real) (a b : real) : sums_to f a => sums_to g b => (forall x, f x = g x) => a = b.
proof. by move=> sums_f sums_g same; rewrite eqr_le (sums_le f g) 4:(sums_le g f) // => x; rewrite same. qed.

lemma sums_congr ['a] (f g : 'a -> real) (total : real) : sums_to f total => (forall x, f x = g x) => sums_to g total.
proof. by move=> sums /fun_ext <-. qed.

lemma sums_below ['a] (f g : 'a -> real) (total : real) :
  sums_to g total => (forall x, 0%r <= f x <= g x) => exists part, sums_to f part.
proof. by move=> /sums_bound above between; apply (sums_exists f total); 2: apply (bounded_le f g) => //; smt(). qed.

(* Finite sums *)

lemma big_covered ['a] (f : 'a -> real) (s cover : 'a list) :
  (forall x, 0%r <= f x) => uniq s => (forall x, x \in s => f x <> 0%r => x \in cover) =>
  big predT f s <= big predT f cover.
proof.
move=> ge0; elim: s cover => [cover _ _ | x s IH cover /= [fresh distinct] covered].
+ by rewrite big_nil sumr_ge0 => x _; apply ge0.
rewrite big_consT; case (f x = 0%r) => [-> | nonzero]; first by apply IH => /#.
rewrite (big_rem predT f cover x) 1:/# /= ler_add2l IH // => y member.
by rewrite mem_rem_neq /#.
qed.

lemma sums_finite ['a] (f : 'a -> real) (s : 'a list) :
  (forall x, 0%r <= f x) => uniq s => (forall x, f x <> 0%r => x \in s) => sums_to f (big predT f s).
proof.
move=> ge0 distinct covered; apply sums_intro => [// | other distinct_other | bound]; last by apply.
by apply big_covered => // x _ /covered.
qed.

lemma sums_single ['a] (x : 'a) (c : real) : 0%r <= c => sums_to (fun y => if y = x then c else 0%r) c.
proof. by move=> ge0; have := sums_finite (fun y => if y = x then c else 0%r) [x] _ _ _; rewrite ?big_seq1 /#. qed.

lemma sums_zero ['a] : sums_to (fun (_ : 'a) => 0%r) 0%r by apply (sums_finite (fun (_ : 'a) => 0%r) []).

(* Linearity *)

lemma sums_add ['a] (f g : 'a -> real) (a b : real) :
  sums_to f a => sums_to g b => sums_to (fun x => f x + g x) (a + b).
proof.
move=> sums_f sums_g; have ge0_f := sums_term_ge0 f a sums_f; have ge0_g := sums_term_ge0 g b sums_g.
apply sums_intro => [/# | s distinct | bound above].
+ by rewrite big_split; apply ler_add; apply sums_bound.
(* Any two finite sums, one of each, lie within one finite sum of both. *)
rewrite -ler_subr_addr; apply (sums_least f) => // s distinct_s.
rewrite ler_subr_addr -ler_subr_addl; apply (sums_least g) => // t distinct_t.
rewrite ler_subr_addl; apply (ler_trans _ _ _ _ (above _ (undup_uniq (s ++ t)))).
by rewrite big_split; apply ler_add; apply big_covered => // x; rewrite mem_undup mem_cat => ->.
qed.

lemma sums_scale ['a] (c : real) (f : 'a -> real) (a : real) :
  0%r <= c => sums_to f a => sums_to (fun x => c * f x) (c * a).
proof.
move=> + sums; rewrite ler_eqVlt => -[<- | positive]; first exact sums_zero.
apply sums_intro => [x | s distinct | bound above].
+ by apply mulr_ge0; [apply ltrW | apply (sums_term_ge0 f a)].
+ by rewrite -mulr_sumr ler_pmul2l //; apply sums_bound.
rewrite RField.mulrC -ler_pdivl_mulr //; apply (sums_least f) => // s /above.
by rewrite -mulr_sumr ler_pdivl_mulr // RField.mulrC.
qed.

(* Exchanging two sums *)

lemma sums_big ['a 'b] (f : 'a -> 'b -> real) (column : 'b -> real) (s : 'b list) :
  (forall y, sums_to (fun x => f x y) (column y)) => sums_to (fun x => big predT (f x) s) (big predT column s).
proof. by move=> columns; elim s => [|y s IH]; [exact sums_zero | exact (sums_add _ _ _ _ (columns y) IH)]. qed.

lemma columns_bounded ['a 'b] (f : 'a -> 'b -> real) (row : 'a -> real) (column : 'b -> real) (total : real) :
  (forall x, sums_to (f x) (row x)) => (forall y, sums_to (fun x => f x y) (column y)) =>
  sums_to row total => bounded_by column total.
proof.
move=> rows columns sums s distinct; apply (sums_le _ _ _ _ (sums_big f column s columns) sums) => x /=.
by apply sums_bound => //; apply rows.
qed.

lemma sums_swap ['a 'b] (f : 'a -> 'b -> real) (row : 'a -> real) (column : 'b -> real) (total : real) :
  (forall x, sums_to (f x) (row x)) => (forall y, sums_to (fun x => f x y) (column y)) =>
  sums_to row total => sums_to column total.
proof.
move=> rows columns sums; have above := columns_bounded f row column total rows columns sums.
have [other sums_other] := sums_exists column total _ above; first by move=> y; apply (sums_ge0 _ _ (columns y)).
suff -> : total = other by [].
rewrite eqr_le (sums_least column other) //= (sums_least row) //.
exact (columns_bounded (fun y x => f x y) column row).
qed.

(* Terms of either sign. The sum is 0 unless it converges absolutely. *)

op summable ['a] (f : 'a -> real) = exists bound, forall s, uniq s => big predT (fun x => `|f x|) s <= bound.

pred is_sum ['a] (f : 'a -> real) (total : real) =
  exists (gain loss : 'a -> real) a b,
    sums_to gain a /\ sums_to loss b /\ (forall x, f x = gain x - loss x) /\ total = a - b.

op [opaque smt_opaque] sum ['a] (f : 'a -> real) = choiceb (is_sum f) 0%r.

lemma is_sum_le ['a] (f g : 'a -> real) (a b : real) : is_sum f a => is_sum g b => (forall x, f x <= g x) => a <= b.
proof.
move=> [f1 f2 a1 a2 [# sums_f1 sums_f2 split_f ->]] [g1 g2 b1 b2 [# sums_g1 sums_g2 split_g ->]] below.
by have := sums_le _ _ _ _ (sums_add _ _ _ _ sums_f1 sums_g2) (sums_add _ _ _ _ sums_g1 sums_f2) _; smt().
qed.

lemma sum_is ['a] (f : 'a -> real) (total : real) : is_sum f total => sum f = total.
proof.
move=> given; have chosen := choicebP (is_sum f) 0%r _; first by exists total.
by rewrite /sum eqr_le !(is_sum_le f f).
qed.

lemma summableP ['a] (f : 'a -> real) : summable f <=> is_sum f (sum f).
proof.
split => [[bound above] | [gain loss a b [# sums_gain sums_loss split_f _]]].
+ have [a sums_a] := sums_exists (fun x => `|f x|) bound _ above; first smt().
  have [b sums_b] := sums_below (fun x => `|f x| - f x) _ _ (sums_add _ _ _ _ sums_a sums_a) _; first smt().
  suff found : is_sum f (a - b) by rewrite (sum_is _ _ found).
  by exists (fun x => `|f x|) (fun x => `|f x| - f x) a b; rewrite sums_a sums_b /#.
exists (a + b); apply (bounded_le _ _ _ (sums_bound _ _ (sums_add _ _ _ _ sums_gain sums_loss))) => x /=.
by have := sums_term_ge0 gain a sums_gain x; have := sums_term_ge0 loss b sums_loss x; smt().
qed.

lemma sum_Nsbl ['a] (f : 'a -> real) : !summable f => sum f = 0%r.
proof. by rewrite summableP => diverges; rewrite /sum choiceb_dfl //; smt(sum_is). qed.

lemma is_sumE ['a] (f : 'a -> real) (total : real) : is_sum f total => summable f /\ sum f = total.
proof. by move=> given; rewrite summableP (sum_is f total). qed.

lemma sums_sum ['a] (f : 'a -> real) (total : real) : sums_to f total => summable f /\ sum f = total.
proof. by move=> sums; apply is_sumE; exists f (fun _ => 0%r) total 0%r; rewrite sums sums_zero. qed.

lemma sum_sums ['a] (f : 'a -> real) : (forall x, 0%r <= f x) => summable f => sums_to f (sum f).
proof.
move=> ge0 [bound above]; have [total sums] := sums_exists f bound ge0 _; first by apply (bounded_le _ _ _ above) => /#.
by have [_ ->] := sums_sum f total sums.
qed.

lemma is_sum_add ['a] (f g : 'a -> real) (a b : real) :
  is_sum f a => is_sum g b => is_sum (fun x => f x + g x) (a + b).
proof.
move=> [f1 f2 a1 a2 [# sums_f1 sums_f2 split_f ->]] [g1 g2 b1 b2 [# sums_g1 sums_g2 split_g ->]].
by exists (fun x => f1 x + g1 x) (fun x => f2 x + g2 x) (a1 + b1) (a2 + b2); rewrite !sums_add //= /#.
qed.

lemma is_sum_scale ['a] (c : real) (f : 'a -> real) (a : real) : is_sum f a => is_sum (fun x => c * f x) (c * a).
proof.
move=> [f1 f2 a1 a2 [# sums_f1 sums_f2 split_f ->]]; case (0%r <= c) => sign.
+ exists (fun x => c * f1 x) (fun x => c * f2 x) (c * a1) (c * a2); rewrite !sums_scale //=.
  by split => [x|]; rewrite ?split_f; ring.
exists (fun x => (-c) * f2 x) (fun x => (-c) * f1 x) ((-c) * a2) ((-c) * a1); rewrite !sums_scale //= 1,2:/#.
by split => [x|]; rewrite ?split_f; ring.
qed.

lemma eq_sum ['a] (f g : 'a -> real) : (forall x, f x = g x) => sum f = sum g by move=> /fun_ext ->.
lemma sum0 ['a] : sum (fun (_ : 'a) => 0%r) = 0%r by have [] := sums_sum _ _ sums_zero<:'a>.

lemma summableD ['a] (f g : 'a -> real) : summable f => summable g => summable (fun x => f x + g x).
proof. by move=> /summableP sum_f /summableP /(is_sum_add _ _ _ _ sum_f) /is_sumE []. qed.

lemma sumD ['a] (f g : 'a -> real) : summable f => summable g => sum (fun x => f x + g x) = sum f + sum g.
proof. by move=> /summableP sum_f /summableP /(is_sum_add _ _ _ _ sum_f) /sum_is. qed.

lemma summableZ ['a] (f : 'a -> real) (c : real) : summable f => summable (fun x => c * f x).
proof. by move=> /summableP /(is_sum_scale c) /is_sumE []. qed.

lemma sumZ ['a] (f : 'a -> real) (c : real) : sum (fun x => c * f x) = c * sum f.
proof.
case (c = 0%r) => [-> | nonzero]; first exact sum0.
case (summable f) => [/summableP /(is_sum_scale c) /sum_is // | diverges]; rewrite !sum_Nsbl //.
apply (contra _ _ _ diverges) => /(summableZ _ (inv c)) /=.
by have -> : (fun x => inv c * (c * f x)) = f by apply fun_ext => x; apply RField.mulKr.
qed.

lemma ler_sum ['a] (f g : 'a -> real) : (forall x, f x <= g x) => summable f => summable g => sum f <= sum g.
proof. by move=> below /summableP sum_f /summableP sum_g; apply (is_sum_le f g). qed.

lemma ge0_sum ['a] (f : 'a -> real) : (forall x, 0%r <= f x) => 0%r <= sum f.
proof. by move=> ge0; case (summable f) => [/(sum_sums f ge0) /sums_ge0 | /sum_Nsbl ->]. qed.

lemma sumE_fin ['a] (f : 'a -> real) (s : 'a list) :
  uniq s => (forall x, f x <> 0%r => x \in s) => sum f = big predT f s.
proof.
move=> distinct covered; apply sum_is; pose gain x := `|f x|; pose loss x := `|f x| - f x.
exists gain loss (big predT gain s) (big predT loss s); rewrite !sums_finite //= 1..4:/# sumrB.
by split => [/# |]; apply eq_bigr => /#.
qed.
