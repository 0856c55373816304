(* Finite sets. A set is a finite predicate, so the type needs no axiom of its own. *)

require import AllCore List Finite.
require Subtype.

section.
  declare type element.

  subtype fset as Members = { p : element -> bool | is_finite p }.
  realize inhabited by exists pred0; apply finite0.
end section.

op [opaque smt_opaque] mem ['a] (a : 'a fset) = Members.val a.
op [opaque smt_opaque] oflist ['a] (s : 'a list) : 'a fset = Members.insubd (List.mem s).

abbrev (\in) ['a] (x : 'a) (a : 'a fset) = mem a x.
abbrev (\notin) ['a] (x : 'a) (a : 'a fset) = !mem a x.

(* The members, in no particular order. *)
op [opaque smt_opaque] elems ['a] (a : 'a fset) = to_seq (mem a).

lemma finite_mem ['a] (a : 'a fset) : is_finite (mem a) by rewrite /mem; apply Members.valP.
lemma memE ['a] (a : 'a fset) (x : 'a) : (x \in a) = (x \in elems a) by rewrite /elems mem_to_seq 1:finite_mem.
lemma uniq_elems ['a] (a : 'a fset) : uniq (elems a) by rewrite /elems uniq_to_seq.

lemma mem_oflist ['a] (s : 'a list) (x : 'a) : x \in oflist s <=> x \in s.
proof. by rewrite /FSet.mem /oflist Members.insubdK 1:Finite.finite_mem. qed.

lemma fsetP ['a] (a b : 'a fset) : a = b <=> forall x, x \in a <=> x \in b.
proof. by split => [-> // |]; rewrite /FSet.mem => same; apply Members.val_inj; apply pred_ext. qed.

lemma elemsK ['a] (a : 'a fset) : oflist (elems a) = a by apply fsetP => x; rewrite mem_oflist memE.

lemma oflistK ['a] (s : 'a list) : perm_eq (undup s) (elems (oflist s)).
proof. by rewrite uniq_perm_eq ?undup_uniq ?uniq_elems => x; rewrite mem_undup -memE mem_oflist. qed.

(* Constructions *)

op [opaque smt_opaque] fset0 ['a] = oflist [<:'a>].
op [opaque smt_opaque] fset1 ['a] (x : 'a) = oflist [x].
op [opaque smt_opaque] (`|`) ['a] (a b : 'a fset) = oflist (elems a ++ elems b).
op [opaque smt_opaque] filter ['a] (p : 'a -> bool) (a : 'a fset) = oflist (List.filter p (elems a)).
op [opaque smt_opaque] (`&`) ['a] (a b : 'a fset) = filter (mem b) a.
op [opaque smt_opaque] (`\`) ['a] (a b : 'a fset) = filter (predC (mem b)) a.
op [opaque smt_opaque] image ['a 'b] (f : 'a -> 'b) (a : 'a fset) = oflist (map f (elems a)).

op (\subset) ['a] (a b : 'a fset) = forall x, x \in a => x \in b.
op (\proper) ['a] (a b : 'a fset) = a \subset b /\ a <> b.
abbrev disjoint ['a] (a b : 'a fset) = a `&` b = fset0.

lemma set0E ['a] : fset0 = oflist [<:'a>] by rewrite /fset0.
lemma set1E ['a] (x : 'a) : fset1 x = oflist [x] by rewrite /fset1.
lemma setUE ['a] (a b : 'a fset) : a `|` b = oflist (elems a ++ elems b) by rewrite /(`|`).

lemma in_fset0 ['a] (x : 'a) : x \in fset0 <=> false by rewrite set0E mem_oflist.
lemma in_fset1 ['a] (only x : 'a) : x \in fset1 only <=> x = only by rewrite set1E mem_oflist.

lemma in_fsetU ['a] (a b : 'a fset) (x : 'a) : x \in a `|` b <=> x \in a \/ x \in b.
proof. by rewrite setUE mem_oflist mem_cat !memE. qed.

lemma in_filter ['a] (p : 'a -> bool) (a : 'a fset) (x : 'a) : x \in filter p a <=> p x /\ x \in a.
proof. by rewrite /FSet.filter mem_oflist mem_filter memE. qed.

lemma in_fsetI ['a] (a b : 'a fset) (x : 'a) : x \in a `&` b <=> x \in a /\ x \in b.
proof. by rewrite /(`&`) in_filter andbC. qed.

lemma in_fsetD ['a] (a b : 'a fset) (x : 'a) : x \in a `\` b <=> x \in a /\ x \notin b.
proof. by rewrite /(`\`) in_filter andbC. qed.

hint rewrite inE : in_fset0 in_fset1 in_fsetU in_fsetI in_fsetD.

lemma in_fsetU1 ['a] (a : 'a fset) (y x : 'a) : x \in a `|` fset1 y <=> x \in a \/ x = y by rewrite !inE.
lemma in_fsetD1 ['a] (a : 'a fset) (y x : 'a) : x \in a `\` fset1 y <=> x \in a /\ x <> y by rewrite !inE.

lemma imageP ['a 'b] (f : 'a -> 'b) (a : 'a fset) (y : 'b) : y \in image f a <=> exists x, x \in a /\ f x = y.
proof. by rewrite /image mem_oflist mapP; smt(memE). qed.

lemma elems_fset0 ['a] : elems fset0 = [<:'a>] by apply mem_eq0 => x; rewrite -memE inE.

lemma elems_fset1 ['a] (x : 'a) : elems (fset1 x) = [x].
proof.
by have /= /perm_eq_sym := oflistK [x]; rewrite -set1E perm_eq_sym => /perm_eq_cons; smt(perm_eq_sym perm_eq_nil).
qed.

(* Laws of the operations *)

lemma fsetUC ['a] (a b : 'a fset) : a `|` b = b `|` a by apply fsetP => x; rewrite !inE orbC.
lemma fsetUA ['a] (a b c : 'a fset) : a `|` (b `|` c) = a `|` b `|` c by apply fsetP => x; rewrite !inE orbA.
lemma fset0U ['a] (a : 'a fset) : fset0 `|` a = a by apply fsetP => x; rewrite !inE.
lemma fsetU0 ['a] (a : 'a fset) : a `|` fset0 = a by apply fsetP => x; rewrite !inE.
lemma fsetUid ['a] (a : 'a fset) : a `|` a = a by apply fsetP => x; rewrite !inE orbb.

lemma fsetIC ['a] (a b : 'a fset) : a `&` b = b `&` a by apply fsetP => x; rewrite !inE andbC.
lemma fsetIA ['a] (a b c : 'a fset) : a `&` (b `&` c) = a `&` b `&` c by apply fsetP => x; rewrite !inE andbA.
lemma fset0I ['a] (a : 'a fset) : fset0 `&` a = fset0 by apply fsetP => x; rewrite !inE.
lemma fsetI0 ['a] (a : 'a fset) : a `&` fset0 = fset0 by apply fsetP => x; rewrite !inE.
lemma fsetIid ['a] (a : 'a fset) : a `&` a = a by apply fsetP => x; rewrite !inE andbb.

lemma fsetD0 ['a] (a : 'a fset) : a `\` fset0 = a by apply fsetP => x; rewrite !inE.
lemma fset0D ['a] (a : 'a fset) : fset0 `\` a = fset0 by apply fsetP => x; rewrite !inE.
lemma fsetDv ['a] (a : 'a fset) : a `\` a = fset0 by apply fsetP => x; rewrite !inE /#.

lemma fsetI1 ['a] (x : 'a) (a : 'a fset) : a `&` fset1 x = if x \in a then fset1 x else fset0.
proof. by apply fsetP => y; case (x \in a); rewrite !inE /#. qed.

lemma fset1I ['a] (x : 'a) (a : 'a fset) : fset1 x `&` a = if x \in a then fset1 x else fset0 by rewrite fsetIC fsetI1.

lemma fsetIUl ['a] (a b c : 'a fset) : (a `|` b) `&` c = (a `&` c) `|` (b `&` c) by apply fsetP => x; rewrite !inE /#.
lemma fsetIUr ['a] (a b c : 'a fset) : a `&` (b `|` c) = (a `&` b) `|` (a `&` c) by apply fsetP => x; rewrite !inE /#.
lemma fsetDUl ['a] (a b c : 'a fset) : (a `|` b) `\` c = (a `\` c) `|` (b `\` c) by apply fsetP => x; rewrite !inE /#.
lemma fsetDDl ['a] (a b c : 'a fset) : a `\` b `\` c = a `\` (b `|` c) by apply fsetP => x; rewrite !inE /#.

lemma image0 ['a 'b] (f : 'a -> 'b) : image f fset0 = fset0 by rewrite /image elems_fset0 set0E.
lemma image1 ['a 'b] (f : 'a -> 'b) (x : 'a) : image f (fset1 x) = fset1 (f x) by rewrite /image elems_fset1 set1E.

lemma imageU ['a 'b] (f : 'a -> 'b) (a b : 'a fset) : image f (a `|` b) = image f a `|` image f b.
proof. by apply fsetP => y; rewrite inE !imageP; smt(in_fsetU). qed.

lemma disjointP ['a] (a b : 'a fset) : disjoint a b <=> forall x, x \in a => x \notin b.
proof. by rewrite fsetP; smt(in_fsetI in_fset0). qed.

lemma subsetP ['a] (a b : 'a fset) : a \subset b <=> mem a <= mem b by [].
lemma sub0set ['a] (a : 'a fset) : fset0 \subset a by move=> x; rewrite inE.
lemma subset_trans ['a] (a b c : 'a fset) : a \subset b => b \subset c => a \subset c by smt().
lemma eqEsubset ['a] (a b : 'a fset) : a = b <=> a \subset b /\ b \subset a by rewrite fsetP /#.

lemma subset_fsetU_id ['a] (a b : 'a fset) : a \subset b => a `|` b = b.
proof. by move=> within; apply fsetP => x; rewrite inE /#. qed.

lemma oflist_cons ['a] (x : 'a) (s : 'a list) : oflist (x :: s) = fset1 x `|` oflist s.
proof. by apply fsetP => y; rewrite !inE !mem_oflist. qed.

lemma oflist_cat ['a] (s t : 'a list) : oflist (s ++ t) = oflist s `|` oflist t.
proof. by apply fsetP => x; rewrite inE !mem_oflist mem_cat. qed.

lemma fset_ind ['a] (p : 'a fset -> bool) :
  p fset0 => (forall x a, x \notin a => p a => p (a `|` fset1 x)) => forall a, p a.
proof.
move=> base step a; rewrite -(elemsK a); elim (elems a) (uniq_elems a) => [|x s IH /= [fresh /IH holds]].
+ by rewrite -set0E.
by rewrite oflist_cons fsetUC step // mem_oflist.
qed.

(* The number of members *)

op [opaque] card ['a] (a : 'a fset) = size (elems a).

lemma cardE ['a] (a : 'a fset) : card a = size (elems a) by rewrite /card.
lemma fcard_ge0 ['a] (a : 'a fset) : 0 <= card a by rewrite cardE.
lemma fcards0 ['a] : card fset0<:'a> = 0 by rewrite cardE elems_fset0.
lemma fcard1 ['a] (x : 'a) : card (fset1 x) = 1 by rewrite cardE elems_fset1.

lemma card_oflist ['a] (s : 'a list) : card (oflist s) = size (undup s).
proof. by rewrite cardE (perm_eq_size _ _ (oflistK s)). qed.

lemma fcard_oflist ['a] (s : 'a list) : card (oflist s) <= size s by rewrite card_oflist size_undup.

lemma uniq_card_oflist ['a] (s : 'a list) : uniq s => card (oflist s) = size s.
proof. by move=> distinct; rewrite card_oflist undup_id. qed.

lemma fcard_eq0 ['a] (a : 'a fset) : card a = 0 <=> a = fset0.
proof. by split => [| ->]; [rewrite cardE size_eq0 set0E => <-; rewrite elemsK | exact fcards0]. qed.

lemma fcardU1 ['a] (a : 'a fset) (x : 'a) : card (a `|` fset1 x) = b2i (x \notin a) + card a.
proof. by rewrite fsetUC -{1 3}(elemsK a) -oflist_cons !card_oflist /= memE /#. qed.

lemma fcardUI ['a] (a b : 'a fset) : card (a `|` b) + card (a `&` b) = card a + card b.
proof.
elim/fset_ind: b => [|x b fresh IH]; first by rewrite fsetU0 fsetI0.
have -> : a `&` (b `|` fset1 x) = if x \in a then a `&` b `|` fset1 x else a `&` b.
+ by apply fsetP => y; case (x \in a); rewrite !inE /#.
by rewrite fsetUA (fun_if card) !fcardU1 !inE /#.
qed.

lemma fcardU ['a] (a b : 'a fset) : card (a `|` b) = card a + card b - card (a `&` b) by rewrite -fcardUI /#.

lemma fcardUI_indep ['a] (a b : 'a fset) : disjoint a b => card (a `|` b) = card a + card b.
proof. by rewrite fcardU => ->; rewrite fcards0. qed.

lemma fcardD ['a] (a b : 'a fset) : card (a `\` b) = card a - card (a `&` b).
proof.
have {2}-> : a = (a `\` b) `|` (a `&` b) by apply fsetP => x; rewrite !inE /#.
by rewrite fcardUI_indep 2:/#; apply disjointP => x; rewrite !inE /#.
qed.

lemma fcardD1 ['a] (a : 'a fset) (x : 'a) : card a = card (a `\` fset1 x) + (if x \in a then 1 else 0).
proof. by rewrite fcardD fsetI1 (fun_if card) fcard1 fcards0 /#. qed.

lemma subset_leq_fcard ['a] (a b : 'a fset) : a \subset b => card a <= card b.
proof. by move=> within; rewrite !cardE uniq_leq_size 1:uniq_elems => x; rewrite -!memE; apply within. qed.

lemma fcard_image_leq ['a 'b] (f : 'a -> 'b) (a : 'a fset) : card (image f a) <= card a.
proof. by rewrite /image (cardE a) -(size_map f) fcard_oflist. qed.

(* Some member, and a fold over all of them in no particular order *)

op [opaque] pick ['a] (a : 'a fset) = head witness (elems a).
op [opaque] fold ['a 'b] (f : 'a -> 'b -> 'b) (start : 'b) (a : 'a fset) = foldr f start (elems a).

lemma mem_pick ['a] (a : 'a fset) : a <> fset0 => pick a \in a.
proof. by rewrite -fcard_eq0 cardE memE /pick; case (elems a). qed.

lemma fold0 ['a 'b] (f : 'a -> 'b -> 'b) (start : 'b) : fold f start fset0 = start by rewrite /fold elems_fset0.

lemma foldE ['a 'b] (f : 'a -> 'b -> 'b) (start : 'b) (a : 'a fset) : fold f start a = foldr f start (elems a).
proof. by rewrite /fold. qed.
