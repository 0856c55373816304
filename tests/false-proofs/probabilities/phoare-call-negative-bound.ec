(* No probability is at most -1. call must not carry a negative bound from a callee with
   a false precondition to a caller that never reaches it. *)
require import AllCore Distr.
module M = {
  proc sub() : unit = { }
  proc main() : unit = { var x : int; x <$ dnull; sub(); }
}.
lemma twin : phoare[M.main : true ==> true] <= 0%r.
proof. proc; call (_ : false ==> true); try (by exfalso; auto); auto; smt(supp_dnull). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : phoare[M.main : true ==> true] <= (-1%r).
proof. proc; call (_ : false ==> true); try (by exfalso; auto); auto; smt(supp_dnull). qed.
