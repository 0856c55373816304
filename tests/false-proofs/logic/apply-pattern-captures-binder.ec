(* No single integer equals every integer. When apply infers c, it must not
   choose the variable y bound inside the goal. *)
require import AllCore.
lemma const_hit (c : int) : exists (z : int), forall (y : int), z = c.
proof. by exists c. qed.
lemma twin : exists (z : int), forall (y : int), z = 7.
proof. apply const_hit. qed.
(* Refused from here on: proves the goal *)
lemma bad : exists (z : int), forall (y : int), z = y.
proof. apply const_hit. qed.
