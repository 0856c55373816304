(* up 0 is 1 and down 0 is -1. congr must not reduce an equation to its
   arguments when the two functions differ. *)
require import AllCore.
op up (n : int) = n + 1.
op down (n : int) = n - 1.
lemma twin (a b : int) : a = b => up a = up b.
proof. move=> h. congr; exact h. qed.
(* Refused from here on: have different heads *)
lemma bad (a b : int) : a = b => up a = down b.
proof. move=> h. congr; exact h. qed.
