(* M.f returns M.b, which may be true in &m and false in &n. The initial
   memory must be part of the translation of Pr. *)
require import AllCore.
module M = { var b : bool  proc f() : bool = { return b; } }.
lemma twin &m : Pr[M.f() @ &m : res] = 1%r => 0%r < Pr[M.f() @ &m : res].
proof. smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad &m &n : Pr[M.f() @ &m : res] = 1%r => 0%r < Pr[M.f() @ &n : res].
proof. smt(). qed.
