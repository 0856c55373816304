(* An unrestricted A may return G.x, which only the left program sets. sim must not drop
   a write to a global that may belong to glob A. *)
require import AllCore.
module G = { var x : int }.
module type Adv = { proc run() : int }.
module M (A : Adv) = {
  proc l() : int = { var r : int; G.x <- 1; r <@ A.run(); return r; }
  proc r() : int = { var r : int; r <@ A.run(); return r; }
}.
lemma twin (A <: Adv {-G}) : equiv[M(A).l ~ M(A).r : ={glob A} ==> ={res}].
proof. proc; sim; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong (A <: Adv) : equiv[M(A).l ~ M(A).r : ={glob A} ==> ={res}].
proof. proc; sim; auto; smt(). qed.
