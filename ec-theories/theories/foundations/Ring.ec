(* Commutative groups, rings and fields, to clone; and the integers as a ring, in [IntID]. *)

require import Int.

(* A commutative group, written additively. *)
abstract theory ZModule.
  type t.

  op zeror : t.
  op (+) : t -> t -> t.
  op [-] : t -> t.

  abbrev (-) (x y : t) = x + -y.

  axiom addrA (x y z : t) : x + (y + z) = x + y + z.
  axiom addrC (x y : t) : x + y = y + x.
  axiom add0r (x : t) : zeror + x = x.
  axiom addNr (x : t) : -x + x = zeror.

  lemma addr0 (x : t) : x + zeror = x by rewrite addrC add0r.
  lemma addrN (x : t) : x - x = zeror by rewrite addrC addNr.
  lemma subrr (x : t) : x - x = zeror by exact addrN.
  lemma addrCA (x y z : t) : x + (y + z) = y + (x + z) by rewrite !addrA (addrC x).
  lemma addrAC (x y z : t) : x + y + z = x + z + y by rewrite -!addrA (addrC y).
  lemma addrACA (x y z w : t) : x + y + (z + w) = x + z + (y + w) by rewrite !addrA (addrAC x).

  lemma addKr (x y : t) : -x + (x + y) = y by rewrite addrA addNr add0r.
  lemma addNKr (x y : t) : x + (-x + y) = y by rewrite addrCA addKr.
  lemma addrK (y x : t) : x + y - y = x by rewrite -addrA subrr addr0.
  lemma addrNK (y x : t) : x - y + y = x by rewrite addrAC addrK.
  lemma subrK (x y : t) : x - y + y = x by exact addrNK.
  lemma addrI (x y z : t) : x + y = x + z => y = z by move=> same; rewrite -(addKr x y) same addKr.
  lemma addIr (x y z : t) : y + x = z + x => y = z by move=> same; rewrite -(addrK x y) same addrK.

  lemma subr_eq (x y z : t) : x - z = y <=> x = y + z by split => [<- | ->]; rewrite ?subrK ?addrK.
  lemma subr_eq0 (x y : t) : x - y = zeror <=> x = y by rewrite subr_eq add0r.
  lemma opprK (x : t) : -(-x) = x by apply (addrI (-x)); rewrite subrr addNr.
  lemma addr_eq0 (x y : t) : x + y = zeror <=> x = -y by rewrite -(subr_eq0 x) opprK.
  lemma oppr0 : -zeror = zeror by rewrite -(add0r (-zeror)) subrr.
  lemma subr0 (x : t) : x - zeror = x by rewrite oppr0 addr0.
  lemma sub0r (x : t) : zeror - x = -x by exact add0r.
  lemma opprD (x y : t) : -(x + y) = -x + -y by apply (addrI (x + y)); rewrite subrr addrACA !subrr addr0.
  lemma opprB (x y : t) : -(x - y) = y - x by rewrite opprD opprK addrC.
  lemma eqr_opp (x y : t) : -x = -y <=> x = y by rewrite -addr_eq0 addrC subr_eq0 (eq_sym y).

  (* The sum of [n] copies of [x]. *)
  op [opaque smt_opaque] intmul (x : t) (n : int) =
    if n < 0 then -iter (-n) (fun sum => x + sum) zeror else iter n (fun sum => x + sum) zeror.

  lemma mulr0z (x : t) : intmul x 0 = zeror by rewrite /intmul /= iter0.

  lemma mulrS (x : t) (n : int) : 0 <= n => intmul x (n + 1) = x + intmul x n.
  proof. by move=> natural; rewrite /intmul !ifF 1,2:/# iterS. qed.

  lemma mulr1z (x : t) : intmul x 1 = x by rewrite (mulrS x 0) // mulr0z addr0.
  lemma mulr2z (x : t) : intmul x 2 = x + x by rewrite (mulrS x 1) // mulr1z.

  lemma mulrNz (x : t) (n : int) : intmul x (-n) = -intmul x n.
  proof. by case (n = 0) => [-> | nonzero]; [rewrite /= mulr0z oppr0 | rewrite /intmul; smt(opprK)]. qed.
