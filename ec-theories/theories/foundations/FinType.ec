(* Finite types, given by a list that has each value once. *)

require import AllCore List Finite.

abstract theory FinType.
  type t.

  op enum : t list.
  op card : int = size enum.

  axiom enum_spec (x : t) : count (pred1 x) enum = 1.

  lemma enumP (x : t) : x \in enum by rewrite mem_count enum_spec.
  lemma enum_uniq : uniq enum by apply count_mem_uniq => x; rewrite enum_spec enumP.
  lemma card_gt0 : 0 < card by have := count_size (pred1 witness) enum; rewrite enum_spec /#.
  lemma is_finite : finite_type<:t> by apply finiteP; exists enum => x _; apply enumP.

  lemma card_size_to_seq : card = size (to_seq predT<:t>).
  proof.
  apply perm_eq_size; apply uniq_perm_eq => [||x]; rewrite ?enum_uniq ?uniq_to_seq //.
  by rewrite enumP mem_to_seq //; apply is_finite.
  qed.

  lemma count_mem (s : t list) : uniq s => count (mem s) enum = size s.
  proof.
  move=> distinct; rewrite -size_filter; apply perm_eq_size; apply uniq_perm_eq => // [|x].
  + by rewrite filter_uniq enum_uniq.
  by rewrite mem_filter enumP.
  qed.
end FinType.

(* The pairs of two finite types. *)
abstract theory FinProdType.
  type t1, t2.

  clone FinType as FT1 with type t <- t1.
  clone FinType as FT2 with type t <- t2.

  clone include FinType with
    type t = t1 * t2,
    op enum = allpairs (fun x y => (x, y)) FT1.enum FT2.enum
  proof *.
  realize enum_spec.
  proof.
  move=> pair; rewrite count_uniq_mem; first by rewrite allpairs_uniq ?FT1.enum_uniq ?FT2.enum_uniq.
  by rewrite b2i_eq1 allpairsP; exists pair; rewrite FT1.enumP FT2.enumP; case pair.
  qed.
end FinProdType.
