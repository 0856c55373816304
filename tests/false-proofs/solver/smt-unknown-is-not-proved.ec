(* 33 is a sum of three integer cubes, though only of numbers with 16 digits.
   A solver that gives up or runs out of time has proved nothing. *)
require import AllCore.
lemma twin (x y z : int) : x * x + y * y + z * z <> -33.
proof. smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad (x y z : int) : x * x * x + y * y * y + z * z * z <> 33.
proof. smt(). qed.
