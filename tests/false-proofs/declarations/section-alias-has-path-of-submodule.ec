(* The alias in the abstract theory P and the submodule of the module P are
   both called P.Sub. Only the first is unfolded when the section ends. *)
module type T = { proc f() : bool }.
module Deny (X : T) = { proc f() = { X.f(); return false; } }.
module Quiet = { proc f() = { return true; } }.
section.
declare module A <: T.
abstract theory P. module Sub = Deny(A). end P.
module P = { module Sub = { proc f() = { return true; } } }.
lemma twin : hoare [P.Sub.f : true ==> res] by proc.
end section.
(* Refused from here on: takes no further argument *)
lemma bad : hoare [Deny(Quiet).f : true ==> res].
proof. exact (twin Quiet). qed.
