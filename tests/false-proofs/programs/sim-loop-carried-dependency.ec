(* After two iterations x holds the initial z, which may differ between the sides. sim
   must iterate the equalities a loop needs until they are stable. *)
require import AllCore.
module M = {
  var x, y, z : int
  proc f() : unit = { var i : int; i <- 0; while (i < 2) { x <- y; y <- z; i <- i + 1; } }
}.
lemma twin : equiv[M.f ~ M.f : ={M.x, M.y, M.z} ==> ={M.x}].
proof. proc; sim; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.f ~ M.f : ={M.x, M.y} ==> ={M.x}].
proof. proc; sim; auto; smt(). qed.
