(* The second call, cell(false, 0), has fresh locals and no access to n, so it cannot
   return n for every n. Inside a loop, inline must not let a callee local keep its
   value from the previous iteration. *)
require import AllCore.
module M = {
  proc cell(put : bool, v : int) : int = { var t : int; if (put) { t <- v; } return t; }
  proc full(put : bool, v : int) : int = { var t : int; t <- v; return t; }
  proc ok(n : int) : int = {
    var i, r : int;
    i <- 0; r <- 0;
    while (i < 2) { r <@ full(i = 0, n); i <- i + 1; }
    return r;
  }
  proc ko(n : int) : int = {
    var i, r : int;
    i <- 0; r <- 0;
    while (i < 2) { r <@ cell(i = 0, if i = 0 then n else 0); i <- i + 1; }
    return r;
  }
}.
lemma twin k : hoare[M.ok : n = k ==> res = k].
proof. proc; inline *; while (n = k /\ 0 <= i /\ (0 < i => t = k /\ r = k)); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong k : hoare[M.ko : n = k ==> res = k].
proof. proc; inline *; while (n = k /\ 0 <= i /\ (0 < i => t = k /\ r = k)); auto; smt(). qed.
