(* Induction would show that bad has no value, while witness gives one. A
   datatype needs a constructor that can be built without the type itself. *)
require import AllCore.
type good = [ Last of int | More of int & good ].
lemma twin (g : good) : More 0 g <> Last 0.
proof. trivial. qed.
(* Refused from here on: each constructor needs a value of the type *)
type bad = [ Again of int & bad ].
