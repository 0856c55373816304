(* Both a and b may hold. Case analysis on || gives the negation of the left
   side in the second branch only, and nothing extra in the first. *)
require import AllCore.
lemma twin (a b : bool) : a || b => a \/ (!a /\ b).
proof. case. move=> ha; by left. move=> na hb; by right. qed.
(* Refused from here on: nothing to introduce *)
lemma bad (a b : bool) : a || b => (a /\ !b) \/ (!a /\ b).
proof. case. move=> ha nb; by left. move=> na hb; by right. qed.
