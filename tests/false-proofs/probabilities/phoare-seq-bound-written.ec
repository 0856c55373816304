(* The bound is 0 in the initial memory and ko always returns. seq must require the
   first half to leave the second half's bounds unchanged. *)
require import AllCore.
module M = {
  var b, c : bool
  proc ok() : unit = { c <- true; c <- false; }
  proc ko() : unit = { b <- true; c <- false; }
}.
lemma twin : phoare[M.ok : M.b ==> true] <= (b2r M.b).
proof.
proc; seq 1 : M.b 1%r (b2r M.b) 0%r 1%r; try (by hoare; auto); try pr_bounded; auto; smt().
qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.ko : !M.b ==> true] <= (b2r M.b).
proof.
proc; seq 1 : M.b 1%r (b2r M.b) 0%r 1%r; try (by hoare; auto); try pr_bounded; auto; smt().
qed.
