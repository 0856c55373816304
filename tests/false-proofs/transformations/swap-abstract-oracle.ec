(* A cannot touch O.x itself, but it can call the oracle, which sets O.x to 2. The write
   set of an abstract call must include that of its oracles. *)
require import AllCore.
module type Orc = { proc ask() : unit }.
module type Adv (Q : Orc) = { proc run() : unit }.
module O = { var x, y : int  proc ask() : unit = { x <- 2; } }.
module M (A : Adv) = {
  proc ok() : unit = { O.y <- 1; A(O).run(); }
  proc ko() : unit = { O.x <- 1; A(O).run(); }
}.
lemma twin (A <: Adv {-O}) : hoare[M(A).ok : true ==> O.y = 1].
proof. proc; swap 1 1; wp; call (_ : true); try proc; auto; smt(). qed.
(* Refused from here on: these statements cannot be swapped *)
lemma wrong (A <: Adv {-O}) : hoare[M(A).ko : true ==> O.x = 1].
proof. proc; swap 1 1; wp; call (_ : true); try proc; auto; smt(). qed.
