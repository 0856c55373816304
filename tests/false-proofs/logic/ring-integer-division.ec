(* For odd x the left side is x - 1. ring must treat integer division as an
   opaque term, not as the inverse of multiplication. *)
require import AllCore IntDiv StdRing.
lemma twin (x : int) : x %/ 2 * 2 = x %/ 2 + x %/ 2.
proof. by ring. qed.
(* Refused from here on: cannot close the goal *)
lemma bad (x : int) : x %/ 2 * 2 = x.
proof. by ring. qed.
