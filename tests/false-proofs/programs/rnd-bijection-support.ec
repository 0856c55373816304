(* coin always returns and none never does, so no coupling relates them. Two-sided rnd
   must require the map to send the left support into the right one. *)
require import AllCore Distr DBool.
module M = {
  proc coin() : bool = { var b : bool; b <$ {0,1}; return b; }
  proc none() : bool = { var b : bool; b <$ dnull; return b; }
}.
lemma twin : equiv[M.coin ~ M.coin : true ==> res{1} = !res{2}].
proof. proc; rnd (fun b => !b) (fun b => !b); auto; smt(dbool1E supp_dbool supp_dnull). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.coin ~ M.none : true ==> res{1} = !res{2}].
proof. proc; rnd (fun b => !b) (fun b => !b); auto; smt(dbool1E supp_dbool supp_dnull). qed.
