(* single holds at unit and fails at bool. Closing a section must generalise
   an operator over a declared type that occurs only in its body. *)
require import AllCore.
section.
declare type t.
op single : bool = forall (x y : t), x = y.
lemma single_intro : (forall (x y : t), x = y) => single.
proof. by rewrite /single. qed.
lemma single_elim (x y : t) : single => x = y.
proof. by rewrite /single => h; apply h. qed.
end section.
lemma twin (a b : unit) : a = b.
proof. apply (single_elim<:unit> a b). apply single_intro<:unit>. by move=> [] []. qed.
(* Refused from here on: proves the goal *)
lemma bad (a b : bool) : a = b.
proof. apply (single_elim<:bool> a b). apply single_intro<:unit>. by move=> [] []. qed.
