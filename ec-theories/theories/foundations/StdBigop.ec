(* Sums and products over lists: of integers ([BIA], [BIM]) and of reals ([BRA], [BRM]). *)

require import AllCore List.
require Bigop StdOrder.

theory Bigint.
  clone Bigop as BIA with
    type t <- int,
    op Support.idm <- 0,
    op Support.(+) <- CoreInt.add
  proof * by smt().

  clone Bigop as BIM with
    type t <- int,
    op Support.idm <- 1,
    op Support.(+) <- CoreInt.mul
  proof * by smt().

  lemma big_constz ['a] (p : 'a -> bool) (c : int) (s : 'a list) : BIA.big p (fun _ => c) s = c * count p s.
  proof. by elim s => // x s IH; rewrite BIA.big_cons IH /= mulzDr /b2i; case (p x). qed.

  lemma sumzE (s : int list) : sumz s = BIA.big predT (fun n => n) s by elim s => // n s IH; rewrite BIA.big_consT -IH.

  abbrev sumid (low high : int) = BIA.bigi predT (fun n => n) low high.

  lemma sumidE_r (n : int) : 0 <= n => 2 * sumid 0 n = n * (n - 1).
  proof.
  by elim/intind: n => [|n natural IH]; [rewrite BIA.big_geq | rewrite BIA.big_int_recr // mulzDr IH /=; ring].
  qed.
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
    proof. by elim s => [|x s IH]; rewrite ?big_nil // !big_cons -IH; case (p x); rewrite ?RField.mulrDl. qed.

    lemma mulr_sumr ['a] (p : 'a -> bool) (f : 'a -> real) (s : 'a list) (c : real) :
      c * big p f s = big p (fun x => c * f x) s.
    proof. by rewrite RField.mulrC mulr_suml; apply eq_bigr => x _; apply RField.mulrC. qed.

    lemma sumrN ['a] (p : 'a -> bool) (f : 'a -> real) (s : 'a list) : -big p f s = big p (fun x => -f x) s.
    proof. by elim s => [|x s IH]; rewrite ?big_nil // !big_cons -IH /#. qed.

    lemma sumrB ['a] (p : 'a -> bool) (f g : 'a -> real) (s : 'a list) :
      big p f s - big p g s = big p (fun x => f x - g x) s.
    proof. by rewrite sumrN -big_split. qed.

    lemma sumr_const ['a] (p : 'a -> bool) (c : real) (s : 'a list) :
      big p (fun _ => c) s = RField.intmul c (count p s).
    proof.
    rewrite RField.intmulr; elim s => // x s IH.
    by rewrite big_cons IH /= fromintD RField.mulrDr /b2i; case (p x).
    qed.

    lemma sumri_const (c : real) (low high : int) :
      low <= high => bigi predT (fun _ => c) low high = RField.intmul c (high - low).
    proof. by move=> ordered; rewrite sumr_const count_predT size_range lez_maxr 1:subz_ge0. qed.

    (* The sum of successive differences. *)
    lemma telescoping_sum (f : int -> real) (low high : int) :
      low <= high => f low - f high = bigi predT (fun i => f i - f (i + 1)) low high.
    proof.
    move=> ordered; have [n [natural ->]] : exists n, 0 <= n /\ high = low + n by exists (high - low) => /#.
    by elim/intind: n natural => [|n natural IH]; [rewrite big_geq | rewrite addzA big_int_recr 2:-IH] => /#.
    qed.
  end BRA.

  clone Bigop as BRM with
    type t <- real,
    op Support.idm <- 1%r,
    op Support.(+) <- CoreReal.mul
  proof * by smt().

  import BRA.

  lemma sumr_const ['a] (p : 'a -> bool) (c : real) (s : 'a list) : big p (fun _ => c) s = (count p s)%r * c.
  proof. by rewrite sumr_const RField.intmulr RField.mulrC. qed.

  lemma sumr_ofint ['a] (p : 'a -> bool) (f : 'a -> int) (s : 'a list) :
    (Bigint.BIA.big p f s)%r = big p (fun x => (f x)%r) s.
  proof. by elim s => // x s IH; rewrite Bigint.BIA.big_cons big_cons -IH /#. qed.

  lemma sumri_const (c : real) (low high : int) : low <= high => bigi predT (fun _ => c) low high = (high - low)%r * c.
  proof. by move=> ordered; rewrite sumri_const // RField.intmulr RField.mulrC. qed.

  lemma ler_sum_seq ['a] (p : 'a -> bool) (f g : 'a -> real) (s : 'a list) :
    (forall x, x \in s => p x => f x <= g x) => big p f s <= big p g s.
  proof. by elim s => [|x s IH]; rewrite ?big_nil // !big_cons /#. qed.

  lemma ler_sum ['a] (p : 'a -> bool) (f g : 'a -> real) (s : 'a list) :
    (forall x, p x => f x <= g x) => big p f s <= big p g s.
  proof. by move=> below; apply ler_sum_seq => x _ /below. qed.

  lemma sumr_ge0 ['a] (p : 'a -> bool) (f : 'a -> real) (s : 'a list) :
    (forall x, p x => 0%r <= f x) => 0%r <= big p f s.
  proof. by move=> /(ler_sum p (fun _ => 0%r) f s); rewrite sumr_const. qed.

  lemma big_normr ['a] (p : 'a -> bool) (f : 'a -> real) (s : 'a list) : `|big p f s| <= big p (fun x => `|f x|) s.
  proof. by elim s => [|x s IH]; rewrite ?big_nil // !big_cons /#. qed.

  lemma sumidE (n : int) : 0 <= n => bigi predT (fun i => i%r) 0 n = (n * (n - 1))%r / 2%r.
  proof.
  elim/intind: n => [|n natural IH]; first by rewrite big_geq.
  by rewrite big_int_recr // IH /= !(fromintM, fromintD, fromintN); field.
  qed.
end Bigreal.
