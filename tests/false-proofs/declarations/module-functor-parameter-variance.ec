(* Needy calls O.g, which an argument of type Small does not have. A functor
   matches a signature only if it asks no more of its parameter than the
   signature does. *)
require import AllCore.
module type Small = { proc f() : unit }.
module type Large = { proc f() : unit  proc g() : unit }.
module type OnSmall (O : Small) = { proc run() : unit }.
module type OnLarge (O : Large) = { proc run() : unit }.
module Modest (O : Small) = { proc run() : unit = { O.f(); } }.
module Needy (O : Large) = { proc run() : unit = { O.g(); } }.
module Both = { proc f() : unit = { }  proc g() : unit = { } }.
module One = { proc f() : unit = { } }.
module FeedLarge (F : OnLarge) = { proc run() : unit = { F(Both).run(); } }.
module FeedSmall (F : OnSmall) = { proc run() : unit = { F(One).run(); } }.
module Good = FeedLarge(Modest).
lemma twin : islossless Good.run.
proof. by proc; inline *; auto. qed.
(* Refused from here on: does not have the type *)
module Bad = FeedSmall(Needy).
