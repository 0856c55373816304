(* Outer.f returns G.x, so equal values of Outer.y do not give equal results.
   glob must include the variables that a module reads through other modules.
   *)
require import AllCore.
module type T = { proc f() : int }.
module G = { var x : int  proc get() : int = { return x; } }.
module Outer = {
  var y : int
  proc f() : int = { y <@ G.get(); return y; }
}.
lemma same (A <: T) : equiv [A.f ~ A.f : ={glob A} ==> ={res}].
proof. by proc true. qed.
lemma twin : equiv [Outer.f ~ Outer.f : ={Outer.y, G.x} ==> ={res}].
proof. by conseq (same Outer). qed.
(* Refused from here on: cannot close the goal *)
lemma bad : equiv [Outer.f ~ Outer.f : ={Outer.y} ==> ={res}].
proof. by conseq (same Outer). qed.
