(* The left probability is 0 and the right one is 1. For =, byequiv must require the two
   events to be equivalent; one implication is not enough. *)
require import AllCore.
module M = {
  proc yes() : bool = { return true; }
  proc no() : bool = { return false; }
}.
lemma twin &m : Pr[M.no() @ &m : !res] = Pr[M.yes() @ &m : res].
proof. byequiv (_ : true ==> !res{1} /\ res{2}); try proc; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong &m : Pr[M.no() @ &m : res] = Pr[M.yes() @ &m : res].
proof. byequiv (_ : true ==> !res{1} /\ res{2}); try proc; auto; smt(). qed.
