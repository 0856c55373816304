(* Bellare and Rogaway's encryption scheme of 1993 is IND-CPA secure in the random-oracle model, if its trapdoor
   permutation is one-way.

   To encrypt [m], draw a seed [r] and send [f pk r] with [H(r) +^ m]. Unless the adversary asks the oracle for [r],
   the pad [H(r)] is as good as a fresh one and hides the message. If it does ask, it has inverted [f].

     CPA game  =  Game(LRO)   ~ up to the question [r] ~   Game(Fresh)  =  1/2 *)

require import AllCore List FMap Distr DBool.
require BitWord PKE ROM.

clone import BitWord as Word.

abbrev dword = DWord.dunifin.

lemma xor_twice (w mask : word) : w +^ mask +^ mask = w.
proof. by rewrite -xorwA xorwK xorw0. qed.

(* A trapdoor permutation of the seeds, and what it means to invert it *)

type pkey, skey, seed.

op [lossless] dkeys : (pkey * skey) distr.
op [lossless] dseed : seed distr.
op f : pkey -> seed -> seed.
op finv : skey -> seed -> seed.

axiom finv_f (keys : pkey * skey) (r : seed) : keys \in dkeys => finv keys.`2 (f keys.`1 r) = r.

module type Inverter = {
  proc invert(pk : pkey, y : seed) : seed
}.

module OneWay (I : Inverter) = {
  proc main() : bool = {
    var keys, r, r';
    keys <$ dkeys;
    r <$ dseed;
    r' <@ I.invert(keys.`1, f keys.`1 r);
    return r' = r;
  }
}.

(* The random oracle [LRO], and [Log(LRO)], which also records its questions in [Log.qs] *)

clone import ROM as Hash with type in_t <- seed, type out_t <- word, op dout <- fun _ => dword.
clone import Hash.ListLog as Logging.
import Lazy.

(* The scheme, and the CPA game in which everyone has the oracle *)

clone import PKE as Encryption with
  type pkey <- pkey,
  type skey <- skey,
  type plaintext <- word,
  type ciphertext <- seed * word.

module BR93 (H : POracle) : Scheme = {
  proc kg() : pkey * skey = {
    var keys;
    keys <$ dkeys;
    return keys;
  }

  proc enc(pk : pkey, m : word) : seed * word = {
    var r, pad;
    r <$ dseed;
    pad <@ H.o(r);
    return (f pk r, pad +^ m);
  }

  proc dec(sk : skey, c : seed * word) : word option = {
    var pad;
    pad <@ H.o(finv sk c.`1);
    return Some (c.`2 +^ pad);
  }
}.

lemma correct : hoare [Correctness(BR93(LRO)).main : true ==> res].
proof. by proc; inline *; auto => />; smt(finv_f get_setE xor_twice xorwC). qed.

module type Attacker (H : POracle) = {
  proc choose(pk : pkey) : word * word
  proc guess(c : seed * word) : bool
}.

module CPAWithOracle (A : Attacker) = {
  proc main() : bool = {
    var won;
    LRO.init();
    won <@ CPA(BR93(LRO), A(LRO)).main();
    return won;
  }
}.

