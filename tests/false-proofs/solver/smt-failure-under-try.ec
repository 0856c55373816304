(* Not every integer is positive. A failure of smt under try must not count as
   a proof of the goal. *)
require import AllCore.
lemma twin (x : int) : x < x + 1.
proof. try smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad (x : int) : 0 < x.
proof. try smt(). qed.
