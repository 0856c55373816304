(* Unfolding at gives bad (S k) = !bad (S k). A recursive operator must not be
   handed to another function without a decreasing argument. *)
require import AllCore.
type nat = [ Z | S of nat ].
op at (f : nat -> bool) (n : nat) = f n.
op good (n : nat) : bool =
  with n = Z => true
  with n = S k => !at (fun _ => good k) (S k).
lemma twin : !good (S Z).
proof. trivial. qed.
(* Refused from here on: as in every recursive call, one and the same matched argument must be *)
op bad (n : nat) : bool =
  with n = Z => true
  with n = S k => !at bad (S k).
