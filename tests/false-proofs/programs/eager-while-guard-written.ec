(* The left program clears go before the loop and leaves r alone, while the right one
   may set r to 1. eager while must require the moved statement to preserve the guard.
   *)
require import AllCore.
module M = {
  var go, c : bool
  var r : int
  proc ok1() : unit = { c <- false; while (go) { r <- 1; go <- false; } }
  proc ok2() : unit = { while (go) { r <- 1; go <- false; } c <- false; }
  proc ko1() : unit = { go <- false; while (go) { r <- 1; go <- false; } }
  proc ko2() : unit = { while (go) { r <- 1; go <- false; } go <- false; }
}.
lemma twin : equiv[M.ok1 ~ M.ok2 : ={M.go, M.r} ==> ={M.go, M.r}].
proof. proc; eager while (={M.go, M.r}); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.ko1 ~ M.ko2 : ={M.go, M.r} ==> ={M.go, M.r}].
proof. proc; eager while (={M.go, M.r}); auto; smt(). qed.
