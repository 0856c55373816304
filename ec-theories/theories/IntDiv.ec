(* Euclidean division: the remainder is never negative, and dividing by zero leaves all as the remainder.
   The solvers know [edivz] as their own division. *)

require import Int.

op euclidef (m d : int) (result : int * int) = m = result.`1 * d + result.`2 /\ (d <> 0 => 0 <= result.`2 < `|d|).

op [opaque] edivz (m d : int) = if d = 0 then (0, m) else choiceb (euclidef m d) (0, 0).

abbrev (%/) (m d : int) = (edivz m d).`1.
abbrev (%%) (m d : int) = (edivz m d).`2.
op (%|) (d m : int) = m %% d = 0.

lemma divz_eq (m d : int) : m = m %/ d * d + m %% d by smt().
lemma modz_ge0 (m d : int) : d <> 0 => 0 <= m %% d by smt().
lemma ltz_pmod (m d : int) : 0 < d => m %% d < d by smt().

lemma divz0 (m : int) : m %/ 0 = 0 by smt().
lemma modz0 (m : int) : m %% 0 = m by smt().
lemma div0z (d : int) : 0 %/ d = 0 by smt().
lemma mod0z (d : int) : 0 %% d = 0 by smt().
lemma divz1 (m : int) : m %/ 1 = m by smt().
lemma modz1 (m : int) : m %% 1 = 0 by smt().

lemma pdiv_small (m d : int) : 0 <= m < d => m %/ d = 0 by smt().
lemma pmod_small (m d : int) : 0 <= m < d => m %% d = m by smt().
lemma modz_mod (m d : int) : m %% d %% d = m %% d by smt().
lemma mulzK (m d : int) : d <> 0 => m * d %/ d = m by smt().
lemma modzMl (m d : int) : m * d %% d = 0 by smt(mulzK).
lemma divzK (d m : int) : d %| m => m %/ d * d = m by smt().
lemma dvdzE (d m : int) : d %| m <=> m %% d = 0 by [].
