(* The event true has probability 1. For an upper bound, byphoare must require the event
   to imply the postcondition, not the converse. *)
require import AllCore.
module M = { proc no() : bool = { return false; } }.
lemma spec : phoare[M.no : true ==> res] <= 0%r.
proof. by hoare; proc; auto. qed.
lemma twin &m : Pr[M.no() @ &m : res] <= 0%r.
proof. byphoare spec; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong &m : Pr[M.no() @ &m : true] <= 0%r.
proof. byphoare spec; auto; smt(). qed.
