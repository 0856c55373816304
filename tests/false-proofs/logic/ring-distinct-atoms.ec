(* sq 1 - sq 0 is 1, not 0. ring may identify two non-ring terms only if their
   arguments agree as well as their operator. *)
require import AllCore StdRing.
op sq (n : int) = n * n.
lemma twin (x y : int) : sq x + sq y - sq x = sq y.
proof. by ring. qed.
(* Refused from here on: cannot close the goal *)
lemma bad (x y : int) : sq x - sq y = 0.
proof. by ring. qed.
