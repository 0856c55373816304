(* f always returns, so the probability is 1. conseq may only increase an upper bound.
   *)
require import AllCore.
module M = { proc f() : unit = { } }.
lemma twin : phoare[M.f : true ==> true] <= 2%r.
proof. conseq (_ : _ : <= 1%r); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.f : true ==> true] <= (1%r / 2%r).
proof. conseq (_ : _ : <= 1%r); auto; smt(). qed.
