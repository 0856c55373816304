(* coin returns with probability 1 and half with probability 1/2, so no coupling relates
   them. Two-sided rnd must require the second map to undo the first on the left
   support. *)
require import AllCore Distr DBool.
op dhalf : bool distr = drestrict {0,1} (fun b => b).
lemma dhalf1 b : mu1 dhalf b = if b then 1%r / 2%r else 0%r.
proof. by rewrite /dhalf drestrict1E /= dbool1E. qed.
lemma dhalf_supp b : b \in dhalf <=> b.
proof. by rewrite supportP dhalf1 /#. qed.
module M = {
  proc coin() : bool = { var b : bool; b <$ {0,1}; return b; }
  proc half() : bool = { var b : bool; b <$ dhalf; return b; }
}.
lemma twin : equiv[M.half ~ M.half : true ==> res{2}].
proof. proc; rnd (fun _ => true) (fun _ => true); auto; smt(dbool1E dhalf1 dhalf_supp). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.coin ~ M.half : true ==> res{2}].
proof. proc; rnd (fun _ => true) (fun _ => true); auto; smt(dbool1E dhalf1 dhalf_supp). qed.
