(* A fair coin shows true with probability 1/2, not 0 or 1. The logical
   variable b must not be matched with an event that reads the memory bound by
   Pr. *)
require import AllCore Distr DBool.
module M = { proc f() : bool = { var c; c <$ {0,1}; return c; } }.
lemma const_event &m (b : bool) :
  Pr[M.f() @ &m : b] = 0%r \/ Pr[M.f() @ &m : b] = 1%r.
proof.
case: b => _; last by left; rewrite Pr[mu_false].
right; byphoare => //; proc; auto => />; exact dbool_ll.
qed.
lemma twin &m (n : int) :
  Pr[M.f() @ &m : 0 < n] = 0%r \/ Pr[M.f() @ &m : 0 < n] = 1%r.
proof. apply (const_event &m). qed.
(* Refused from here on: proves the goal *)
lemma bad &m : Pr[M.f() @ &m : res] = 0%r \/ Pr[M.f() @ &m : res] = 1%r.
proof. apply (const_event &m). qed.
