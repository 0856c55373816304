(* Lazy against eager sampling: it makes no difference when a secret is drawn, as long as nobody has looked at it.

   A service has a secret key and answers queries with a function of it. One version draws the key at the start, the
   other at the first query. Proofs use this to move a sampling to where they need it.

   [swap] cannot show it, because the adversary decides when the first query happens. The [eager] tactics can:
   [eager [S, f ~ f', S : pre ==> post]] says that [S; f] behaves like [f'; S]. If the statement [S] commutes in this
   way with each oracle, it commutes with any adversary. Here [S] is "draw the key unless it is drawn already". *)

require import AllCore Distr.

type key, query, answer.

op [lossless] dkey : key distr.
op respond : key -> query -> answer.

module type Service = {
  proc ask(x : query) : answer
}.

module type Client (S : Service) = {
  proc run() : bool
}.

module EagerService = {
  var key : key

  proc ask(x : query) : answer = {
    return respond key x;
  }
}.

module LazyService = {
  var key : key
  var drawn : bool

  proc ask(x : query) : answer = {
    if (!drawn) {
      key <$ dkey;
      drawn <- true;
    }
    return respond key x;
  }
}.

module Game (C : Client) = {
  proc eagerly() : bool = {
    var b;
    EagerService.key <$ dkey;
    b <@ C(EagerService).run();
    return b;
  }

  proc lazily() : bool = {
    var b;
    LazyService.drawn <- false;
    b <@ C(LazyService).run();
    return b;
  }
}.

section.
  (* The client cannot read the key, nor see whether it has been drawn. *)
  declare module C <: Client {-EagerService, -LazyService}.

  (* The lazy game, with the key forced before or after the client runs. *)
  local module Forced = {
    proc draw() : unit = {
      if (!LazyService.drawn) {
        LazyService.key <$ dkey;
        LazyService.drawn <- true;
      }
    }

    proc before() : bool = {
      var b;
      LazyService.drawn <- false;
      draw();
      b <@ C(LazyService).run();
      return b;
    }

    proc after() : bool = {
      var b;
      LazyService.drawn <- false;
      b <@ C(LazyService).run();
      draw();
      return b;
    }
  }.

  (* Once the key is drawn, the lazy service is the eager one. *)
  local equiv eager_is_before : Game(C).eagerly ~ Forced.before : ={glob C} ==> ={res}.
  proof.
  proc; call (: LazyService.drawn{2} /\ EagerService.key{1} = LazyService.key{2}).
  + by proc; rcondf {2} 1; auto.
  by inline *; rcondt {2} 2; auto.
  qed.

  (* Drawing commutes with one query: whichever comes first draws the key, and the other does nothing. *)
  local lemma draw_commutes :
    eager [Forced.draw();, LazyService.ask ~ LazyService.ask, Forced.draw(); :
           ={x, glob LazyService} ==> ={res, glob LazyService}].
  proof.
  eager proc; inline *.
  seq 1 1 : (={x, glob LazyService} /\ LazyService.drawn{1}); first by if; auto.
  by rcondf {1} 1; 2: rcondf {2} 2; auto.
  qed.

  (* So it commutes with the whole client. *)
  local equiv before_is_after : Forced.before ~ Forced.after : ={glob C, glob LazyService} ==> ={res}.
  proof.
  proc; seq 1 1 : (={glob C, glob LazyService}); first by auto.
  eager call (: ={glob C, glob LazyService} ==> ={res, glob LazyService}); last by auto.
  by eager proc (={glob LazyService}) => //; try sim; apply draw_commutes.
  qed.

  (* A key drawn at the very end is never used. *)
  local equiv after_is_lazy : Forced.after ~ Game(C).lazily : ={glob C, glob LazyService} ==> ={res}.
  proof. by proc; call {1} (: true ==> true); [islossless | sim]. qed.

  lemma lazy_is_eager &m : Pr[Game(C).eagerly() @ &m : res] = Pr[Game(C).lazily() @ &m : res].
  proof.
  have -> : Pr[Game(C).eagerly() @ &m : res] = Pr[Forced.before() @ &m : res] by byequiv eager_is_before.
  have -> : Pr[Forced.before() @ &m : res] = Pr[Forced.after() @ &m : res] by byequiv before_is_after.
  by byequiv after_is_lazy.
  qed.
end section.
