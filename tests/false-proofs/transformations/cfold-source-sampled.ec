(* ko saves y = 5 in x before clearing y, so it returns 5. cfold must stop propagating
   an expression once a variable it reads is written. *)
require import AllCore Distr.
module M = {
  proc ok(y : int) : int = { var x, z, r : int; x <- y; z <$ dunit 0; r <- x; return r; }
  proc ko(y : int) : int = { var x, r : int; x <- y; y <$ dunit 0; r <- x; return r; }
}.
lemma twin : hoare[M.ok : y = 5 ==> res = 5].
proof. proc; cfold 1; auto; smt(supp_dunit). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : hoare[M.ko : y = 5 ==> res = 0].
proof. proc; cfold 1; auto; smt(supp_dunit). qed.
