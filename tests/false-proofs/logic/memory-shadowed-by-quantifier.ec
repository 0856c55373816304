(* M.x being 0 in one memory does not make it 0 in all. Instantiating &a with
   the outer &m must not put it under the inner binder &m. *)
require import AllCore.
module M = { var x : int }.
lemma keep &a : M.x{a} = 0 => forall &m, M.x{a} = 0.
proof. by move=> h &m. qed.
lemma twin &m : M.x{m} = 0 => forall &n, M.x{m} = 0.
proof. exact (keep &m). qed.
(* Refused from here on: proves the goal *)
lemma bad &m : M.x{m} = 0 => forall &m, M.x{m} = 0.
proof. exact (keep &m). qed.
