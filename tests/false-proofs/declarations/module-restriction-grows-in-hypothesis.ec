(* Writer.f changes Store.y. Ignore(Store) uses no global, but as a restriction
   it excludes all of Store. Put for A, it must not make the hypothesis of
   `spares` range over fewer modules than the proof did. *)
require import AllCore.
module type T = { proc f() : unit }.
module Store = { var y : int  proc f() = { } }.
module Ignore (X : T) = { proc f() = { } }.
module Writer = { proc f() = { Store.y <- 1; } }.
lemma twin (C <: T {-Ignore(Store)}) : hoare [C.f : Store.y = 0 ==> Store.y = 0].
proof. by proc (Store.y = 0). qed.
lemma spares (A <: T {-Writer}) :
  (forall (C <: T {-A}), hoare [C.f : Store.y = 0 ==> Store.y = 0]) =>
  hoare [Writer.f : Store.y = 0 ==> Store.y = 0].
proof. by move=> H; apply (H Writer). qed.
(* Refused from here on: the module C may write *)
lemma bad : hoare [Writer.f : Store.y = 0 ==> Store.y = 0].
proof. apply (spares (Ignore(Store))) => C. by proc (Store.y = 0). qed.
