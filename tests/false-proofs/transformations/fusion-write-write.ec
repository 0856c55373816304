(* The single loop ends with a = 1 and the two loops with a = 2. fusion must refuse when
   both bodies write the same variable. *)
require import AllCore.
module M = {
  var a, b, i : int
  proc ok1() : unit = { i <- 0; while (i < 2) { a <- 1; if (i = 0) { b <- 2; } i <- i + 1; } }
  proc ok2() : unit = {
    i <- 0; while (i < 2) { a <- 1; i <- i + 1; }
    i <- 0; while (i < 2) { if (i = 0) { b <- 2; } i <- i + 1; }
  }
  proc ko1() : unit = { i <- 0; while (i < 2) { a <- 1; if (i = 0) { a <- 2; } i <- i + 1; } }
  proc ko2() : unit = {
    i <- 0; while (i < 2) { a <- 1; i <- i + 1; }
    i <- 0; while (i < 2) { if (i = 0) { a <- 2; } i <- i + 1; }
  }
}.
lemma twin : equiv[M.ok1 ~ M.ok2 : ={glob M} ==> ={M.a, M.b}].
proof. proc; fusion{2} 2 @ 1, 1; sim; auto; smt(). qed.
(* Refused from here on: writes *)
lemma wrong : equiv[M.ko1 ~ M.ko2 : ={glob M} ==> ={M.a, M.b}].
proof. proc; fusion{2} 2 @ 1, 1; sim; auto; smt(). qed.