end ZModule.

(* A commutative ring. [invr] inverts the units and leaves the other elements alone. *)
abstract theory ComRing.
  clone include ZModule.

  op oner : t.
  op ( * ) : t -> t -> t.
  op invr : t -> t.
  pred unit : t.

  abbrev (/) (x y : t) = x * invr y.

  axiom oner_neq0 : oner <> zeror.
  axiom mulrA (x y z : t) : x * (y * z) = x * y * z.
  axiom mulrC (x y : t) : x * y = y * x.
  axiom mul1r (x : t) : oner * x = x.
  axiom mulrDl (x y z : t) : (x + y) * z = x * z + y * z.
  axiom mulVr (x : t) : unit x => invr x * x = oner.
  axiom unitP (x y : t) : y * x = oner => unit x.
  axiom unitout (x : t) : !unit x => invr x = x.

  lemma mulr1 (x : t) : x * oner = x by rewrite mulrC mul1r.
  lemma mulrCA (x y z : t) : x * (y * z) = y * (x * z) by rewrite !mulrA (mulrC x).
  lemma mulrAC (x y z : t) : x * y * z = x * z * y by rewrite -!mulrA (mulrC y).
  lemma mulrACA (x y z w : t) : x * y * (z * w) = x * z * (y * w) by rewrite !mulrA (mulrAC x).
  lemma mulrDr (x y z : t) : x * (y + z) = x * y + x * z by rewrite !(mulrC x) mulrDl.

  (* Powers. A negative power is the inverse of the positive one. *)

  op [opaque smt_opaque] exp (x : t) (n : int) =
    if n < 0 then invr (iter (-n) (fun power => x * power) oner) else iter n (fun power => x * power) oner.

  lemma expr0 (x : t) : exp x 0 = oner by rewrite /exp /= iter0.

  lemma exprS (x : t) (n : int) : 0 <= n => exp x (n + 1) = x * exp x n.
  proof. by move=> natural; rewrite /exp !ifF 1,2:/# iterS. qed.

  instance ring with t
    op rzero = zeror
    op rone = oner
    op add = (+)
    op opp = [-]
    op mul = ( * )
    op expr = exp
    proof oner_neq0 by exact oner_neq0
    proof addr0 by exact addr0
    proof addrA by exact addrA
    proof addrC by exact addrC
    proof addrN by exact addrN
    proof mulr1 by exact mulr1
    proof mulrA by exact mulrA
    proof mulrC by exact mulrC
    proof mulrDl by exact mulrDl
    proof expr0 by exact expr0
    proof exprS by exact exprS.

  lemma mul0r (x : t) : zeror * x = zeror by ring.
  lemma mulr0 (x : t) : x * zeror = zeror by ring.
  lemma mulNr (x y : t) : (-x) * y = -(x * y) by ring.
  lemma mulrN (x y : t) : x * (-y) = -(x * y) by ring.
  lemma mulrNN (x y : t) : (-x) * (-y) = x * y by ring.
  lemma mulN1r (x : t) : (-oner) * x = -x by ring.
  lemma mulrN1 (x : t) : x * -oner = -x by ring.
  lemma mulrBl (x y z : t) : (x - y) * z = x * z - y * z by ring.
  lemma mulrBr (x y z : t) : x * (y - z) = x * y - x * z by ring.

  (* Inverses *)

  lemma mulrV (x : t) : unit x => x / x = oner by rewrite mulrC; apply mulVr.
  lemma divrr (x : t) : unit x => x / x = oner by exact mulrV.
  lemma mulKr (x : t) : unit x => forall y, invr x * (x * y) = y by move=> /mulVr one y; rewrite mulrA one mul1r.
  lemma mulrK (y : t) : unit y => forall x, x * y / y = x by move=> /mulrV one x; rewrite -mulrA one mulr1.
  lemma mulrVK (y : t) : unit y => forall x, x / y * y = x by move=> /mulrK undoes x; rewrite mulrAC undoes.

  lemma invr_unique (x y : t) : y * x = oner => invr x = y.
  proof. by move=> one; rewrite -(mulrK x (unitP x y one) y) one mul1r. qed.

  lemma invr1 : invr oner = oner by apply invr_unique; rewrite mulr1.
  lemma div1r (x : t) : oner / x = invr x by exact mul1r.
  lemma divr1 (x : t) : x / oner = x by rewrite invr1 mulr1.
  lemma unitr1 : unit oner by apply (unitP _ oner); rewrite mulr1.
  lemma unitr0 : !unit zeror by apply negP => /mulVr; rewrite mulr0 eq_sym oner_neq0.
  lemma invr0 : invr zeror = zeror by apply unitout; apply unitr0.

  lemma invrK (x : t) : invr (invr x) = x.
  proof. by case (unit x) => [/mulrV /invr_unique // | /unitout same]; rewrite !same. qed.

  lemma invr_eq0 (x : t) : invr x = zeror <=> x = zeror by smt(invrK invr0).

  lemma invrM (x y : t) : unit x => unit y => invr (x * y) = invr y * invr x.
  proof. by move=> unit_x unit_y; apply invr_unique; rewrite -mulrA mulKr // mulVr. qed.

  (* Laws of powers *)

  lemma expr1 (x : t) : exp x 1 = x by rewrite (exprS x 0) // expr0 mulr1.
  lemma expr2 (x : t) : exp x 2 = x * x by rewrite (exprS x 1) // expr1.
  lemma exprSr (x : t) (n : int) : 0 <= n => exp x (n + 1) = exp x n * x by rewrite mulrC; apply exprS.

  lemma expr_pred (x : t) (n : int) : 0 < n => exp x n = x * exp x (n - 1) by move=> positive; rewrite -exprS /#.

  lemma exprN (x : t) (n : int) : exp x (-n) = invr (exp x n).
  proof. by case (n = 0) => [-> | nonzero]; [rewrite /= expr0 invr1 | rewrite /exp; smt(invrK)]. qed.

  lemma expr1z (n : int) : exp oner n = oner.
  proof.
  by elim/intwlog: n => [n | | n natural IH]; [smt(exprN invrK invr1) | exact expr0 | rewrite exprS // mul1r].
  qed.

  lemma exprD_nneg (x : t) (m n : int) : 0 <= m => 0 <= n => exp x (m + n) = exp x m * exp x n.
  proof.
  move=> + natural_n; elim/intind: m => [|m natural_m IH]; first by rewrite expr0 mul1r.
  by rewrite addzAC !exprS 1,2:/# IH mulrA.
  qed.

  lemma exprMn (x y : t) (n : int) : 0 <= n => exp (x * y) n = exp x n * exp y n.
  proof. by elim/intind: n => [|n natural IH]; rewrite ?expr0 ?mulr1 // !exprS // IH mulrACA. qed.
end ComRing.

(* A ring in which each element is its own square, so that adding is exclusive or. *)
abstract theory BoolRing.
  clone include ComRing.

  axiom mulrr (x : t) : x * x = x.

  lemma oppr_id (x : t) : -x = x by rewrite -(mulrr (-x)) mulrNN mulrr.
  lemma addrr (x : t) : x + x = zeror by rewrite addr_eq0 oppr_id.

  instance bring with t
    op rzero = zeror
    op rone = oner
    op add = (+)
    op opp = [-]
    op mul = ( * )
    proof oner_neq0 by exact oner_neq0
    proof addr0 by exact addr0
    proof addrA by exact addrA
    proof addrC by exact addrC
    proof addrK by exact addrr
    proof mulr1 by exact mulr1
    proof mulrA by exact mulrA
    proof mulrC by exact mulrC
    proof mulrDl by exact mulrDl
    proof mulrK by exact mulrr
    proof oppr_id by exact oppr_id.
end BoolRing.

(* A ring with no divisor of zero. *)
abstract theory IDomain.
  clone include ComRing.

  axiom mulf_eq0 (x y : t) : x * y = zeror <=> x = zeror \/ y = zeror.

  lemma mulf_neq0 (x y : t) : x <> zeror => y <> zeror => x * y <> zeror by rewrite mulf_eq0 => -> ->.

  lemma mulfI (x : t) : x <> zeror => injective (( * ) x).
  proof. by move=> nonzero y z; rewrite -subr_eq0 -mulrBr mulf_eq0 nonzero subr_eq0. qed.

  lemma mulIf (x : t) : x <> zeror => injective (fun y => y * x).
  proof. by move=> /mulfI cancels y z /=; rewrite -!(mulrC x); apply cancels. qed.
end IDomain.

abstract theory Field.
  clone include IDomain with pred unit (x : t) <= x <> zeror.

  lemma mulfV (x : t) : x <> zeror => x * invr x = oner by exact mulrV.
  lemma divff (x : t) : x <> zeror => x / x = oner by exact mulrV.
  lemma mulVf (x : t) : x <> zeror => invr x * x = oner by exact mulVr.

  lemma invfM (x y : t) : invr (x * y) = invr x * invr y.
  proof.
  case (x = zeror) => [-> | unit_x]; first by rewrite mul0r invr0 mul0r.
  by case (y = zeror) => [-> | unit_y]; [rewrite mulr0 invr0 mulr0 | rewrite invrM // mulrC].
  qed.

  lemma invf_div (x y : t) : invr (x / y) = y / x by rewrite invfM invrK mulrC.

  lemma eqf_div (x1 y1 x2 y2 : t) : y1 <> zeror => y2 <> zeror => x1 / y1 = x2 / y2 <=> x1 * y2 = x2 * y1.
  proof.
  move=> unit1 unit2; split => same; first by rewrite -(mulrVK y1 unit1 x1) same mulrAC mulrVK.
  by rewrite -(mulrK y2 unit2 x1) same mulrAC mulrK.
  qed.

  instance field with t
    op rzero = zeror
    op rone = oner
    op add = (+)
    op opp = [-]
    op mul = ( * )
    op inv = invr
    op expr = exp
    proof oner_neq0 by exact oner_neq0
    proof addr0 by exact addr0
    proof addrA by exact addrA
    proof addrC by exact addrC
    proof addrN by exact addrN
    proof mulr1 by exact mulr1
    proof mulrA by exact mulrA
    proof mulrC by exact mulrC
    proof mulrDl by exact mulrDl
    proof mulrV by exact mulfV
    proof expr0 by exact expr0
    proof exprS by exact exprS
    proof exprN by (move=> x n _; exact exprN).
end Field.

(* What the tactic [algebra] rewrites with. *)
hint rewrite rw_algebra : .
hint rewrite inj_algebra : .

theory IntID.
  clone include IDomain with
    type t <- int,
    pred unit (n : int) <- (n = 1 \/ n = -1),
    op zeror <- 0,
    op oner <- 1,
    op (+) <- CoreInt.add,
    op ( * ) <- CoreInt.mul,
    op [-] <- CoreInt.opp,
    op invr <- fun (n : int) => n
  proof * by smt()
  remove abbrev (-)
  remove abbrev (/).

  abbrev (^) = exp.

  lemma intmulz (m n : int) : intmul m n = m * n.
  proof. by elim/intwlog: n => [n | | n natural IH]; rewrite ?mulrNz ?mulr0z ?mulrS /#. qed.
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
