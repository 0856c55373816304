(* The rules of the connectives, as lemmas for [apply]. A name ending in I introduces, one in W eliminates. *)

lemma trueI : true by [].
lemma falseW (c : bool) : false => c by [].

lemma andI (a b : bool) : a => b => a /\ b by [].
lemma andW (a b c : bool) : (a => b => c) => a /\ b => c by case a; case b.
lemma andWl (a b : bool) : a /\ b => a by case a.
lemma andWr (a b : bool) : a /\ b => b by case b.

lemma orIl (a b : bool) : a => a \/ b by case a.
lemma orIr (a b : bool) : b => a \/ b by case b.
lemma orW (a b c : bool) : (a => c) => (b => c) => a \/ b => c by case a; case b; case c.

lemma iffI (a b : bool) : (a => b) => (b => a) => (a <=> b) by case a; case b.
lemma iffLR (a b : bool) : (a <=> b) => a => b by case a; case b.
lemma iffRL (a b : bool) : (a <=> b) => b => a by case a; case b.

lemma boolW (P : bool -> bool) : P true => P false => forall b, P b.
proof. by move=> yes no b; case b. qed.

lemma eq_refl ['a] (x : 'a) : x = x by [].
lemma eq_sym ['a] (x y : 'a) : x = y <=> y = x by split=> ->.
lemma eq_sym_imp ['a] (x y : 'a) : x = y => y = x by move=> ->.
lemma eq_trans ['a] (x y z : 'a) : x = y => y = z => x = z by move=> -> ->.
lemma eq_iff (a b : bool) : a = b <=> (a <=> b) by case a; case b.
lemma congr1 ['a 'b] (f : 'a -> 'b) (x y : 'a) : x = y => f x = f y by move=> ->.
