(* Hashed ElGamal is IND-CPA secure if DDH is hard and the hash is entropy smoothing. No random oracle is needed.

   The scheme encrypts bit strings: it hashes the Diffie-Hellman secret and uses the digest as a one-time pad.
   The proof replaces the secret by a random element (DDH), then its digest by a random string (smoothing):

     CPA game  =  DDH0
                  DDH1  =  Smoothing.real
                           Smoothing.ideal  =  1/2 *)

require import AllCore Distr DBool.
require BitWord DiffieHellman PKE.

clone import DiffieHellman as DH.
import G GP FD GP.ZModE DDH.

clone import BitWord as Word.

abbrev dword = DWord.dunifin.

lemma xor_twice (w mask : word) : w +^ mask +^ mask = w.
proof. by rewrite -xorwA xorwK xorw0. qed.

(* A family of hash functions. It is entropy smoothing if the digest of a random element looks random, even to one who
   knows which function was used. *)

type hash_key.

op [lossless] dhash_key : hash_key distr.
op hash : hash_key -> group -> word.

module type DigestDistinguisher = {
  proc guess(hk : hash_key, digest : word) : bool
}.

module Smoothing (D : DigestDistinguisher) = {
  proc real() : bool = {
    var hk, z, b;
    hk <$ dhash_key;
    z <$ dt;
    b <@ D.guess(hk, hash hk (g ^ z));
    return b;
  }

  proc ideal() : bool = {
    var hk, digest, b;
    hk <$ dhash_key;
    digest <$ dword;
    b <@ D.guess(hk, digest);
    return b;
  }
}.

(* The scheme *)

clone import PKE as Encryption with
  type pkey <- hash_key * group,
  type skey <- hash_key * exp,
  type plaintext <- word,
  type ciphertext <- group * word.

module HashedElGamal : Scheme = {
  proc kg() : (hash_key * group) * (hash_key * exp) = {
    var hk, x;
    hk <$ dhash_key;
    x <$ dt;
    return ((hk, g ^ x), (hk, x));
  }

  proc enc(pk : hash_key * group, m : word) : group * word = {
    var y;
    y <$ dt;
    return (g ^ y, hash pk.`1 (pk.`2 ^ y) +^ m);
  }

  proc dec(sk : hash_key * exp, c : group * word) : word option = {
    return Some (c.`2 +^ hash sk.`1 (c.`1 ^ sk.`2));
  }
}.

lemma correct : hoare [Correctness(HashedElGamal).main : true ==> res].
proof.
proc; inline *; auto => /> &hr hk _ x _ y _.
by rewrite -!expM (ZModpRing.mulrC y) (xorwC _ m{hr}) xor_twice.
qed.

(* The reductions. Both play the rest of the CPA game with a pad that they are given. *)

module Play (A : Encryption.Adversary) = {
  proc with_pad(hk : hash_key, gx gy : group, pad : word) : bool = {
    var m0, m1, b, b';
    (m0, m1) <@ A.choose(hk, gx);
    b <$ {0,1};
    b' <@ A.guess(gy, pad +^ (b ? m1 : m0));
    return b' = b;
  }
}.

module AgainstDDH (A : Encryption.Adversary) : DDH.Adversary = {
  proc guess(gx gy gz : group) : bool = {
    var hk, won;
    hk <$ dhash_key;
    won <@ Play(A).with_pad(hk, gx, gy, hash hk gz);
    return won;
  }
}.

module AgainstHash (A : Encryption.Adversary) : DigestDistinguisher = {
  proc guess(hk : hash_key, digest : word) : bool = {
    var x, y, won;
    x <$ dt;
    y <$ dt;
    won <@ Play(A).with_pad(hk, g ^ x, g ^ y, digest);
    return won;
  }
}.

section.
  declare module A <: Encryption.Adversary.

  declare axiom choose_ll : islossless A.choose.
  declare axiom guess_ll : islossless A.guess.

  local lemma real_secret &m :
    Pr[CPA(HashedElGamal, A).main() @ &m : res] = Pr[DDH0(AgainstDDH(A)).main() @ &m : res].
  proof.
  byequiv => //; proc; inline *.
  (* Draw [hk], [x] and [y] first on both sides, in that order. *)
  swap {1} 8 -5; swap {2} 6 -5.
  wp; call (: true); wp; rnd; call (: true).
  by auto => /> *; rewrite expM.
  qed.

  (* The two reductions draw the same four values, in different orders. *)
  local lemma random_secret &m :
    Pr[DDH1(AgainstDDH(A)).main() @ &m : res] = Pr[Smoothing(AgainstHash(A)).real() @ &m : res].
  proof.
  byequiv => //; proc; inline AgainstDDH(A).guess AgainstHash(A).guess.
  swap {1} 3 -2; swap {1} 7 -6; swap {2} [5..6] -2.
  by wp; call (: ={glob A}); [sim | auto].
  qed.

  (* A random pad hides the message, so the coin can be tossed after the guess. *)
  local module Blind = {
    proc main() : bool = {
      var hk, x, y, m0, m1, noise, b, b';
      hk <$ dhash_key;
      x <$ dt;
      y <$ dt;
      (m0, m1) <@ A.choose(hk, g ^ x);
      noise <$ dword;
      b' <@ A.guess(g ^ y, noise);
      b <$ {0,1};
      return b' = b;
    }
  }.

  local lemma random_pad &m : Pr[Smoothing(AgainstHash(A)).ideal() @ &m : res] = Pr[Blind.main() @ &m : res].
  proof.
  byequiv => //; proc; inline *.
  (* Draw the pad, and pass it along, only once the messages and the bit are known. *)
  swap {1} 10 2; swap {1} 4 7; swap {1} 2 8; swap {2} 7 -2.
  wp; call (: true); wp.
  rnd (fun pad => pad +^ (b ? m1 : m0){2}).
  by rnd; call (: true); auto => />; smt(xor_twice).
  qed.

  local lemma blind_guess &m : Pr[Blind.main() @ &m : res] = 1%r / 2%r.
  proof.
  byphoare => //; proc; rnd (pred1 b').
  conseq (: _ ==> true) => [/> b' |]; first by rewrite dbool1E /#.
  by islossless; [apply guess_ll | apply choose_ll].
  qed.

  lemma security &m :
    `|Pr[CPA(HashedElGamal, A).main() @ &m : res] - 1%r / 2%r| <=
    `|Pr[DDH0(AgainstDDH(A)).main() @ &m : res] - Pr[DDH1(AgainstDDH(A)).main() @ &m : res]| +
    `|Pr[Smoothing(AgainstHash(A)).real() @ &m : res] - Pr[Smoothing(AgainstHash(A)).ideal() @ &m : res]|.
  proof. by rewrite (real_secret &m) (random_secret &m) (random_pad &m) (blind_guess &m) /#. qed.
end section.
