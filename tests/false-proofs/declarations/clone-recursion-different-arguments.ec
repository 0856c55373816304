(* Both right-hand sides give their second variable: for `first` that is the
   argument b, and for `second` it is the pattern's x. *)
type box = [Box of bool].
theory T.
op first (a : box) (b : bool) : bool = with a = Box x => b.
lemma ignores : first (Box false) true by done.
end T.
op same (a : box) (b : bool) : bool = with a = Box x => b.
op second (a : box) : bool -> bool = with a = Box x => fun b => x.
clone T as Twin with op first <- same.
lemma twin : same (Box false) true by exact Twin.ignores.
(* Refused from here on: does not have the definition of the operator *)
clone T as U with op first <- second.
lemma bad : false.
proof. by have := U.ignores. qed.
