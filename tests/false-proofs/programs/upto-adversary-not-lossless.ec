(* An A that loops when told false and returns when told true terminates on one side
   only. The up-to-bad rule must require A to be lossless. *)
require import AllCore.
module F = { var bad : bool }.
module type Orc = { proc ask() : bool }.
module type Adv (O : Orc) = { proc run() : int }.
module L = { proc ask() : bool = { return false; } }.
module R = { proc ask() : bool = { F.bad <- true; return true; } }.
lemma twin (A <: Adv {-F}) :
  (forall (O <: Orc {-A}), islossless O.ask => islossless A(O).run) =>
  equiv[A(L).run ~ A(R).run : ={glob A} /\ !F.bad{2} ==> !F.bad{2} => ={res}].
proof. move=> ll; proc (F.bad) (true); try exact ll; move=> *; try proc; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong (A <: Adv {-F}) :
  equiv[A(L).run ~ A(R).run : ={glob A} /\ !F.bad{2} ==> !F.bad{2} => ={res}].
proof. proc (F.bad) (true); try (move=> *; proc); auto; smt(). qed.
