(* Writer.f changes Store.y. The alias Both does not use Store.y, so -Both
   admits Writer. It must still do so once the section has unfolded the alias. *)
require import AllCore.
module type T = { proc f() : unit }.
module Store = { var y : int  proc f() = { } }.
module First (X : T) (Y : T) = { proc f() = { X.f(); } }.
module Writer = { proc f() = { Store.y <- 1; } }.
module Quiet = { proc f() = { } }.
section.
declare module A <: T {-Writer}.
module Both = First(A, Store).
lemma spares (P : int -> bool) :
  (forall (C <: T {-Both}), hoare [C.f : Store.y = 0 ==> P Store.y]) =>
  hoare [Writer.f : Store.y = 0 ==> P Store.y].
proof. by move=> H; apply (H Writer). qed.
end section.
lemma twin : hoare [Writer.f : Store.y = 0 ==> predT Store.y].
proof. by apply (spares Quiet predT) => C; proc true. qed.
(* Refused from here on: the module C may write *)
lemma bad : hoare [Writer.f : Store.y = 0 ==> pred1 0 Store.y].
proof. apply (spares Quiet (pred1 0)) => C. by proc (Store.y = 0). qed.
