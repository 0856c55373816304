(* The hybrid argument for oracles. An adversary that tells a left oracle from a right one with [q] calls gives one that
   does so with a single call, and a [q]-th of the advantage. *)

require import AllCore List Finite Distr DInterval StdBigop.
require Means.
import Bigreal BRA.

type input, output, inleaks, outleaks, outputA.

op q : { int | 0 <= q } as q_ge0.

module type Orcl = {
  proc orcl(m : input) : output
}.

(* The two oracles, and whatever else the adversary may ask for. *)
module type Orclb = {
  proc leaks(il : inleaks) : outleaks
  proc orclL(m : input) : output
  proc orclR(m : input) : output
}.

module L (Ob : Orclb) : Orcl = { proc orcl = Ob.orclL }.
module R (Ob : Orclb) : Orcl = { proc orcl = Ob.orclR }.

module type Adv = {
  proc main() : outputA
}.

module type AdvOrcl (O : Orcl) = {
  include Adv
}.

(* It may call both oracles of [Ob], and must say which of them [O] is. *)
module type AdvOrclb (Ob : Orclb) (O : Orcl) = {
  include Adv
}.

(* The games [Ln] and [Rn], which count the calls to [O] *)

module Count = {
  var c : int

  proc init() : unit = { c <- 0; }
  proc incr() : unit = { c <- c + 1; }
}.

module AdvCount (A : Adv) = {
  proc main() : outputA = {
    var r;
    Count.init();
    r <@ A.main();
    return r;
  }
}.

module OrclCount (O : Orcl) = {
  proc orcl(m : input) : output = {
    var r;
    r <@ O.orcl(m);
    Count.incr();
    return r;
  }
}.

module Orcln (A : AdvOrcl) (O : Orcl) = AdvCount(A(OrclCount(O))).
module Ln (Ob : Orclb) (A : AdvOrclb) = Orcln(A(Ob), L(Ob)).
module Rn (Ob : Orclb) (A : AdvOrclb) = Orcln(A(Ob), R(Ob)).

(* The adversary with one call. It picks a call [l0] to pass on to [O], and answers the earlier ones with the right
   oracle and the later ones with the left. *)

module HybOrcl (Ob : Orclb) (O : Orcl) = {
  var l, l0 : int

  proc orcl(m : input) : output = {
    var r;
    if (l0 < l) {
      r <@ Ob.orclL(m);
    } elif (l0 = l) {
      r <@ O.orcl(m);
    } else {
      r <@ Ob.orclR(m);
    }
    l <- l + 1;
    return r;
  }
}.

module HybGame (A : AdvOrclb) (Ob : Orclb) (O : Orcl) = {
  proc main() : outputA = {
    var r;
    HybOrcl.l0 <$ [0..max 0 (q - 1)];
    HybOrcl.l <- 0;
    r <@ A(Ob, HybOrcl(Ob, O)).main();
    return r;
  }
}.

