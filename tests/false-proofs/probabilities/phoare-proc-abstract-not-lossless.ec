(* A may loop forever. proc on an abstract procedure must require losslessness when the
   bound is 1. *)
require import AllCore.
module type Adv = { proc run() : unit }.
lemma twin (A <: Adv) : islossless A.run => phoare[A.run : true ==> true] = 1%r.
proof. move=> ll; proc (true); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong (A <: Adv) : phoare[A.run : true ==> true] = 1%r.
proof. proc (true); auto; smt(). qed.
