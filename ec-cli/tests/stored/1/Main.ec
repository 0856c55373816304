require import Int Base.
lemma result : 0 < n /\ n <> 1.
proof. split; [exact positive | exact owed]. qed.
lemma wrong : n = 2.
proof. exact positive. qed.
