(* Public-key encryption: correctness, and indistinguishability under chosen plaintexts (IND-CPA). *)

require import AllCore Distr DBool.
require LorR.

type pkey, skey, plaintext, ciphertext.

module type Scheme = {
  proc kg() : pkey * skey
  proc enc(pk : pkey, m : plaintext) : ciphertext
  proc dec(sk : skey, c : ciphertext) : plaintext option
}.

(* A scheme is correct if this always returns [true]. *)
module Correctness (S : Scheme) = {
  proc main(m : plaintext) : bool = {
    var pk, sk, c, m';
    (pk, sk) <@ S.kg();
    c <@ S.enc(pk, m);
    m' <@ S.dec(sk, c);
    return m' = Some m;
  }
}.

module type Adversary = {
  proc choose(pk : pkey) : plaintext * plaintext
  proc guess(c : ciphertext) : bool
}.

(* The adversary must say which of its two messages was encrypted. Its advantage is how far from 1/2 it gets. *)
module CPA (S : Scheme, A : Adversary) = {
  proc main() : bool = {
    var pk, sk, m0, m1, c, b, b';
    (pk, sk) <@ S.kg();
    (m0, m1) <@ A.choose(pk);
    b <$ {0,1};
    c <@ S.enc(pk, b ? m1 : m0);
    b' <@ A.guess(c);
    return b' = b;
  }
}.

(* The same, with the choice fixed: always the left message, or always the right one. *)

module CPA_L (S : Scheme, A : Adversary) = {
  proc main() : bool = {
    var pk, sk, m0, m1, c, b';
    (pk, sk) <@ S.kg();
    (m0, m1) <@ A.choose(pk);
    c <@ S.enc(pk, m0);
    b' <@ A.guess(c);
    return b';
  }
}.

module CPA_R (S : Scheme, A : Adversary) = {
  proc main() : bool = {
    var pk, sk, m0, m1, c, b';
    (pk, sk) <@ S.kg();
    (m0, m1) <@ A.choose(pk);
    c <@ S.enc(pk, m1);
    b' <@ A.guess(c);
    return b';
  }
}.

section.
  declare module S <: Scheme.
  declare module A <: Adversary {-S}.

  local clone LorR as Sides with type input <- unit.

  (* The two definitions of the advantage differ by a factor of 2. *)
  lemma pr_CPA_LR &m :
    islossless S.kg => islossless S.enc => islossless A.choose => islossless A.guess =>
    `|Pr[CPA_L(S, A).main() @ &m : res] - Pr[CPA_R(S, A).main() @ &m : res]| =
    2%r * `|Pr[CPA(S, A).main() @ &m : res] - 1%r / 2%r|.
  proof.
  move=> kg_ll enc_ll choose_ll guess_ll.
  have -> : Pr[CPA(S, A).main() @ &m : res] = Pr[Sides.RandomLR(CPA_R(S, A), CPA_L(S, A)).main() @ &m : res].
  + byequiv => //; proc; swap {1} 3 -2; seq 1 1 : (={glob S, glob A, b}); first by auto.
    by if {2}; inline *; wp; do 4! call (: true); auto => /#.
  rewrite -(Sides.pr_AdvLR_AdvRndLR (CPA_R(S, A)) (CPA_L(S, A)) &m tt) 2:/#.
  by byphoare => //; islossless.
  qed.
end section.
