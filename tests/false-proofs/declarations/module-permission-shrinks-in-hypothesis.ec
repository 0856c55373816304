(* Keeper.g changes Store.y. The proof of `spares` takes +Front(A) to permit
   all of A, so it must permit all of Keeper too, and not only what Front calls. *)
require import AllCore.
module type Two = { proc f() : unit  proc g() : unit }.
module Store = { var y : int }.
module Front (X : Two) = { proc f() = { X.f(); } }.
module Keeper = { proc f() = { }  proc g() = { Store.y <- 1; } }.
module Quiet = { proc f() = { }  proc g() = { } }.
lemma spares (A <: Two) :
  (forall (C <: Two {+Front(A)}), hoare [C.g : Store.y = 0 ==> Store.y = 0]) =>
  hoare [A.g : Store.y = 0 ==> Store.y = 0].
proof. by move=> H; apply (H A). qed.
lemma twin : hoare [Quiet.g : Store.y = 0 ==> Store.y = 0].
proof. apply (spares Quiet) => C. by proc (Store.y = 0). qed.
(* Refused from here on: the module C may write *)
lemma bad : hoare [Keeper.g : Store.y = 0 ==> Store.y = 0].
proof. apply (spares Keeper) => C. by proc (Store.y = 0). qed.
