(* Spy reads the key through two calls, which the refusal names. *)
module type T = { proc f() : bool }.
module Store = { var key : bool  proc get() = { return key; } }.
module Helper = { proc peek() = { var k; k <@ Store.get(); return k; } }.
module Blind = { proc f() = { return true; } }.
module Spy = { proc f() = { var k; k <@ Helper.peek(); return k; } }.
lemma ignores (A <: T {-Store}) : equiv [A.f ~ A.f : ={glob A} ==> ={res}].
proof. by proc true. qed.
lemma twin : equiv [Blind.f ~ Blind.f : true ==> ={res}].
proof. by conseq (ignores Blind). qed.
(* Refused from here on: not allowed to use Store.key: Spy.f calls Helper.peek, which calls Store.get, which reads it *)
lemma bad : true.
proof. by have := ignores Spy. qed.
