(* ko ends with x = 1. kill must refuse code that writes a variable of the
   postcondition. *)
require import AllCore.
module M = {
  var x, y : int
  proc ok() : unit = { y <- 1; }
  proc ko() : unit = { x <- 1; }
}.
lemma twin : hoare[M.ok : M.x = 0 ==> M.x = 0].
proof. proc; kill 1; auto; smt(). qed.
(* Refused from here on: which the postcondition reads *)
lemma wrong : hoare[M.ko : M.x = 0 ==> M.x = 0].
proof. proc; kill 1; auto; smt(). qed.
