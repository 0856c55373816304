(* Older scripts require this beside [Real], which has all that it held. *)

require export Real.
