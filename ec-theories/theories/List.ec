(* Finite lists. *)

require import Int.

type 'a list = ["[]" | (::) of 'a & 'a list].

(* Length and concatenation *)

op size ['a] (s : 'a list) =
  with s = [] => 0
  with s = _ :: rest => 1 + size rest.

op (++) ['a] (s t : 'a list) =
  with s = [] => t
  with s = x :: rest => x :: (rest ++ t).

op rcons ['a] (s : 'a list) (last : 'a) =
  with s = [] => [last]
  with s = x :: rest => x :: rcons rest last.

lemma size_ge0 ['a] (s : 'a list) : 0 <= size s by elim s => //= /#.
lemma size_eq0 ['a] (s : 'a list) : size s = 0 <=> s = [] by case s => //=; smt(size_ge0).
lemma size_cat ['a] (s t : 'a list) : size (s ++ t) = size s + size t by elim s => //= /#.
lemma size_rcons ['a] (s : 'a list) (x : 'a) : size (rcons s x) = size s + 1 by elim s => //= /#.

lemma cats0 ['a] (s : 'a list) : s ++ [] = s by elim s.
lemma catA ['a] (s t u : 'a list) : s ++ (t ++ u) = s ++ t ++ u by elim s.
lemma cats1 ['a] (s : 'a list) (x : 'a) : s ++ [x] = rcons s x by elim s.

(* Elements by position *)

op head ['a] (default : 'a) (s : 'a list) =
  with s = [] => default
  with s = x :: _ => x.

op behead ['a] (s : 'a list) =
  with s = [] => []
  with s = _ :: rest => rest.

op nth ['a] (default : 'a) (s : 'a list) (n : int) =
  with s = [] => default
  with s = x :: rest => if n = 0 then x else nth default rest (n - 1).

op take ['a] (n : int) (s : 'a list) =
  with s = [] => []
  with s = x :: rest => if n <= 0 then [] else x :: take (n - 1) rest.

op drop ['a] (n : int) (s : 'a list) =
  with s = [] => []
  with s = _ :: rest => if n <= 0 then s else drop (n - 1) rest.

lemma head_behead ['a] (s : 'a list) (default : 'a) : s <> [] => head default s :: behead s = s by case s.

lemma nth_out ['a] (default : 'a) (s : 'a list) (n : int) : !0 <= n < size s => nth default s n = default.
proof. by elim: s n => //=; smt(size_ge0). qed.

lemma cat_take_drop ['a] (n : int) (s : 'a list) : take n s ++ drop n s = s by elim: s n => //= /#.

(* Membership and counting *)

op mem ['a] (s : 'a list) (x : 'a) =
  with s = [] => false
  with s = y :: rest => x = y \/ mem rest x.

abbrev (\in) ['a] (x : 'a) (s : 'a list) = mem s x.

op count ['a] (p : 'a -> bool) (s : 'a list) =
  with s = [] => 0
  with s = x :: rest => b2i (p x) + count p rest.

op has ['a] (p : 'a -> bool) (s : 'a list) =
  with s = [] => false
  with s = x :: rest => p x \/ has p rest.

op all ['a] (p : 'a -> bool) (s : 'a list) =
  with s = [] => true
  with s = x :: rest => p x /\ all p rest.

lemma in_nil ['a] (x : 'a) : x \in [] <=> false by [].
lemma in_cons ['a] (y : 'a) (s : 'a list) (x : 'a) : x \in y :: s <=> x = y \/ x \in s by [].
lemma mem_cat ['a] (x : 'a) (s t : 'a list) : x \in s ++ t <=> x \in s \/ x \in t by elim s => //= /#.
lemma mem_rcons ['a] (s : 'a list) (y x : 'a) : x \in rcons s y <=> x \in y :: s by elim s => //= /#.

lemma hasP ['a] (p : 'a -> bool) (s : 'a list) : has p s <=> exists x, x \in s /\ p x by elim s => //= /#.
lemma allP ['a] (p : 'a -> bool) (s : 'a list) : all p s <=> forall x, x \in s => p x by elim s => //= /#.

lemma count_ge0 ['a] (p : 'a -> bool) (s : 'a list) : 0 <= count p s by elim s => //= /#.
lemma count_size ['a] (p : 'a -> bool) (s : 'a list) : count p s <= size s by elim s => //= /#.
lemma count_predT ['a] (s : 'a list) : count predT s = size s by elim s => //= /#.

lemma count_cat ['a] (p : 'a -> bool) (s t : 'a list) : count p (s ++ t) = count p s + count p t.
proof. by elim s => //= /#. qed.

lemma eq_in_count ['a] (p q : 'a -> bool) (s : 'a list) :
  (forall x, x \in s => p x <=> q x) => count p s = count q s.
proof. by elim s => //= /#. qed.

(* Transformations *)

op map ['a 'b] (f : 'a -> 'b) (s : 'a list) =
  with s = [] => []
  with s = x :: rest => f x :: map f rest.

op filter ['a] (p : 'a -> bool) (s : 'a list) =
  with s = [] => []
  with s = x :: rest => if p x then x :: filter p rest else filter p rest.

op foldr ['a 'b] (f : 'a -> 'b -> 'b) (start : 'b) (s : 'a list) =
  with s = [] => start
  with s = x :: rest => f x (foldr f start rest).

op foldl ['a 'b] (f : 'a -> 'b -> 'a) (start : 'a) (s : 'b list) =
  with s = [] => start
  with s = x :: rest => foldl f (f start x) rest.

op rev ['a] (s : 'a list) =
  with s = [] => []
  with s = x :: rest => rcons (rev rest) x.

(* Without the first occurrence of [x]. *)
op rem ['a] (x : 'a) (s : 'a list) =
  with s = [] => []
  with s = y :: rest => if y = x then rest else y :: rem x rest.

lemma size_map ['a 'b] (f : 'a -> 'b) (s : 'a list) : size (map f s) = size s by elim s => //= /#.
lemma map_cat ['a 'b] (f : 'a -> 'b) (s t : 'a list) : map f (s ++ t) = map f s ++ map f t by elim s.

lemma mapP ['a 'b] (f : 'a -> 'b) (s : 'a list) (y : 'b) : y \in map f s <=> exists x, x \in s /\ y = f x.
proof. by elim s => //= /#. qed.

lemma size_filter ['a] (p : 'a -> bool) (s : 'a list) : size (filter p s) = count p s by elim s => //= /#.

lemma mem_filter ['a] (p : 'a -> bool) (x : 'a) (s : 'a list) : x \in filter p s <=> p x /\ x \in s.
proof. by elim s => //= /#. qed.

lemma size_rev ['a] (s : 'a list) : size (rev s) = size s by elim s => //=; smt(size_rcons).
lemma mem_rev ['a] (s : 'a list) (x : 'a) : x \in rev s <=> x \in s by elim s => //=; smt(mem_rcons).

lemma mem_rem ['a] (x : 'a) (s : 'a list) (y : 'a) : y \in rem x s => y \in s by elim s => //= /#.
lemma size_rem ['a] (x : 'a) (s : 'a list) : x \in s => size (rem x s) = size s - 1 by elim s => //= /#.

(* Lists without repetition *)

op uniq ['a] (s : 'a list) =
  with s = [] => true
  with s = x :: rest => !x \in rest /\ uniq rest.

op undup ['a] (s : 'a list) =
  with s = [] => []
  with s = x :: rest => if x \in rest then undup rest else x :: undup rest.

lemma mem_undup ['a] (s : 'a list) (x : 'a) : x \in undup s <=> x \in s by elim s => //= /#.
lemma undup_uniq ['a] (s : 'a list) : uniq (undup s) by elim s => //=; smt(mem_undup).
lemma undup_id ['a] (s : 'a list) : uniq s => undup s = s by elim s => //= /#.

lemma count_uniq_mem ['a] (s : 'a list) (x : 'a) : uniq s => count (pred1 x) s = b2i (x \in s).
proof. by elim s => //= /#. qed.

(* The integers from [low] up to [high], without [high] *)

theory Range.
  op [opaque smt_opaque] range (low high : int) = iteri (high - low) (fun i s => (high - 1 - i) :: s) [].

  lemma range_geq (low high : int) : high <= low => range low high = [].
  proof. by move=> empty; rewrite /range iteri0 /#. qed.

  lemma range_ltn (low high : int) : low < high => range low high = low :: range (low + 1) high.
  proof.
  move=> some; rewrite /range; have -> : high - low = high - (low + 1) + 1 by smt().
  by rewrite iteriS /#.
  qed.

  lemma range_ind (high : int) (p : int -> bool) :
    (forall low, high <= low => p low) => (forall low, low < high => p (low + 1) => p low) => forall low, p low.
  proof.
  move=> empty step low; have : forall n, p (high - n) by apply natind; smt().
  by move/(_ (high - low)) => /#.
  qed.

  lemma size_range (low high : int) : size (range low high) = max 0 (high - low).
  proof. by move: low; apply (range_ind high) => low /= bound; [rewrite range_geq | rewrite (range_ltn low)] => /#. qed.

  lemma mem_range (low high i : int) : i \in range low high <=> low <= i < high.
  proof. by move: low; apply (range_ind high) => low /= bound; [rewrite range_geq | rewrite (range_ltn low)] => /#. qed.

  lemma range_uniq (low high : int) : uniq (range low high).
  proof.
  move: low; apply (range_ind high) => low /= bound; first by rewrite range_geq.
  by rewrite (range_ltn low) //= mem_range /#.
  qed.

  lemma rangeSr (low high : int) : low <= high => range low (high + 1) = rcons (range low high) high.
  proof. by move: low; apply (range_ind high) => /=; smt(range_geq range_ltn). qed.
end Range.

export Range.
