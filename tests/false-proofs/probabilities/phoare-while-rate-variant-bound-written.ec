(* ko steps down by 1 or up by 2 with equal chance, so it escapes to infinity with
   positive probability. The four-argument while must refuse an upper bound on the
   variant that the body writes. *)
require import AllCore Distr DBool.
module M = {
  proc ok(i : int) : unit = {
    var b : bool;
    while (0 < i) { b <$ {0,1}; i <- if b then i - 1 else i; }
  }
  proc ko(i : int) : unit = {
    var b : bool;
    while (0 < i) { b <$ {0,1}; i <- if b then i - 1 else i + 2; }
  }
}.
lemma twin : phoare[M.ok : i <= 1 ==> true] = 1%r.
proof.
proc; while (i <= 1) (i) (1) (1%r / 2%r);
  try (move=> ih; seq 2 : true 1%r 1%r 0%r 1%r (i <= 1);
       try (by conseq ih); try (by hoare; auto));
  try (split; last (move=> z; wp; rnd (pred1 true)));
  try (wp; rnd predT); auto; smt(dbool1E dbool_ll).
qed.
(* Refused from here on: the upper bound of the variant depends on *)
lemma wrong : phoare[M.ko : true ==> true] = 1%r.
proof.
proc; while (true) (i) (i) (1%r / 2%r);
  try (move=> ih; seq 2 : true 1%r 1%r 0%r 1%r (true);
       try (by conseq ih); try (by hoare; auto));
  try (split; last (move=> z; wp; rnd (pred1 true)));
  try (wp; rnd predT); auto; smt(dbool1E dbool_ll).
qed.
