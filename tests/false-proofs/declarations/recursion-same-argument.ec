(* The second equation would say bad (S k) = !bad (S k). A recursive call must
   be on a strict subterm of the matched argument. *)
require import AllCore.
type nat = [ Z | S of nat ].
op even (n : nat) : bool = with n = Z => true with n = S k => !even k.
lemma twin : even (S (S Z)).
proof. trivial. qed.
(* Refused from here on: as in every recursive call, one and the same matched argument must be *)
op bad (n : nat) : bool = with n = Z => true with n = S k => !bad (S k).
