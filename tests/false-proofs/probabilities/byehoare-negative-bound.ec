(* No probability is at most -1. byehoare turns the bound into a non-negative extended
   real, so it must require the bound to be non-negative. *)
require import AllCore Xreal.
module M = { proc f() : unit = { } }.
lemma twin &m : Pr[M.f() @ &m : false] <= 0%r.
proof. byehoare (_ : 0%xr ==> 0%xr); try proc; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong &m : Pr[M.f() @ &m : false] <= -1%r.
proof. byehoare (_ : 0%xr ==> 0%xr); try proc; auto; smt(). qed.
