(* Finite maps. A map is a function to options that is [None] at all but finitely many keys,
   so the type needs no axiom of its own. *)

require import AllCore List Finite FSet.
require Subtype.

section.
  declare type key, value.

  subtype fmap as Lookup = { f : key -> value option | is_finite (fun x => f x <> None) }.
  realize inhabited by exists (fun _ => None); apply finiteP; exists [].
end section.

op [opaque smt_opaque] "_.[_]" ['a 'b] (m : ('a, 'b) fmap) (x : 'a) = Lookup.val m x.

op dom ['a 'b] (m : ('a, 'b) fmap) = fun x => m.[x] <> None.
op [opaque] rng ['a 'b] (m : ('a, 'b) fmap) = fun y => exists x, m.[x] = Some y.

abbrev (\in) ['a 'b] (x : 'a) (m : ('a, 'b) fmap) = dom m x.
abbrev (\notin) ['a 'b] (x : 'a) (m : ('a, 'b) fmap) = !dom m x.

lemma domE ['a 'b] (m : ('a, 'b) fmap) (x : 'a) : x \in m <=> m.[x] <> None by [].
lemma domNE ['a 'b] (m : ('a, 'b) fmap) (x : 'a) : x \notin m <=> m.[x] = None by rewrite domE.
lemma rngE ['a 'b] (m : ('a, 'b) fmap) : rng m = fun y => exists x, m.[x] = Some y by rewrite /rng.
lemma get_none ['a 'b] (m : ('a, 'b) fmap) (x : 'a) : x \notin m => m.[x] = None by rewrite domE.
lemma get_some ['a 'b] (m : ('a, 'b) fmap) (x : 'a) : x \in m => m.[x] = Some (oget m.[x]) by exact some_oget.
lemma fmapP ['a 'b] (m : ('a, 'b) fmap) (x : 'a) : x \in m <=> exists y, m.[x] = Some y by smt(get_some).

lemma finite_dom ['a 'b] (m : ('a, 'b) fmap) : is_finite (dom m).
proof. by rewrite /dom /"_.[_]"; apply (Lookup.valP m). qed.

lemma fmap_eqP ['a 'b] (m1 m2 : ('a, 'b) fmap) : (forall x, m1.[x] = m2.[x]) <=> m1 = m2.
proof. by split => [| -> //]; rewrite /"_.[_]" => same; apply Lookup.val_inj; apply fun_ext. qed.

(* The keys, as a set *)

op [opaque smt_opaque] fdom ['a 'b] (m : ('a, 'b) fmap) = oflist (to_seq (dom m)).

lemma mem_fdom ['a 'b] (m : ('a, 'b) fmap) (x : 'a) : x \in fdom m <=> x \in m.
proof. by rewrite /fdom mem_oflist mem_to_seq 1:finite_dom. qed.

lemma fdomP ['a 'b] (m : ('a, 'b) fmap) (x : 'a) : x \in fdom m <=> m.[x] <> None by exact mem_fdom.

(* Constructions. Each tabulates a function on a finite set of keys. *)

op [opaque smt_opaque] tabulate ['a 'b] (keys : 'a fset) (f : 'a -> 'b option) : ('a, 'b) fmap =
  Lookup.insubd (fun x => if x \in keys then f x else None).

lemma tabulateE ['a 'b] (keys : 'a fset) (f : 'a -> 'b option) (x : 'a) :
  (tabulate keys f).[x] = if x \in keys then f x else None.
proof.
rewrite /tabulate /"_.[_]" Lookup.insubdK //.
by apply (finite_leq (mem keys)); [smt() | exact FSet.finite_mem].
qed.

op [opaque smt_opaque] empty ['a 'b] : ('a, 'b) fmap = tabulate fset0 (fun _ => None).

op [opaque smt_opaque] "_.[_<-_]" ['a 'b] (m : ('a, 'b) fmap) (x : 'a) (y : 'b) =
  tabulate (fdom m `|` fset1 x) (fun z => if z = x then Some y else m.[z]).

op [opaque smt_opaque] rem ['a 'b] (m : ('a, 'b) fmap) (x : 'a) = tabulate (fdom m `\` fset1 x) (fun z => m.[z]).

op [opaque smt_opaque] map ['a 'b 'c] (f : 'a -> 'b -> 'c) (m : ('a, 'b) fmap) =
  tabulate (fdom m) (fun x => omap (f x) m.[x]).

op [opaque smt_opaque] filter ['a 'b] (p : 'a -> 'b -> bool) (m : ('a, 'b) fmap) =
  tabulate (fdom m) (fun x => if oapp (p x) false m.[x] then m.[x] else None).

(* Where both have a key, the right one wins. *)
op [opaque smt_opaque] (+) ['a 'b] (m1 m2 : ('a, 'b) fmap) =
  tabulate (fdom m1 `|` fdom m2) (fun x => if x \in m2 then m2.[x] else m1.[x]).

lemma emptyE ['a 'b] (x : 'a) : empty<:'a, 'b>.[x] = None by rewrite /empty tabulateE.

lemma get_setE ['a 'b] (m : ('a, 'b) fmap) (x z : 'a) (y : 'b) : m.[x <- y].[z] = if z = x then Some y else m.[z].
proof. by rewrite /FMap."_.[_<-_]" tabulateE !inE fdomP /#. qed.

lemma remE ['a 'b] (m : ('a, 'b) fmap) (x z : 'a) : (rem m x).[z] = if z = x then None else m.[z].
proof. by rewrite /FMap.rem tabulateE !inE fdomP /#. qed.

lemma mapE ['a 'b 'c] (f : 'a -> 'b -> 'c) (m : ('a, 'b) fmap) (x : 'a) : (map f m).[x] = omap (f x) m.[x].
proof. by rewrite /FMap.map tabulateE fdomP /=; case (m.[x]). qed.

lemma filterE ['a 'b] (p : 'a -> 'b -> bool) (m : ('a, 'b) fmap) (x : 'a) :
  (filter p m).[x] = if oapp (p x) false m.[x] then m.[x] else None.
proof. by rewrite /FMap.filter tabulateE fdomP /=; case (m.[x]). qed.

lemma joinE ['a 'b] (m1 m2 : ('a, 'b) fmap) (x : 'a) : (m1 + m2).[x] = if x \in m2 then m2.[x] else m1.[x].
proof. by rewrite /FMap.(+) tabulateE inE !fdomP /#. qed.

(* Reading and writing *)

lemma get_set_sameE ['a 'b] (m : ('a, 'b) fmap) (x : 'a) (y : 'b) : m.[x <- y].[x] = Some y by rewrite get_setE.

lemma get_set_eqE ['a 'b] (m : ('a, 'b) fmap) (x z : 'a) (y : 'b) : z = x => m.[x <- y].[z] = Some y.
proof. by rewrite get_setE => ->. qed.

lemma get_set_neqE ['a 'b] (m : ('a, 'b) fmap) (x z : 'a) (y : 'b) : z <> x => m.[x <- y].[z] = m.[z].
proof. by rewrite get_setE => ->. qed.

lemma set_setE ['a 'b] (m : ('a, 'b) fmap) (x x' : 'a) (y y' : 'b) :
  m.[x <- y].[x' <- y'] = if x' = x then m.[x' <- y'] else m.[x' <- y'].[x <- y].
proof. by apply fmap_eqP => z; case (x' = x); rewrite !get_setE /#. qed.

lemma set_set_sameE ['a 'b] (m : ('a, 'b) fmap) (x : 'a) (y y' : 'b) : m.[x <- y].[x <- y'] = m.[x <- y'].
proof. by rewrite set_setE. qed.

lemma set_set_neqE ['a 'b] (m : ('a, 'b) fmap) (x x' : 'a) (y y' : 'b) :
  x' <> x => m.[x <- y].[x' <- y'] = m.[x' <- y'].[x <- y].
proof. by rewrite set_setE => ->. qed.

lemma set_get_eq ['a 'b] (m : ('a, 'b) fmap) (x : 'a) (y : 'b) : m.[x] = Some y => m.[x <- y] = m.
proof. by move=> same; apply fmap_eqP => z; rewrite get_setE /#. qed.

lemma set_get ['a 'b] (m : ('a, 'b) fmap) (x : 'a) : x \in m => m.[x <- oget m.[x]] = m.
proof. by move=> /get_some /set_get_eq. qed.

lemma rem_id ['a 'b] (m : ('a, 'b) fmap) (x : 'a) : x \notin m => rem m x = m.
proof. by move=> absent; apply fmap_eqP => z; rewrite remE /#. qed.

lemma rem_set ['a 'b] (m : ('a, 'b) fmap) (x : 'a) : x \in m => (rem m x).[x <- oget m.[x]] = m.
proof. by move=> /get_some present; apply fmap_eqP => z; rewrite get_setE remE /#. qed.

lemma map_empty ['a 'b 'c] (f : 'a -> 'b -> 'c) : map f empty = empty by apply fmap_eqP => x; rewrite mapE !emptyE.

lemma map_rem ['a 'b 'c] (f : 'a -> 'b -> 'c) (m : ('a, 'b) fmap) (x : 'a) : map f (rem m x) = rem (map f m) x.
proof. by apply fmap_eqP => z; rewrite !(mapE, remE); case (z = x). qed.

lemma map_set ['a 'b 'c] (f : 'a -> 'b -> 'c) (m : ('a, 'b) fmap) (x : 'a) (y : 'b) :
  map f m.[x <- y] = (map f m).[x <- f x y].
proof. by apply fmap_eqP => z; rewrite !(mapE, get_setE); case (z = x). qed.

(* Keys *)

lemma mem_empty ['a 'b] (x : 'a) : x \notin empty<:'a, 'b> by rewrite domE emptyE.

lemma mem_set ['a 'b] (m : ('a, 'b) fmap) (x : 'a) (y : 'b) (z : 'a) : z \in m.[x <- y] <=> z \in m \/ z = x.
proof. by rewrite !domE get_setE; case (z = x). qed.

lemma mem_rem ['a 'b] (m : ('a, 'b) fmap) (x z : 'a) : z \in rem m x <=> z \in m /\ z <> x.
proof. by rewrite !domE remE; case (z = x). qed.

lemma mem_map ['a 'b 'c] (f : 'a -> 'b -> 'c) (m : ('a, 'b) fmap) (x : 'a) : x \in map f m <=> x \in m.
proof. by rewrite !domE mapE; case (m.[x]). qed.

lemma mem_filter ['a 'b] (m : ('a, 'b) fmap) (p : 'a -> 'b -> bool) (x : 'a) :
  x \in filter p m <=> x \in m /\ p x (oget m.[x]).
proof. by rewrite !domE filterE; case (m.[x]) => //= y; case (p x y). qed.

lemma mem_join ['a 'b] (m1 m2 : ('a, 'b) fmap) (x : 'a) : x \in m1 + m2 <=> x \in m1 \/ x \in m2.
proof. by rewrite domE joinE /#. qed.

lemma fdom0 ['a 'b] : fdom empty<:'a, 'b> = fset0 by apply fsetP => x; rewrite mem_fdom mem_empty inE.

lemma fdom_set ['a 'b] (m : ('a, 'b) fmap) (x : 'a) (y : 'b) : fdom m.[x <- y] = fdom m `|` fset1 x.
proof. by apply fsetP => z; rewrite !inE !mem_fdom mem_set. qed.

lemma fdom_rem ['a 'b] (m : ('a, 'b) fmap) (x : 'a) : fdom (rem m x) = fdom m `\` fset1 x.
proof. by apply fsetP => z; rewrite !inE !mem_fdom mem_rem. qed.

lemma fdom_eq0 ['a 'b] (m : ('a, 'b) fmap) : fdom m = fset0 => m = empty.
proof. by move=> none; apply fmap_eqP => x; rewrite emptyE -domNE -mem_fdom none inE. qed.

lemma fmapW ['a 'b] (p : ('a, 'b) fmap -> bool) :
  p empty => (forall m x y, x \notin fdom m => p m => p m.[x <- y]) => forall m, p m.
proof.
move=> base step m; suff : forall keys m, fdom m = keys => p m by move=> /(_ (fdom m) m).
move=> {m} keys; elim/fset_ind: keys => [m /fdom_eq0 -> // | x keys fresh IH m same].
rewrite -(rem_set m x); first by rewrite -mem_fdom same !inE.
apply step; first by rewrite fdom_rem !inE.
by apply IH; apply fsetP => z; rewrite fdom_rem same !inE /#.
qed.

op fsize ['a 'b] (m : ('a, 'b) fmap) = card (fdom m).

lemma ge0_fsize ['a 'b] (m : ('a, 'b) fmap) : 0 <= fsize m by exact fcard_ge0.
lemma fsize_empty ['a 'b] : fsize empty<:'a, 'b> = 0 by rewrite /fsize fdom0 fcards0.

lemma fsize_set ['a 'b] (m : ('a, 'b) fmap) (x : 'a) (y : 'b) : fsize m.[x <- y] = b2i (x \notin m) + fsize m.
proof. by rewrite /fsize fdom_set fcardU1 mem_fdom. qed.

(* Values *)

op [opaque smt_opaque] frng ['a 'b] (m : ('a, 'b) fmap) = image (fun x => oget m.[x]) (fdom m).

lemma mem_frng ['a 'b] (m : ('a, 'b) fmap) (y : 'b) : y \in frng m <=> rng m y.
proof. by rewrite /frng imageP rngE /=; split => -[x found]; exists x; move: found; rewrite fdomP; case (m.[x]). qed.

lemma le_card_frng_fdom ['a 'b] (m : ('a, 'b) fmap) : card (frng m) <= card (fdom m).
proof. by rewrite /frng fcard_image_leq. qed.

lemma mem_rng_empty ['a 'b] (y : 'b) : !rng empty<:'a, 'b> y by rewrite rngE /= negb_exists => x /=; rewrite emptyE.

lemma frng0 ['a 'b] : frng empty<:'a, 'b> = fset0 by rewrite /frng fdom0 image0.

lemma rng_set_notin ['a 'b] (m : ('a, 'b) fmap) (x : 'a) (y z : 'b) :
  x \notin m => rng m.[x <- y] z <=> rng m z \/ z = y.
proof.
rewrite !rngE /= => absent; split => [[key] | [[key found] | ->]]; first by rewrite get_setE /#.
+ by exists key; rewrite get_setE /#.
by exists x; rewrite get_set_sameE.
qed.

lemma frng_set ['a 'b] (m : ('a, 'b) fmap) (x : 'a) (y : 'b) : frng m.[x <- y] = frng (rem m x) `|` fset1 y.
proof.
have -> : m.[x <- y] = (rem m x).[x <- y] by apply fmap_eqP => z; rewrite !get_setE remE /#.
by apply fsetP => z; rewrite !inE !mem_frng rng_set_notin 1:mem_rem.
qed.

(* Maps that differ only at some keys *)

op [opaque] eq_except ['a 'b] (except : 'a -> bool) (m1 m2 : ('a, 'b) fmap) = forall x, !except x => m1.[x] = m2.[x].

lemma eq_exceptP ['a 'b] (except : 'a -> bool) (m1 m2 : ('a, 'b) fmap) :
  eq_except except m1 m2 <=> forall x, !except x => m1.[x] = m2.[x].
proof. by rewrite /eq_except. qed.

lemma eq_except_refl ['a 'b] (except : 'a -> bool) : reflexive (eq_except<:'a, 'b> except).
proof. by move=> m; rewrite eq_exceptP. qed.

lemma eq_except_sym ['a 'b] (except : 'a -> bool) (m1 m2 : ('a, 'b) fmap) :
  eq_except except m1 m2 => eq_except except m2 m1.
proof. by rewrite !eq_exceptP /#. qed.

lemma eq_except_trans ['a 'b] (except : 'a -> bool) (m1 m2 m3 : ('a, 'b) fmap) :
  eq_except except m1 m2 => eq_except except m2 m3 => eq_except except m1 m3.
proof. by rewrite !eq_exceptP /#. qed.

lemma eq_except_sub ['a 'b] (few many : 'a -> bool) (m1 m2 : ('a, 'b) fmap) :
  few <= many => eq_except few m1 m2 => eq_except many m1 m2.
proof. by rewrite !eq_exceptP /#. qed.

lemma eq_except0 ['a 'b] (m1 m2 : ('a, 'b) fmap) : eq_except pred0 m1 m2 <=> m1 = m2.
proof. by rewrite eq_exceptP -fmap_eqP /pred0. qed.

lemma eq_except_notp_in ['a 'b] (except : 'a -> bool) (x : 'a) (m1 m2 : ('a, 'b) fmap) :
  eq_except except m1 m2 => !except x => x \in m1 => x \in m2.
proof. by rewrite eq_exceptP /#. qed.

lemma eq_except_setl ['a 'b] (x : 'a) (y : 'b) (m : ('a, 'b) fmap) : eq_except (pred1 x) m.[x <- y] m.
proof. by rewrite eq_exceptP => z; apply get_set_neqE. qed.

lemma eq_except_setr ['a 'b] (x : 'a) (y : 'b) (m : ('a, 'b) fmap) : eq_except (pred1 x) m m.[x <- y].
proof. by apply eq_except_sym; apply eq_except_setl. qed.

lemma eq_except_set_eq ['a 'b] (except : 'a -> bool) (x : 'a) (y : 'b) (m1 m2 : ('a, 'b) fmap) :
  eq_except except m1 m2 => eq_except except m1.[x <- y] m2.[x <- y].
proof. by rewrite !eq_exceptP => same z /same; rewrite !get_setE => ->. qed.
