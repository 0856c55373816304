(* Symmetric encryption: indistinguishability under chosen plaintexts (IND-CPA) and chosen ciphertexts (IND-CCA). *)

require import AllCore List Distr DBool.

type key, plaintext, ciphertext.

module type Scheme = {
  proc init() : unit {}
  proc kg() : key
  proc enc(k : key, p : plaintext) : ciphertext
  proc dec(k : key, c : ciphertext) : plaintext option
}.

module type CPA_Oracles = {
  proc enc(p : plaintext) : ciphertext
}.

module type CCA_Oracles = {
  proc enc(p : plaintext) : ciphertext
  proc dec(c : ciphertext) : plaintext option
}.

module type Adv_INDCPA (O : CPA_Oracles) = {
  proc choose() : plaintext * plaintext
  proc guess(c : ciphertext) : bool
}.

module type Adv_INDCCA (O : CCA_Oracles) = {
  proc choose() : plaintext * plaintext
  proc guess(c : ciphertext) : bool
}.

(* The scheme under a secret key, with a record of what it was asked to decrypt. *)
module Wrap (S : Scheme) = {
  var k : key
  var qs : ciphertext list

  proc init() : unit = {
    S.init();
    k <@ S.kg();
    qs <- [];
  }

  proc enc(p : plaintext) : ciphertext = {
    var r;
    r <@ S.enc(k, p);
    return r;
  }

  proc dec(c : ciphertext) : plaintext option = {
    var r;
    qs <- c :: qs;
    r <@ S.dec(k, c);
    return r;
  }

  proc queried_challenge(c : ciphertext) : bool = {
    return c \in qs;
  }
}.

(* The adversary must say which of its two messages was encrypted. Its advantage is how far from 1/2 it gets. *)
module INDCPA (S : Scheme, A : Adv_INDCPA) = {
  module O = Wrap(S)
  module A = A(O)

  proc main() : bool = {
    var b, b', p, p0, p1, c;
    O.init();
    (p0, p1) <@ A.choose();
    b <$ {0,1};
    p <- if b then p1 else p0;
    c <@ O.enc(p);
    b' <@ A.guess(c);
    return b = b';
  }
}.

(* It may also decrypt, but loses if it ever asks for the challenge. *)
module INDCCA (S : Scheme, A : Adv_INDCCA) = {
  module O = Wrap(S)
  module A = A(O)

  proc main() : bool = {
    var b, b', qc, p, p0, p1, c;
    O.init();
    (p0, p1) <@ A.choose();
    b <$ {0,1};
    p <- if b then p1 else p0;
    c <@ O.enc(p);
    b' <@ A.guess(c);
    qc <@ O.queried_challenge(c);
    return b = b' /\ !qc;
  }
}.
