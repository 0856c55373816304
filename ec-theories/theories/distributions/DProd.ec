(* Two samplings in a row are one sampling of a pair, or of a [dlet]. *)

require import AllCore Distr.

abstract theory ProdSampling.
  type t1, t2.

  module S = {
    proc sample(d1 : t1 distr, d2 : t2 distr) : t1 * t2 = {
      var r;
      r <$ d1 `*` d2;
      return r;
    }

    proc sample2(d1 : t1 distr, d2 : t2 distr) : t1 * t2 = {
      var r1, r2;
      r1 <$ d1;
      r2 <$ d2;
      return (r1, r2);
    }
  }.

  equiv sample_sample2 : S.sample ~ S.sample2 : ={d1, d2} ==> ={res}.
  proof. by proc; rnd : *0 *0; skip => /> &2; rewrite dmap_id /(`*`) /#. qed.
end ProdSampling.

abstract theory DLetSampling.
  type t, u.

  module SampleDep = {
    proc sample(dt : t distr, du : t -> u distr) : u = {
      var t, u;
      t <$ dt;
      u <$ du t;
      return u;
    }
  }.

  module SampleDLet = {
    proc sample(dt : t distr, du : t -> u distr) : u = {
      var u;
      u <$ dlet dt du;
      return u;
    }
  }.

  equiv SampleDepDLet : SampleDep.sample ~ SampleDLet.sample : ={dt, du} ==> ={res}.
  proof.
  proc; rnd : *0 *0; skip => /> &2; rewrite dmap_id (in_eq_dlet (fun t => dmap (du{2} t) _) du{2}) //.
  by move=> t _; apply dmap_id.
  qed.
end DLetSampling.
