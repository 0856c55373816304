(* From r = 1 the left program ends with x = 1 and the right one with x = 0. eager call
   must refuse a trailing statement that reads the right call's result variable. *)
require import AllCore.
module M = {
  var x, r, s : int
  proc zero() : int = { return 0; }
  proc ok1() : unit = { x <- r; s <@ zero(); }
  proc ok2() : unit = { s <@ zero(); x <- r; }
  proc ko1() : unit = { x <- r; r <@ zero(); }
  proc ko2() : unit = { r <@ zero(); x <- r; }
}.
lemma twin : equiv[M.ok1 ~ M.ok2 : ={M.r} /\ M.r{1} = 1 ==> ={M.x}].
proof. proc; eager call (_ : ={M.r} ==> ={M.x}); try eager proc; auto; smt(). qed.
(* Refused from here on: which holds the result of the call *)
lemma wrong : equiv[M.ko1 ~ M.ko2 : ={M.r} /\ M.r{1} = 1 ==> ={M.x}].
proof. proc; eager call (_ : ={M.r} ==> ={M.x}); try eager proc; auto; smt(). qed.
