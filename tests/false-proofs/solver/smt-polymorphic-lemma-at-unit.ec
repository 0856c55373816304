(* unit has a single value. Instantiating a polymorphic lemma at unit must not
   assume that the type is as large as an unconstrained or integer-coded sort.
   *)
require import AllCore.
lemma spare ['a] (x : 'a) : exists (o : 'a option), o <> Some x.
proof. by exists None. qed.
lemma twin (x : unit) : exists (o : unit option), o <> Some x.
proof. smt(spare). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad (x : unit) : exists (y : unit), y <> x.
proof. smt(spare). qed.
