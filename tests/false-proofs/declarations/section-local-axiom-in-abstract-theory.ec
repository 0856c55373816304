(* The section would export the lemma of T without the axiom that it rests on,
   and `proof *` would then have nothing to ask for. *)
section.
local abstract theory Twin.
axiom absurd : false.
lemma anything : false by exact absurd.
end Twin.
(* Refused from here on: cannot be local *)
abstract theory T.
local axiom absurd : false.
lemma anything : false by exact absurd.
end T.
end section.
clone T as U proof *.
lemma bad : false.
proof. exact U.anything. qed.
