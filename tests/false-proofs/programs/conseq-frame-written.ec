(* f sets x to 1. conseq may keep a fact from the precondition only if the program
   writes none of its variables. *)
require import AllCore.
module M = {
  var x, y : int
  proc f() : unit = { x <- 1; }
}.
lemma spec : hoare[M.f : true ==> true].
proof. by proc; auto. qed.
lemma twin : hoare[M.f : M.y = 0 ==> M.y = 0].
proof. conseq spec; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : hoare[M.f : M.x = 0 ==> M.x = 0].
proof. conseq spec; auto; smt(). qed.
