(* B may call its oracle, and Writer.f sets G.x to 1. B(Writer) must not be
   checked against a restriction as if it were the bare B. *)
require import AllCore.
module type T = { proc f() : unit }.
module type F (O : T) = { proc f() : unit }.
module G = { var x : int }.
module Quiet = { proc f() : unit = { } }.
module Writer = { proc f() : unit = { G.x <- 1; } }.
lemma frame (A <: T {-G}) : hoare [A.f : G.x = 0 ==> G.x = 0].
proof. by proc (G.x = 0). qed.
lemma twin (B <: F {-G}) : hoare [B(Quiet).f : G.x = 0 ==> G.x = 0].
proof. exact (frame (B(Quiet))). qed.
(* Refused from here on: is not allowed to use *)
lemma bad (B <: F {-G}) : hoare [B(Writer).f : G.x = 0 ==> G.x = 0].
proof. exact (frame (B(Writer))). qed.
