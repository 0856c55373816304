(* Pairs, options, functions, predicates, classical logic and choice. Every file starts with these. *)

(* Pairs *)

abbrev [-printing] fst ['a 'b] (pair : 'a * 'b) = pair.`1.
abbrev [-printing] snd ['a 'b] (pair : 'a * 'b) = pair.`2.

(* Options *)

type 'a option = [None | Some of 'a].

op oapp ['a 'b] (f : 'a -> 'b) (default : 'b) (o : 'a option) =
  with o = None => default
  with o = Some value => f value.

op odflt ['a] (default : 'a) (o : 'a option) =
  with o = None => default
  with o = Some value => value.

op obind ['a 'b] (f : 'a -> 'b option) (o : 'a option) : 'b option =
  with o = None => None
  with o = Some value => f value.

op omap ['a 'b] (f : 'a -> 'b) (o : 'a option) : 'b option =
  with o = None => None
  with o = Some value => Some (f value).

op oget ['a] (o : 'a option) = odflt witness o.

op is_some ['a] (o : 'a option) =
  with o = None => false
  with o = Some _ => true.

op is_none ['a] (o : 'a option) =
  with o = None => true
  with o = Some _ => false.

(* Functions *)

op idfun ['a] (x : 'a) / = x.
op (\o) ['a 'b 'c] (outer : 'b -> 'c) (inner : 'a -> 'b) (x : 'a) / = outer (inner x).
op "_.[_<-_]" ['a 'b] (f : 'a -> 'b) (key : 'a) (value : 'b) = fun x => if key = x then value else f x.

pred (==) ['a 'b] (f g : 'a -> 'b) = forall x, f x = g x.

axiom fun_ext ['a 'b] (f g : 'a -> 'b) : f = g <=> f == g.

op injective ['a 'b] (f : 'a -> 'b) = forall x y, f x = f y => x = y.
op surjective ['a 'b] (f : 'a -> 'b) = forall y, exists x, y = f x.
pred cancel ['a 'b] (f : 'a -> 'b) (inverse : 'b -> 'a) = forall x, inverse (f x) = x.
pred pcancel ['a 'b] (f : 'a -> 'b) (inverse : 'b -> 'a option) = forall x, inverse (f x) = Some x.
pred involutive ['a] (f : 'a -> 'a) = cancel f f.
pred bijective ['a 'b] (f : 'b -> 'a) = exists inverse, cancel f inverse /\ cancel inverse f.

abbrev [-printing] transpose ['a 'b 'c] (f : 'a -> 'b -> 'c) (y : 'b) = fun x => f x y.
pred preim ['a 'b] (f : 'a -> 'b) (p : 'b -> bool) (x : 'a) = p (f x).

(* Laws of operators *)

pred associative ['a] (f : 'a -> 'a -> 'a) = forall x y z, f x (f y z) = f (f x y) z.
pred commutative ['a 'b] (f : 'a -> 'a -> 'b) = forall x y, f x y = f y x.
pred left_id ['a 'b] (neutral : 'a) (f : 'a -> 'b -> 'b) = forall x, f neutral x = x.
pred right_id ['a 'b] (neutral : 'b) (f : 'a -> 'b -> 'a) = forall x, f x neutral = x.
pred left_zero ['a 'b] (zero : 'a) (f : 'a -> 'b -> 'a) = forall x, f zero x = zero.
pred right_zero ['a 'b] (zero : 'b) (f : 'a -> 'b -> 'b) = forall x, f x zero = zero.
pred idempotent ['a] (f : 'a -> 'a -> 'a) = forall x, f x x = x.

pred left_commutative ['a 'b] (f : 'a -> 'b -> 'b) = forall x y z, f x (f y z) = f y (f x z).
pred right_commutative ['a 'b] (f : 'a -> 'b -> 'a) = forall x y z, f (f x y) z = f (f x z) y.
pred interchange ['a] (f g : 'a -> 'a -> 'a) = forall x y z w, f (g x y) (g z w) = g (f x z) (f y w).

pred left_inverse ['a] (neutral : 'a) (inv : 'a -> 'a) (f : 'a -> 'a -> 'a) = forall x, f (inv x) x = neutral.
pred right_inverse ['a] (neutral : 'a) (inv : 'a -> 'a) (f : 'a -> 'a -> 'a) = forall x, f x (inv x) = neutral.
pred left_injective ['a] (f : 'a -> 'a -> 'a) = forall x y z, f y x = f z x => y = z.
pred right_injective ['a] (f : 'a -> 'a -> 'a) = forall x y z, f x y = f x z => y = z.

pred left_distributive ['a 'b] (mul : 'a -> 'b -> 'a) (add : 'a -> 'a -> 'a) =
  forall x y z, mul (add x y) z = add (mul x z) (mul y z).

pred right_distributive ['a 'b] (mul : 'a -> 'b -> 'b) (add : 'b -> 'b -> 'b) =
  forall x y z, mul x (add y z) = add (mul x y) (mul x z).

pred reflexive ['a] (related : 'a -> 'a -> bool) = forall x, related x x.
pred transitive ['a] (related : 'a -> 'a -> bool) = forall y x z, related x y => related y z => related x z.

(* Predicates *)

op pred0 ['a] (_ : 'a) / = false.
op predT ['a] (_ : 'a) / = true.
op pred1 ['a] (only x : 'a) / = x = only.
op predC1 ['a] (except x : 'a) / = x <> except.
op predC ['a] (p : 'a -> bool) (x : 'a) / = !p x.
op predI ['a] (p q : 'a -> bool) (x : 'a) = p x /\ q x.
op predU ['a] (p q : 'a -> bool) (x : 'a) = p x \/ q x.
op predD ['a] (p q : 'a -> bool) (x : 'a) = !q x /\ p x.

(* Booleans *)

op (^) (a b : bool) = if a then !b else b.

lemma eqT (a : bool) : a = true <=> a by case a.
lemma neqF (a : bool) : a = false <=> !a by case a.
lemma negP (a : bool) : (a => false) <=> !a by case a.
lemma negbK (a : bool) : (!!a) = a by case a.
lemma negbTE (a : bool) : !a => a = false by case a.

lemma andaE (a b : bool) : a && b <=> a /\ b by case a; case b.
lemma oraE (a b : bool) : a || b <=> a \/ b by case a; case b.
lemma implybE (a b : bool) : (a => b) <=> !a \/ b by case a; case b.
lemma iffE (a b : bool) : (a <=> b) <=> (a => b) /\ (b => a) by case a; case b.

lemma andbC : commutative (/\) by move=> a b; case a; case b.
lemma andbA : associative (/\) by move=> a b c; case a; case b.
lemma orbC : commutative (\/) by move=> a b; case a; case b.
lemma orbA : associative (\/) by move=> a b c; case a; case b.

lemma andTb : left_id true (/\) by [].
lemma andbT : right_id true (/\) by [].
lemma andFb : left_zero false (/\) by [].
lemma andbF : right_zero false (/\) by [].
lemma orFb : left_id false (\/) by [].
lemma orbF : right_id false (\/) by [].
lemma andbb : idempotent (/\) by move=> a; case a.
lemma orbb : idempotent (\/) by move=> a; case a.
lemma andb_orl : left_distributive (/\) (\/) by move=> a b c; case a; case b; case c.
lemma andb_orr : right_distributive (/\) (\/) by move=> a b c; case a; case b; case c.

lemma negb_and (a b : bool) : !(a /\ b) <=> !a \/ !b by case a; case b.
lemma negb_or (a b : bool) : !(a \/ b) <=> !a /\ !b by case a; case b.
lemma negbDL (a b : bool) : a <> b <=> (!a) = b by case a; case b.
lemma negbDR (a b : bool) : a <> b <=> a = !b by case a; case b.
lemma iff_negb (a b : bool) : (!a <=> !b) <=> (a <=> b) by case a; case b.
lemma negb_imply (a b : bool) : !(a => b) <=> a /\ !b by case a; case b.

lemma contra (a b : bool) : (a => b) => !b => !a by case a; case b.
lemma contraL (a b : bool) : (a => !b) => b => !a by case a; case b.
lemma contraR (a b : bool) : (!a => b) => !b => a by case a; case b.
lemma contraLR (a b : bool) : (!a => !b) => b => a by case a; case b.
lemma contraT (a : bool) : (!a => false) => a by case a.
lemma absurd (a b : bool) : (!b => !a) => a => b by case a; case b.

lemma negb_exists ['a] (p : 'a -> bool) : !(exists x, p x) <=> forall x, !p x by smt().
lemma negb_forall ['a] (p : 'a -> bool) : !(forall x, p x) <=> exists x, !p x by smt().

lemma forall_iff ['a] (p q : 'a -> bool) : (forall x, p x <=> q x) => (forall x, p x) <=> (forall x, q x) by smt().
lemma exists_iff ['a] (p q : 'a -> bool) : (forall x, p x <=> q x) => (exists x, p x) <=> (exists x, q x) by smt().
lemma exists_eq ['a] (p q : 'a -> bool) : (forall x, p x = q x) => (exists x, p x) <=> (exists x, q x) by smt().

lemma ifT ['a] (c : bool) (x y : 'a) : c => (if c then x else y) = x by case c.
lemma ifF ['a] (c : bool) (x y : 'a) : !c => (if c then x else y) = y by case c.
lemma if_neg ['a] (c : bool) (x y : 'a) : (if !c then x else y) = if c then y else x by case c.
lemma if_same ['a] (c : bool) (x : 'a) : (if c then x else x) = x by case c.

lemma fun_if ['a 'b] (f : 'a -> 'b) (c : bool) (x y : 'a) : f (if c then x else y) = if c then f x else f y
  by case c.

(* Choice *)

op choicebd ['a] : ('a -> bool) -> 'a.

axiom choicebdP ['a] (p : 'a -> bool) : (exists x, p x) => p (choicebd p).

op [opaque smt_opaque] choiceb ['a] (p : 'a -> bool) (default : 'a) =
  if exists x, p x then choicebd p else default.

lemma choicebP ['a] (p : 'a -> bool) (default : 'a) : (exists x, p x) => p (choiceb p default).
proof. by move=> some; rewrite /choiceb ifT //; apply choicebdP. qed.

lemma choiceb_dfl ['a] (p : 'a -> bool) (default : 'a) : (forall x, !p x) => choiceb p default = default.
proof. by move=> none; rewrite /choiceb ifF // negb_exists. qed.
