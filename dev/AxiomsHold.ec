(* Every axiom of the bundled library, as a lemma. Check this file against the standard library of EasyCrypt:

     ec check --stdlib /path/to/easycrypt/theories dev/AxiomsHold.ec

   The statements use only notions that both libraries define alike, so any model of that library is one of ours.
   A test makes sure that they are the axioms' own, word for word. *)

require import AllCore List Distr RealSeries StdBigop.
require CoreInt Subtype.
import Bigreal BRA.

(* Logic *)

lemma fun_ext ['a 'b] (f g : 'a -> 'b) : f = g <=> f == g.
proof. exact Logic.fun_ext. qed.

lemma choicebdP ['a] (p : 'a -> bool) : (exists x, p x) => p (choicebd p).
proof. exact Logic.choicebdP. qed.

(* Integers *)

theory Integers.
  import CoreInt.

  lemma intind (p : int -> bool) : p 0 => (forall i, le 0 i => p i => p (add i 1)) => forall i, le 0 i => p i.
  proof. exact (Int.intind p). qed.
end Integers.

(* Reals *)

lemma complete (set : real -> bool) (member bound : real) :
  set member => (forall x, set x => x <= bound) =>
  exists least, forall y, least <= y <=> forall x, set x => x <= y.
proof.
move=> inhabited above; have exists_lub : has_lub set by split; [exists member | exists bound].
exists (lub set) => y; split => [larger x /(lub_upper_bound set exists_lub) /# | upper].
by have := lub_adherent set exists_lub (lub set - y); smt().
qed.

(* Distributions *)

lemma mu_least ['a] (d : 'a distr) (p : 'a -> bool) (bound : real) :
  mu d p <= bound <=> forall s, uniq s => big p (fun x => mu1 d x) s <= bound.
proof.
split => [below s distinct | below].
+ rewrite -big_filter -mu_mem_uniq 1:filter_uniq //.
  by have := mu_sub d (mem (filter p s)) p _; [move=> x /mem_filter | smt()].
by rewrite muE lerfin_sum 1:summable_mu1_cond => s /below; rewrite (big_mkcond p).
qed.

lemma le1_mu ['a] (d : 'a distr) (p : 'a -> bool) : mu d p <= 1%r.
proof. exact Distr.le1_mu. qed.

lemma eq_distr ['a] (d1 d2 : 'a distr) : d1 = d2 <=> forall x, mu1 d1 x = mu1 d2 x.
proof. exact Distr.eq_distr. qed.

lemma distr_exists ['a] (mass : 'a -> real) :
  (forall x, 0%r <= mass x) => (forall s, uniq s => big predT mass s <= 1%r) =>
  exists d, forall x, mu1 d x = mass x.
proof. by move=> ge0 le1; exists (mk mass) => x; apply muK; split. qed.

(* Subtypes: what the command [subtype] assumes of an inhabited predicate *)

abstract theory Subtypes.
  clone import Subtype as Sub.

  lemma valP (inner : sT) : P (val inner).
  proof. exact Sub.valP. qed.

  lemma valK (inner : sT) : insub (val inner) = Some inner.
  proof. exact Sub.valK. qed.

  lemma val_onto (outer : T) : P outer => exists inner, val inner = outer.
  proof. by move=> /Sub.insubdK same; exists (insubd outer). qed.

  lemma insubN (outer : T) : !P outer => insub outer = None.
  proof. exact Sub.insubN. qed.
end Subtypes.
