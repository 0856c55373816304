(* Finite lists. *)

require import AllCore.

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

hint exact : size_ge0.

lemma size_eq0 ['a] (s : 'a list) : size s = 0 <=> s = [] by case s => //=; smt(size_ge0).
lemma size_eq1 ['a] (s : 'a list) : size s = 1 <=> exists x, s = [x] by case s => //= x s; have := size_eq0 s; smt().
lemma size_cat ['a] (s t : 'a list) : size (s ++ t) = size s + size t by elim s => //= /#.
lemma size_rcons ['a] (s : 'a list) (x : 'a) : size (rcons s x) = size s + 1 by elim s => //= /#.

lemma cat0s ['a] (s : 'a list) : [] ++ s = s by [].
lemma cats0 ['a] (s : 'a list) : s ++ [] = s by elim s.
lemma cat1s ['a] (x : 'a) (s : 'a list) : [x] ++ s = x :: s by [].
lemma cats1 ['a] (s : 'a list) (x : 'a) : s ++ [x] = rcons s x by elim s.
lemma cat_cons ['a] (x : 'a) (s t : 'a list) : (x :: s) ++ t = x :: (s ++ t) by [].
lemma catA ['a] (s t u : 'a list) : s ++ (t ++ u) = s ++ t ++ u by elim s.
lemma cat_rcons ['a] (x : 'a) (s t : 'a list) : rcons s x ++ t = s ++ x :: t by rewrite -cats1 -catA.
lemma rcons_cat ['a] (x : 'a) (s t : 'a list) : rcons (s ++ t) x = s ++ rcons t x by rewrite -!cats1 catA.

lemma eqseq_cat ['a] (s t u v : 'a list) : size s = size t => s ++ u = t ++ v <=> s = t /\ u = v.
proof. by elim: s t => [|x s IH] [|y t] //=; smt(size_ge0). qed.

lemma catsI ['a] (s t u : 'a list) : s ++ t = s ++ u => t = u by rewrite eqseq_cat.

lemma catIs ['a] (s t u : 'a list) : s ++ u = t ++ u => s = t.
proof. by move=> same; have := eqseq_cat s t u u; have := size_cat s u; have := size_cat t u; smt(). qed.

lemma last_ind ['a] (p : 'a list -> bool) : p [] => (forall s x, p s => p (rcons s x)) => forall s, p s.
proof.
move=> base step s; suff : forall t, p t => p (t ++ s) by move=> /(_ [] base).
by elim s => [t | x s IH t holds]; [rewrite cats0 | rewrite -cat_rcons IH step].
qed.

(* Membership *)

op mem ['a] (s : 'a list) (x : 'a) =
  with s = [] => false
  with s = y :: rest => x = y \/ mem rest x.

abbrev (\in) ['a] (x : 'a) (s : 'a list) = mem s x.

lemma in_nil ['a] (x : 'a) : (x \in []) = false by [].
lemma in_cons ['a] (y : 'a) (s : 'a list) (x : 'a) : x \in y :: s <=> x = y \/ x \in s by [].
lemma mem_head ['a] (x : 'a) (s : 'a list) : x \in x :: s by [].
lemma mem_seq1 ['a] (x y : 'a) : x \in [y] <=> x = y by [].
lemma mem_eq0 ['a] (s : 'a list) : (forall x, !x \in s) => s = [] by case s => // x s /(_ x).
lemma mem_cat ['a] (x : 'a) (s t : 'a list) : x \in s ++ t <=> x \in s \/ x \in t by elim s => //= /#.
lemma mem_rcons ['a] (s : 'a list) (y x : 'a) : (x \in rcons s y) = (x \in y :: s) by elim s => //= /#.

lemma splitPr ['a] (s : 'a list) (x : 'a) : x \in s => exists before after, s = before ++ x :: after.
proof. by elim s => //= y s IH [-> | /IH [before after ->]]; [exists [] s | exists (y :: before) after]. qed.

(* Elements by position, from 0 *)

op head ['a] (default : 'a) (s : 'a list) =
  with s = [] => default
  with s = x :: _ => x.

op ohead ['a] (s : 'a list) =
  with s = [] => None
  with s = x :: _ => Some x.

op behead ['a] (s : 'a list) =
  with s = [] => []
  with s = _ :: rest => rest.

op last ['a] (default : 'a) (s : 'a list) =
  with s = [] => default
  with s = x :: rest => last x rest.

op nth ['a] (default : 'a) (s : 'a list) (n : int) =
  with s = [] => default
  with s = x :: rest => if n = 0 then x else nth default rest (n - 1).

op onth ['a] (s : 'a list) (n : int) =
  with s = [] => None
  with s = x :: rest => if n = 0 then Some x else onth rest (n - 1).

lemma head_behead ['a] (s : 'a list) (default : 'a) : s <> [] => head default s :: behead s = s by case s.
lemma size_behead ['a] (s : 'a list) : size (behead s) = if s = [] then 0 else size s - 1 by case s => //= /#.
lemma mem_behead ['a] (s : 'a list) (x : 'a) : x \in behead s => x \in s by case s => //= /#.
lemma last_rcons ['a] (default x : 'a) (s : 'a list) : last default (rcons s x) = x by elim: s default => //= /#.

lemma mem_head_behead ['a] (default : 'a) (s : 'a list) :
  s <> [] => forall x, x = head default s \/ x \in behead s <=> x \in s.
proof. by case s. qed.

lemma nth0_head ['a] (default : 'a) (s : 'a list) : nth default s 0 = head default s by case s.

lemma nth_out ['a] (default : 'a) (s : 'a list) (n : int) : !0 <= n < size s => nth default s n = default.
proof. by elim: s n => //=; smt(size_ge0). qed.

lemma nth_default ['a] (default : 'a) (s : 'a list) (n : int) : size s <= n => nth default s n = default.
proof. by move=> beyond; rewrite nth_out /#. qed.

lemma nth_neg ['a] (default : 'a) (s : 'a list) (n : int) : n < 0 => nth default s n = default.
proof. by move=> negative; rewrite nth_out /#. qed.

lemma nth_change_dfl ['a] (new old : 'a) (s : 'a list) (n : int) : 0 <= n < size s => nth old s n = nth new s n.
proof. by elim: s n => //= /#. qed.

lemma onth_nth ['a] (default : 'a) (s : 'a list) (n : int) : 0 <= n < size s => onth s n = Some (nth default s n).
proof. by elim: s n => //= /#. qed.

lemma nth_cat ['a] (default : 'a) (s t : 'a list) (n : int) :
  nth default (s ++ t) n = if n < size s then nth default s n else nth default t (n - size s).
proof. by elim: s n => /= [|x s IH n]; [smt(nth_neg) | rewrite IH; smt(size_ge0)]. qed.

lemma nth_rcons ['a] (default : 'a) (s : 'a list) (x : 'a) (n : int) :
  nth default (rcons s x) n = if n < size s then nth default s n else if n = size s then x else default.
proof. by rewrite -cats1 nth_cat /= /#. qed.

lemma nth_last ['a] (default : 'a) (s : 'a list) : nth default s (size s - 1) = last default s.
proof. by elim/last_ind: s => // s x _; rewrite last_rcons nth_rcons size_rcons /#. qed.

lemma neq_from_nth ['a] (default : 'a) (s t : 'a list) (i : int) : nth default s i <> nth default t i => s <> t.
proof. by apply contra => ->. qed.

lemma mem_nth ['a] (default : 'a) (s : 'a list) (n : int) : 0 <= n < size s => nth default s n \in s.
proof. by elim: s n => //= /#. qed.

lemma eq_from_nth ['a] (default : 'a) (s t : 'a list) :
  size s = size t => (forall i, 0 <= i < size s => nth default s i = nth default t i) => s = t.
proof.
elim: s t => [|x s IH] [|y t] //=; 1,2: smt(size_ge0).
move=> same_size same; split; first by have := same 0; smt(size_ge0).
by apply IH => [/# | i within]; have := same (i + 1); smt().
qed.

(* Prefixes and suffixes *)

op take ['a] (n : int) (s : 'a list) =
  with s = [] => []
  with s = x :: rest => if n <= 0 then [] else x :: take (n - 1) rest.

op drop ['a] (n : int) (s : 'a list) =
  with s = [] => []
  with s = _ :: rest => if n <= 0 then s else drop (n - 1) rest.

lemma take_le0 ['a] (n : int) (s : 'a list) : n <= 0 => take n s = [] by case s => //= /#.
lemma drop_le0 ['a] (n : int) (s : 'a list) : n <= 0 => drop n s = s by case s => //= /#.
lemma take0 ['a] (s : 'a list) : take 0 s = [] by case s.
lemma drop0 ['a] (s : 'a list) : drop 0 s = s by case s.

lemma cat_take_drop ['a] (n : int) (s : 'a list) : take n s ++ drop n s = s by elim: s n => //= /#.
lemma drop_oversize ['a] (n : int) (s : 'a list) : size s <= n => drop n s = [] by elim: s n => //=; smt(size_ge0).
lemma take_oversize ['a] (n : int) (s : 'a list) : size s <= n => take n s = s by elim: s n => //=; smt(size_ge0).
lemma drop_size ['a] (s : 'a list) : drop (size s) s = [] by exact drop_oversize.
lemma take_size ['a] (s : 'a list) : take (size s) s = s by exact take_oversize.

lemma size_drop ['a] (n : int) (s : 'a list) : 0 <= n => size (drop n s) = max 0 (size s - n).
proof. by elim: s n => //=; smt(size_ge0). qed.

lemma size_take ['a] (n : int) (s : 'a list) : 0 <= n => size (take n s) = if n < size s then n else size s.
proof. by move=> natural; have := size_cat (take n s) (drop n s); rewrite cat_take_drop size_drop /#. qed.

lemma mem_take ['a] (n : int) (s : 'a list) (x : 'a) : x \in take n s => x \in s.
proof. by rewrite -{2}(cat_take_drop n s) mem_cat => ->. qed.

lemma mem_drop ['a] (n : int) (s : 'a list) (x : 'a) : x \in drop n s => x \in s.
proof. by rewrite -{2}(cat_take_drop n s) mem_cat => ->. qed.

lemma take_cat ['a] (n : int) (s t : 'a list) :
  take n (s ++ t) = if n < size s then take n s else s ++ take (n - size s) t.
proof. by elim: s n => /= [n | x s IH n]; rewrite ?IH; smt(size_ge0 take_le0). qed.

lemma drop_cat ['a] (n : int) (s t : 'a list) :
  drop n (s ++ t) = if n < size s then drop n s ++ t else drop (n - size s) t.
proof. by elim: s n => /= [n | x s IH n]; rewrite ?IH; smt(size_ge0 drop_le0). qed.

lemma drop_drop ['a] (s : 'a list) (m n : int) : 0 <= m => 0 <= n => drop m (drop n s) = drop (m + n) s.
proof. by elim: s n => //= x s IH n; have := IH (n - 1); case (n <= 0) => /= /#. qed.

lemma take_size_cat ['a] (n : int) (s t : 'a list) : size s = n => take n (s ++ t) = s.
proof. by move=> <-; elim s => /=; [exact take0 | smt(size_ge0)]. qed.

lemma drop_size_cat ['a] (n : int) (s t : 'a list) : size s = n => drop n (s ++ t) = t.
proof. by move=> <-; elim s => /=; [exact drop0 | smt(size_ge0)]. qed.

lemma drop_nth ['a] (default : 'a) (n : int) (s : 'a list) :
  0 <= n < size s => drop n s = nth default s n :: drop (n + 1) s.
proof. by elim: s n => /= [/# | x s IH n]; have := IH (n - 1); smt(drop0). qed.

lemma take_nth ['a] (default : 'a) (n : int) (s : 'a list) :
  0 <= n < size s => take (n + 1) s = rcons (take n s) (nth default s n).
proof. by elim: s n => /= [/# | x s IH n]; have := IH (n - 1); smt(take0). qed.

lemma nth_take ['a] (default : 'a) (n : int) (s : 'a list) (i : int) :
  0 <= n => i < n => nth default (take n s) i = nth default s i.
proof. by elim: s n i => //= x s IH n i; have := IH (n - 1) (i - 1); smt(nth_neg). qed.

lemma nth_drop ['a] (default : 'a) (n : int) (s : 'a list) (i : int) :
  0 <= n => 0 <= i => nth default (drop n s) i = nth default s (n + i).
proof. by elim: s n => //= x s IH n; have := IH (n - 1); smt(). qed.

(* With position [n] changed, if there is one. *)
op put ['a] (s : 'a list) (n : int) (x : 'a) = if 0 <= n < size s then take n s ++ x :: drop (n + 1) s else s.

lemma size_put ['a] (s : 'a list) (n : int) (x : 'a) : size (put s n x) = size s.
proof. by rewrite /put; case (0 <= n < size s) => // within; rewrite size_cat /= size_take 2:size_drop /#. qed.

lemma nth_put ['a] (default : 'a) (s : 'a list) (n i : int) (x : 'a) :
  0 <= n < size s => nth default (put s n x) i = if n = i then x else nth default s i.
proof.
move=> within; rewrite /put within /= nth_cat size_take 1:/# /=.
by have := nth_take default n s i; have := nth_drop default (n + 1) s (i - n - 1); smt().
qed.

(* Counting and searching *)

op count ['a] (p : 'a -> bool) (s : 'a list) =
  with s = [] => 0
  with s = x :: rest => b2i (p x) + count p rest.

op has ['a] (p : 'a -> bool) (s : 'a list) =
  with s = [] => false
  with s = x :: rest => p x \/ has p rest.

op all ['a] (p : 'a -> bool) (s : 'a list) =
  with s = [] => true
  with s = x :: rest => p x /\ all p rest.

(* The first position that satisfies [p], or the size if there is none. *)
op find ['a] (p : 'a -> bool) (s : 'a list) =
  with s = [] => 0
  with s = x :: rest => if p x then 0 else find p rest + 1.

op index ['a] (x : 'a) = find (pred1 x).

lemma hasP ['a] (p : 'a -> bool) (s : 'a list) : has p s <=> exists x, x \in s /\ p x by elim s => //= /#.
lemma hasPn ['a] (p : 'a -> bool) (s : 'a list) : !has p s <=> forall x, x \in s => !p x by rewrite hasP /#.
lemma allP ['a] (p : 'a -> bool) (s : 'a list) : all p s <=> forall x, x \in s => p x by elim s => //= /#.

lemma has_cat ['a] (p : 'a -> bool) (s t : 'a list) : has p (s ++ t) <=> has p s \/ has p t by elim s => //= /#.
lemma all_cat ['a] (p : 'a -> bool) (s t : 'a list) : all p (s ++ t) <=> all p s /\ all p t by elim s => //= /#.

lemma count_ge0 ['a] (p : 'a -> bool) (s : 'a list) : 0 <= count p s by elim s => //= /#.
lemma count_size ['a] (p : 'a -> bool) (s : 'a list) : count p s <= size s by elim s => //= /#.
lemma count_pred0 ['a] (s : 'a list) : count pred0 s = 0 by elim s => //= /#.
lemma count_predT ['a] (s : 'a list) : count predT s = size s by elim s => //= /#.
lemma has_count ['a] (p : 'a -> bool) (s : 'a list) : has p s <=> 0 < count p s by elim s => //=; smt(count_ge0).
lemma mem_count ['a] (x : 'a) (s : 'a list) : x \in s <=> 0 < count (pred1 x) s by rewrite -has_count hasP /#.

lemma all_count ['a] (p : 'a -> bool) (s : 'a list) : all p s <=> count p s = size s by elim s => //=; smt(count_size).

lemma count_predT_eq_in ['a] (p : 'a -> bool) (s : 'a list) : (forall x, x \in s => p x) => count p s = size s.
proof. by rewrite -all_count allP. qed.

lemma count_pred0_eq_in ['a] (p : 'a -> bool) (s : 'a list) : (forall x, x \in s => !p x) => count p s = 0.
proof. by elim s => //= /#. qed.

lemma count_predC ['a] (p : 'a -> bool) (s : 'a list) : count p s + count (predC p) s = size s.
proof. by elim s => //= /#. qed.

lemma count_cat ['a] (p : 'a -> bool) (s t : 'a list) : count p (s ++ t) = count p s + count p t.
proof. by elim s => //= /#. qed.

lemma eq_in_count ['a] (p q : 'a -> bool) (s : 'a list) :
  (forall x, x \in s => p x <=> q x) => count p s = count q s.
proof. by elim s => //= /#. qed.

lemma eq_count ['a] (p q : 'a -> bool) (s : 'a list) : (forall x, p x <=> q x) => count p s = count q s.
proof. by rewrite -pred_ext => ->. qed.

lemma find_ge0 ['a] (p : 'a -> bool) (s : 'a list) : 0 <= find p s by elim s => //= /#.
lemma has_find ['a] (p : 'a -> bool) (s : 'a list) : has p s <=> find p s < size s by elim s => //=; smt(size_ge0).

lemma nth_find ['a] (default : 'a) (p : 'a -> bool) (s : 'a list) : has p s => p (nth default s (find p s)).
proof. by elim s => //=; smt(find_ge0). qed.

lemma index_ge0 ['a] (x : 'a) (s : 'a list) : 0 <= index x s by exact find_ge0.
lemma index_mem ['a] (x : 'a) (s : 'a list) : (index x s < size s) = (x \in s) by rewrite /index -has_find hasP /#.

lemma nth_index ['a] (default x : 'a) (s : 'a list) : x \in s => nth default s (index x s) = x.
proof. by move=> member; apply (nth_find default (pred1 x)); apply hasP; exists x. qed.

lemma nthP ['a] (default : 'a) (s : 'a list) (x : 'a) : x \in s <=> exists i, 0 <= i < size s /\ nth default s i = x.
proof.
split => [member | [i [within <-]]]; last exact mem_nth.
by exists (index x s); rewrite index_ge0 index_mem nth_index.
qed.

lemma all_nthP ['a] (p : 'a -> bool) (s : 'a list) (default : 'a) :
  (forall i, 0 <= i < size s => p (nth default s i)) <=> all p s.
proof. by rewrite allP; split => [each x /(nthP default) /# | each i /(mem_nth default) /each]. qed.

(* Transformations *)

op map ['a 'b] (f : 'a -> 'b) (s : 'a list) =
  with s = [] => []
  with s = x :: rest => f x :: map f rest.

op filter ['a] (p : 'a -> bool) (s : 'a list) =
  with s = [] => []
  with s = x :: rest => if p x then x :: filter p rest else filter p rest.

(* Without the first occurrence of [x]. *)
op rem ['a] (x : 'a) (s : 'a list) =
  with s = [] => []
  with s = y :: rest => if y = x then rest else y :: rem x rest.

lemma size_map ['a 'b] (f : 'a -> 'b) (s : 'a list) : size (map f s) = size s by elim s => //= /#.
lemma map_id ['a] (s : 'a list) : map idfun s = s by elim s.
lemma map_cat ['a 'b] (f : 'a -> 'b) (s t : 'a list) : map f (s ++ t) = map f s ++ map f t by elim s.
lemma map_comp ['a 'b 'c] (f : 'b -> 'c) (g : 'a -> 'b) (s : 'a list) : map (f \o g) s = map f (map g s) by elim s.

lemma map_rcons ['a 'b] (f : 'a -> 'b) (s : 'a list) (x : 'a) : map f (rcons s x) = rcons (map f s) (f x).
proof. by elim s. qed.

lemma mapP ['a 'b] (f : 'a -> 'b) (s : 'a list) (y : 'b) : y \in map f s <=> exists x, x \in s /\ y = f x.
proof. by elim s => //= /#. qed.

lemma map_f ['a 'b] (f : 'a -> 'b) (s : 'a list) (x : 'a) : x \in s => f x \in map f s.
proof. by move=> member; apply mapP; exists x. qed.

lemma eq_in_map ['a 'b] (f g : 'a -> 'b) (s : 'a list) : (forall x, x \in s => f x = g x) <=> map f s = map g s.
proof. by elim s => //= /#. qed.

lemma nth_map ['a 'b] (from : 'a) (into : 'b) (f : 'a -> 'b) (n : int) (s : 'a list) :
  0 <= n < size s => nth into (map f s) n = f (nth from s n).
proof. by elim: s n => //= /#. qed.

lemma eq_map ['a 'b] (f g : 'a -> 'b) : (forall x, f x = g x) => forall s, map f s = map g s by move=> /fun_ext ->.

lemma has_map ['a 'b] (f : 'a -> 'b) (p : 'b -> bool) (s : 'a list) : has p (map f s) = has (preim f p) s.
proof. by elim s => //= x s ->. qed.

lemma all_map ['a 'b] (f : 'a -> 'b) (p : 'b -> bool) (s : 'a list) : all p (map f s) = all (preim f p) s.
proof. by elim s => //= x s ->. qed.

lemma count_map ['a 'b] (f : 'a -> 'b) (p : 'b -> bool) (s : 'a list) : count p (map f s) = count (preim f p) s.
proof. by elim s => //= x s ->. qed.

lemma size_filter ['a] (p : 'a -> bool) (s : 'a list) : size (filter p s) = count p s by elim s => //= /#.
lemma filter_predT ['a] (s : 'a list) : filter predT s = s by elim s.
lemma filter_pred0 ['a] (s : 'a list) : filter pred0 s = [] by elim s.

lemma filter_cat ['a] (p : 'a -> bool) (s t : 'a list) : filter p (s ++ t) = filter p s ++ filter p t.
proof. by elim s => //= x s ->; case (p x). qed.

lemma mem_filter ['a] (p : 'a -> bool) (x : 'a) (s : 'a list) : x \in filter p s <=> p x /\ x \in s.
proof. by elim s => //= /#. qed.

lemma rem_id ['a] (x : 'a) (s : 'a list) : !x \in s => rem x s = s by elim s => //= /#.
lemma mem_rem ['a] (x : 'a) (s : 'a list) (y : 'a) : y \in rem x s => y \in s by elim s => //= /#.
lemma size_rem ['a] (x : 'a) (s : 'a list) : x \in s => size (rem x s) = size s - 1 by elim s => //= /#.
lemma mem_rem_neq ['a] (x : 'a) (s : 'a list) (y : 'a) : x <> y => (y \in rem x s) = (y \in s) by elim s => //= /#.

lemma count_rem ['a] (p : 'a -> bool) (s : 'a list) (x : 'a) : x \in s => count p s = b2i (p x) + count p (rem x s).
proof. by elim s => //= y s IH; case (y = x) => /= /#. qed.

(* Reversal *)

op catrev ['a] (s reversed : 'a list) =
  with s = [] => reversed
  with s = x :: rest => catrev rest (x :: reversed).

op rev ['a] (s : 'a list) = catrev s [].

lemma catrevE ['a] (s t : 'a list) : catrev s t = rev s ++ t.
proof. by rewrite /rev; elim: s t => //= x s IH t; rewrite IH (IH [x]) -catA. qed.

lemma rev_nil ['a] : rev [<:'a>] = [] by [].
lemma rev_cons ['a] (x : 'a) (s : 'a list) : rev (x :: s) = rcons (rev s) x by rewrite -cats1 -catrevE.

lemma rev_cat ['a] (s t : 'a list) : rev (s ++ t) = rev t ++ rev s.
proof. by elim s => /= [|x s IH]; [rewrite cats0 | rewrite !rev_cons IH rcons_cat]. qed.

lemma rev_rcons ['a] (s : 'a list) (x : 'a) : rev (rcons s x) = x :: rev s by rewrite -cats1 rev_cat.
lemma revK ['a] (s : 'a list) : rev (rev s) = s by elim s => // x s IH; rewrite rev_cons rev_rcons IH.
lemma size_rev ['a] (s : 'a list) : size (rev s) = size s by elim s => // x s IH; rewrite rev_cons size_rcons /#.

lemma mem_rev ['a] (s : 'a list) (x : 'a) : (x \in rev s) = (x \in s).
proof. by elim s => // y s IH; rewrite rev_cons mem_rcons /= IH. qed.

(* Folds *)

op foldr ['a 'b] (f : 'a -> 'b -> 'b) (start : 'b) (s : 'a list) =
  with s = [] => start
  with s = x :: rest => f x (foldr f start rest).

op foldl ['a 'b] (f : 'b -> 'a -> 'b) (start : 'b) (s : 'a list) =
  with s = [] => start
  with s = x :: rest => foldl f (f start x) rest.

op flatten ['a] = foldr (++) [<:'a>].
op sumz (s : int list) = foldr Int.(+) 0 s.

lemma foldr_cat ['a 'b] (f : 'a -> 'b -> 'b) (start : 'b) (s t : 'a list) :
  foldr f start (s ++ t) = foldr f (foldr f start t) s.
proof. by elim s => //= x s ->. qed.

lemma foldl_cat ['a 'b] (f : 'b -> 'a -> 'b) (start : 'b) (s t : 'a list) :
  foldl f start (s ++ t) = foldl f (foldl f start s) t.
proof. by elim: s start => //= x s IH start; apply IH. qed.

lemma foldl_rcons ['a 'b] (f : 'b -> 'a -> 'b) (start : 'b) (s : 'a list) (x : 'a) :
  foldl f start (rcons s x) = f (foldl f start s) x.
proof. by rewrite -cats1 foldl_cat. qed.

lemma flatten_nil ['a] : flatten [<:'a list>] = [] by [].
lemma flatten_cons ['a] (s : 'a list) (rest : 'a list list) : flatten (s :: rest) = s ++ flatten rest by [].

lemma flatten_cat ['a] (s t : 'a list list) : flatten (s ++ t) = flatten s ++ flatten t.
proof. by elim s => //= part s IH; rewrite !flatten_cons IH catA. qed.

lemma flatten_rcons ['a] (s : 'a list list) (part : 'a list) : flatten (rcons s part) = flatten s ++ part.
proof. by rewrite -cats1 flatten_cat flatten_cons cats0. qed.

lemma size_flatten ['a] (parts : 'a list list) : size (flatten parts) = sumz (map size parts).
proof. by elim parts => // part parts IH; rewrite flatten_cons size_cat IH. qed.

lemma flattenP ['a] (parts : 'a list list) (x : 'a) : (exists s, s \in parts /\ x \in s) <=> x \in flatten parts.
proof. by elim parts => // s parts IH; rewrite flatten_cons mem_cat -IH /= /#. qed.

(* Lists without repetition *)

op uniq ['a] (s : 'a list) =
  with s = [] => true
  with s = x :: rest => !x \in rest /\ uniq rest.

op undup ['a] (s : 'a list) =
  with s = [] => []
  with s = x :: rest => if x \in rest then undup rest else x :: undup rest.

lemma cons_uniq ['a] (x : 'a) (s : 'a list) : uniq (x :: s) <=> !x \in s /\ uniq s by [].

lemma cat_uniq ['a] (s t : 'a list) : uniq (s ++ t) <=> uniq s /\ !has (mem s) t /\ uniq t.
proof. by rewrite hasPn; elim s => //= x s ->; rewrite mem_cat /#. qed.

lemma rcons_uniq ['a] (s : 'a list) (x : 'a) : uniq (rcons s x) <=> !x \in s /\ uniq s.
proof. by rewrite -cats1 cat_uniq /= /#. qed.

lemma filter_uniq ['a] (s : 'a list) (p : 'a -> bool) : uniq s => uniq (filter p s).
proof. by elim s => //= x s IH; case (p x) => /=; rewrite ?mem_filter /#. qed.

lemma rem_uniq ['a] (x : 'a) (s : 'a list) : uniq s => uniq (rem x s).
proof. by elim s => //= y s IH; have := mem_rem x s y; smt(). qed.

lemma map_inj_in_uniq ['a 'b] (f : 'a -> 'b) (s : 'a list) :
  (forall x y, x \in s => y \in s => f x = f y => x = y) => uniq (map f s) <=> uniq s.
proof. by elim s => //= x s IH distinct; rewrite mapP IH /#. qed.

lemma uniq_map ['a 'b] (f : 'a -> 'b) (s : 'a list) : uniq (map f s) => uniq s by elim s => //=; smt(map_f).

lemma index_uniq ['a] (default : 'a) (i : int) (s : 'a list) :
  0 <= i < size s => uniq s => index (nth default s i) s = i.
proof.
by rewrite /index; elim: s i => /= [/# | x s IH i]; have := IH (i - 1); have := mem_nth default s (i - 1); smt().
qed.

lemma undup_nilp ['a] (s : 'a list) : undup s = [] <=> s = [] by elim s => //= /#.
lemma mem_undup ['a] (s : 'a list) (x : 'a) : (x \in undup s) = (x \in s) by elim s => //= /#.
lemma undup_uniq ['a] (s : 'a list) : uniq (undup s) by elim s => //=; smt(mem_undup).
lemma undup_id ['a] (s : 'a list) : uniq s => undup s = s by elim s => //= /#.
lemma size_undup ['a] (s : 'a list) : size (undup s) <= size s by elim s => //= /#.

lemma count_uniq_mem ['a] (s : 'a list) (x : 'a) : uniq s => count (pred1 x) s = b2i (x \in s).
proof. by elim s => //= /#. qed.

lemma count_mem_uniq ['a] (s : 'a list) : (forall x, count (pred1 x) s = b2i (x \in s)) => uniq s.
proof.
move=> counts; have : forall x, count (pred1 x) s <= 1 by move=> x; rewrite counts b2i_le1.
elim: {counts} s => //= x s IH once; split; first by rewrite mem_count; have := once x; smt().
by apply IH => y; have := once y; smt().
qed.

(* The pigeonhole principle *)
lemma uniq_leq_size ['a] (s t : 'a list) : uniq s => mem s <= mem t => size s <= size t.
proof.
elim: s t => //= x s IH t [fresh distinct] within.
have := IH (rem x t) distinct _; first by move=> y member; rewrite mem_rem_neq 1:/# within /= member.
by rewrite size_rem 1:within /#.
qed.

(* Permutations *)

op [opaque] perm_eq ['a] (s t : 'a list) = forall x, count (pred1 x) s = count (pred1 x) t.

lemma perm_eqP_pred1 ['a] (s t : 'a list) : perm_eq s t <=> forall x, count (pred1 x) s = count (pred1 x) t.
proof. by rewrite /perm_eq. qed.

lemma perm_eq_refl ['a] (s : 'a list) : perm_eq s s by rewrite /perm_eq.
lemma perm_eq_sym ['a] (s t : 'a list) : perm_eq s t <=> perm_eq t s by rewrite /perm_eq /#.
lemma perm_eq_trans ['a] (t s u : 'a list) : perm_eq s t => perm_eq t u => perm_eq s u by rewrite /perm_eq /#.
lemma perm_cons ['a] (x : 'a) (s t : 'a list) : perm_eq (x :: s) (x :: t) <=> perm_eq s t by rewrite /perm_eq /= /#.
lemma perm_catC ['a] (s t : 'a list) : perm_eq (s ++ t) (t ++ s) by rewrite /perm_eq => x; rewrite !count_cat addzC.

lemma perm_eq_mem ['a] (s t : 'a list) : perm_eq s t => forall x, x \in s <=> x \in t.
proof. by rewrite /perm_eq => same x; rewrite !mem_count same. qed.

lemma perm_eq_nil ['a] (s : 'a list) : perm_eq s [] <=> s = [].
proof. by split => [/perm_eq_mem same | ->]; [apply mem_eq0 => x; rewrite same | apply perm_eq_refl]. qed.

lemma perm_to_rem ['a] (x : 'a) (s : 'a list) : x \in s => perm_eq s (x :: rem x s).
proof. by rewrite /perm_eq => member y; rewrite (count_rem _ s x). qed.

lemma perm_eq_cons ['a] (x : 'a) (s t : 'a list) : perm_eq (x :: s) t => x \in t /\ perm_eq s (rem x t).
proof.
move=> same; have member : x \in t by rewrite -(perm_eq_mem _ _ same).
by rewrite member -(perm_cons x) (perm_eq_trans t) // perm_to_rem.
qed.

lemma foldr_perm ['a 'b] (f : 'a -> 'b -> 'b) (start : 'b) (s t : 'a list) :
  (forall x y z, f x (f y z) = f y (f x z)) => perm_eq s t => foldr f start s = foldr f start t.
proof.
move=> commute; elim: s t => [t | x s IH t /perm_eq_cons [member /IH /= ->]].
+ by rewrite perm_eq_sym perm_eq_nil => ->.
by elim: t member => //= y t IHt; case (y = x) => /= /#.
qed.

lemma perm_eqP ['a] (s t : 'a list) : perm_eq s t <=> forall p, count p s = count p t.
proof.
split => [same p | same]; last by rewrite /perm_eq => x; apply same.
elim: s t same => [t | x s IH t /perm_eq_cons [member /IH /= ->]]; last by rewrite (count_rem p t x).
by rewrite perm_eq_sym perm_eq_nil => ->.
qed.

lemma perm_eq_size ['a] (s t : 'a list) : perm_eq s t => size s = size t.
proof. by rewrite perm_eqP -!count_predT => ->. qed.

lemma uniq_perm_eq ['a] (s t : 'a list) : uniq s => uniq t => (forall x, x \in s <=> x \in t) => perm_eq s t.
proof. by rewrite /perm_eq => uniq_s uniq_t same x; rewrite !count_uniq_mem // same. qed.

lemma perm_eq_uniq ['a] (s t : 'a list) : perm_eq s t => uniq s <=> uniq t.
proof.
move=> same; have members := perm_eq_mem s t same; move: same; rewrite /perm_eq => counts.
by split => distinct; apply count_mem_uniq => x; [rewrite -counts -members | rewrite counts members];
  apply count_uniq_mem.
qed.

(* Consecutive integers: [iota_ low n] has [n] of them, and [range low high] stops before [high] *)

theory Iota.
  op [opaque smt_opaque] iota_ (low n : int) = iteri n (fun i s => rcons s (low + i)) [].

  lemma iota0 (low n : int) : n <= 0 => iota_ low n = [] by rewrite /iota_; apply iteri0.

  lemma iotaSr (low n : int) : 0 <= n => iota_ low (n + 1) = rcons (iota_ low n) (low + n).
  proof. by move=> natural; rewrite /iota_ iteriS. qed.

  lemma iotaS (low n : int) : 0 <= n => iota_ low (n + 1) = low :: iota_ (low + 1) n.
  proof.
  elim/intind: n => [|n natural IH]; first by rewrite iotaSr // !iota0.
  by rewrite iotaSr 1:/# IH iotaSr //= /#.
  qed.

  lemma size_iota (low n : int) : size (iota_ low n) = max 0 n.
  proof. by elim/natind: n => n bound; [rewrite iota0 | rewrite iotaSr // size_rcons] => /#. qed.

  lemma mem_iota (low n i : int) : i \in iota_ low n <=> low <= i /\ i < low + n.
  proof. by elim/natind: n => n bound; [rewrite iota0 | rewrite iotaSr // mem_rcons] => /#. qed.

  lemma nth_iota (low n i default : int) : 0 <= i < n => nth default (iota_ low n) i = low + i.
  proof. by elim/natind: n => [/# | n natural]; rewrite iotaSr // nth_rcons size_iota /#. qed.

  lemma iota_uniq (low n : int) : uniq (iota_ low n).
  proof. by elim/natind: n => n bound; [rewrite iota0 | rewrite iotaSr // rcons_uniq mem_iota]. qed.
end Iota.

export Iota.

theory Range.
  op range (low high : int) = iota_ low (high - low).

  lemma range_geq (low high : int) : high <= low => range low high = [] by move=> empty; rewrite /range iota0 /#.

  lemma range_ltn (low high : int) : low < high => range low high = low :: range (low + 1) high.
  proof. by move=> some; rewrite /range -iotaS /#. qed.

  lemma rangeSr (low high : int) : low <= high => range low (high + 1) = rcons (range low high) high.
  proof. by move=> ordered; rewrite /range addzAC iotaSr /#. qed.

  lemma rangeS (low : int) : range low (low + 1) = [low] by rewrite rangeSr // range_geq.
  lemma size_range (low high : int) : size (range low high) = max 0 (high - low) by exact size_iota.
  lemma mem_range (low high i : int) : i \in range low high <=> low <= i < high by rewrite mem_iota /#.
  lemma range_uniq (low high : int) : uniq (range low high) by exact iota_uniq.

  lemma nth_range (i high low default : int) : 0 <= i < high - low => nth default (range low high) i = low + i.
  proof. exact nth_iota. qed.

  lemma range_cat (middle low high : int) :
    low <= middle => middle <= high => range low high = range low middle ++ range middle high.
  proof.
  move=> lower upper; have [n [natural ->]] : exists n, 0 <= n /\ high = middle + n by exists (high - middle) => /#.
  elim/intind: n natural => [|n natural IH]; first by rewrite (range_geq middle) // cats0.
  by rewrite addzA !rangeSr 1,2:/# IH rcons_cat.
  qed.
end Range.

export Range.

(* Lists of a given length *)

op mkseq ['a] (f : int -> 'a) (n : int) = map f (iota_ 0 n).
op nseq ['a] (n : int) (x : 'a) = iter n ((::) x) [].

lemma size_mkseq ['a] (f : int -> 'a) (n : int) : size (mkseq f n) = max 0 n by rewrite size_map size_iota.
lemma mkseq0 ['a] (f : int -> 'a) : mkseq f 0 = [] by rewrite /mkseq iota0.

lemma mkseqS ['a] (f : int -> 'a) (n : int) : 0 <= n => mkseq f (n + 1) = rcons (mkseq f n) (f n).
proof. by move=> natural; rewrite /mkseq iotaSr // map_rcons. qed.

lemma nth_mkseq ['a] (default : 'a) (f : int -> 'a) (n i : int) : 0 <= i < n => nth default (mkseq f n) i = f i.
proof. by move=> within; rewrite (nth_map 0) ?size_iota 1:/# nth_iota. qed.

lemma mkseqP ['a] (f : int -> 'a) (n : int) (x : 'a) : x \in mkseq f n <=> exists i, 0 <= i < n /\ x = f i.
proof. by rewrite mapP; apply exists_iff => i /=; rewrite mem_iota /#. qed.

lemma eq_in_mkseq ['a] (f g : int -> 'a) (n : int) : (forall i, 0 <= i < n => f i = g i) => mkseq f n = mkseq g n.
proof. by move=> same; apply eq_in_map => i /mem_iota /#. qed.

lemma nseq0_le ['a] (n : int) (x : 'a) : n <= 0 => nseq n x = [] by exact iter0.
lemma nseq0 ['a] (x : 'a) : nseq 0 x = [] by exact iter0.
lemma nseqS ['a] (n : int) (x : 'a) : 0 <= n => nseq (n + 1) x = x :: nseq n x by exact iterS.

lemma size_nseq ['a] (n : int) (x : 'a) : size (nseq n x) = max 0 n.
proof. by elim/natind: n => n bound; [rewrite nseq0_le | rewrite nseqS] => /#. qed.

lemma mem_nseq ['a] (n : int) (x y : 'a) : (y \in nseq n x) = (0 < n /\ x = y).
proof. by elim/natind: n => n bound; [rewrite nseq0_le | rewrite nseqS] => /#. qed.

(* Lists of pairs *)

op zip ['a 'b] (s : 'a list) (t : 'b list) =
  with s = x :: s', t = y :: t' => (x, y) :: zip s' t'
  with s = _ :: _, t = [] => []
  with s = [], t = _ :: _ => []
  with s = [], t = [] => [].

abbrev unzip1 ['a 'b] (s : ('a * 'b) list) = map fst s.
abbrev unzip2 ['a 'b] (s : ('a * 'b) list) = map snd s.

(* The value in the first pair that has this key. *)
op assoc ['a 'b] (s : ('a * 'b) list) (key : 'a) = omap snd (onth s (index key (unzip1 s))).

(* [f x y] for every [x] in [s] and [y] in [t]. *)
op allpairs ['a 'b 'c] (f : 'a -> 'b -> 'c) (s : 'a list) (t : 'b list) =
  foldr (fun x rest => map (f x) t ++ rest) [] s.

lemma size_zip ['a 'b] (s : 'a list) (t : 'b list) : size (zip s t) = min (size s) (size t).
proof. by elim: s t => [|x s IH] [|y t] //=; smt(size_ge0). qed.

lemma zip_unzip ['a 'b] (s : ('a * 'b) list) : zip (unzip1 s) (unzip2 s) = s by elim s => //= -[x y] s ->.

lemma assoc_nil ['a 'b] (key : 'a) : assoc [<:'a * 'b>] key = None by [].

lemma assoc_cons ['a 'b] (x : 'a) (y : 'b) (s : ('a * 'b) list) (key : 'a) :
  assoc ((x, y) :: s) key = if key = x then Some y else assoc s key.
proof. by rewrite /assoc /index /=; have := find_ge0 (pred1 key) (unzip1 s); smt(). qed.

lemma allpairs_consl ['a 'b 'c] (f : 'a -> 'b -> 'c) (x : 'a) (s : 'a list) (t : 'b list) :
  allpairs f (x :: s) t = map (f x) t ++ allpairs f s t.
proof. by []. qed.

lemma size_allpairs ['a 'b 'c] (f : 'a -> 'b -> 'c) (s : 'a list) (t : 'b list) :
  size (allpairs f s t) = size s * size t.
proof. by elim s => // x s IH; rewrite allpairs_consl size_cat size_map IH /= mulzDl. qed.

lemma allpairsP ['a 'b 'c] (f : 'a -> 'b -> 'c) (s : 'a list) (t : 'b list) (z : 'c) :
  z \in allpairs f s t <=> exists (pair : 'a * 'b), pair.`1 \in s /\ pair.`2 \in t /\ z = f pair.`1 pair.`2.
proof.
elim s => // x s IH; rewrite allpairs_consl mem_cat mapP IH /=; split => [[[y found] | /#] | /#].
by exists (x, y).
qed.

lemma allpairs_uniq ['a 'b 'c] (f : 'a -> 'b -> 'c) (s : 'a list) (t : 'b list) :
  uniq s => uniq t =>
  (forall x x' y y', x \in s => x' \in s => y \in t => y' \in t => f x y = f x' y' => x = x' /\ y = y') =>
  uniq (allpairs f s t).
proof.
move=> + uniq_t; elim s => //= x s IH [fresh uniq_s] distinct.
rewrite allpairs_consl cat_uniq IH // 1:/# map_inj_in_uniq 1:/# uniq_t /= hasPn => z.
by rewrite allpairsP mapP /#.
qed.
