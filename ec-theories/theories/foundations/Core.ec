(* Options, pairs, functions and predicates, beyond the prelude. *)

lemma oget_some ['a] (x : 'a) : oget (Some x) = x by [].
lemma oget_none ['a] : oget None<:'a> = witness by [].

hint simplify oget_some, oget_none.

lemma some_oget ['a] (o : 'a option) : o <> None => o = Some (oget o) by case o.
lemma someI ['a] (x y : 'a) : Some x = Some y => x = y by [].

lemma oget_omap_some ['a 'b] (f : 'a -> 'b) (o : 'a option) : o <> None => oget (omap f o) = f (oget o) by case o.

lemma pairS ['a 'b] (pair : 'a * 'b) : pair = (fst pair, snd pair) by case pair.
lemma pw_eq ['a 'b] (x x' : 'a) (y y' : 'b) : x = x' => y = y' => (x, y) = (x', y') by move=> -> ->.

lemma can_inj ['a 'b] (f : 'a -> 'b) (inverse : 'b -> 'a) : cancel f inverse => injective f.
proof. by move=> undoes x y same; rewrite -(undoes x) same undoes. qed.

lemma bij_inj ['a 'b] (f : 'b -> 'a) : bijective f => injective f by case=> inverse [/can_inj].

lemma inj_eq ['a 'b] (f : 'a -> 'b) : injective f => forall x y, f x = f y <=> x = y.
proof. by move=> distinct x y; split => [/distinct | ->]. qed.

pred (<=) ['a] (p q : 'a -> bool) = forall x, p x => q x.

lemma pred_ext ['a] (p q : 'a -> bool) : p = q <=> forall x, p x <=> q x.
proof. by split => [-> // | same]; apply fun_ext => x; rewrite eq_iff same. qed.

lemma pred1E ['a] (only : 'a) : pred1 only = (=) only by apply pred_ext => x; apply eq_sym.
