(* Ko hangs on its second call, so an A that asks twice terminates on the left only. The
   up-to-bad rule must require the right oracle to be lossless once bad is set. *)
require import AllCore Distr.
module F = { var bad : bool }.
module type Orc = { proc ask() : unit }.
module type Adv (O : Orc) = { proc run() : int }.
module L = { proc ask() : unit = { } }.
module Ok = { proc ask() : unit = { var u : unit; u <$ dunit (); F.bad <- true; } }.
module Ko = {
  proc ask() : unit = { var u : unit; u <$ if F.bad then dnull else dunit (); F.bad <- true; }
}.
lemma twin (A <: Adv {-F}) :
  (forall (O <: Orc {-A}), islossless O.ask => islossless A(O).run) =>
  equiv[A(L).run ~ A(Ok).run : ={glob A} /\ !F.bad{2} ==> !F.bad{2} => ={res}].
proof.
move=> ll; proc (F.bad) (true); try exact ll; move=> *; try proc; auto; smt(dunit_ll).
qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong (A <: Adv {-F}) :
  (forall (O <: Orc {-A}), islossless O.ask => islossless A(O).run) =>
  equiv[A(L).run ~ A(Ko).run : ={glob A} /\ !F.bad{2} ==> !F.bad{2} => ={res}].
proof.
move=> ll; proc (F.bad) (true); try exact ll; move=> *; try proc; auto; smt(dunit_ll).
qed.
