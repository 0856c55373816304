(* From a = b = 0 the single loop always ends with a = b, while the two loops toss
   separate coins. fission duplicates the initialiser, so it must be deterministic. *)
require import AllCore DBool.
module M = {
  var a, b : int
  var go : bool
  proc ok1() : unit = { go <- true; while (go) { a <- 1; b <- 1; go <- false; } }
  proc ok2() : unit = {
    go <- true; while (go) { a <- 1; go <- false; }
    go <- true; while (go) { b <- 1; go <- false; }
  }
  proc ko1() : unit = { go <$ {0,1}; while (go) { a <- 1; b <- 1; go <- false; } }
  proc ko2() : unit = {
    go <$ {0,1}; while (go) { a <- 1; go <- false; }
    go <$ {0,1}; while (go) { b <- 1; go <- false; }
  }
}.
lemma twin : equiv[M.ok1 ~ M.ok2 : ={glob M} /\ M.a{1} = 0 /\ M.b{1} = 0 ==> ={M.a, M.b}].
proof. proc; fission{1} 2 @ 1, 2; sim; auto; smt(). qed.
(* Refused from here on: the initialisation and the end of the loop body must be *)
lemma wrong : equiv[M.ko1 ~ M.ko2 : ={glob M} /\ M.a{1} = 0 /\ M.b{1} = 0 ==> ={M.a, M.b}].
proof. proc; fission{1} 2 @ 1, 2; sim; auto; smt(). qed.
