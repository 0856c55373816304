(* The integers as a ring, with powers. *)

require import Int.
require RingLaws.

theory IntID.
  clone include RingLaws with
    type t <- int,
    op zeror <- 0,
    op oner <- 1,
    op (+) <- CoreInt.add,
    op ( * ) <- CoreInt.mul,
    op [-] <- CoreInt.opp,
    op invr <- fun (n : int) => n
  proof * by smt().

  abbrev (^) = exp.
end IntID.

instance ring with int
  op rzero = CoreInt.zero
  op rone = CoreInt.one
  op add = CoreInt.add
  op opp = CoreInt.opp
  op mul = CoreInt.mul
  op expr = IntID.exp
  proof oner_neq0 by smt()
  proof addr0 by smt()
  proof addrA by smt()
  proof addrC by smt()
  proof addrN by smt()
  proof mulr1 by smt()
  proof mulrA by smt()
  proof mulrC by smt()
  proof mulrDl by smt()
  proof expr0 by exact IntID.expr0
  proof exprS by exact IntID.exprS.
