(* P.size and Q.size are unrelated, and a clone may set them to 1 and 2.
   Operators must be told apart by their full paths. *)
require import AllCore.
theory P. op size : int. end P.
theory Q. op size : int. end Q.
lemma twin : 0 < P.size => 0 < Q.size => 1 < P.size + Q.size.
proof. smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma bad : 0 < P.size => 0 < Q.size.
proof. smt(). qed.
