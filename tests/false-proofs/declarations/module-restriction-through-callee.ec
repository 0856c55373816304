(* Caller.f sets G.x to 1 through two calls. A restriction must be checked
   against everything a module's procedures call. *)
require import AllCore.
module type T = { proc f() : unit }.
module G = { var x : int }.
module Lib = {
  proc idle() : unit = { }
  proc poke() : unit = { G.x <- 1; }
  proc relay() : unit = { poke(); }
}.
module Other = { proc idle() : unit = { } }.
module Quiet = { proc f() : unit = { Other.idle(); } }.
module Caller = { proc f() : unit = { Lib.relay(); } }.
lemma frame (A <: T {-G}) : hoare [A.f : G.x = 0 ==> G.x = 0].
proof. by proc (G.x = 0). qed.
lemma twin : hoare [Quiet.f : G.x = 0 ==> G.x = 0].
proof. exact (frame Quiet). qed.
(* Refused from here on: is not allowed to use *)
lemma bad : hoare [Caller.f : G.x = 0 ==> G.x = 0].
proof. exact (frame Caller). qed.