section.
  declare module Ob <: Orclb {-Count, -HybOrcl}.
  declare module A <: AdvOrclb {-Count, -HybOrcl, -Ob}.

  declare axiom A_call : forall (O <: Orcl {-Count, -A}), hoare [Orcln(A(Ob), O).main : true ==> Count.c <= q].

  declare axiom losslessL : islossless Ob.leaks.
  declare axiom losslessOb1 : islossless Ob.orclL.
  declare axiom losslessOb2 : islossless Ob.orclR.

  declare axiom losslessA (Ob0 <: Orclb {-A}) (LR <: Orcl {-A}) :
    islossless LR.orcl => islossless Ob0.leaks => islossless Ob0.orclL => islossless Ob0.orclR =>
    islossless A(Ob0, LR).main.

  (* Hybrid number [k]: the first [k] calls go to the right oracle, and the others to the left. *)
  local module Step = {
    var first_left, calls : int

    module Oracle = {
      proc orcl(m : input) : output = {
        var r;
        if (calls < first_left) {
          r <@ Ob.orclR(m);
        } else {
          r <@ Ob.orclL(m);
        }
        calls <- calls + 1;
        return r;
      }
    }

    (* The count is returned, so that events need mention no other variable. *)
    proc work(k : int) : int * outputA = {
      var r;
      (first_left, calls) <- (k, 0);
      r <@ A(Ob, Oracle).main();
      return (calls, r);
    }
  }.

  local lemma first_step &m (p : glob A -> glob Ob -> int -> outputA -> bool) :
    Pr[Ln(Ob, A).main() @ &m : p (glob A) (glob Ob) Count.c res] =
    Pr[Step.work(0) @ &m : p (glob A) (glob Ob) res.`1 res.`2].
  proof.
  byequiv => //; proc; inline *.
  call (: ={glob Ob} /\ Count.c{1} = Step.calls{2} /\ Step.first_left{2} <= Step.calls{2});
    2..4: (by proc *; call (: true)); last by auto.
  proc; inline *; rcondf {2} 1; first by auto => /#.
  by wp; call (: true); skip => /#.
  qed.

  (* They differ only after [q] calls, which the adversary never makes. *)
  local lemma last_step &m (p : glob A -> glob Ob -> int -> outputA -> bool) :
    Pr[Step.work(q) @ &m : p (glob A) (glob Ob) res.`1 res.`2] =
    Pr[Rn(Ob, A).main() @ &m : p (glob A) (glob Ob) Count.c res].
  proof.
  byequiv (: ={glob A, glob Ob} /\ k{1} = q ==> ={glob A, glob Ob} /\ res{1} = (Count.c, res){2}) => //.
  conseq (: _ ==> Count.c{2} <= q => ={glob A, glob Ob} /\ res{1} = (Count.c, res){2}) _ (A_call (R(Ob))) => //.
  proc; inline *; call (: q < Count.c, ={glob Ob} /\ Step.calls{1} = Count.c{2} /\ Step.first_left{1} = q).
  + by move=> Ob0 LR *; apply (losslessA Ob0 LR).
  + proc; inline *; wp; if {1}; first by call (: true); skip => />.
    by call {1} losslessOb1; call {2} losslessOb2; skip => /#.
  + by move=> &2 _; islossless; [exact losslessOb2 | exact losslessOb1].
  + by move=> &1; proc; inline *; wp; call losslessOb2; skip => /#.
  + by proc *; call (: true); skip => />.
  + by move=> &2 _; exact losslessL.
  + by move=> &1; conseq losslessL.
  + by proc *; call (: true); skip => />.
  + by move=> &2 _; exact losslessOb1.
  + by move=> &1; conseq losslessOb1.
  + by proc *; call (: true); skip => />.
  + by move=> &2 _; exact losslessOb2.
  + by move=> &1; conseq losslessOb2.
  by auto => /#.
  qed.

  local clone Means as Average with
    type input <- int,
    type output <- int * outputA,
    op d <- [0..max 0 (q - 1)].

  local module Next = {
    proc work(k : int) : int * outputA = {
      var r;
      r <@ Step.work(k + 1);
      return r;
    }
  }.

  (* With the left oracle, the one-call adversary plays a random hybrid; with the right one, the hybrid after it. *)

  local equiv left_is_step : HybGame(A, Ob, L(Ob)).main ~ Average.Rand(Step).main :
    ={glob A, glob Ob} ==> ={glob A, glob Ob} /\ (HybOrcl.l, res){1} = res{2}.`2.
  proof.
  proc; inline *; wp.
  call (: ={glob Ob} /\ HybOrcl.l{1} = Step.calls{2} /\ HybOrcl.l0{1} = Step.first_left{2});
    2..4: (by proc *; call (: true)); last by auto.
  proc; wp; if {2}.
  + by rcondf {1} 1; [auto => /# | rcondf {1} 1; [auto => /# | call (: true)]].
  by if {1}; 2: (rcondt {1} 1; first auto => /#); call (: true).
  qed.

  local equiv right_is_next : HybGame(A, Ob, R(Ob)).main ~ Average.Rand(Next).main :
    ={glob A, glob Ob} ==> ={glob A, glob Ob} /\ (HybOrcl.l, res){1} = res{2}.`2.
  proof.
  proc; inline *; wp.
  call (: ={glob Ob} /\ HybOrcl.l{1} = Step.calls{2} /\ HybOrcl.l0{1} + 1 = Step.first_left{2});
    2..4: (by proc *; call (: true)); last by auto.
  proc; wp; if {1}.
  + by rcondf {2} 1; [auto => /# | call (: true)].
  by rcondt {2} 1; [auto => /# | if {1}; call (: true)].
  qed.

  lemma Hybrid_restr &m (p : glob A -> glob Ob -> int -> outputA -> bool) :
    Pr[Ln(Ob, A).main() @ &m : p (glob A) (glob Ob) Count.c res] -
    Pr[Rn(Ob, A).main() @ &m : p (glob A) (glob Ob) Count.c res] =
    q%r * (Pr[HybGame(A, Ob, L(Ob)).main() @ &m : p (glob A) (glob Ob) HybOrcl.l res] -
           Pr[HybGame(A, Ob, R(Ob)).main() @ &m : p (glob A) (glob Ob) HybOrcl.l res]).
  proof.
  pose hybrid k := Pr[Step.work(k) @ &m : p (glob A) (glob Ob) res.`1 res.`2].
  have /= := telescoping_sum hybrid 0 q q_ge0; rewrite (first_step &m p) -(last_step &m p) {1 2}/hybrid => ->.
  case (q = 0) => [-> | some]; first by rewrite big_geq.
  pose event (_ : int) (state : glob Step) (r : int * outputA) := p state.`1 state.`2 r.`1 r.`2.
  have -> : Pr[HybGame(A, Ob, L(Ob)).main() @ &m : p (glob A) (glob Ob) HybOrcl.l res] =
            Pr[Average.Rand(Step).main() @ &m : event res.`1 (glob Step) res.`2] by byequiv left_is_step => /#.
  have -> : Pr[HybGame(A, Ob, R(Ob)).main() @ &m : p (glob A) (glob Ob) HybOrcl.l res] =
            Pr[Average.Rand(Next).main() @ &m : event res.`1 (glob Next) res.`2] by byequiv right_is_next => /#.
  have positive : 0 < q by have := q_ge0; smt().
  have mass : forall k, k \in [0..max 0 (q - 1)] => mu1 [0..max 0 (q - 1)] k = inv q%r.
  + by move=> k; rewrite dinter1E supp_dinter => -> /=; congr; smt().
  have /= -> := Average.Mean_uni Step &m event _ mass (finite_dinter _ _).
  have /= -> := Average.Mean_uni Next &m event _ mass (finite_dinter _ _).
  rewrite -RField.mulrBl RField.mulrA (RField.mulrC q%r) RField.mulrK 1:/# sumrB
    (eq_big_perm _ _ _ _ (perm_eq_dinter _ _)).
  rewrite (_ : max 0 (q - 1) + 1 = q) 1:/#; apply eq_bigr => k _ /=; rewrite /hybrid /event /=; do 2! congr.
  byequiv (: ={glob A, glob Ob} /\ arg{1} = arg{2} + 1 ==> ={res, glob A, glob Ob}) => //.
  by proc *; inline Next.work; wp; call (: ={glob A, glob Ob}); [sim | auto].
  qed.

  lemma Hybrid_restr_div &m (p : glob A -> glob Ob -> int -> outputA -> bool) :
    q <> 0 =>
    Pr[HybGame(A, Ob, L(Ob)).main() @ &m : p (glob A) (glob Ob) HybOrcl.l res] -
    Pr[HybGame(A, Ob, R(Ob)).main() @ &m : p (glob A) (glob Ob) HybOrcl.l res] =
    1%r / q%r * (Pr[Ln(Ob, A).main() @ &m : p (glob A) (glob Ob) Count.c res] -
                 Pr[Rn(Ob, A).main() @ &m : p (glob A) (glob Ob) Count.c res]).
  proof. by move=> some; rewrite (Hybrid_restr &m p) RField.div1r RField.mulKr 1:eq_fromint. qed.
end section.
