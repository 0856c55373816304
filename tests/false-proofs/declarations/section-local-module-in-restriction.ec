(* Once Hidden is gone the restriction on B has no meaning, and dropping it
   would extend the section's lemmas to modules they were not proved for. A
   declared module's restriction must not mention a local module. *)
require import AllCore.
module type T = { proc f() : unit }.
module G = { var x : int }.
section.
declare module A <: T {-G}.
lemma twin : hoare [A.f : G.x = 0 ==> G.x = 0].
proof. by proc (G.x = 0). qed.
end section.
(* Refused from here on: which is local to the section *)
section.
local module Hidden = { proc f() : unit = { G.x <- 1; } }.
declare module B <: T {-Hidden}.
lemma bad : hoare [B.f : G.x = 0 ==> G.x = 0].
proof. by proc (G.x = 0). qed.
end section.
