(* The constructor would inject the double power set of bad into bad.
   Positivity must be strict: two arrows do not cancel. *)
require import AllCore.
type good = [ Tip | Fan of ((int -> bool) -> good) ].
lemma twin (f : (int -> bool) -> good) : Fan f <> Tip.
proof. trivial. qed.
(* Refused from here on: it occurs left of the arrow in *)
type bad = [ Base | Wrap of ((bad -> bool) -> bool) ].
