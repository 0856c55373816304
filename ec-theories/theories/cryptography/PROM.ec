(* Programmable random oracles. A game may also set an answer, forget one, or [sample] one without looking at it.
   The main result, [FullEager.RO_LRO], is that [sample] may as well do nothing: this moves a sampling, in either
   direction, past any adversary. *)

require import AllCore List FMap Distr.

type flag = [Unknown | Known].

abstract theory FullRO.
  type in_t, out_t, d_in_t, d_out_t.

  op dout : in_t -> out_t distr.

  module type RO = {
    proc init() : unit
    proc get(x : in_t) : out_t
    proc set(x : in_t, y : out_t) : unit
    proc rem(x : in_t) : unit
    proc sample(x : in_t) : unit
  }.

  module type RO_Distinguisher (G : RO) = {
    proc distinguish(x : d_in_t) : d_out_t
  }.

  module MainD (D : RO_Distinguisher) (RO : RO) = {
    proc distinguish(x : d_in_t) : d_out_t = {
      var r;
      RO.init();
      r <@ D(RO).distinguish(x);
      return r;
    }
  }.

  module RO : RO = {
    var m : (in_t, out_t) fmap

    proc init() : unit = { m <- empty; }

    proc get(x : in_t) : out_t = {
      var r;
      r <$ dout x;
      if (x \notin m) {
        m.[x] <- r;
      }
      return oget m.[x];
    }

    proc set(x : in_t, y : out_t) : unit = { m.[x] <- y; }
    proc rem(x : in_t) : unit = { m <- rem m x; }
    proc sample(x : in_t) : unit = { get(x); }
  }.

  module LRO : RO = {
    include RO [init, get, set, rem]

    proc sample(x : in_t) : unit = { }
  }.

  (* [RO], with a note on each answer of whether anyone has seen it. *)
  module FRO : RO = {
    var m : (in_t, out_t * flag) fmap

    proc init() : unit = { m <- empty; }

    proc get(x : in_t) : out_t = {
      var r;
      r <$ dout x;
      if (x \in m) {
        r <- (oget m.[x]).`1;
      }
      m.[x] <- (r, Known);
      return r;
    }

    proc set(x : in_t, y : out_t) : unit = { m.[x] <- (y, Known); }
    proc rem(x : in_t) : unit = { m <- rem m x; }

    proc sample(x : in_t) : unit = {
      var c;
      c <$ dout x;
      if (x \notin m) {
        m.[x] <- (c, Unknown);
      }
    }
  }.

  lemma RO_init_ll : islossless RO.init by islossless.
  lemma RO_set_ll : islossless RO.set by islossless.

  lemma RO_get_ll : (forall x, is_lossless (dout x)) => islossless RO.get.
  proof. by move=> dout_ll; proc; auto => &hr; rewrite dout_ll. qed.

  lemma RO_sample_ll : (forall x, is_lossless (dout x)) => islossless RO.sample.
  proof. by move=> dout_ll; proc; call (RO_get_ll dout_ll). qed.

  (* The table after one question, and after a list of them, as distributions *)
  theory Tables.
    type table = (in_t, out_t) fmap.

    op [opaque smt_opaque] ask (x : in_t) (m : table) = dmap (dout x) (fun r => if x \in m then m else m.[x <- r]).

    op ask_all (points : in_t list) (m : table) =
      with points = [] => dunit m
      with points = x :: rest => dlet (ask_all rest m) (ask x).

    section.
      declare axiom dout_ll (x : in_t) : is_lossless (dout x).

      lemma ask_all_ll (points : in_t list) (m : table) : is_lossless (ask_all points m).
      proof.
      elim points => /= [|x rest IH]; first exact dunit_ll.
      by apply dlet_ll => // next _; rewrite /ask dmap_ll dout_ll.
      qed.

      lemma ask_ignored (x : in_t) (m : table) (edit : table -> table) :
        (x \notin m => forall r, edit m.[x <- r] = edit m) => dmap (ask x m) edit = dunit (edit m).
      proof.
      move=> same; rewrite /ask dmap_comp (eq_dmap_in _ _ (fun _ => edit m)) 1:/#.
      exact (dlet_cst _ (dunit (edit m)) (dout_ll x)).
      qed.

      lemma ask_known (x : in_t) (m : table) : x \in m => ask x m = dunit m.
      proof. by move=> known; rewrite -(dmap_id (ask x m)) ask_ignored // known. qed.
    end section.

    lemma ask_unaffected (x : in_t) (m : table) (edit : table -> table) :
      (x \in edit m) = (x \in m) => (forall r, edit m.[x <- r] = (edit m).[x <- r]) =>
      dmap (ask x m) edit = ask x (edit m).
    proof. by move=> keys values; rewrite /ask dmap_comp; apply eq_dmap_in => r _ /=; rewrite keys -values /#. qed.

    lemma ask_all_keeps (points : in_t list) (m next : table) (x : in_t) :
      next \in ask_all points m => x \in m => next.[x] = m.[x].
    proof.
    elim: points next => /= [next /supp_dunit -> // | y rest IH next /supp_dlet [middle [/IH kept]]].
    by rewrite /ask => /supp_dmap [r [_ ->]] /=; smt(get_setE).
    qed.

    lemma ask_commute (x y : in_t) (m : table) : dlet (ask y m) (ask x) = dlet (ask x m) (ask y).
    proof.
    case (x = y) => [-> // | different]; rewrite /ask !dlet_dmap /dmap /= dlet_swap.
    apply in_eq_dlet => r _; apply in_eq_dlet => r' _ /=; congr.
    by case (x \in m); case (y \in m); rewrite /= ?mem_set; smt(set_set_neqE).
    qed.

    lemma ask_all_commute (points : in_t list) (x : in_t) (m : table) :
      dlet (ask_all points m) (ask x) = dlet (ask x m) (ask_all points).
    proof.
    elim points => [|y rest IH]; first by rewrite /= dlet_unit (in_eq_dlet _ dunit) // dlet_d_unit.
    rewrite /= dlet_dlet (in_eq_dlet _ (fun next => dlet (ask x next) (ask y)));
      first by move=> next _; apply ask_commute.
    by rewrite -(dlet_dlet _ (ask x)) IH dlet_dlet.
    qed.

    (* A change of the table that commutes with some questions and wipes out the others. *)
    lemma ask_all_edit (kept : in_t -> bool) (edit : table -> table) (points : in_t list) (m : table) :
      (forall x m, dmap (ask x m) edit = if kept x then ask x (edit m) else dunit (edit m)) =>
      dmap (ask_all points m) edit = ask_all (filter kept points) (edit m).
    proof.
    move=> each; elim points => /= [|x rest IH]; first exact dmap_dunit.
    rewrite dmap_dlet; case (kept x) => is_kept /=; rewrite -IH ?dlet_dmap; apply in_eq_dlet => next _ /=;
      by rewrite each is_kept.
    qed.
  end Tables.

  theory FullEager.
    import Tables.

    section.
      declare module D <: RO_Distinguisher {-RO}.

      declare axiom dout_ll (x : in_t) : is_lossless (dout x).

      (* [LRO], with a list of the samples that it owes. *)
      local module Later = {
        var owed : in_t list

        proc init() : unit = { RO.m <- empty; owed <- []; }
        proc get(x : in_t) : out_t = { RO.m <$ ask x RO.m; return oget RO.m.[x]; }
        proc set = RO.set
        proc rem(x : in_t) : unit = { RO.m <- rem RO.m x; owed <- filter (predC1 x) owed; }
        proc sample(x : in_t) : unit = { owed <- x :: owed; }
      }.

      (* [RO], with the same list. *)
      local module Now = {
        include Later [-sample]

        proc sample(x : in_t) : unit = { RO.m <$ ask x RO.m; Later.owed <- x :: Later.owed; }
      }.

      local equiv get_asks : RO.get ~ Later.get : ={x, RO.m} ==> ={res, RO.m}.
      proof.
      proc; conseq (: _ ==> ={RO.m}) => //.
      transitivity {1} { r <$ dout x; RO.m <- if x \in RO.m then RO.m else RO.m.[x <- r]; }
        (={x, RO.m} ==> ={RO.m}) (={x, RO.m} ==> ={RO.m}) => //; [smt() | by auto => /# |].
      by rnd : *0 *0; skip => /> &2; rewrite dmap_id /ask.
      qed.

      (* Paying what is owed commutes with each operation *)

      local module Debt = {
        proc pay() : unit = { RO.m <$ ask_all Later.owed RO.m; }
      }.

      local lemma pay_init :
        eager [Debt.pay();, Now.init ~ Later.init, Debt.pay(); : ={RO.m, Later.owed} ==> ={res, RO.m, Later.owed}].
      proof.
      eager proc; inline *; rnd {2}; wp; rnd {1}; skip => /> &2.
      by rewrite (ask_all_ll dout_ll) dunit_ll /= => _ _ m /supp_dunit.
      qed.

      local lemma pay_get :
        eager [Debt.pay();, Now.get ~ Later.get, Debt.pay(); : ={x, RO.m, Later.owed} ==> ={res, RO.m, Later.owed}].
      proof.
      eager proc; inline *.
      transitivity {2} { RO.m <$ ask x RO.m; RO.m <$ ask_all Later.owed RO.m; result <- oget RO.m.[x]; }
        (={x, RO.m, Later.owed} ==> ={result, RO.m, Later.owed})
        (={x, RO.m, Later.owed} ==> ={result, RO.m, Later.owed}) => //; first smt().
      + wp; rnd : *0 *0; skip => /> &2; rewrite -!dmap_dlet !dmap_id.
        by rewrite (ask_all_commute Later.owed{2} x{2} RO.m{2}).
      auto => /> &2 m; rewrite /ask => /supp_dmap [r [_ ->]] next /ask_all_keeps -> //=.
      by case (x{2} \in RO.m{2}); rewrite ?mem_set.
      qed.

      local lemma pay_set :
        eager [Debt.pay();, Now.set ~ Later.set, Debt.pay(); :
          ={x, y} /\ ={RO.m, Later.owed} ==> ={res, RO.m, Later.owed}].
      proof.
      eager proc; inline *; rnd : *0 *0; skip => /> &2; rewrite dmap_id (ask_all_edit predT) ?filter_predT // => z m /=.
      case (z = x{2}) => [-> | other]; last by apply ask_unaffected => /=; smt(mem_set set_set_neqE).
      by rewrite (ask_ignored dout_ll) /= 2:(ask_known dout_ll) ?mem_set // => _ r; rewrite set_set_sameE.
      qed.

      local lemma pay_rem :
        eager [Debt.pay();, Now.rem ~ Later.rem, Debt.pay(); : ={x, RO.m, Later.owed} ==> ={res, RO.m, Later.owed}].
      proof.
      eager proc; inline *.
      transitivity {2}
        { RO.m <$ ask_all (filter (predC1 x) Later.owed) (rem RO.m x); Later.owed <- filter (predC1 x) Later.owed; }
        (={x, RO.m, Later.owed} ==> ={RO.m, Later.owed}) (={x, RO.m, Later.owed} ==> ={RO.m, Later.owed}) => //;
        [smt() | | by auto].
      wp 2 1; rnd : *0 *0; skip => /> &2; rewrite dmap_id (ask_all_edit (predC1 x{2})) // => z m /=.
      case (z = x{2}) => [-> | other] /=; [apply (ask_ignored dout_ll) => _ r | apply ask_unaffected => [|r]] => /=;
        by rewrite ?FMap.mem_rem ?other // -fmap_eqP => key; rewrite !(remE, get_setE) /#.
      qed.

      local lemma pay_sample :
        eager [Debt.pay();, Now.sample ~ Later.sample, Debt.pay(); :
          ={x, RO.m, Later.owed} ==> ={res, RO.m, Later.owed}].
      proof.
      by eager proc; inline *; sp; wp; rnd : *0 *0; skip => /> &1 &2; rewrite -dmap_dlet.
      qed.

      equiv RO_LRO_D : D(RO).distinguish ~ D(LRO).distinguish : ={glob D, RO.m, arg} ==> ={res, glob D}.
      proof.
      proc *.
      transitivity {1} { Later.owed <- []; Debt.pay(); r <@ D(Now).distinguish(x); }
        (={x, glob D, RO.m} ==> ={r, glob D}) (={x, glob D, RO.m} ==> ={r, glob D}) => //; first smt().
      + call (: ={RO.m}); [by proc; auto | by conseq get_asks | by sim | by proc; auto | |].
        + by proc; wp; transitivity {2} { Later.get(x); } (={x, RO.m} ==> ={RO.m}) (={x, RO.m} ==> ={RO.m}) => //;
            [smt() | call get_asks | inline *; auto].
        by inline *; rnd {2}; auto => /> &2; rewrite dunit_ll /= => m /supp_dunit.
      transitivity {1} { Later.owed <- []; r <@ D(Later).distinguish(x); Debt.pay(); }
        (={x, glob D, RO.m} ==> ={r, glob D}) (={x, glob D, RO.m} ==> ={r, glob D}) => //; first smt().
      + seq 1 1 : (={x, glob D, RO.m, Later.owed}); first by auto.
        eager call (: ={arg, glob D, RO.m, Later.owed} ==> ={res, glob D, RO.m, Later.owed}); last by auto.
        by eager proc (={RO.m, Later.owed}) => //; try sim;
          [exact pay_init | exact pay_get | exact pay_set | exact pay_rem | exact pay_sample].
      inline Debt.pay; rnd {1}; call (: ={RO.m});
        [by proc; auto | by symmetry; conseq get_asks | by sim | by proc; auto | by proc; auto |].
      by auto => /> *; apply (ask_all_ll dout_ll).
      qed.

      equiv RO_LRO : MainD(D, RO).distinguish ~ MainD(D, LRO).distinguish : ={glob D, arg} ==> ={res, glob D}.
      proof. by proc; call RO_LRO_D; inline *; auto. qed.
    end section.
  end FullEager.
end FullRO.
