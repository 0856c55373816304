(* The copied fact would say that the values of the negative subtype are
   positive. A subtype may be overridden only by one with the same carrier and
   predicate. *)
require import AllCore.
require Subtype.
theory Pos.
  subtype t = { n : int | 0 < n }.
  realize inhabited by exists 1.
end Pos.
theory Neg.
  subtype t = { n : int | n < 0 }.
  realize inhabited by exists (-1).
end Neg.
clone Pos as Good with type t <- Pos.t, op val <- Pos.val, op insub <- Pos.insub.
lemma twin (p : Pos.t) : 0 < Pos.val p.
proof. exact (Good.valP p). qed.
(* Refused from here on: does not have the definition of the type *)
clone Pos as Bad with type t <- Neg.t, op val <- Neg.val, op insub <- Neg.insub.
