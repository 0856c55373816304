(* The axioms of a subtype hold by construction, so `proof *` does not ask for
   them. They do not hold of whatever a clone puts in place of `val`. *)
require import AllCore.
require Subtype.
theory T.
op p : bool -> bool.
axiom some_p : exists b, p b.
subtype s as S = { b : bool | p b }.
realize inhabited by exact some_p.
end T.
clone T as Twin with op p <- fun b => b proof * by exists true.
lemma twin (x : Twin.s) : Twin.S.val x.
proof. exact Twin.S.valP. qed.
(* Refused from here on: still need a *)
clone T as U with op p <- fun b => b, op S.val <- fun _ => false proof * by exists true.
lemma bad : false.
proof. by have := U.S.valP witness. qed.
