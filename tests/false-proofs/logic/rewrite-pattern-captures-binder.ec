(* No single integer equals every integer. When rewrite matches, the pattern
   variable c must not be given a term that mentions the bound y. *)
require import AllCore.
lemma const_hit (c : int) : (exists (z : int), forall (y : int), z = c) = true.
proof. by rewrite eqT; exists c. qed.
lemma twin : (exists (z : int), forall (y : int), z = 7) \/ false.
proof. rewrite const_hit. trivial. qed.
(* Refused from here on: there is no instance of *)
lemma bad : (exists (z : int), forall (y : int), z = y) \/ false.
proof. rewrite const_hit. trivial. qed.
