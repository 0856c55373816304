(* The right program stores 1 in x as the result of a call. The write set used for
   framing in conseq must include the variable that receives a result. *)
require import AllCore.
module M = {
  var x : int
  proc one() : int = { return 1; }
  proc l() : unit = { }
  proc r() : unit = { x <@ one(); }
}.
lemma twin : equiv[M.l ~ M.r : M.x{1} = 0 ==> M.x{1} = 0].
proof. proc; conseq (_ : _ ==> true); try inline *; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.l ~ M.r : M.x{2} = 0 ==> M.x{2} = 0].
proof. proc; conseq (_ : _ ==> true); try inline *; auto; smt(). qed.
