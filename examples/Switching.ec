(* The PRP/PRF switching lemma: [q] queries tell a random permutation of [n]-bit strings from a random function with
   advantage at most q (q - 1) / 2 ^ (n + 1).

   The two differ only once the function gives a value for the second time, a collision. The proof has the two steps
   of any argument "up to a bad event":

   1. Rewrite both games so that they are the same program until a flag is set.
      The advantage is then at most the probability of the flag.
   2. Bound that probability with the failure event lemma, [fel]: query number i sets the flag with probability at
      most i / 2 ^ n, and these add up. *)

require import AllCore List FSet FMap Distr Dexcepted Mu_mem StdOrder StdBigop FelTactic.
require BitWord PRF PRP.
import RealOrder Bigreal BRA.

op n : { int | 0 < n } as gt0_n.
op q : { int | 0 <= q } as ge0_q.

clone import BitWord as Word with op n <- n
proof gt0_n by exact gt0_n.

abbrev dword = DWord.dunifin.

(* From the library: the game [IND], a random function [RF] and a random permutation [RP] *)

clone import PRF as Functions with type D <- word, type R <- word.

clone import Functions.RF as RandomFunction with op dR <- fun _ => dword
proof dR_ll by (move=> _; exact DWord.dunifin_ll).

clone PRP as Permutations with type D <- word.

clone import Permutations.RP as RandomPermutation with op dD <- dword
proof dD_ll by exact DWord.dunifin_ll.

(* [Limited(D)] is [D] with only its first [q] queries answered. *)
module Limited (D : Distinguisher) (F : PRF_Oracles) = {
  var asked : int

  module Oracle = {
    proc f(x : word) : word = {
      var y <- witness;
      if (asked < q) {
        asked <- asked + 1;
        y <@ F.f(x);
      }
      return y;
    }
  }

  proc distinguish() : bool = {
    var b;
    asked <- 0;
    b <@ D(Oracle).distinguish();
    return b;
  }
}.

(* Two facts about a table of answers *)

lemma hitting_a_value (table : (word, word) fmap) (size : int) :
  fsize table <= size => mu dword (rng table) <= size%r / (2 ^ n)%r.
proof.
move=> small; rewrite (mu_eq _ _ (mem (frng table))); first by move=> y; rewrite mem_frng.
rewrite (Mu_mem.mu_mem _ _ (inv (2 ^ n)%r)); first by move=> y _; rewrite DWord.dunifin1E word_card.
apply ler_wpmul2r; first by rewrite invr_ge0 le_fromint IntOrder.expr_ge0.
by have := le_card_frng_fdom table; smt().
qed.

lemma some_value_is_unused (table : (word, word) fmap) (x : word) : x \notin table => is_lossless (dword \ rng table).
proof.
move=> unused; have [y fresh] := endo_dom_rng table _; first by exists x.
by apply dcond_ll; apply witness_support; exists y; rewrite DWord.dunifin_fu.
qed.

