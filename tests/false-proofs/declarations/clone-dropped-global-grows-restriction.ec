(* The copy of Reader does not use Store.y, though a restriction on it still
   counts it. Put for A, it must not make the hypothesis of `spares` range over
   fewer modules than the proof did. *)
require import AllCore.
module type T = { proc f() : int }.
module Store = { var y : int }.
module Writer = { proc f() = { Store.y <- 1; return 0; } }.
abstract theory Frame.
op view : int -> int.
module Reader = { proc f() = { return view Store.y; } }.
end Frame.
clone Frame as U with op view <- fun _ => 0.
lemma twin (C <: T {-U.Reader}) : hoare [C.f : Store.y = 0 ==> Store.y = 0].
proof. by proc (Store.y = 0). qed.
lemma spares (A <: T {-Writer}) :
  (forall (C <: T {-A}), hoare [C.f : Store.y = 0 ==> Store.y = 0]) =>
  hoare [Writer.f : Store.y = 0 ==> Store.y = 0].
proof. by move=> H; apply (H Writer). qed.
(* Refused from here on: the module C may write *)
lemma bad : hoare [Writer.f : Store.y = 0 ==> Store.y = 0].
proof. apply (spares U.Reader) => C. by proc (Store.y = 0). qed.
