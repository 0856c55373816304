(* unit has one value and bool has two, so the two sides differ. Conversion
   must compare the type arguments of an operator, even those absent from its
   type. *)
require import AllCore.
op single ['a] : bool = forall (x y : 'a), x = y.
type flag = bool.
lemma twin : single<:flag> = single<:bool>.
proof. reflexivity. qed.
(* Refused from here on: does not match *)
lemma bad : single<:unit> = single<:bool>.
proof. reflexivity. qed.
