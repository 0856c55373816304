(* ko copies x while it is still 0, so it returns 0, not 1. swap must refuse when the
   first block reads a variable that the second writes. *)
require import AllCore.
module M = {
  proc ok() : int = { var x, y, z : int; x <- 0; y <- x; z <- 1; return y; }
  proc ko() : int = { var x, y : int; x <- 0; y <- x; x <- 1; return y; }
}.
lemma twin : hoare[M.ok : true ==> res = 0].
proof. proc; swap 2 1; auto; smt(). qed.
(* Refused from here on: these statements cannot be swapped *)
lemma wrong : hoare[M.ko : true ==> res = 1].
proof. proc; swap 2 1; auto; smt(). qed.
