(* From x = 0 the left call receives 1 and the right call 0. eager call must refuse a
   moved statement that writes a variable of the arguments. *)
require import AllCore.
module M = {
  var x, y, r : int
  proc echo(v : int) : int = { return v; }
  proc ok1() : unit = { y <- 1; r <@ echo(x); }
  proc ok2() : unit = { r <@ echo(x); y <- 1; }
  proc ko1() : unit = { x <- 1; r <@ echo(x); }
  proc ko2() : unit = { r <@ echo(x); x <- 1; }
}.
lemma twin : equiv[M.ok1 ~ M.ok2 : ={M.x} /\ M.x{1} = 0 ==> ={M.r}].
proof. proc; eager call (_ : ={arg} ==> ={res}); try eager proc; auto; smt(). qed.
(* Refused from here on: which an argument of the call reads *)
lemma wrong : equiv[M.ko1 ~ M.ko2 : ={M.x} /\ M.x{1} = 0 ==> ={M.r}].
proof. proc; eager call (_ : ={arg} ==> ={res}); try eager proc; auto; smt(). qed.
