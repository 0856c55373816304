(* The instances of [ring] and [field]: [Ring] and [Real] declare those of integers and reals, and this file that of
   booleans under exclusive or. *)

require import Bool.
require Ring Real.

op bid (b : bool) = b.

instance bring with bool
  op rzero = false
  op rone = true
  op add = (^^)
  op opp = bid
  op mul = (/\)
  proof oner_neq0 by smt()
  proof addr0 by smt()
  proof addrA by smt()
  proof addrC by smt()
  proof addrK by smt()
  proof mulr1 by smt()
  proof mulrA by smt()
  proof mulrC by smt()
  proof mulrDl by smt()
  proof mulrK by smt()
  proof oppr_id by smt().
