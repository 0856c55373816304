(* An unrestricted A may set G.x to 1. proc on an abstract procedure must refuse an
   invariant over globals the module may write. *)
require import AllCore.
module G = { var x : int }.
module type Adv = { proc run() : unit }.
lemma twin (A <: Adv {-G}) : hoare[A.run : G.x = 0 ==> G.x = 0].
proof. proc (G.x = 0); auto; smt(). qed.
(* Refused from here on: which the invariant reads *)
lemma wrong (A <: Adv) : hoare[A.run : G.x = 0 ==> G.x = 0].
proof. proc (G.x = 0); auto; smt(). qed.
