(* The one-time pad is perfectly secret.

   A message of [n] bits is encrypted by adding, bit by bit, a fresh random key of the same length.
   The ciphertext is then uniform whatever the message, so it tells nothing even to an adversary with no limit on
   its time. *)

require import AllCore Distr DBool.
require BitWord.

op n : { int | 0 < n } as gt0_n.

(* The type [word] of [n]-bit strings, with exclusive or, [+^]. *)
clone import BitWord as Word with op n <- n
proof gt0_n by exact gt0_n.

abbrev uniform = DWord.dunifin.

lemma xor_twice (mask w : word) : mask +^ (mask +^ w) = w.
proof. by rewrite xorwA xorwK xorwC xorw0. qed.

(* The scheme *)

op encrypt (key message : word) = message +^ key.
op decrypt (key ciphertext : word) = ciphertext +^ key.

lemma correct (key message : word) : decrypt key (encrypt key message) = message.
proof. by rewrite /decrypt /encrypt -xorwA xorwK xorw0. qed.

module OneTimePad = {
  proc send(message : word) : word = {
    var key;
    key <$ uniform;
    return encrypt key message;
  }
}.

(* Shannon's definition: each ciphertext is equally likely, whatever the message *)

module Noise = {
  proc send() : word = {
    var ciphertext;
    ciphertext <$ uniform;
    return ciphertext;
  }
}.

equiv ciphertext_is_noise : OneTimePad.send ~ Noise.send : true ==> ={res}.
proof.
proc.
(* Pair each key on the left with the ciphertext that it gives. The pairing is its own inverse. *)
rnd (fun key => message{1} +^ key).
by skip => /> &1; smt(xor_twice).
qed.

lemma perfect_secrecy &m (sent seen : word) : Pr[OneTimePad.send(sent) @ &m : res = seen] = 1%r / (2 ^ n)%r.
proof.
have -> : Pr[OneTimePad.send(sent) @ &m : res = seen] = Pr[Noise.send() @ &m : res = seen].
+ by byequiv ciphertext_is_noise.
byphoare => //; proc; rnd (pred1 seen); skip => />.
by rewrite DWord.dunifin1E word_card.
qed.

(* The same as a game: the adversary picks two messages, and must say which one was sent *)

module type Eavesdropper = {
  proc choose() : word * word
  proc guess(ciphertext : word) : bool
}.

module Eavesdrop (A : Eavesdropper) = {
  proc main() : bool = {
    var m0, m1, b, ciphertext, b';
    (m0, m1) <@ A.choose();
    b <$ {0,1};
    ciphertext <@ OneTimePad.send(if b then m1 else m0);
    b' <@ A.guess(ciphertext);
    return b' = b;
  }
}.

section.
  declare module A <: Eavesdropper.

  declare axiom choose_ll : islossless A.choose.
  declare axiom guess_ll : islossless A.guess.

  (* With noise for a ciphertext, the coin can be tossed after the guess. *)
  local module Blind = {
    proc main() : bool = {
      var m0, m1, b, ciphertext, b';
      (m0, m1) <@ A.choose();
      ciphertext <@ Noise.send();
      b' <@ A.guess(ciphertext);
      b <$ {0,1};
      return b' = b;
    }
  }.

  lemma no_advantage &m : Pr[Eavesdrop(A).main() @ &m : res] = 1%r / 2%r.
  proof.
  have -> : Pr[Eavesdrop(A).main() @ &m : res] = Pr[Blind.main() @ &m : res].
  + byequiv => //; proc; swap {2} 4 -2.
    by call (: true); call ciphertext_is_noise; rnd; call (: true).
  byphoare => //; proc; rnd (pred1 b').
  conseq (: _ ==> true) => [/> b' | ]; first by rewrite dbool1E /#.
  by islossless; [apply guess_ll | apply choose_ll].
  qed.
end section.
