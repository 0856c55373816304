(* ko counts down from -1 forever and nop returns, so no coupling relates them.
   One-sided while must require the guard to be false once the variant is not positive.
   *)
require import AllCore.
module M = {
  proc ok() : unit = { var i : int; i <- -1; while (0 < i) { i <- i - 1; } }
  proc ko() : unit = { var i : int; i <- -1; while (i <> 0) { i <- i - 1; } }
  proc nop() : unit = { }
}.
lemma twin : equiv[M.nop ~ M.ok : true ==> true].
proof. proc; while{2} (true) (i{2}); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.nop ~ M.ko : true ==> true].
proof. proc; while{2} (true) (i{2}); auto; smt(). qed.
