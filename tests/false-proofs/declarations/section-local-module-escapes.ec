(* The statement would outlive the module it is about, and could then be read
   as a claim about any later Hidden. An exported lemma must not mention a
   local module. *)
require import AllCore.
section.
local module Helper = { proc f() : int = { return 0; } }.
local lemma inside : hoare [Helper.f : true ==> res = 0].
proof. by proc; auto. qed.
lemma twin : 0 < 1.
proof. by have _ := inside. qed.
end section.
(* Refused from here on: which is local to the section *)
section.
local module Hidden = { proc f() : int = { return 0; } }.
lemma bad : hoare [Hidden.f : true ==> res = 0].
proof. by proc; auto. qed.
end section.
