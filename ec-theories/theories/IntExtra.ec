(* Older scripts require this beside [Int], which has all that it held. *)

require export Int.
