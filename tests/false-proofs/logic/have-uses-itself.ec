(* 0 is not 1. The statement introduced by have must not be available in the
   goal that proves it. *)
require import AllCore.
lemma twin : 0 = 1 => 0 = 1.
proof. move=> g. have h : 0 = 1. assumption. exact h. qed.
(* Refused from here on: no hypothesis proves the goal *)
lemma bad : 0 = 1.
proof. have h : 0 = 1. assumption. exact h. qed.
