(* A cannot use the variables of a local module that comes after it. What is
   put for A once the section is closed can use those of a global copy. *)
require import AllCore.
module type T = { proc f() : unit }.
section.
declare module A <: T.
local theory L.
module M = { var x : int }.
lemma spared : hoare [A.f : M.x = 0 ==> M.x = 0] by proc (M.x = 0).
end L.
clone L as Twin.
local lemma twin : hoare [A.f : Twin.M.x = 0 ==> Twin.M.x = 0] by exact Twin.spared.
(* Refused from here on: cannot become global *)
global clone L as U.
end section.
module Writer = { proc f() = { U.M.x <- 1; } }.
lemma bad : hoare [Writer.f : U.M.x = 0 ==> U.M.x = 0].
proof. exact (U.spared Writer). qed.
