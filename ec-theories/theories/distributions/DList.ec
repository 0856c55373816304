(* Lists of independent samples. *)

require import AllCore List Distr StdBigop.
import Bigreal.BRM.

op [opaque smt_opaque] dlist ['a] (d : 'a distr) (n : int) =
  iter n (fun rest => dmap (d `*` rest) (fun (pair : 'a * 'a list) => pair.`1 :: pair.`2)) (dunit []).

lemma dlist0 ['a] (d : 'a distr) (n : int) : n <= 0 => dlist d n = dunit [] by rewrite /dlist; apply iter0.

lemma dlistS ['a] (d : 'a distr) (n : int) :
  0 <= n => dlist d (n + 1) = dmap (d `*` dlist d n) (fun (pair : 'a * 'a list) => pair.`1 :: pair.`2).
proof. by move=> natural; rewrite /dlist iterS. qed.

lemma dlist_ll ['a] (d : 'a distr) (n : int) : is_lossless d => is_lossless (dlist d n).
proof.
move=> total; elim/natind: n => n bound; first by rewrite dlist0 // dunit_ll.
by move=> IH; rewrite dlistS // dmap_ll dprod_ll.
qed.

hint exact random : dlist_ll.

lemma dlist1E ['a] (d : 'a distr) (n : int) (s : 'a list) :
  0 <= n => mu1 (dlist d n) s = if n = size s then big predT (fun x => mu1 d x) s else 0%r.
proof.
move=> natural; elim/intind: n natural s => [s | n natural IH [|x s]].
+ by rewrite dlist0 // dunit1E (eq_sym 0) size_eq0 (eq_sym []); case (s = []) => [->|].
+ by rewrite dlistS // dmapE mu0_false //= ifF 1:/#.
rewrite dlistS // dmapE (mu_eq _ _ (pred1 (x, s))); first by case.
by rewrite dprod1E IH big_consT /= (_ : (n + 1 = 1 + size s) = (n = size s)) 1:/#; case (n = size s).
qed.

lemma supp_dlist ['a] (d : 'a distr) (n : int) (s : 'a list) :
  0 <= n => s \in dlist d n <=> size s = n /\ all (support d) s.
proof.
move=> natural; rewrite supportP dlist1E // (eq_sym n); case (size s = n) => //= _.
by elim s => // x s IH; rewrite big_consT RField.mulf_eq0 negb_or IH /= supportP.
qed.

lemma supp_dlist_size ['a] (d : 'a distr) (n : int) (s : 'a list) : 0 <= n => s \in dlist d n => size s = n.
proof. by move=> natural; rewrite supp_dlist. qed.

lemma dlist_fu ['a] (d : 'a distr) (s : 'a list) : (forall x, x \in s => x \in d) => s \in dlist d (size s).
proof. by rewrite supp_dlist // allP. qed.

lemma dlist_uni ['a] (d : 'a distr) (n : int) : is_uniform d => is_uniform (dlist d n).
proof.
move=> same; elim/natind: n => n bound; first by rewrite dlist0 // dunit_uni.
by move=> IH; rewrite dlistS // dmap_uni ?dprod_uni // => -[x s] [y t].
qed.

lemma dlistSr ['a] (d : 'a distr) (n : int) :
  0 <= n => dlist d (n + 1) = dmap (dlist d n `*` d) (fun (pair : 'a list * 'a) => rcons pair.`1 pair.`2).
proof.
move=> natural; apply eq_distr => s; rewrite dlist1E 1:/# dmapE; elim/last_ind: s => [|s x _].
+ by rewrite mu0_false => [[[]] |] //=; rewrite ifF 1:/#.
rewrite (mu_eq _ _ (pred1 (s, x))).
+ by move=> [t y] /=; have := rev_rcons t y; have := rev_rcons s x; have := revK s; have := revK t; smt().
rewrite dprod1E dlist1E // size_rcons -cats1 big_cat big_seq1 (_ : (n + 1 = size s + 1) = (n = size s)) 1:/#.
by case (n = size s).
qed.

(* Sampling the list at once, or in a loop. *)
abstract theory Program.
  type t.

  op d : t distr.

  module Sample = {
    proc sample(n : int) : t list = {
      var r;
      r <$ dlist d n;
      return r;
    }
  }.

  module Loop = {
    proc sample(n : int) : t list = {
      var i, r, l;
      i <- 0;
      l <- [];
      while (i < n) {
        r <$ d;
        l <- r :: l;
        i <- i + 1;
      }
      return l;
    }
  }.

  module LoopSnoc = {
    proc sample(n : int) : t list = {
      var i, r, l;
      i <- 0;
      l <- [];
      while (i < n) {
        r <$ d;
        l <- l ++ [r];
        i <- i + 1;
      }
      return l;
    }
  }.

  (* Either loop: [add] puts a new value into the list. *)
  module Grow = {
    proc sample(add : t -> t list -> t list, n : int) : t list = {
      var i, r, l;
      i <- 0;
      l <- [];
      while (i < n) {
        r <$ d;
        l <- add r l;
        i <- i + 1;
      }
      return l;
    }
  }.

  lemma grow (put : t -> t list -> t list) :
    (forall n, 0 <= n => dlist d (n + 1) = dlet (dlist d n) (fun l => dmap d (fun r => put r l))) =>
    equiv [Sample.sample ~ Grow.sample : ={n} /\ add{2} = put ==> ={res}].
  proof.
  move=> step; exlim n{1} => count; elim/natind: count => [count none | count natural IH]; proc.
  + rcondf {2} 3; first by auto => /#.
    by auto => />; rewrite dlist0 // dunit_ll /= => l /supp_dunit.
  transitivity {2} { l <@ Grow.sample(put, count); r <$ d; l <- put r l; }
    (n{1} = count + 1 ==> r{1} = l{2}) (n{2} = count + 1 /\ add{2} = put ==> ={l}) => //.
  + transitivity {2} { l <@ Sample.sample(count); r <$ d; l <- put r l; }
      (n{1} = count + 1 ==> r{1} = l{2}) (true ==> ={l}) => //; last by wp; rnd; call IH.
    inline *; sp; rnd : *0 *0; skip => />.
    by rewrite dmap_id step.
  splitwhile {2} 3 : (i < count); inline *.
  seq 6 3 : (={l} /\ i{2} = count /\ n{2} = count + 1 /\ add{2} = put).
  + wp; while (l0{1} = l{2} /\ i0{1} = i{2} /\ add0{1} = add{2} /\ n0{1} = count /\ n{2} = count + 1 /\ i{2} <= count);
    by auto => /#.
  rcondt {2} 1; first by auto => /#.
  by rcondf {2} 4; auto.
  qed.

  equiv Sample_Loop_eq : Sample.sample ~ Loop.sample : ={n} ==> ={res}.
  proof.
  transitivity Grow.sample (={n} /\ add{2} = (::) ==> ={res}) (={n} /\ add{1} = (::) ==> ={res}) => //.
  + by move=> &1 &2 ->; exists ((::), n{2}).
  + by apply grow => n natural; rewrite dlistS // dmap_dprodE; apply dlet_swap.
  by proc; while (={i, n, l} /\ add{1} = (::)); auto.
  qed.

  equiv Sample_LoopSnoc_eq : Sample.sample ~ LoopSnoc.sample : ={n} ==> ={res}.
  proof.
  pose snoc (r : t) l := rcons l r.
  transitivity Grow.sample (={n} /\ add{2} = snoc ==> ={res}) (={n} /\ add{1} = snoc ==> ={res}) => //.
  + by move=> &1 &2 ->; exists (snoc, n{2}).
  + by apply grow => n natural; rewrite dlistSr // dmap_dprodE.
  by proc; while (={i, n, l} /\ add{1} = snoc); auto => /> *; rewrite cats1.
  qed.
end Program.
