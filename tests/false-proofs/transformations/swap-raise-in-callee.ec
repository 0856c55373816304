(* ko sets x to 1 before its callee raises, so x is not 0 when the exception escapes.
   The check that a swapped block cannot raise must look inside callees. *)
require import AllCore.
exception stop.
module M = {
  var x, y : int
  proc quiet() : unit = { y <- 1; }
  proc throw() : unit = { raise stop; }
  proc ok() : unit = { x <- 1; quiet(); throw(); }
  proc ko() : unit = { x <- 1; throw(); }
}.
lemma twin : hoare[M.ok : M.x = 0 ==> false | stop => M.x = 1].
proof. proc; swap 1 1; inline *; auto; smt(). qed.
(* Refused from here on: these statements cannot be swapped *)
lemma wrong : hoare[M.ko : M.x = 0 ==> false | stop => M.x = 0].
proof. proc; swap 1 1; inline *; auto; smt(). qed.
