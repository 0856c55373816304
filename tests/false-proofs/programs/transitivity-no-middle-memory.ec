(* get returns x, which may differ between the sides. transitivity must require a middle
   memory that satisfies both preconditions. *)
require import AllCore.
module M = { var x : int  proc get() : int = { return x; } }.
lemma step : equiv[M.get ~ M.get : ={M.x} ==> ={res}].
proof. by proc; auto. qed.
lemma twin : equiv[M.get ~ M.get : ={M.x} ==> ={res}].
proof.
transitivity M.get (={M.x} ==> ={res}) (={M.x} ==> ={res}); try exact step; smt().
qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong : equiv[M.get ~ M.get : true ==> ={res}].
proof.
transitivity M.get (={M.x} ==> ={res}) (={M.x} ==> ={res}); try exact step; smt().
qed.
