require import Int.
op n : int.
axiom positive : 0 < n.
lemma owed : n <> 1.
admitted.
