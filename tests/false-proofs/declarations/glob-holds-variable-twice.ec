(* Every value of type glob A is the state of some memory. That is false of
   glob Count(B), a pair of glob B and Store.y, if B may use Store.y too:
   with Store for B, no memory holds (0, 1). *)
require import AllCore.
module type T = { proc f() : unit }.
module Store = { var y : int  proc f() = { } }.
module Count (X : T) = { proc f() = { Store.y <- 1; X.f(); } }.
lemma reached (A <: T) (g : glob A) :
  (forall &m, (glob A){m} <> g) => equiv [Store.f ~ Store.f : true ==> false].
proof.
move=> H; transitivity Store.f ((glob A){2} = g ==> false) (true ==> true) => //.
+ by move=> *; exists g.
+ by exfalso => &1 &2; apply (H &2).
by proc.
qed.
lemma twin (B <: T {-Store}) (g : glob B * int) :
  (forall &m, ((glob B){m}, Store.y{m}) <> g) => equiv [Store.f ~ Store.f : true ==> false].
proof. exact (reached (Count(B)) g). qed.
lemma only_reads (A <: T) (p : glob A -> bool) &m : (glob A){m} = (glob A){m} /\ (p (glob A){m} => p (glob A){m}).
proof. done. qed.
lemma harmless (B <: T) : true.
proof. by have := only_reads (Count(B)). qed.
(* Refused from here on: no restriction keeps `glob B` and `Store.y` apart *)
lemma twice (B <: T) (g : glob B * int) :
  (forall &m, ((glob B){m}, Store.y{m}) <> g) => equiv [Store.f ~ Store.f : true ==> false].
proof. exact (reached (Count(B)) g). qed.
lemma bad : equiv [Store.f ~ Store.f : true ==> false].
proof. by apply (twice Store (0, 1)) => &m /#. qed.
