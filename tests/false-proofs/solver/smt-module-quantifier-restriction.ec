(* An unrestricted A may write G.x, so the premise holds and the conclusion
   does not. Two module quantifiers with different restrictions must not get
   the same translation. *)
require import AllCore.
module type T = { proc f() : unit }.
module G = { var x : int }.
lemma twin (n : int) :
  (forall (A <: T {-G}), hoare [A.f : G.x = 0 ==> G.x = 0]) /\ 0 < n => 0 <= n.
proof. smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad :
  (forall (A <: T {-G}), hoare [A.f : G.x = 0 ==> G.x = 0]) =>
  (forall (A <: T), hoare [A.f : G.x = 0 ==> G.x = 0]).
proof. smt(). qed.
