(* squash 0 = squash 1 although 0 <> 1. Only constructors may be simplified as
   injective. *)
require import AllCore.
type box = [ Box of int ].
op squash (n : int) : box = Box 0.
lemma twin (a b : int) : Box a = Box b => a = b.
proof. by simplify. qed.
(* Refused from here on: cannot close the goal *)
lemma bad (a b : int) : squash a = squash b => a = b.
proof. by simplify. qed.
