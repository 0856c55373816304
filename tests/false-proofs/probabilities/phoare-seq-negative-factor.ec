(* f always returns, so the probability is 1, not at most 0. seq multiplies bounds, so a
   negative bound for an unreachable branch must not be usable. *)
require import AllCore.
module M = { proc f() : unit = { var x : int; x <- 0; x <- 1; } }.
lemma twin : phoare[M.f : true ==> true] <= 1%r.
proof. proc; seq 1 : false 1%r 0%r 1%r 1%r; try (by exfalso; auto); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.f : true ==> true] <= 0%r.
proof. proc; seq 1 : false 1%r (-1%r) 1%r 1%r; try (by exfalso; auto); auto; smt(). qed.
