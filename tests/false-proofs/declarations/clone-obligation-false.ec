(* The instance of the axiom is 0 < 0. An axiom listed after proof must be
   proved for the overridden operators. *)
require import AllCore.
abstract theory Pos.
  op n : int.
  axiom n_pos : 0 < n.
end Pos.
clone Pos as Good with op n <- 1 proof n_pos by trivial.
lemma twin : 0 < 1.
proof. exact Good.n_pos. qed.
(* Refused from here on: cannot close the goal *)
clone Pos as Bad with op n <- 0 proof n_pos by trivial.
