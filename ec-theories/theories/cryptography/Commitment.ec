(* Commitment schemes: correctness, hiding and binding. *)

require import DBool.

theory CommitmentProtocol.
  (* A [value] is the public parameter. *)
  type value, message, commitment, openingkey.

  module type CommitmentScheme = {
    proc gen() : value
    proc commit(x : value, m : message) : commitment * openingkey
    proc verify(x : value, m : message, c : commitment, d : openingkey) : bool
  }.

  (* An honest commitment opens. *)
  module Correctness (S : CommitmentScheme) = {
    proc main(m : message) : bool = {
      var x, c, d, b;
      x <@ S.gen();
      (c, d) <@ S.commit(x, m);
      b <@ S.verify(x, m, c, d);
      return b;
    }
  }.

  module type Unhider = {
    proc choose(x : value) : message * message
    proc guess(c : commitment) : bool
  }.

  (* The adversary must say which of its two messages a commitment holds. *)
  module HidingExperiment (S : CommitmentScheme, U : Unhider) = {
    proc main() : bool = {
      var b, b', m0, m1, x, c, d;
      x <@ S.gen();
      (m0, m1) <@ U.choose(x);
      b <$ {0,1};
      (c, d) <@ S.commit(x, b ? m1 : m0);
      b' <@ U.guess(c);
      return b = b';
    }
  }.

  module type Binder = {
    proc bind(x : value) : commitment * message * openingkey * message * openingkey
  }.

  (* The adversary must open one commitment to two messages. *)
  module BindingExperiment (S : CommitmentScheme, B : Binder) = {
    proc main() : bool = {
      var x, c, m, m', d, d', v, v';
      x <@ S.gen();
      (c, m, d, m', d') <@ B.bind(x);
      v <@ S.verify(x, m, c, d);
      v' <@ S.verify(x, m', c, d');
      return v /\ v' /\ m <> m';
    }
  }.
end CommitmentProtocol.
