(* The instance of the axiom is 0 < 0. Lemmas of a clone rest on its
   obligations and must not be usable to realise them. *)
require import AllCore.
abstract theory Pos.
  op n : int.
  axiom n_pos : 0 < n.
  lemma again : 0 < n.
  proof. exact n_pos. qed.
end Pos.
clone Pos as Good with op n <- 1 proof *.
realize n_pos by trivial.
lemma twin : 0 < 1.
proof. exact Good.again. qed.
(* Refused from here on: unknown axiom or lemma *)
clone Pos as Bad with op n <- 0 proof *.
realize n_pos by exact Bad.again.
