(* What most developments start with. *)

require export Core Int Real.
require Ring.

export Ring.IntID.
