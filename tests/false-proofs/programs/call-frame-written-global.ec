(* The callee sets x to 1 through a second call. After call, facts about globals the
   callee may write can come only from its postcondition. *)
require import AllCore.
module M = {
  var x, y : int
  proc inner() : unit = { x <- 1; }
  proc outer() : unit = { inner(); }
  proc main() : unit = { outer(); }
}.
lemma spec : hoare[M.outer : true ==> true].
proof. by proc; inline *; auto. qed.
lemma twin : hoare[M.main : M.y = 0 ==> M.y = 0].
proof. proc; call spec; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : hoare[M.main : M.x = 0 ==> M.x = 0].
proof. proc; call spec; auto; smt(). qed.
