(* Two equations give bad Red the values 0 and 2. A constructor must not be
   matched twice. *)
require import AllCore.
type colour = [ Red | Green ].
op good (c : colour) : int = with c = Red => 0 with c = Green => 1.
lemma twin : good Red = 0.
proof. trivial. qed.
(* Refused from here on: the earlier cases already cover this one *)
op bad (c : colour) : int =
  with c = Red => 0 with c = Green => 1 with c = Red => 2.
