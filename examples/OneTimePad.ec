(* The one-time pad is perfectly secret. *)

require import AllCore Bool Distr DBool.

module OneTimePad = {
  proc encrypt(message : bool) : bool = {
    var key : bool;
    key <$ {0,1};
    return message ^^ key;
  }
}.

(* Whatever the two messages, their ciphertexts have the same distribution. *)
lemma same_ciphertexts : equiv [OneTimePad.encrypt ~ OneTimePad.encrypt : true ==> ={res}].
proof.
proc.
(* Pair each key on the left with the key that gives the same ciphertext on the right. *)
rnd (fun key => key ^^ message{1} ^^ message{2}).
by skip => /> /#.
qed.

lemma perfect_secrecy &m (one other ciphertext : bool) :
  Pr[OneTimePad.encrypt(one) @ &m : res = ciphertext] = Pr[OneTimePad.encrypt(other) @ &m : res = ciphertext].
proof. by byequiv same_ciphertexts. qed.
