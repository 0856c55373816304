(* The Diffie-Hellman problems, in any cyclic group [G] of prime order.
   Import [G GP FD GP.ZModE] for the group, its powers, a uniform exponent and the field of exponents. *)

require import AllCore Distr.
require Group.

clone Group.CyclicGroup as G.

axiom prime_p : IntDiv.prime G.order.

clone G.PowZMod as GP with lemma prime_order <- prime_p.
clone GP.FDistr as FD.

import G GP FD GP.ZModE.

(* Decisional: tell [g ^ (x * y)] from a random element. The advantage is the distance between the two games. *)
theory DDH.
  module type Adversary = {
    proc guess(gx gy gz : group) : bool
  }.

  module DDH0 (A : Adversary) = {
    proc main() : bool = {
      var b, x, y;
      x <$ dt;
      y <$ dt;
      b <@ A.guess(g ^ x, g ^ y, g ^ (x * y));
      return b;
    }
  }.

  module DDH1 (A : Adversary) = {
    proc main() : bool = {
      var b, x, y, z;
      x <$ dt;
      y <$ dt;
      z <$ dt;
      b <@ A.guess(g ^ x, g ^ y, g ^ z);
      return b;
    }
  }.
end DDH.

(* Computational: find [g ^ (x * y)]. *)
theory CDH.
  module type Adversary = {
    proc solve(gx gy : group) : group
  }.

  module CDH (A : Adversary) = {
    proc main() : bool = {
      var x, y, r;
      x <$ dt;
      y <$ dt;
      r <@ A.solve(g ^ x, g ^ y);
      return r = g ^ (x * y);
    }
  }.
end CDH.
