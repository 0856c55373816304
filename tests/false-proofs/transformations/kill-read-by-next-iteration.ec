(* The second iteration of ko copies x = 1 into y, so the result is 1. Inside a loop,
   kill must count the earlier part of the body as being run afterwards. *)
require import AllCore.
module M = {
  proc ok() : int = {
    var i, x, y, z : int;
    i <- 0; x <- 0; y <- 0;
    while (i < 2) { y <- x; i <- i + 1; z <- 1; }
    return y;
  }
  proc ko() : int = {
    var i, x, y : int;
    i <- 0; x <- 0; y <- 0;
    while (i < 2) { y <- x; i <- i + 1; x <- 1; }
    return y;
  }
}.
lemma twin : hoare[M.ok : true ==> res = 0].
proof. proc; kill 4.3; try while (x = 0 /\ y = 0); auto; smt(). qed.
(* Refused from here on: which later code reads *)
lemma wrong : hoare[M.ko : true ==> res = 0].
proof. proc; kill 4.3; try while (x = 0 /\ y = 0); auto; smt(). qed.
