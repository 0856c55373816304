(* echo(false) returns true with probability 0. byphoare must check the precondition on
   the actual arguments. *)
require import AllCore.
module M = { proc echo(b : bool) : bool = { return b; } }.
lemma twin &m : Pr[M.echo(true) @ &m : res] = 1%r.
proof. byphoare (_ : b ==> res); try proc; auto; smt(). qed.
(* Refused from here on: smt: cannot prove *)
lemma wrong &m : Pr[M.echo(false) @ &m : res] = 1%r.
proof. byphoare (_ : b ==> res); try proc; auto; smt(). qed.
