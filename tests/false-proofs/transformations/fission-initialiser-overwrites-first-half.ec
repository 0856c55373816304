(* The single loop ends with a = 1, while the repeated initialiser puts a back to 0.
   fission must refuse an initialiser that writes what the first half writes. *)
require import AllCore.
module M = {
  var a, b, i : int
  proc ok1() : unit = { a <- 0; i <- 0; while (i < 1) { a <- 1; b <- 1; i <- i + 1; } }
  proc ok2() : unit = {
    a <- 0; i <- 0; while (i < 1) { a <- 1; i <- i + 1; }
    i <- 0; while (i < 1) { b <- 1; i <- i + 1; }
  }
  proc ko2() : unit = {
    a <- 0; i <- 0; while (i < 1) { a <- 1; i <- i + 1; }
    a <- 0; i <- 0; while (i < 1) { b <- 1; i <- i + 1; }
  }
}.
lemma twin : equiv[M.ok1 ~ M.ok2 : ={glob M} ==> ={M.a}].
proof. proc; fission{1} 3!1 @ 1, 2; sim; auto; smt(). qed.
(* Refused from here on: is written in the first half of the loop, and by the initialisation *)
lemma wrong : equiv[M.ok1 ~ M.ko2 : ={glob M} ==> ={M.a}].
proof. proc; fission{1} 3!2 @ 1, 2; sim; auto; smt(). qed.
