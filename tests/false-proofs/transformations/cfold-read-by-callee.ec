(* ko stores 1 in the global that get returns, so the result is 1. cfold must not delay
   an assignment past a call that reads the variable. *)
require import AllCore.
module M = {
  var g : int
  proc get() : int = { return g; }
  proc ok() : int = { var x, r : int; x <- 1; r <@ get(); return r; }
  proc ko() : int = { var r : int; g <- 1; r <@ get(); return r; }
}.
lemma twin : hoare[M.ok : M.g = 0 ==> res = 0].
proof. proc; cfold 1; inline *; auto; smt(). qed.
(* Refused from here on: only assignments to locals can be folded, not that to *)
lemma wrong : hoare[M.ko : M.g = 0 ==> res = 0].
proof. proc; cfold 1; inline *; auto; smt(). qed.
