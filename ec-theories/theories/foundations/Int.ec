(* Integers. *)

require CoreInt.

abbrev (+) = CoreInt.add.
abbrev ( * ) = CoreInt.mul.
abbrev [-] = CoreInt.opp.
abbrev (-) (m n : int) = m + -n.
abbrev (<) = CoreInt.lt.
abbrev (<=) = CoreInt.le.
abbrev [-printing] (>) (m n : int) = n < m.
abbrev [-printing] (>=) (m n : int) = n <= m.
abbrev "`|_|" = CoreInt.absz.

op min (m n : int) = if m < n then m else n.
op max (m n : int) = if m < n then n else m.
op b2i (b : bool) = if b then 1 else 0.

(* Arithmetic *)

lemma addzA (k m n : int) : k + (m + n) = k + m + n by smt().
lemma addzC (m n : int) : m + n = n + m by smt().
lemma addzCA (k m n : int) : k + (m + n) = m + (k + n) by smt().
lemma addzAC (k m n : int) : k + m + n = k + n + m by smt().
lemma add0z (n : int) : 0 + n = n by smt().
lemma addz0 (n : int) : n + 0 = n by smt().
lemma addzN (n : int) : n - n = 0 by smt().
lemma addNz (n : int) : -n + n = 0 by smt().
lemma addzI (k m n : int) : k + m = k + n => m = n by smt().
lemma addIz (k m n : int) : m + k = n + k => m = n by smt().
lemma addzK (n m : int) : m + n - n = m by smt().
lemma subzz (n : int) : n - n = 0 by smt().
lemma oppzK (n : int) : -(-n) = n by smt().

lemma mulzA (k m n : int) : k * m * n = k * (m * n) by smt().
lemma mulzC (m n : int) : m * n = n * m by smt().
lemma mul1z (n : int) : 1 * n = n by smt().
lemma mulz1 (n : int) : n * 1 = n by smt().
lemma mulzDl (k m n : int) : (k + m) * n = k * n + m * n by smt().
lemma mulzDr (k m n : int) : k * (m + n) = k * m + k * n by smt().

(* Order *)

lemma lez01 : 0 <= 1 by [].
lemma lezz (n : int) : n <= n by smt().
lemma ltzz (n : int) : n < n <=> false by smt().
lemma ltzW (m n : int) : m < n => m <= n by smt().
lemma lez_trans (m k n : int) : k <= m => m <= n => k <= n by smt().
lemma ltz_trans (m k n : int) : k < m => m < n => k < n by smt().
lemma lez_anti (m n : int) : m <= n <= m => m = n by smt().
lemma lez_total (m n : int) : m <= n \/ n <= m by smt().
lemma lez_eqVlt (m n : int) : m <= n <=> m = n \/ m < n by smt().
lemma ltz_def (m n : int) : m < n <=> n <> m /\ m <= n by smt().
lemma ltzNge (m n : int) : m < n <=> !n <= m by smt().
lemma lezNgt (m n : int) : m <= n <=> !n < m by smt().
lemma ltzE (m n : int) : m < n <=> m + 1 <= n by smt().
lemma ltzS (m n : int) : m < n + 1 <=> m <= n by smt().

lemma lez_add1r (m n : int) : (1 + m <= n) = (m < n) by smt().
lemma eqz_leq (m n : int) : m = n <=> m <= n /\ n <= m by smt().
lemma neq_ltz (m n : int) : m <> n <=> m < n \/ n < m by smt().

lemma lez_addl (m n : int) : (m <= m + n) = (0 <= n) by smt().
lemma lez_addr (m n : int) : (m <= n + m) = (0 <= n) by smt().
lemma ltz_addl (m n : int) : (m < m + n) = (0 < n) by smt().
lemma ltz_addr (m n : int) : (m < n + m) = (0 < n) by smt().
lemma lez_add2l (k m n : int) : k + m <= k + n <=> m <= n by smt().
lemma lez_add2r (k m n : int) : m + k <= n + k <=> m <= n by smt().
lemma ltz_add2l (k m n : int) : k + m < k + n <=> m < n by smt().
lemma ltz_add2r (k m n : int) : m + k < n + k <=> m < n by smt().
lemma addz_ge0 (m n : int) : 0 <= m => 0 <= n => 0 <= m + n by smt().
lemma subz_ge0 (m n : int) : (0 <= n - m) = (m <= n) by smt().
lemma subz_gt0 (m n : int) : (0 < n - m) = (m < n) by smt().

