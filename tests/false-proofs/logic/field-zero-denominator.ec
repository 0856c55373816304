(* 0/0 is 0, not 1. field must leave a goal saying that each denominator is
   non-zero. *)
require import AllCore StdRing.
lemma twin (x : real) : x <> 0%r => x / x = 1%r.
proof. move=> h. by field. qed.
(* Refused from here on: cannot close the goal *)
lemma bad (x : real) : x / x = 1%r.
proof. by field. qed.
