(* bad<:int> would be true with 'b = unit and false with 'b = bool. An
   operator with an explicit parameter list must not use other type variables
   in its body. *)
require import AllCore.
op good ['a 'b] : bool = forall (x y : 'b), x = y.
lemma twin : good<:int, unit>.
proof. by rewrite /good => -[] []. qed.
(* Refused from here on: the type variable *)
op bad ['a] : bool = forall (x y : 'b), x = y.
