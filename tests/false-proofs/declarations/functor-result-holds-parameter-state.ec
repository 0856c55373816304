(* With Wrap(B) for A and then Pair for B, `res` is a pair of a pair and an
   integer in the lemmas, and a triple in the procedures. The calls then seem
   to tell of one variable that they do not write that it is both 3 and 4. *)
require import AllCore.
module type T = { proc f() : unit }.
module Pair = { var a, b : int  proc f() = { } }.
module Wrap (X : T) = { var c : int  proc f() = { X.f(); } }.
module Twin (X : T) = { proc three() : glob Pair * int = { return (witness, 3); } }.
(* Refused from here on: cannot use the `glob` of one of its own parameters *)
module Tag (X : T) = {
  proc three() : glob X * int = { return (witness, 3); }
  proc four() : glob X * int = { return (witness, 4); }
}.
lemma three (A <: T) : hoare [Tag(A).three : true ==> res.`2 = 3] by proc.
lemma four (A <: T) : hoare [Tag(A).four : true ==> res.`2 = 4] by proc.
module Both = { proc f() = { Tag(Wrap(Pair)).three(); Tag(Wrap(Pair)).four(); } }.
lemma bad : hoare [Both.f : true ==> false].
proof.
have H : forall (B <: T {-Wrap}),
  hoare [Tag(Wrap(B)).three : true ==> res.`2 = 3] /\ hoare [Tag(Wrap(B)).four : true ==> res.`2 = 4].
+ by move=> B; split; [exact (three (Wrap(B))) | exact (four (Wrap(B)))].
have [H3 H4] := H Pair.
by proc; call H4; call H3; auto => /#.
qed.
