(* There are three distinct integers. Facts that bound the size of unit or
   bool must stay restricted to those types when types are encoded for the
   solver. *)
require import AllCore.
op same ['a] (x y : 'a) = x = y.
lemma one_unit (x y : unit) : same x y.
proof. by case: x; case: y. qed.
lemma two_bools (x y z : bool) : same x y \/ same y z \/ same x z.
proof. smt(). qed.
lemma twin (f : int -> unit) : same (f 0) (f 1).
proof. smt(one_unit two_bools). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad ['a] (x y z : 'a) : same x y \/ same y z \/ same x z.
proof. smt(one_unit two_bools). qed.
