(* At n = S Z the equations give bad (S Z) b = !bad (S Z) b. Termination must
   also be checked for calls inside the arguments of a decreasing call. *)
require import AllCore.
type nat = [ Z | S of nat ].
op good (n : nat) (b : bool) : bool =
  with n = Z => b
  with n = S k => good k (!good k b).
lemma twin : good (S Z) false.
proof. trivial. qed.
(* Refused from here on: as in every recursive call, one and the same matched argument must be *)
op bad (n : nat) (b : bool) : bool =
  with n = Z => b
  with n = S k => bad k (!bad (S k) b).
