(* Writer.f sets G.x to 1. Closing a section must keep the restriction of a
   declared module on the quantifier that replaces it. *)
require import AllCore.
module type T = { proc f() : unit }.
module G = { var x : int }.
module Quiet = { proc f() : unit = { } }.
module Writer = { proc f() : unit = { G.x <- 1; } }.
section.
declare module A <: T {-G}.
lemma frame : hoare [A.f : G.x = 0 ==> G.x = 0].
proof. by proc (G.x = 0). qed.
end section.
lemma twin : hoare [Quiet.f : G.x = 0 ==> G.x = 0].
proof. exact (frame Quiet). qed.
(* Refused from here on: is not allowed to use *)
lemma bad : hoare [Writer.f : G.x = 0 ==> G.x = 0].
proof. exact (frame Writer). qed.
