(* The probability that a sample lands in a finite set, or in a list. *)

require import AllCore List FSet FMap Distr StdOrder StdBigop.
import RealOrder Bigreal BRA.

lemma mu_mem_le_gen ['a 'b] (a : 'a fset) (d : 'b distr) (p : 'a -> 'b -> bool) (bound : real) :
  (forall x, x \in a => mu d (p x) <= bound) => mu d (fun y => exists x, x \in a /\ p x y) <= (card a)%r * bound.
proof.
move=> below; rewrite cardE (mu_eq d _ (fun y => has (fun x => p x y) (elems a))).
+ by move=> y /=; rewrite hasP; smt(memE).
by apply (mu_has_leM (fun y x => p x y)) => x; rewrite -memE => /below.
qed.

lemma mu_mem_sum ['a] (a : 'a fset) (d : 'a distr) : mu d (mem a) = big predT (fun x => mu1 d x) (elems a).
proof. by rewrite -mu_mem_uniq 1:uniq_elems; apply mu_eq => x; apply memE. qed.

lemma mu_mem_le ['a] (a : 'a fset) (d : 'a distr) (bound : real) :
  (forall x, x \in a => mu1 d x <= bound) => mu d (mem a) <= (card a)%r * bound.
proof.
by move=> below; rewrite mu_mem_sum cardE -count_predT -Bigreal.sumr_const ler_sum_seq => x; rewrite -memE => /below.
qed.

lemma mu_mem_ge ['a] (a : 'a fset) (d : 'a distr) (bound : real) :
  (forall x, x \in a => bound <= mu1 d x) => (card a)%r * bound <= mu d (mem a).
proof.
by move=> above; rewrite mu_mem_sum cardE -count_predT -Bigreal.sumr_const ler_sum_seq => x; rewrite -memE => /above.
qed.

lemma mu_mem ['a] (a : 'a fset) (d : 'a distr) (mass : real) :
  (forall x, x \in a => mu1 d x = mass) => mu d (mem a) = (card a)%r * mass.
proof. by move=> same; rewrite eqr_le mu_mem_le 2:mu_mem_ge // => x /same ->. qed.

lemma mu_mem_card ['a] (s : 'a list) (d : 'a distr) (mass : real) :
  (forall x, x \in s => mu1 d x = mass) => mu d (mem s) = (card (oflist s))%r * mass.
proof.
move=> same; rewrite -(mu_mem _ d); first by move=> x /mem_oflist /same.
by apply mu_eq => x; rewrite mem_oflist.
qed.

lemma mu_mem_le_size ['a] (s : 'a list) (d : 'a distr) (bound : real) :
  (forall x, x \in s => mu1 d x <= bound) => mu d (mem s) <= (size s)%r * bound.
proof.
move=> below; rewrite (mu_eq d _ (fun x => has (fun y => x = y) s)); first by move=> x /=; rewrite List.hasP /#.
exact (mu_has_leM (fun x y => x = y)).
qed.

lemma mu_mem_le_fsize ['a 'b 'c] (m : ('a, 'b) fmap) (d : 'c distr) (p : 'a -> 'c -> bool) (bound : real) :
  (forall x, x \in m => mu d (p x) <= bound) => mu d (fun y => exists x, x \in m /\ p x y) <= (fsize m)%r * bound.
proof.
move=> below; rewrite (mu_eq d _ (fun y => exists x, x \in fdom m /\ p x y)); first smt(mem_fdom).
by apply mu_mem_le_gen => x /mem_fdom /below.
qed.
