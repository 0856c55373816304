(* ko saves y = 5 in x before assigning 0 to y, so it returns 5. cfold must not
   propagate an expression past an assignment to a variable it reads. *)
require import AllCore.
module M = {
  proc ok(y : int) : int = { var x, z, r : int; x <- y; z <- 0; r <- x; return r; }
  proc ko(y : int) : int = { var x, r : int; x <- y; y <- 0; r <- x; return r; }
}.
lemma twin : hoare[M.ok : y = 5 ==> res = 5].
proof. proc; cfold 1; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : hoare[M.ko : y = 5 ==> res = 0].
proof. proc; cfold 1; auto; smt(). qed.
