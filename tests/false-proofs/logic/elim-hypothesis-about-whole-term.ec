(* Not every chain is Stop. The induction hypothesis must be about the
   recursive argument, not about the constructed value. *)
require import AllCore.
type chain = [ Stop | Link of chain ].
op ends (c : chain) : bool = with c = Stop => true with c = Link d => ends d.
lemma twin (c : chain) : ends c.
proof. elim: c. trivial. move=> d ih. exact ih. qed.
(* Refused from here on: proves the goal *)
lemma bad (c : chain) : c = Stop.
proof. elim: c. trivial. move=> d ih. exact ih. qed.
