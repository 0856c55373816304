(* The left program ends with r = 0 and the right one with r = 1. eager call must refuse
   a trailing statement that writes the right call's result variable. *)
require import AllCore.
module M = {
  var x, r : int
  proc zero() : int = { return 0; }
  proc ok1() : unit = { x <- 1; r <@ zero(); }
  proc ok2() : unit = { r <@ zero(); x <- 1; }
  proc ko1() : unit = { r <- 1; r <@ zero(); }
  proc ko2() : unit = { r <@ zero(); r <- 1; }
}.
lemma twin : equiv[M.ok1 ~ M.ok2 : true ==> ={M.r}].
proof. proc; eager call (_ : true ==> ={res}); try eager proc; auto; smt(). qed.
(* Refused from here on: which holds the result of the call *)
lemma wrong : equiv[M.ko1 ~ M.ko2 : true ==> ={M.r}].
proof. proc; eager call (_ : true ==> ={res}); try eager proc; auto; smt(). qed.
