(* The last write in ko stores 2, so it does not return 1. swap must refuse when both
   blocks write the same variable. *)
require import AllCore.
module M = {
  proc ok() : int = { var x, y : int; x <- 1; y <- 2; return x; }
  proc ko() : int = { var x : int; x <- 1; x <- 2; return x; }
}.
lemma twin : hoare[M.ok : true ==> res = 1].
proof. proc; swap 1 1; auto; smt(). qed.
(* Refused from here on: these statements cannot be swapped *)
lemma wrong : hoare[M.ko : true ==> res = 1].
proof. proc; swap 1 1; auto; smt(). qed.
