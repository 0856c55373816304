(* Both games end with bad clear, and only the first returns true, so the probabilities
   are 1 and 0. byupto must refuse code that can clear bad after setting it. *)
require import AllCore.
module M = {
  var bad : bool
  proc keep() : unit = { bad <- true; }
  proc wipe() : unit = { bad <- false; }
  proc ok1() : bool = { var r : bool; bad <- true; r <- true; keep(); return r; }
  proc ok2() : bool = { var r : bool; bad <- true; r <- false; keep(); return r; }
  proc ko1() : bool = { var r : bool; bad <- true; r <- true; wipe(); return r; }
  proc ko2() : bool = { var r : bool; bad <- true; r <- false; wipe(); return r; }
}.
lemma twin &m : Pr[M.ok1() @ &m : res /\ !M.bad] = Pr[M.ok2() @ &m : res /\ !M.bad].
proof. byupto. qed.
(* Refused from here on: are not identical until bad *)
lemma wrong &m : Pr[M.ko1() @ &m : res /\ !M.bad] = Pr[M.ko2() @ &m : res /\ !M.bad].
proof. byupto. qed.
