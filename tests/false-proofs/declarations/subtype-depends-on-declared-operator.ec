(* After the section one type would have exactly n values for every positive
   n. A subtype whose predicate mentions a declared operator must not be
   exported as a single type. *)
require import AllCore.
require Subtype.
theory Good.
  op k : int.
  subtype upto = { i : int | i = 0 \/ 0 <= i < k }.
  realize inhabited by exists 0.
end Good.
lemma twin (p : Good.upto) : 0 <= Good.val p.
proof. have := Good.valP p. smt(). qed.
(* Refused from here on: which is declared in the section *)
section.
declare op n : int.
subtype below = { i : int | i = 0 \/ 0 <= i < n }.
realize inhabited by exists 0.
end section.
