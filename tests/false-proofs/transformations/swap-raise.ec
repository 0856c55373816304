(* ko raises after setting x to 1, so x is not 0 when the exception escapes. swap must
   refuse a block that can raise. *)
require import AllCore.
exception stop.
module M = {
  var x, y : int
  proc ok() : unit = { x <- 1; y <- 1; raise stop; }
  proc ko() : unit = { x <- 1; raise stop; }
}.
lemma twin : hoare[M.ok : M.x = 0 ==> false | stop => M.x = 1].
proof. proc; swap 1 1; auto; smt(). qed.
(* Refused from here on: these statements cannot be swapped *)
lemma wrong : hoare[M.ko : M.x = 0 ==> false | stop => M.x = 0].
proof. proc; swap 1 1; auto; smt(). qed.
