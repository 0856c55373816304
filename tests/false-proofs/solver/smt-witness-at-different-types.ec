(* The default pair need not be made of default components, so the claim fails
   in some models. witness must be an unconstrained constant, separately at
   each type. *)
require import AllCore.
lemma twin (p : int * int) : p = witness => p.`1 = (witness<:int * int>).`1.
proof. smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad (p : int * int) : p = witness => p.`1 = witness<:int>.
proof. smt(). qed.
