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
