(* ElGamal encryption is IND-CPA secure if the decisional Diffie-Hellman problem (DDH) is hard.

   From any adversary against the scheme we build one against DDH that runs it once and has the same advantage:

     CPA game  =  DDH0 with the reduction
                  DDH1 with the reduction  =  a game that never uses the challenge bit  =  1/2

   The tutorial in docs/ goes through this proof step by step. *)

require import AllCore Distr DBool.
require DiffieHellman PKE.

(* A cyclic group of prime order with generator [g]; [dt] is a uniform exponent. *)
clone import DiffieHellman as DH.
import G GP FD GP.ZModE DDH.

clone import PKE as Encryption with
  type pkey <- group,
  type skey <- exp,
  type plaintext <- group,
  type ciphertext <- group * group.

(* The scheme *)

module ElGamal : Scheme = {
  proc kg() : group * exp = {
    var sk;
    sk <$ dt;
    return (g ^ sk, sk);
  }

  proc enc(pk : group, m : group) : group * group = {
    var y;
    y <$ dt;
    return (g ^ y, pk ^ y * m);
  }

  proc dec(sk : exp, c : group * group) : group option = {
    return Some (c.`2 / c.`1 ^ sk);
  }
}.

lemma correct : hoare [Correctness(ElGamal).main : true ==> res].
proof.
proc; inline *; auto => /> &hr sk _ y _.
(* Take logarithms: an equation in the group becomes one in the field of exponents. *)
by rewrite log_bij logDrN logDr !logrzM; ring.
qed.

(* The reduction: use [gx] as the public key, and [gz] as the mask of the challenge *)

module Reduction (A : Encryption.Adversary) : DDH.Adversary = {
  proc guess(gx gy gz : group) : bool = {
    var m0, m1, b, b';
    (m0, m1) <@ A.choose(gx);
    b <$ {0,1};
    b' <@ A.guess(gy, gz * (b ? m1 : m0));
    return b' = b;
  }
}.

section.
  declare module A <: Encryption.Adversary.

  declare axiom choose_ll : islossless A.choose.
  declare axiom guess_ll : islossless A.guess.

  (* Given a real Diffie-Hellman triple, the reduction plays the CPA game exactly. *)
  local lemma real_triple &m : Pr[CPA(ElGamal, A).main() @ &m : res] = Pr[DDH0(Reduction(A)).main() @ &m : res].
  proof.
  byequiv => //; proc; inline *.
  (* Draw the randomness of the encryption early, as DDH0 does. Then the two programs go in step. *)
  swap {1} 7 -5.
  wp; call (: true); wp; rnd; call (: true).
  by auto => /> *; rewrite expM.
  qed.

  (* Given a random triple, it shows the adversary a ciphertext that does not depend on the bit. *)
  local module Blind = {
    proc main() : bool = {
      var x, y, z, m0, m1, b, b';
      x <$ dt;
      y <$ dt;
      (m0, m1) <@ A.choose(g ^ x);
      z <$ dt;
      b' <@ A.guess(g ^ y, g ^ z);
      b <$ {0,1};
      return b' = b;
    }
  }.

  local lemma random_triple &m : Pr[DDH1(Reduction(A)).main() @ &m : res] = Pr[Blind.main() @ &m : res].
  proof.
  byequiv => //; proc; inline *.
  (* On both sides: first the messages, then the bit, then [z], then the guess. *)
  swap {1} [7..8] -1; swap {1} 3 4; swap {2} 6 -2.
  wp; call (: true); wp.
  (* The mask is a one-time pad in the group: shifting [z] by the logarithm of the message is a bijection. *)
  rnd (fun z => z + loge (b ? m1 : m0){2}) (fun z => z - loge (b ? m1 : m0){2}).
  rnd; call (: true); auto => /> x _ y _ messages b _.
  split => [z _ | _ z _]; first by ring.
  by split => [| _]; [ring | rewrite expD expgK].
  qed.

  local lemma blind_guess &m : Pr[Blind.main() @ &m : res] = 1%r / 2%r.
  proof.
  byphoare => //; proc; rnd (pred1 b').
  conseq (: _ ==> true) => [/> b' |]; first by rewrite dbool1E /#.
  by islossless; [apply guess_ll | apply choose_ll].
  qed.

  lemma security &m :
    `|Pr[CPA(ElGamal, A).main() @ &m : res] - 1%r / 2%r| =
    `|Pr[DDH0(Reduction(A)).main() @ &m : res] - Pr[DDH1(Reduction(A)).main() @ &m : res]|.
  proof. by rewrite (real_triple &m) (random_triple &m) (blind_guess &m). qed.
end section.
