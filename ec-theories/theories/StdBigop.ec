(* Sums of integers ([Bigint.BIA]) and of reals ([Bigreal.BRA]). *)

require import Int Real List.
require Bigop.

theory Bigint.
  clone Bigop as BIA with
    type t <- int,
    op Support.idm <- 0,
    op Support.(+) <- CoreInt.add
  proof * by smt().
end Bigint.

theory Bigreal.
  theory BRA.
    clone include Bigop with
      type t <- real,
      op Support.idm <- 0%r,
      op Support.(+) <- CoreReal.add
    proof * by smt().

    lemma mulr_suml ['a] (p : 'a -> bool) (f : 'a -> real) (s : 'a list) (c : real) :
      big p f s * c = big p (fun x => f x * c) s.
    proof. by elim s => [|x s IH]; rewrite ?big_nil // !big_cons -IH /#. qed.

    lemma mulr_sumr ['a] (p : 'a -> bool) (f : 'a -> real) (s : 'a list) (c : real) :
      c * big p f s = big p (fun x => c * f x) s.
    proof. by elim s => [|x s IH]; rewrite ?big_nil // !big_cons -IH /#. qed.
  end BRA.

  import BRA.

  lemma sumr_const ['a] (p : 'a -> bool) (c : real) (s : 'a list) : big p (fun _ => c) s = (count p s)%r * c.
  proof. by elim s => [|x s IH]; rewrite ?big_nil // big_cons IH /#. qed.

  lemma ler_sum ['a] (p : 'a -> bool) (f g : 'a -> real) (s : 'a list) :
    (forall x, p x => f x <= g x) => big p f s <= big p g s.
  proof. by move=> below; elim s => [|x s IH]; rewrite ?big_nil // !big_cons /#. qed.

  lemma sumr_ge0 ['a] (p : 'a -> bool) (f : 'a -> real) (s : 'a list) :
    (forall x, p x => 0%r <= f x) => 0%r <= big p f s.
  proof. by move=> positive; elim s => [|x s IH]; rewrite ?big_nil // big_cons /#. qed.

  lemma sumidE (n : int) : 0 <= n => bigi predT (fun i => i%r) 0 n = (n * (n - 1))%r / 2%r.
  proof.
  elim/intind: n => [|n natural IH]; first by rewrite big_geq.
  by rewrite big_int_recr // IH /#.
  qed.
end Bigreal.