lemma lez_minl (m n : int) : m <= n => min m n = m by smt().
lemma lez_minr (m n : int) : n <= m => min m n = n by smt().
lemma lez_maxl (m n : int) : n <= m => max m n = m by smt().
lemma lez_maxr (m n : int) : m <= n => max m n = n by smt().

lemma b2i0 : b2i false = 0 by [].
lemma b2i1 : b2i true = 1 by [].
lemma b2i_ge0 (b : bool) : 0 <= b2i b by case b.
lemma b2i_le1 (b : bool) : b2i b <= 1 by case b.
lemma b2i_eq0 (b : bool) : b2i b = 0 <=> !b by case b.
lemma b2i_eq1 (b : bool) : b2i b = 1 <=> b by case b.

(* Induction *)

lemma intind (p : int -> bool) : p 0 => (forall i, 0 <= i => p i => p (i + 1)) => forall i, 0 <= i => p i.
proof. exact (CoreInt.intind p). qed.

lemma natind (p : int -> bool) :
  (forall n, n <= 0 => p n) => (forall n, 0 <= n => p n => p (n + 1)) => forall n, p n.
proof.
move=> base step n; case (n <= 0); first exact base.
by move=> positive; apply (intind p) => //; smt().
qed.

lemma intwlog (p : int -> bool) :
  (forall i, p (-i) => p i) => p 0 => (forall i, 0 <= i => p i => p (i + 1)) => forall i, p i.
proof. by move=> mirror base step i; have := intind p base step; smt(). qed.

lemma sintind (p : int -> bool) :
  (forall i, 0 <= i => (forall j, 0 <= j < i => p j) => p i) => forall i, 0 <= i => p i.
proof.
move=> step; have below : forall n, 0 <= n => forall j, 0 <= j < n => p j by apply intind; smt().
by move=> i natural; apply step => //; apply below.
qed.

(* Iteration: [iteri n f x] is [f (n - 1) (... (f 0 x))]. It is chosen among the runs of [f] from [x]. *)

theory IterOp.
  pred is_run ['a] (n : int) (f : int -> 'a -> 'a) (x : 'a) (run : int -> 'a) =
    run 0 = x /\ forall i, 0 <= i < n => run (i + 1) = f i (run i).

  op [opaque smt_opaque] iteri ['a] (n : int) (f : int -> 'a -> 'a) (x : 'a) =
    if n <= 0 then x else choiceb (is_run n f x) witness n.

  lemma run_exists ['a] (f : int -> 'a -> 'a) (x : 'a) (n : int) : 0 <= n => exists run, is_run n f x run.
  proof.
  elim/intind: n => [|n natural [run is_run]]; first by exists (fun _ => x); smt().
  by exists (fun i => if i = n + 1 then f n (run n) else run i); smt().
  qed.

  lemma iteri_run ['a] (f : int -> 'a -> 'a) (x : 'a) (n : int) (run : int -> 'a) :
    0 <= n => is_run n f x run => iteri n f x = run n.
  proof.
  move=> natural given; have := choicebP (is_run n f x) witness _; first by exists run.
  rewrite /iteri; move: (choiceb _ _) => other chosen.
  have agree : forall i, 0 <= i => i <= n => other i = run i by apply intind; smt().
  smt().
  qed.

  lemma iteri0 ['a] (n : int) (f : int -> 'a -> 'a) (x : 'a) : n <= 0 => iteri n f x = x.
  proof. by move=> none; rewrite /iteri none. qed.

  lemma iteriS ['a] (n : int) (f : int -> 'a -> 'a) (x : 'a) : 0 <= n => iteri (n + 1) f x = f n (iteri n f x).
  proof.
  move=> natural; have [run is_run] := run_exists f x (n + 1) _; first smt().
  by rewrite !(iteri_run f x _ run); smt().
  qed.

  op iter ['a] (n : int) (f : 'a -> 'a) (x : 'a) = iteri n (fun _ => f) x.

  lemma iter0 ['a] (n : int) (f : 'a -> 'a) (x : 'a) : n <= 0 => iter n f x = x.
  proof. exact iteri0. qed.

  lemma iterS ['a] (n : int) (f : 'a -> 'a) (x : 'a) : 0 <= n => iter (n + 1) f x = f (iter n f x).
  proof. by move=> natural; rewrite /iter iteriS. qed.

  lemma iterSr ['a] (n : int) (f : 'a -> 'a) (x : 'a) : 0 <= n => iter (n + 1) f x = iter n f (f x).
  proof. by elim/intind: n => [|n natural IH]; [rewrite iterS // !iter0 | rewrite iterS 1:/# IH iterS]. qed.
end IterOp.

export IterOp.
