(* The code of N would still read an integer x, which is no part of glob N. *)
require import AllCore.
module type T = { proc f() : int }.
module M = { var x : int  proc f() = { return x; } }.
lemma same (A <: T) : equiv [A.f ~ A.f : ={glob A} ==> ={res}] by proc true.
module Twin = M with { - var x  var x : int }.
lemma twin : equiv [Twin.f ~ Twin.f : ={Twin.x} ==> ={res}] by exact (same Twin).
(* Refused from here on: but is used at type int *)
module N = M with { - var x  var x : unit }.
lemma bad : equiv [N.f ~ N.f : ={N.x} ==> ={res}].
proof. exact (same N). qed.
