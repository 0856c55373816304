(* ko returns 1. kill must refuse code that writes a variable read afterwards, also when
   the read comes after the enclosing conditional. *)
require import AllCore.
module M = {
  proc ok() : int = { var x, y, z : int; x <- 0; if (x = 0) { z <- 1; } y <- x; return y; }
  proc ko() : int = { var x, y : int; x <- 0; if (x = 0) { x <- 1; } y <- x; return y; }
}.
lemma twin : hoare[M.ok : true ==> res = 0].
proof. proc; kill 2.1; auto; smt(). qed.
(* Refused from here on: which later code reads *)
lemma wrong : hoare[M.ko : true ==> res = 0].
proof. proc; kill 2.1; auto; smt(). qed.
