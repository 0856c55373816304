(* Reader uses Store.y, so -Reader keeps A from it. It must still do so when
   the operator that Reader gives it to turns out to ignore its argument. *)
require import AllCore.
module type T = { proc f() : unit }.
module Store = { var y : int }.
module Quiet = { proc f() = { } }.
module Writer = { proc f() = { Store.y <- 1; } }.
abstract theory Frame.
op view : int -> int.
module Reader = { proc get() = { return view Store.y; } }.
lemma spared (A <: T {-Reader}) : hoare [A.f : Store.y = 0 ==> Store.y = 0].
proof. by proc (Store.y = 0). qed.
end Frame.
clone Frame as U with op view <- fun _ => 0.
lemma twin : hoare [Quiet.f : Store.y = 0 ==> Store.y = 0].
proof. exact (U.spared Quiet). qed.
(* Refused from here on: is not allowed to use *)
lemma bad : hoare [Writer.f : Store.y = 0 ==> Store.y = 0].
proof. exact (U.spared Writer). qed.
