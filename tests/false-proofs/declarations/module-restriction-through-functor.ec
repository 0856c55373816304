(* Wrap(Writer).f sets G.x to 1. A restriction on an applied functor must be
   checked against its arguments too. *)
require import AllCore.
module type T = { proc f() : unit }.
module G = { var x : int }.
module Quiet = { proc f() : unit = { } }.
module Writer = { proc f() : unit = { G.x <- 1; } }.
module Wrap (X : T) = { proc f() : unit = { X.f(); } }.
lemma frame (A <: T {-G}) : hoare [A.f : G.x = 0 ==> G.x = 0].
proof. by proc (G.x = 0). qed.
lemma twin : hoare [Wrap(Quiet).f : G.x = 0 ==> G.x = 0].
proof. exact (frame (Wrap(Quiet))). qed.
(* Refused from here on: is not allowed to use *)
lemma bad : hoare [Wrap(Writer).f : G.x = 0 ==> G.x = 0].
proof. exact (frame (Wrap(Writer))). qed.
