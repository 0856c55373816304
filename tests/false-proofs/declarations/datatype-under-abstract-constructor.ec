(* 'a hidden may later be cloned to 'a -> bool, which makes Wrap contradict
   Cantor's theorem. Recursion under an abstract type constructor must be
   refused. *)
require import AllCore.
type 'a hidden.
type good = [ Tip | Fan of int hidden & good option ].
lemma twin (h : int hidden) : Fan h None <> Tip.
proof. trivial. qed.
(* Refused from here on: it occurs under the abstract type *)
type bad = [ Base | Wrap of bad hidden ].
