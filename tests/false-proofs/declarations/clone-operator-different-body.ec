(* The copied lemma would say 2 = 1. A defined operator may be overridden only
   by an equal body. *)
require import AllCore.
theory One.
  op n : int = 1.
  lemma nE : n = 1.
  proof. by rewrite /n. qed.
end One.
clone One as Good with op n <- 1.
lemma twin : 1 = 1.
proof. exact Good.nE. qed.
(* Refused from here on: does not have the definition of the operator *)
clone One as Bad with op n <- 2.
