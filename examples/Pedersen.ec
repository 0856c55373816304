(* Pedersen commitments hide perfectly, and bind if discrete logarithms are hard.

   The public parameter is a random element [h]. To commit to [m], draw [d] and publish [g ^ d * h ^ m].
   To open, reveal [m] and [d]. *)

require import AllCore Distr DBool.
require Commitment DLog.

clone import DLog as DL.
import G GP FD GP.ZModE DL.DLog.

clone import Commitment.CommitmentProtocol as Commitments with
  type value <- group,
  type message <- exp,
  type commitment <- group,
  type openingkey <- exp.

module Pedersen : CommitmentScheme = {
  proc gen() : group = {
    var x;
    x <$ dt;
    return g ^ x;
  }

  proc commit(h : group, m : exp) : group * exp = {
    var d;
    d <$ dt;
    return (g ^ d * h ^ m, d);
  }

  proc verify(h : group, m : exp, c : group, d : exp) : bool = {
    return c = g ^ d * h ^ m;
  }
}.

lemma correct : hoare [Correctness(Pedersen).main : true ==> res].
proof. by proc; inline *; auto. qed.

(* In the exponent, a commitment is a line. *)
lemma commitment_exponent (x m d : exp) : g ^ d * g ^ x ^ m = g ^ (d + x * m).
proof. by rewrite expD expM. qed.

(* Hiding: [g ^ d] is a one-time pad, so no adversary does better than a coin *)

section.
  declare module U <: Unhider.

  declare axiom choose_ll : islossless U.choose.
  declare axiom guess_ll : islossless U.guess.

  local module Blind = {
    proc main() : bool = {
      var x, m0, m1, noise, b, b';
      x <$ dt;
      (m0, m1) <@ U.choose(g ^ x);
      noise <$ dt;
      b' <@ U.guess(g ^ noise);
      b <$ {0,1};
      return b = b';
    }
  }.

  local lemma commitment_is_noise &m :
    Pr[HidingExperiment(Pedersen, U).main() @ &m : res] = Pr[Blind.main() @ &m : res].
  proof.
  byequiv => //; proc; inline *; swap {2} 5 -2.
  call (: true); wp.
  rnd (fun d => d + (x * (b ? m1 : m0)){2}) (fun noise => noise - (x * (b ? m1 : m0)){2}).
  wp; rnd; call (: true); auto => /> x _ messages b _.
  split => [noise _ | _ d _]; first by ring.
  by split => [| _]; [ring | rewrite commitment_exponent].
  qed.

  lemma hiding &m : Pr[HidingExperiment(Pedersen, U).main() @ &m : res] = 1%r / 2%r.
  proof.
  rewrite (commitment_is_noise &m); byphoare => //; proc; rnd (pred1 b').
  conseq (: _ ==> true) => [/> b' |]; first by rewrite dbool1E.
  by islossless; [apply guess_ll | apply choose_ll].
  qed.
end section.

(* Binding: two openings of one commitment are two points of the line, and give its slope, the logarithm of [h] *)

module Extractor (B : Binder) : DLog.Adversary = {
  proc guess(h : group) : exp option = {
    var c, m, d, m', d';
    (c, m, d, m', d') <@ B.bind(h);
    return Some ((d - d') / (m' - m));
  }
}.

lemma slope (x m d m' d' : exp) : m <> m' => d + x * m = d' + x * m' => (d - d') / (m' - m) = x.
proof.
move=> different same_point.
have -> : d - d' = x * (m' - m) by ring same_point.
by apply ZModpField.mulrK; rewrite ZModpField.subr_eq0 eq_sym.
qed.

lemma binding (B <: Binder) &m :
  Pr[BindingExperiment(Pedersen, B).main() @ &m : res] <= Pr[DLogExperiment(Extractor(B)).main() @ &m : res].
proof.
byequiv => //; proc; inline *.
wp; call (: true); auto => /> x _ [c m d m' d'] /= ->.
by rewrite !commitment_exponent -pow_bij => same_point different; apply slope.
qed.
