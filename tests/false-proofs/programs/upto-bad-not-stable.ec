(* Ko toggles bad, so an A that asks twice and returns an answer ends with bad clear and
   different results. The up-to-bad rule must require the right oracle to keep bad set.
   *)
require import AllCore.
module F = { var bad : bool }.
module type Orc = { proc ask() : bool }.
module type Adv (O : Orc) = { proc run() : bool }.
module L = { proc ask() : bool = { return false; } }.
module Ok = { proc ask() : bool = { F.bad <- true; return true; } }.
module Ko = { proc ask() : bool = { F.bad <- !F.bad; return true; } }.
lemma twin (A <: Adv {-F}) :
  (forall (O <: Orc {-A}), islossless O.ask => islossless A(O).run) =>
  equiv[A(L).run ~ A(Ok).run : ={glob A} /\ !F.bad{2} ==> !F.bad{2} => ={res}].
proof. move=> ll; proc (F.bad) (true); try exact ll; move=> *; try proc; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong (A <: Adv {-F}) :
  (forall (O <: Orc {-A}), islossless O.ask => islossless A(O).run) =>
  equiv[A(L).run ~ A(Ko).run : ={glob A} /\ !F.bad{2} ==> !F.bad{2} => ={res}].
proof. move=> ll; proc (F.bad) (true); try exact ll; move=> *; try proc; auto; smt(). qed.
