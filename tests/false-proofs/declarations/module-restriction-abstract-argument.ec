(* An unrestricted B may write G.x. An abstract module may instantiate a
   restricted quantifier only if its own restriction is at least as strong. *)
require import AllCore.
module type T = { proc f() : unit }.
module G = { var x : int }.
module H = { var y : int }.
lemma frame (A <: T {-G}) : hoare [A.f : G.x = 0 ==> G.x = 0].
proof. by proc (G.x = 0). qed.
lemma twin (B <: T {-G, -H}) : hoare [B.f : G.x = 0 ==> G.x = 0].
proof. exact (frame B). qed.
(* Refused from here on: no restriction keeps it apart from *)
lemma bad (B <: T {-H}) : hoare [B.f : G.x = 0 ==> G.x = 0].
proof. exact (frame B). qed.
