(* A may clear G.x, call its oracle and return G.x, which gives 0 on the left and 1 on
   the right. When the right oracle may touch glob A, its goal must preserve ={glob A}.
   *)
require import AllCore.
module G = { var x : int }.
module type Orc = { proc ask() : unit }.
module type Adv (O : Orc) = { proc run() : int }.
module Quiet = { proc ask() : unit = { } }.
module Noisy = { proc ask() : unit = { G.x <- 1; } }.
lemma twin (A <: Adv {-G}) : equiv[A(Quiet).run ~ A(Noisy).run : ={glob A} ==> ={res}].
proof. proc (true); try proc; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong (A <: Adv) : equiv[A(Quiet).run ~ A(Noisy).run : ={glob A} ==> ={res}].
proof. proc (true); try proc; auto; smt(). qed.
