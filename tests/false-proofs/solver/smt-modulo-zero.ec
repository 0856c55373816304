(* x %% 0 is x, which may be negative. The translation must not assume that a
   remainder by zero is 0 or is non-negative. *)
require import AllCore IntDiv.
lemma twin (x d : int) : d = 0 => x %% d = x.
proof. smt(modz0). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad (x d : int) : d = 0 => 0 <= x %% d.
proof. smt(modz0). qed.
