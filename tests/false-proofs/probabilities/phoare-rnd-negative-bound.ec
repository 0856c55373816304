(* No probability is at most -1. rnd must require a non-negative bound outside the
   postcondition of the prefix, which is vacuous when the prefix diverges. *)
require import AllCore Distr DBool.
module M = {
  proc f() : bool = { var x : int; var b : bool; x <$ dnull; b <$ {0,1}; return b; }
}.
lemma twin : phoare[M.f : true ==> res] <= 0%r.
proof. proc; rnd (pred1 true); auto; smt(supp_dnull). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.f : true ==> res] <= (-1%r).
proof. proc; rnd (pred1 true); auto; smt(supp_dnull). qed.
