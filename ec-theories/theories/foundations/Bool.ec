(* Exclusive or. *)

op (^^) (a b : bool) = a = !b.

lemma xor_false (a : bool) : a ^^ false = a by case a.
lemma xor_true (a : bool) : a ^^ true = !a by case a.
lemma xorK (a : bool) : a ^^ a = false by case a.
lemma xorC (a b : bool) : a ^^ b = b ^^ a by case a; case b.
lemma xorA (a b c : bool) : (a ^^ b) ^^ c = a ^^ (b ^^ c) by case a; case b; case c.
