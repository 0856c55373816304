(* A constant is not always a negated coin. Two-sided rnd must require matched values
   to have the same probability. *)
require import AllCore Distr DBool.
module M = {
  proc coin() : bool = { var b : bool; b <$ {0,1}; return b; }
  proc sure() : bool = { var b : bool; b <$ dunit true; return b; }
}.
lemma twin : equiv[M.coin ~ M.coin : true ==> res{1} = !res{2}].
proof. proc; rnd (fun b => !b) (fun b => !b); auto; smt(dbool1E supp_dbool). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.sure ~ M.coin : true ==> res{1} = !res{2}].
proof. proc; rnd (fun b => !b) (fun b => !b); auto; smt(dbool1E supp_dbool). qed.
