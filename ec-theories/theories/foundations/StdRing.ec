(* The instances of [ring] and [field] for integers and reals, which [Ring] and [Real] declare. *)

require Ring Real.
