(* a || a is false when a is. Choosing the right side of || may assume that
   the left side fails, not that it holds. *)
require import AllCore.
lemma twin (a : bool) : a || !a.
proof. right. move=> h. exact h. qed.
(* Refused from here on: proves the goal *)
lemma bad (a : bool) : a || a.
proof. right. move=> h. exact h. qed.
