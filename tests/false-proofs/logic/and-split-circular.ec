(* a && a is false when a is. Splitting && may assume the left side for the
   right one, but not the right side for the left one too. *)
require import AllCore.
lemma twin (a : bool) : a => a && a.
proof. move=> ha. split. exact ha. move=> h; exact h. qed.
(* Refused from here on: nothing to introduce *)
lemma bad (a : bool) : a && a.
proof. split. move=> h; exact h. move=> h; exact h. qed.
