(* Right.Cell.set leaves Left.Cell.x unchanged, so that variable need not end
   as 1. Each clone must get its own copy of a module's variables. *)
require import AllCore.
abstract theory Memo.
  module Cell = { var x : int  proc set() : unit = { x <- 1; } }.
end Memo.
clone Memo as Left.
clone Memo as Right.
lemma twin :
  hoare [Right.Cell.set : Left.Cell.x = 0 ==> Left.Cell.x = 0 /\ Right.Cell.x = 1].
proof. by proc; auto. qed.
(* Refused from here on: cannot close the goal *)
lemma bad : hoare [Right.Cell.set : true ==> Left.Cell.x = 1].
proof. by proc; auto. qed.
