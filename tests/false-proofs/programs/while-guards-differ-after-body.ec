(* The loops count to 1 and to 2. Two-sided while must require the guards to agree again
   after each iteration. *)
require import AllCore.
module M = {
  proc one() : int = { var i : int; i <- 0; while (i < 1) { i <- i + 1; } return i; }
  proc uno() : int = { var i : int; i <- 0; while (i <= 0) { i <- i + 1; } return i; }
  proc two() : int = { var i : int; i <- 0; while (i < 2) { i <- i + 1; } return i; }
}.
lemma twin : equiv[M.one ~ M.uno : true ==> ={res}].
proof. proc; while (={i}); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.one ~ M.two : true ==> ={res}].
proof. proc; while (={i}); auto; smt(). qed.
