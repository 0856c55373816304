(* Being kept from an abstract module says nothing about the variables of a concrete one. *)
require import AllCore.
module type T = { proc f() : unit }.
module Game (A : T) = { var x : int  proc run() = { x <- 1; A.f(); return x; } }.
lemma kept (A <: T{-Game}) : hoare [Game(A).run : true ==> res = 1] by proc; call (: true); auto.
lemma twin (S <: T) (A <: T{-S, -Game}) : hoare [Game(A).run : true ==> res = 1] by exact (kept A).
(* Refused from here on: not allowed to use *)
lemma claim (S <: T) (A <: T{-S}) : hoare [Game(A).run : true ==> res = 1] by exact (kept A).
