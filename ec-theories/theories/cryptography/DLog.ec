(* The discrete-logarithm problem, in any cyclic group [G] of prime order.
   Import [G GP FD GP.ZModE] for the group, its powers, a uniform exponent and the field of exponents. *)

require import AllCore Distr.
require Group.

clone Group.CyclicGroup as G.

axiom prime_p : IntDiv.prime G.order.

clone G.PowZMod as GP with lemma prime_order <- prime_p.
clone GP.FDistr as FD.

import G GP FD.

theory DLog.
  (* An adversary that may give up. *)
  module type Adversary = {
    proc guess(h : group) : exp option
  }.

  module DLogExperiment (A : Adversary) = {
    proc main() : bool = {
      var x, x';
      x <$ dt;
      x' <@ A.guess(g ^ x);
      return x' = Some x;
    }
  }.

  (* One that always answers. *)
  module type StdAdversary = {
    proc guess(h : group) : exp
  }.

  module DLogStdExperiment (A : StdAdversary) = {
    proc main() : bool = {
      var x, x';
      x <$ dt;
      x' <@ A.guess(g ^ x);
      return x' = x;
    }
  }.
end DLog.

(* Giving up is no better than guessing at random. *)
module StdRedAdversary (L : DLog.Adversary) = {
  proc guess(h : group) : exp = {
    var lx, x;
    lx <@ L.guess(h);
    if (lx = None) {
      x <$ dt;
    } else {
      x <- oget lx;
    }
    return x;
  }
}.

lemma dlog_standard_reduction (L <: DLog.Adversary) &m :
  Pr[DLog.DLogExperiment(L).main() @ &m : res] <= Pr[DLog.DLogStdExperiment(StdRedAdversary(L)).main() @ &m : res].
proof.
byequiv => //; proc; inline *; seq 2 3 : (={x} /\ x'{1} = lx{2}); first by call (: true); auto.
by if {2}; auto => /> /#.
qed.
