(* Symmetric encryption from a pseudorandom function is IND-CPA secure.

   To encrypt [p], draw a nonce [r] and send [r] with [F k r +^ p]. Against [q] queries and a challenge, the advantage
   is at most that of breaking [F], plus the chance that two of the q + 1 nonces collide.

   Every game is one program, [Play], with another source of nonces and pads:

     IND-CPA  =  pads from F   ~ PRF ~   pads from a random function   ~ birthday bound ~   fresh pads  =  1/2 *)

require import AllCore List FMap Distr DBool StdOrder.
require Birthday BitWord PRF SymmetricEncryption.
import RealOrder.

op n : { int | 0 < n } as gt0_n.
op q : { int | 0 <= q } as ge0_q.

clone import BitWord as Word with op n <- n
proof gt0_n by exact gt0_n.

abbrev dword = DWord.dunifin.

lemma xor_twice (w mask : word) : w +^ mask +^ mask = w.
proof. by rewrite -xorwA xorwK xorw0. qed.

(* The function [F] under a key from [dK] is the module [PRF]; a random function is [RF] *)

clone import PRF as Functions with type D <- word, type R <- word.
clone import Functions.PseudoRF as Keyed.

clone import Functions.RF as RandomFunction with op dR <- fun _ => dword
proof dR_ll by (move=> _; exact DWord.dunifin_ll).

(* The scheme *)

clone import SymmetricEncryption as Encryption with
  type key <- K,
  type plaintext <- word,
  type ciphertext <- word * word.

module Cipher : Scheme = {
  proc init() : unit = { }

  proc kg() : K = {
    var k;
    k <$ dK;
    return k;
  }

  proc enc(k : K, p : word) : word * word = {
    var r;
    r <$ dword;
    return (r, F k r +^ p);
  }

  proc dec(k : K, c : word * word) : word option = {
    return Some (c.`2 +^ F k c.`1);
  }
}.

lemma correct (key : K) (message : word) :
  hoare [Cipher.enc : k = key /\ p = message ==> res.`2 +^ F key res.`1 = message].
proof. by proc; auto => /> r _; rewrite (xorwC _ message) xor_twice. qed.

(* [Limited(A)] is [A] with only its first [q] queries answered. *)
module Limited (A : Adv_INDCPA) (O : CPA_Oracles) = {
  var asked : int

  module Oracle = {
    proc enc(p : word) : word * word = {
      var c <- witness;
      if (asked < q) {
        asked <- asked + 1;
        c <@ O.enc(p);
      }
      return c;
    }
  }

  proc choose() : word * word = {
    var messages;
    asked <- 0;
    messages <@ A(Oracle).choose();
    return messages;
  }

  proc guess = A(Oracle).guess
}.

(* Sources of a nonce and its pad *)

module type Pads = {
  proc next() : word * word
}.

module type PadUser (P : Pads) = {
  proc run() : bool
}.

module PadsFrom (F : PRF_Oracles) : Pads = {
  proc next() : word * word = {
    var r, pad;
    r <$ dword;
    pad <@ F.f(r);
    return (r, pad);
  }
}.

