(* M.f returns 0, so the judgement holds for k = 0 only. An untranslatable
   subterm must be abstracted as a function of its bound variables, not as a
   constant. *)
require import AllCore.
module M = { proc f() : int = { return 0; } }.
lemma twin (n : int) :
  (hoare [M.f : true ==> res = 0] /\ 0 < n) => 0 <= n.
proof. smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad :
  (exists (k : int), hoare [M.f : true ==> res = k]) =>
  (forall (k : int), hoare [M.f : true ==> res = k]).
proof. smt(). qed.
