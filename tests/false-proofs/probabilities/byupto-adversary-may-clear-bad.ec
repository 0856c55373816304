(* If A clears F.bad, the two probabilities are 1 and 0. byupto must require the
   restriction of an abstract module to exclude bad. *)
require import AllCore.
module F = { var bad : bool }.
module type Adv = { proc run() : unit }.
module M (A : Adv) = {
  proc l() : bool = { var r : bool; F.bad <- true; r <- true; A.run(); return r; }
  proc r() : bool = { var r : bool; F.bad <- true; r <- false; A.run(); return r; }
}.
lemma twin (A <: Adv {-F}) &m :
  Pr[M(A).l() @ &m : res /\ !F.bad] = Pr[M(A).r() @ &m : res /\ !F.bad].
proof. byupto. qed.
(* Refused from here on: are not identical until bad *)
lemma wrong (A <: Adv) &m :
  Pr[M(A).l() @ &m : res /\ !F.bad] = Pr[M(A).r() @ &m : res /\ !F.bad].
proof. byupto. qed.
