(* Options, pairs and predicates, beyond the prelude. *)

lemma oget_some ['a] (x : 'a) : oget (Some x) = x by [].
lemma oget_none ['a] : oget None<:'a> = witness by [].

hint simplify oget_some, oget_none.

lemma some_oget ['a] (o : 'a option) : o <> None => o = Some (oget o) by case o.
lemma someI ['a] (x y : 'a) : Some x = Some y => x = y by [].

lemma pairS ['a 'b] (pair : 'a * 'b) : pair = (fst pair, snd pair) by case pair.

pred (<=) ['a] (p q : 'a -> bool) = forall x, p x => q x.