(* The reduction sends [y] with noise, and looks for a preimage of [y] among the attacker's questions *)

module Reduction (A : Attacker) : Inverter = {
  proc invert(pk : pkey, y : seed) : seed = {
    var noise;
    Log(LRO).init();
    A(Log(LRO)).choose(pk);
    noise <$ dword;
    A(Log(LRO)).guess(y, noise);
    return head witness (filter (fun r => f pk r = y) Log.qs);
  }
}.

lemma finds_preimage (keys : pkey * skey) (r : seed) (questions : seed list) :
  keys \in dkeys => r \in questions => head witness (filter (fun x => f keys.`1 x = f keys.`1 r) questions) = r.
proof. by move=> valid; elim questions => //= x rest; smt(finv_f). qed.

section.
  declare module A <: Attacker {-LRO, -Log}.

  declare axiom choose_ll (H <: POracle {-A}) : islossless H.o => islossless A(H).choose.
  declare axiom guess_ll (H <: POracle {-A}) : islossless H.o => islossless A(H).guess.

  (* The CPA game with the questions logged, and the pad of the challenge taken from [Pad]. *)
  local module Game (Pad : POracle) = {
    var r : seed

    proc main() : bool = {
      var keys, m0, m1, b, pad, b';
      Log(LRO).init();
      keys <$ dkeys;
      (m0, m1) <@ A(Log(LRO)).choose(keys.`1);
      b <$ {0,1};
      r <$ dseed;
      pad <@ Pad.o(r);
      b' <@ A(Log(LRO)).guess(f keys.`1 r, pad +^ (b ? m1 : m0));
      return b' = b;
    }
  }.

  local module Fresh = {
    proc o(r : seed) : word = {
      var pad;
      pad <$ dword;
      return pad;
    }
  }.

  local lemma with_log &m : Pr[CPAWithOracle(A).main() @ &m : res] = Pr[Game(LRO).main() @ &m : res].
  proof.
  byequiv => //; proc; inline *; wp.
  call (: ={LRO.m}); first by proc; inline *; auto.
  auto; call (: ={LRO.m}); first by proc; inline *; auto.
  by auto.
  qed.

  (* Up to the bad event: the two oracles differ at [r] alone, which shows only if the attacker asks for it. *)
  local lemma same_unless_asked &m :
    `|Pr[Game(LRO).main() @ &m : res] - Pr[Game(Fresh).main() @ &m : res]| <=
    Pr[Game(Fresh).main() @ &m : Game.r \in Log.qs].
  proof.
  byequiv (: ={glob A} ==> (Game.r \in Log.qs){1} = (Game.r \in Log.qs){2} /\ (!(Game.r \in Log.qs){2} => ={res})) :
    (Game.r \in Log.qs) => //; last smt().
  (* The bad event; what holds until it happens; and what holds afterwards. *)
  proc; call (: Game.r \in Log.qs, ={Game.r, Log.qs} /\ eq_except (pred1 Game.r{2}) LRO.m{1} LRO.m{2},
                (Game.r \in Log.qs){1}).
  + exact guess_ll.
  + by proc; inline *; auto => /> &1 &2; rewrite !eq_exceptP; smt(eq_exceptP get_setE).
  + by move=> &2 _; proc; inline *; auto; smt(DWord.dunifin_ll).
  + by move=> &1; proc; inline *; auto; smt(DWord.dunifin_ll).
  (* In the first phase the oracle holds only what was asked. *)
  inline *; auto; call (: ={LRO.m, Log.qs} /\ forall x, x \in LRO.m{2} => x \in Log.qs{2}).
  + by proc; inline *; auto => />; smt(mem_set).
  by auto => />; smt(mem_empty get_set_sameE eq_except_setl).
  qed.

  (* With a fresh pad the challenge is noise, so the coin can be tossed after the guess. *)
  local module Blind = {
    var keys : pkey * skey

    proc main() : bool = {
      var m0, m1, b, noise, b';
      Log(LRO).init();
      keys <$ dkeys;
      (m0, m1) <@ A(Log(LRO)).choose(keys.`1);
      Game.r <$ dseed;
      noise <$ dword;
      b' <@ A(Log(LRO)).guess(f keys.`1 Game.r, noise);
      b <$ {0,1};
      return b' = b;
    }
  }.

  local equiv challenge_is_noise : Game(Fresh).main ~ Blind.main : ={glob A} ==> ={res, Game.r, Log.qs}.
  proof.
  proc; inline Fresh.o; swap {2} 7 -3.
  call (: ={LRO.m, Log.qs}); first by sim.
  wp; rnd (fun pad => pad +^ (b ? m1 : m0){2}); auto.
  call (: ={LRO.m, Log.qs}); first by sim.
  by inline *; auto => />; smt(xor_twice).
  qed.

  local lemma blind_guess &m : Pr[Game(Fresh).main() @ &m : res] = 1%r / 2%r.
  proof.
  have -> : Pr[Game(Fresh).main() @ &m : res] = Pr[Blind.main() @ &m : res] by byequiv challenge_is_noise.
  byphoare => //; proc; rnd (pred1 b').
  conseq (: _ ==> true) => [/> b' |]; first by rewrite dbool1E /#.
  by islossless; [apply (guess_ll (Log(LRO))) | apply (choose_ll (Log(LRO)))]; islossless.
  qed.

  local lemma asking_inverts &m :
    Pr[Game(Fresh).main() @ &m : Game.r \in Log.qs] <= Pr[OneWay(Reduction(A)).main() @ &m : res].
  proof.
  have -> : Pr[Game(Fresh).main() @ &m : Game.r \in Log.qs] = Pr[Blind.main() @ &m : Game.r \in Log.qs].
  + by byequiv challenge_is_noise.
  byequiv => //; proc; inline Reduction(A).invert; swap {1} 4 -1.
  wp; rnd {1}; call (: ={LRO.m, Log.qs}); first by sim.
  rnd; call (: ={LRO.m, Log.qs}); first by sim.
  by inline *; auto => /> *; apply finds_preimage.
  qed.

  lemma security &m :
    `|Pr[CPAWithOracle(A).main() @ &m : res] - 1%r / 2%r| <= Pr[OneWay(Reduction(A)).main() @ &m : res].
  proof.
  rewrite (with_log &m) -(blind_guess &m).
  by have := same_unless_asked &m; have := asking_inverts &m; smt().
  qed.
end section.