section.
  declare module D <: Distinguisher {-RF, -RP, -Limited}.

  declare axiom D_ll (F <: PRF_Oracles {-D}) : islossless F.f => islossless D(F).distinguish.

  (* One game for both worlds. It draws a value and notes a collision; a permutation then draws again. *)
  local module Game = {
    var is_permutation, collided : bool
    var table : (word, word) fmap
    var asked : int

    module Oracle = {
      proc f(x : word) : word = {
        var y <- witness;
        if (asked < q) {
          if (x \notin table) {
            y <$ dword;
            collided <- collided \/ rng table y;
            if (is_permutation /\ rng table y) {
              y <$ dword \ rng table;
            }
            table.[x] <- y;
          }
          asked <- asked + 1;
          y <- oget table.[x];
        }
        return y;
      }
    }

    proc main(permute : bool) : bool = {
      var b;
      (is_permutation, collided, table, asked) <- (permute, false, empty, 0);
      b <@ D(Oracle).distinguish();
      return b;
    }
  }.

  local lemma function_world &m : Pr[IND(RF, Limited(D)).main() @ &m : res] = Pr[Game.main(false) @ &m : res].
  proof.
  byequiv => //; proc; inline *; wp.
  call (: RF.m{1} = Game.table{2} /\ Limited.asked{1} = Game.asked{2} /\ !Game.is_permutation{2}); last by auto.
  proc; inline *; sp; if => //; sp; if => //; last by auto.
  by rcondf {2} 3; auto => />.
  qed.

  (* Drawing among the unused values is the same as drawing freely, and again only after a collision. *)
  local clone TwoStepSampling as Retry with type i <- unit, type t <- word, op dt <- fun _ => dword.

  local lemma permutation_world &m : Pr[IND(RP, Limited(D)).main() @ &m : res] = Pr[Game.main(true) @ &m : res].
  proof.
  byequiv => //; proc; inline *; wp.
  call (: RP.m{1} = Game.table{2} /\ Limited.asked{1} = Game.asked{2} /\ Game.is_permutation{2}); last by auto.
  proc; inline *; sp; if => //; sp; if => //; last by auto.
  wp; conseq (: RP.m{1} = Game.table{2} /\ Game.is_permutation{2} ==> y0{1} = y{2}) => //.
  transitivity {1} { y0 <@ Retry.S.direct(tt, fun _ => rng RP.m); } (={RP.m} ==> ={y0})
    (RP.m{1} = Game.table{2} /\ Game.is_permutation{2} ==> y0{1} = y{2}) => //; [smt() | by inline *; auto |].
  transitivity {1} { y0 <@ Retry.S.indirect(tt, fun _ => rng RP.m); } (={RP.m} ==> ={y0})
    (RP.m{1} = Game.table{2} /\ Game.is_permutation{2} ==> y0{1} = y{2}) => //; first smt().
  + by call Retry.ll_direct_indirect_eq; skip => />; apply DWord.dunifin_ll.
  inline *; seq 3 2 : (r{1} = y{2} /\ X{1} x1{1} = rng Game.table{2} /\ Game.is_permutation{2}); first by auto.
  by if; auto => /> &1 &2 ->.
  qed.

  (* Step 1. After a collision the worlds may differ, but the oracle must still end, and leave the flag set. *)

  local lemma oracle_ends : islossless Game.Oracle.f.
  proof.
  proc; sp; if => //; wp; if => //.
  seq 2 : (x \notin Game.table) => //; [by auto; smt(DWord.dunifin_ll) | | by hoare; auto].
  by wp; if => //; rnd; skip => /> &hr /some_value_is_unused.
  qed.

  local lemma flag_stays : phoare [Game.Oracle.f : Game.collided ==> Game.collided] = 1%r.
  proof.
  conseq oracle_ends (: Game.collided ==> Game.collided) => //.
  by proc; sp; if => //; wp; if => //; seq 2 : Game.collided; [auto => /> | if; auto].
  qed.

  local lemma same_until_collision &m :
    `|Pr[Game.main(true) @ &m : res] - Pr[Game.main(false) @ &m : res]| <= Pr[Game.main(false) @ &m : Game.collided].
  proof.
  byequiv (: ={glob D} /\ !permute{2} ==> ={Game.collided} /\ (!Game.collided{2} => ={res})) : Game.collided => //;
    last smt().
  (* The bad event; what holds until it happens; and what holds afterwards. *)
  proc; call (: Game.collided, ={Game.table, Game.asked, Game.collided} /\ !Game.is_permutation{2}, Game.collided{1}).
  + exact D_ll.
  + proc; sp; if; [smt() | | by skip => /#].
    wp; if; [smt() | | by skip => /#].
    rcondf {2} 3; first by auto => />.
    seq 2 2 : (={x, y, Game.table, Game.asked, Game.collided} /\ !Game.is_permutation{2} /\
               (x \notin Game.table /\ Game.collided = rng Game.table y){2}); first by auto => />.
    by if {1}; auto => />; smt(some_value_is_unused).
  + by move=> &2 _; conseq flag_stays.
  + by move=> &1; conseq flag_stays.
  by auto => /#.
  qed.

  (* Step 2. The arguments of [fel]: the number of statements that set the game up; the counter; a bound for the query
     with each number; the limit on the counter; the event; when a call counts; and an invariant. *)

  local lemma collisions_are_rare &m :
    Pr[Game.main(false) @ &m : Game.collided] <= (q * (q - 1))%r / 2%r / (2 ^ n)%r.
  proof.
  fel 1 Game.asked (fun i => i%r / (2 ^ n)%r) q Game.collided [Game.Oracle.f : (Game.asked < q)]
    (fsize Game.table <= Game.asked <= q) => //.
  + (* The bounds add up. *)
    by rewrite -mulr_suml sumidE 1:ge0_q.
  + (* The game starts with the counter at 0 and the flag clear. *)
    by auto => />; rewrite fsize_empty ge0_q.
  + (* One query sets the flag with the stated probability. *)
    proc; sp; rcondt 1 => //; wp; if; last first.
    + by conseq (: _ : <= 0%r) => [/> &hr * |]; [rewrite divr_ge0 le_fromint // IntOrder.expr_ge0 | hoare].
    seq 2 : Game.collided (Game.asked%r / (2 ^ n)%r) 1%r 1%r 0%r => //.
    + by wp; rnd (rng Game.table); skip => /> &hr *; apply hitting_a_value.
    by hoare; if; auto.
  + (* A query that counts raises the counter. *)
    move=> before; proc; sp; rcondt 1 => //; wp; if; last by skip => /#.
    by wp; conseq (: _ ==> true) => //; smt(fsize_set).
  (* One that does not changes nothing. *)
  by move=> flag before; proc; sp; rcondf 1.
  qed.

  lemma switching &m :
    `|Pr[IND(RP, Limited(D)).main() @ &m : res] - Pr[IND(RF, Limited(D)).main() @ &m : res]| <=
    (q * (q - 1))%r / 2%r / (2 ^ n)%r.
  proof.
  rewrite (permutation_world &m) (function_world &m).
  exact (ler_trans _ _ _ (same_until_collision &m) (collisions_are_rare &m)).
  qed.
end section.
