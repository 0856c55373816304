(* M.f sets M.x to 1, so it never ends with M.x = 0. An equation about M.x in
   &m must not rewrite M.x in the memory bound by a postcondition. *)
require import AllCore.
module M = { var x : int  proc f() : unit = { x <- 1; } }.
lemma twin &m : M.x{m} = 0 => phoare [M.f : true ==> M.x{m} = 0] = 1%r.
proof. move=> h. rewrite h. proc. by auto. qed.
(* Refused from here on: there is no instance of *)
lemma bad &m : M.x{m} = 0 => phoare [M.f : true ==> M.x = 0] = 1%r.
proof. move=> h. rewrite h. proc. by auto. qed.
