(* Guessing a secret number: a first look at probabilistic Hoare logic.

   [phoare [P : pre ==> post] = p] says that from any memory that satisfies [pre], the procedure [P] ends in one that
   satisfies [post] with probability [p]. With [<=], the probability is at most [p]. *)

require import AllCore List Distr DInterval StdOrder.
import RealOrder.

(* The secret is one of the numbers 1 to [n]. *)
op n : { int | 0 < n } as gt0_n.

module type Player = {
  proc guess() : int
}.

(* One guess wins with probability exactly 1/n, if it is always a number that can win *)

module OneGuess (P : Player) = {
  proc main() : bool = {
    var secret, guess;
    secret <$ [1..n];
    guess <@ P.guess();
    return secret = guess;
  }
}.

lemma one_guess (P <: Player) &m :
  phoare [P.guess : true ==> 1 <= res <= n] = 1%r => Pr[OneGuess(P).main() @ &m : res] = 1%r / n%r.
proof.
move=> sensible; byphoare => //; proc.
(* The player never sees the secret, so it may as well be drawn after the guess. *)
swap 1 1.
(* The last draw must hit the guess. That has probability 1/n wherever the player ends. *)
rnd (pred1 guess); call sensible.
by skip => /> guess low high; rewrite dinter1E low high.
qed.

(* With [tries] guesses, any player wins with probability at most tries/n.
   Stopping at the first hit would change nothing, and until then the player learns only that it has missed. *)

op tries : { int | 0 <= tries } as ge0_tries.

module ManyGuesses (P : Player) = {
  proc main() : bool = {
    var secret, guess, guesses;
    secret <$ [1..n];
    guesses <- [];
    while (size guesses < tries) {
      guess <@ P.guess();
      guesses <- guess :: guesses;
    }
    return secret \in guesses;
  }
}.

lemma each_number (x : int) : mu1 [1..n] x <= 1%r / n%r.
proof. by rewrite dinter1E; case (1 <= x <= n) => //= _; rewrite invr_ge0 le_fromint ltzW gt0_n. qed.

lemma many_guesses (P <: Player) &m : Pr[ManyGuesses(P).main() @ &m : res] <= tries%r / n%r.
proof.
byphoare => //; proc; swap 1 2.
(* Split the runs by whether the loop leaves exactly [tries] guesses. The four numbers bound: the chance that it
   does, the chance to win from there, the chance that it does not, and the chance to win from there. *)
seq 2 : (size guesses = tries) 1%r (tries%r / n%r) 0%r 1%r => //.
+ (* The union bound. *)
  rnd (mem guesses); skip => /> &hr <-.
  exact (mu_mem_le_mu1 _ _ _ each_number).
(* "With probability 0" is a statement of plain Hoare logic, proved with a loop invariant. *)
hoare; while (size guesses <= tries); first by wp; call (: true); skip => /#.
by auto; have := ge0_tries; smt().
qed.
