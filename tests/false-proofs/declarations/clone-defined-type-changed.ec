(* The copied lemma would say that all booleans are equal. A defined type may
   be overridden only by an equal type. *)
require import AllCore.
theory Point.
  type t = unit.
  lemma only (x y : t) : x = y.
  proof. by case: x; case: y. qed.
end Point.
clone Point as Good with type t <- unit.
lemma twin (x y : unit) : x = y.
proof. exact (Good.only x y). qed.
(* Refused from here on: does not have the definition of the type *)
clone Point as Bad with type t <- bool.
