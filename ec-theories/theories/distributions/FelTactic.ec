(* What the goals of [fel] mention: sums of reals over a range. *)

require StdBigop.
