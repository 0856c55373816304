(* A may clear G.x, call its oracle and return G.x, which gives 1 on the left and 0 on
   the right. When the left oracle may touch glob A, even through a callee, its goal
   must preserve ={glob A}. *)
require import AllCore.
module G = { var x : int  proc set() : unit = { x <- 1; } }.
module type Orc = { proc ask() : unit }.
module type Adv (O : Orc) = { proc run() : int }.
module Quiet = { proc ask() : unit = { } }.
module Noisy = { proc ask() : unit = { G.set(); } }.
lemma twin (A <: Adv {-G}) : equiv[A(Noisy).run ~ A(Quiet).run : ={glob A} ==> ={res}].
proof. proc (true); try (proc; inline *); auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong (A <: Adv) : equiv[A(Noisy).run ~ A(Quiet).run : ={glob A} ==> ={res}].
proof. proc (true); try (proc; inline *); auto; smt(). qed.
