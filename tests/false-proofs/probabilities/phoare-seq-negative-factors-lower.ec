(* The event false has probability 0, not at least 1. For a lower bound, seq must not
   multiply two negative bounds into a positive one. *)
require import AllCore.
module M = { proc f() : unit = { var x : int; x <- 0; x <- 1; } }.
lemma twin : phoare[M.f : true ==> true] >= 1%r.
proof.
proc; seq 1 : true 1%r 1%r 0%r 1%r;
  try (by auto); try (by hoare; auto); try pr_bounded; smt().
qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.f : true ==> false] >= 1%r.
proof.
proc; seq 1 : true (-1%r) (-1%r) 0%r 1%r;
  try (by auto); try (by hoare; auto); try pr_bounded; smt().
qed.