(* The library's [Sample.s] draws a word and records it in [Sample.l]. *)
clone import Birthday as Nonces with type T <- word, op uT <- dword, op q <- q + 1
proof ge0_q by (have := Top.ge0_q; smt()).

module FreshPads (S : ASampler) : Pads = {
  proc next() : word * word = {
    var r, pad;
    r <@ S.s();
    pad <$ dword;
    return (r, pad);
  }
}.

module WithFunction (U : PadUser) (F : PRF_Oracles) = {
  proc distinguish = U(PadsFrom(F)).run
}.

module WithFreshPads (U : PadUser) (S : ASampler) = {
  var result : bool

  proc a() : unit = {
    result <@ U(FreshPads(S)).run();
  }
}.

(* For any user, pads from a random function are fresh pads until a nonce repeats *)

section.
  declare module U <: PadUser {-RF, -Sample, -WithFreshPads}.

  declare axiom U_ll (P <: Pads {-U}) : islossless P.next => islossless U(P).run.

  (* The random function, with its inputs recorded. *)
  local module Recorded = {
    module Pads = {
      proc next() : word * word = {
        var r, pad;
        r <@ Sample.s();
        pad <@ RF.f(r);
        return (r, pad);
      }
    }

    proc main() : bool = {
      var b;
      RF.init();
      Sample.init();
      b <@ U(Pads).run();
      return b;
    }
  }.

  lemma fresh_until_collision &m :
    `|Pr[IND(RF, WithFunction(U)).main() @ &m : res] -
      Pr[Exp(Sample, WithFreshPads(U)).main() @ &m : WithFreshPads.result]| <=
    Pr[Exp(Sample, WithFreshPads(U)).main() @ &m : !uniq Sample.l].
  proof.
  have -> : Pr[IND(RF, WithFunction(U)).main() @ &m : res] = Pr[Recorded.main() @ &m : res].
  + byequiv => //; proc; call (: ={RF.m}); last by inline *; auto.
    by proc; call (: ={RF.m}); [sim | inline *; auto].
  byequiv (: ={glob U} ==> uniq Sample.l{1} = uniq Sample.l{2} /\
                           (uniq Sample.l{2} => res{1} = WithFreshPads.result{2})) : (!uniq Sample.l) => //; last smt().
  proc; inline *.
  (* The bad event; what holds until it happens; and what holds afterwards. *)
  call (: !uniq Sample.l, ={Sample.l} /\ forall r, r \in RF.m{1} <=> r \in Sample.l{2}, !uniq Sample.l{1}).
  + exact U_ll.
  + proc; inline *; seq 1 1 : (#pre /\ ={r0}); first by auto.
    by sp; if {1}; auto => />; smt(mem_set get_set_sameE).
  + move=> &2 _; proc; call (: true ==> true); first by islossless.
    by inline *; auto; smt(DWord.dunifin_ll).
  + by move=> &1; proc; inline *; auto; smt(DWord.dunifin_ll).
  by auto => />; smt(mem_empty).
  qed.
end section.

(* The IND-CPA game, over any source of pads *)

module Play (A : Adv_INDCPA) (P : Pads) = {
  module Oracle = {
    proc enc(p : word) : word * word = {
      var r, pad;
      (r, pad) <@ P.next();
      return (r, pad +^ p);
    }
  }

  proc run() : bool = {
    var p0, p1, b, c, b';
    (p0, p1) <@ Limited(A, Oracle).choose();
    b <$ {0,1};
    c <@ Oracle.enc(if b then p1 else p0);
    b' <@ Limited(A, Oracle).guess(c);
    return b = b';
  }
}.

(* The adversary against [F]. *)
module Reduction (A : Adv_INDCPA) = WithFunction(Play(A)).

section.
  declare module A <: Adv_INDCPA {-Wrap, -Limited, -PRF, -RF, -Sample, -WithFreshPads}.

  declare axiom choose_ll (O <: CPA_Oracles {-A}) : islossless O.enc => islossless A(O).choose.
  declare axiom guess_ll (O <: CPA_Oracles {-A}) : islossless O.enc => islossless A(O).guess.

  local lemma play_ll (P <: Pads {-Play(A)}) : islossless P.next => islossless Play(A, P).run.
  proof.
  move=> next_ll; islossless.
  + by apply (guess_ll (<: Limited(A, Play(A, P).Oracle).Oracle)); islossless.
  by apply (choose_ll (<: Limited(A, Play(A, P).Oracle).Oracle)); islossless.
  qed.

  local lemma real_pads &m :
    Pr[INDCPA(Cipher, Limited(A)).main() @ &m : res] = Pr[IND(PRF, Reduction(A)).main() @ &m : res].
  proof.
  byequiv => //; proc; inline *; wp.
  call (: Wrap.k{1} = PRF.k{2} /\ ={Limited.asked}); first by proc; inline *; sp; if; auto.
  auto; call (: Wrap.k{1} = PRF.k{2} /\ ={Limited.asked}); first by proc; inline *; sp; if; auto.
  by auto.
  qed.

  local lemma nonces_rarely_collide &m :
    Pr[Exp(Sample, WithFreshPads(Play(A))).main() @ &m : !uniq Sample.l] <= ((q + 1) * q)%r / 2%r / (2 ^ n)%r.
  proof.
  have := pr_collision (WithFreshPads(Play(A))) _ _ &m; last by rewrite DWord.dunifin1E word_card.
  + by move=> S s_ll; proc; call (play_ll (FreshPads(S)) _) => //; islossless.
  (* There is one nonce for each query, and one for the challenge. *)
  proc; inline *; wp.
  call (: size Sample.l = Limited.asked + 1 /\ Limited.asked <= q); first by proc; inline *; sp; if; auto => /#.
  auto; call (: size Sample.l = Limited.asked /\ Limited.asked <= q); first by proc; inline *; sp; if; auto => /#.
  by auto; have := Top.ge0_q; smt().
  qed.

  (* With a fresh pad the challenge is noise, so the coin can be tossed after the guess. *)
  local module Blind = {
    module Oracle = Play(A, FreshPads(Sample)).Oracle

    proc main() : bool = {
      var p0, p1, c, b, b';
      Sample.init();
      (p0, p1) <@ Limited(A, Oracle).choose();
      c <@ FreshPads(Sample).next();
      b' <@ Limited(A, Oracle).guess(c);
      b <$ {0,1};
      return b = b';
    }
  }.

  local lemma blind_guess &m : Pr[Exp(Sample, WithFreshPads(Play(A))).main() @ &m : WithFreshPads.result] = 1%r / 2%r.
  proof.
  have -> : Pr[Exp(Sample, WithFreshPads(Play(A))).main() @ &m : WithFreshPads.result] = Pr[Blind.main() @ &m : res].
  + byequiv => //; proc; swap {2} 5 -2; inline *; wp.
    call (: ={Sample.l, Limited.asked}); first by sim.
    wp; rnd (fun pad => pad +^ p{1}); auto.
    call (: ={Sample.l, Limited.asked}); first by sim.
    by auto => />; smt(xor_twice).
  byphoare => //; proc; rnd (pred1 b').
  conseq (: _ ==> true) => [/> b' |]; first by rewrite dbool1E.
  islossless.
  + by apply (guess_ll (<: Limited(A, Blind.Oracle).Oracle)); islossless.
  by apply (choose_ll (<: Limited(A, Blind.Oracle).Oracle)); islossless.
  qed.

  lemma security &m :
    `|Pr[INDCPA(Cipher, Limited(A)).main() @ &m : res] - 1%r / 2%r| <=
    `|Pr[IND(PRF, Reduction(A)).main() @ &m : res] - Pr[IND(RF, Reduction(A)).main() @ &m : res]| +
    ((q + 1) * q)%r / 2%r / (2 ^ n)%r.
  proof.
  have := fresh_until_collision (Play(A)) play_ll &m; have := nonces_rarely_collide &m.
  by rewrite (real_pads &m) (blind_guess &m) /#.
  qed.
end section.
