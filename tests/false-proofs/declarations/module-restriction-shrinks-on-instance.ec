(* Writer.f changes the state of Keeper. A restriction -Front(A) that was
   taken to exclude all of A in the proof must still exclude all of it once A
   is instantiated. *)
require import AllCore.
module type T = { proc f() : unit }.
module type Two = { proc f() : unit  proc g() : unit }.
module Front (X : Two) = { proc f() : unit = { X.f(); } }.
module G = { var x : int }.
module Keeper = { proc f() : unit = { }  proc g() : unit = { G.x <- 2; } }.
module Quiet = { proc f() : unit = { } }.
module Writer = { proc f() : unit = { G.x <- 1; } }.
lemma frame (A <: Two) (B <: T {-A}) (s : glob A) :
  hoare [B.f : glob A = s ==> glob A = s].
proof. by proc (glob A = s). qed.
lemma twin : hoare [Quiet.f : G.x = 0 ==> G.x = 0].
proof. exact (frame Keeper Quiet 0). qed.
(* Refused from here on: is not allowed to use *)
lemma frame_front (A <: Two) (B <: T {-Front(A)}) (s : glob A) :
  hoare [B.f : glob A = s ==> glob A = s].
proof. by proc (glob A = s). qed.
lemma bad : hoare [Writer.f : G.x = 0 ==> G.x = 0].
proof. exact (frame_front Keeper Writer 0). qed.
