(* The hybrid argument for a sequence of games: the distance from the first to the last is at most the sum of the
   distances between neighbours. *)

require import AllCore List StdOrder StdBigop.
import RealOrder Bigreal BRA.

type input.

(* Game number [i]. *)
module type HYBRID = {
  proc main(x : input, i : int) : bool
}.

lemma hybrid_gen (x : input) (n : int) (gap : int -> real) (M <: HYBRID) &m :
  1 <= n =>
  (forall i, 1 <= i < n => `|Pr[M.main(x, i) @ &m : res] - Pr[M.main(x, i + 1) @ &m : res]| <= gap i) =>
  `|Pr[M.main(x, 1) @ &m : res] - Pr[M.main(x, n) @ &m : res]| <= bigi predT gap 1 n.
proof.
move=> some close; have /= -> := telescoping_sum (fun i => Pr[M.main(x, i) @ &m : res]) 1 n some.
by apply (ler_trans _ _ _ (big_normr _ _ _)); apply ler_sum_seq => i /mem_range /close.
qed.

lemma hybrid_simp (x : input) (n : int) (gap : real) (M <: HYBRID) &m :
  1 <= n =>
  (forall i, 1 <= i < n => `|Pr[M.main(x, i) @ &m : res] - Pr[M.main(x, i + 1) @ &m : res]| <= gap) =>
  `|Pr[M.main(x, 1) @ &m : res] - Pr[M.main(x, n) @ &m : res]| <= (n - 1)%r * gap.
proof. by move=> some close; rewrite -Bigreal.sumri_const //; apply (hybrid_gen x n (fun _ => gap) M &m). qed.
