(* The callee's x is its own, so main returns 0. inline must rename callee locals away
   from the caller's. *)
require import AllCore.
module M = {
  proc sub() : unit = { var x : int; x <- 1; }
  proc main() : int = { var x : int; x <- 0; sub(); return x; }
}.
lemma twin : hoare[M.main : true ==> res = 0].
proof. proc; inline *; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : hoare[M.main : true ==> res = 1].
proof. proc; inline *; auto; smt(). qed.
