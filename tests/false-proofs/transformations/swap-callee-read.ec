(* ko sets x to 1 before get returns it, so the result is 1. The read set used by swap
   must include the callee's return expression. *)
require import AllCore.
module M = {
  var x, y : int
  proc get() : int = { return x; }
  proc ok() : int = { var r : int; y <- 1; r <@ get(); return r; }
  proc ko() : int = { var r : int; x <- 1; r <@ get(); return r; }
}.
lemma twin : hoare[M.ok : M.x = 0 ==> res = 0].
proof. proc; swap 1 1; inline *; auto; smt(). qed.
(* Refused from here on: these statements cannot be swapped *)
lemma wrong : hoare[M.ko : M.x = 0 ==> res = 0].
proof. proc; swap 1 1; inline *; auto; smt(). qed.
