(* Older scripts require this beside [Int]: the names that they know for its lemmas. *)

require export Int.

lemma min_lel (m n : int) : m <= n => min m n = m by exact lez_minl.
lemma min_ler (m n : int) : n <= m => min m n = n by exact lez_minr.
lemma max_lel (m n : int) : n <= m => max m n = m by exact lez_maxl.
lemma max_ler (m n : int) : m <= n => max m n = n by exact lez_maxr.
