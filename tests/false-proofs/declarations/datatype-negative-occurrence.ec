(* The constructor would inject the predicates on bad into bad, against
   Cantor's theorem. A datatype must not occur left of an arrow in its own
   constructors. *)
require import AllCore.
type good = [ Tip | Fan of (bool -> good) ].
lemma twin (f : bool -> good) : Fan f <> Tip.
proof. trivial. qed.
(* Refused from here on: it occurs left of the arrow in *)
type bad = [ Base | Wrap of (bad -> bool) ].
