(* The law of total probability: a game that starts by sampling its input is the mean of the games for each input. *)

require import AllCore List Finite Distr StdBigop.
import Bigreal BRA.

type input, output.

op d : input distr.

module type Worker = {
  proc work(x : input) : output
}.

module Rand (W : Worker) = {
  proc main() : input * output = {
    var x, r;
    x <$ d;
    r <@ W.work(x);
    return (x, r);
  }
}.

lemma prCond (A <: Worker) &m (v : input) (event : input -> glob A -> output -> bool) :
  Pr[Rand(A).main() @ &m : event v (glob A) res.`2 /\ v = res.`1] =
  mu1 d v * Pr[A.work(v) @ &m : event v (glob A) res].
proof.
pose given := Pr[A.work(v) @ &m : event v (glob A) res].
byphoare (: glob A = (glob A){m} ==> _) => //; proc.
seq 1 : (x = v) (mu1 d v) given 1%r 0%r (glob A = (glob A){m}) => //; [by auto | by rnd | |].
+ call (: arg = v /\ glob A = (glob A){m} ==> event v (glob A) res); last by skip => />.
  by bypr => &n [-> same]; rewrite /given; byequiv (: ={arg, glob A} ==> ={res, glob A}) => //; proc true.
by hoare; call (: true); skip => /#.
qed.

lemma Mean (A <: Worker) &m (event : input -> glob A -> output -> bool) :
  is_finite (support d) =>
  let inputs = to_seq (support d) in
  Pr[Rand(A).main() @ &m : event res.`1 (glob A) res.`2] =
  big predT (fun v => mu1 d v * Pr[A.work(v) @ &m : event v (glob A) res]) inputs.
proof.
move=> /to_seq_finite [] /=; move: (to_seq _) => inputs distinct members.
have -> : Pr[Rand(A).main() @ &m : event res.`1 (glob A) res.`2] =
          Pr[Rand(A).main() @ &m : event res.`1 (glob A) res.`2 /\ res.`1 \in inputs].
+ byequiv (: ={glob A} ==> ={res, glob A} /\ res{2}.`1 \in inputs) => //.
  by proc; call (: true); auto => /> x /members.
elim: {members} inputs distinct => [_ | v rest IH [fresh /IH sum]]; first by rewrite /= Pr[mu_false].
rewrite big_consT -sum /= -(prCond A &m v event).
rewrite Pr[mu_split (v = res.`1)]; congr; rewrite Pr[mu_eq] /#.
qed.

lemma Mean_uni (A <: Worker) &m (event : input -> glob A -> output -> bool) (mass : real) :
  (forall x, x \in d => mu1 d x = mass) => is_finite (support d) =>
  let inputs = to_seq (support d) in
  Pr[Rand(A).main() @ &m : event res.`1 (glob A) res.`2] =
  mass * big predT (fun v => Pr[A.work(v) @ &m : event v (glob A) res]) inputs.
proof.
move=> same finite /=; have /= -> := Mean A &m event finite.
by rewrite mulr_sumr; apply eq_big_seq => v /(mem_to_seq _ _ finite) /same /= ->.
qed.
