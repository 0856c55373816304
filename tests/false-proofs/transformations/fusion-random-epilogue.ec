(* From a = b = 0 the single loop always ends with a = b, while the two loops stop at
   independent times. fusion must require a deterministic epilogue. *)
require import AllCore DBool.
module M = {
  var a, b : int
  var go : bool
  proc ok1() : unit = { go <- true; while (go) { a <- a + 1; b <- b + 1; go <- false; } }
  proc ok2() : unit = {
    go <- true; while (go) { a <- a + 1; go <- false; }
    go <- true; while (go) { b <- b + 1; go <- false; }
  }
  proc ko1() : unit = { go <- true; while (go) { a <- a + 1; b <- b + 1; go <$ {0,1}; } }
  proc ko2() : unit = {
    go <- true; while (go) { a <- a + 1; go <$ {0,1}; }
    go <- true; while (go) { b <- b + 1; go <$ {0,1}; }
  }
}.
lemma twin : equiv[M.ok1 ~ M.ok2 : ={glob M} /\ M.a{1} = 0 /\ M.b{1} = 0 ==> ={M.a, M.b}].
proof. proc; fusion{2} 2 @ 1, 1; sim; auto; smt(). qed.
(* Refused from here on: the initialisation and the end of the loop body must be *)
lemma wrong : equiv[M.ko1 ~ M.ko2 : ={glob M} /\ M.a{1} = 0 /\ M.b{1} = 0 ==> ={M.a, M.b}].
proof. proc; fusion{2} 2 @ 1, 1; sim; auto; smt(). qed.
