(* f turns x = 0 into x = 1. sp must restate the precondition about the old value of an
   assigned variable. *)
require import AllCore.
module M = { var x : int  proc f() : unit = { x <- x + 1; } }.
lemma twin : hoare[M.f : M.x = 0 ==> M.x = 1].
proof. proc; sp; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : hoare[M.f : M.x = 0 ==> M.x = 0].
proof. proc; sp; auto; smt(). qed.
