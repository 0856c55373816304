(* dec 0 is 0, not -1. Rewriting with a conditional equation must leave its
   premise as a goal. *)
require import AllCore.
op dec (n : int) = if 0 < n then n - 1 else 0.
lemma decE (n : int) : 0 < n => dec n = n - 1.
proof. by move=> h; rewrite /dec h. qed.
lemma twin (n : int) : 0 < n => dec n = n - 1.
proof. move=> h. rewrite decE; first exact h. reflexivity. qed.
(* Refused from here on: the goal does not have the expected form *)
lemma bad (n : int) : dec n = n - 1.
proof. rewrite decE; reflexivity. qed.
