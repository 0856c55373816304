(* By Cantor's argument, `e diagonal` is also `e other`, for another predicate.
   A postcondition would be told that the argument is the one and the other. *)
exception wrapped of exn.
exception tested of (bool -> bool).
module Twin = { proc f() = { raise (wrapped (tested [!])); } }.
lemma twin : hoare [Twin.f : true ==> true | wrapped cause => cause = tested [!]].
proof. by proc; wp. qed.
type set = [Set of (exn -> bool)].
(* Refused from here on: may hold a function on exceptions *)
exception e of set.
op diagonal (x : exn) = exists p, x = e (Set p) /\ !p x.
op fits (p : exn -> bool) = e (Set diagonal) = e (Set p) /\ !p (e (Set diagonal)).
op other = choiceb fits diagonal.
lemma inside : diagonal (e (Set diagonal)).
proof.
have : !diagonal (e (Set diagonal)) => diagonal (e (Set diagonal)) by move=> ?; exists diagonal.
by case (diagonal (e (Set diagonal))).
qed.
lemma other_fits : fits other by apply (choicebP fits diagonal inside).
lemma same : e (Set diagonal) = e (Set other) by case other_fits.
module M = { proc f() = { raise (e (Set diagonal)); } }.
lemma bad : hoare [M.f : true ==> true | e s => s <> Set diagonal].
proof. proc; proc rewrite 1 same; wp; skip; smt(other_fits inside). qed.
