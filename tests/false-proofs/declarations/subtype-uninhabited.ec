(* No integer is below itself, yet the subtype would contain witness. A
   subtype needs a proof that its predicate holds somewhere. *)
require import AllCore.
require Subtype.
theory Good.
  subtype pos = { n : int | 0 < n }.
  realize inhabited by exists 1.
end Good.
lemma twin (p : Good.pos) : 0 < Good.val p.
proof. exact (Good.valP p). qed.
(* Refused from here on: these obligations still need a *)
subtype none = { n : int | n < n }.
lemma bad : val witness < val witness.
proof. exact (valP witness). qed.
