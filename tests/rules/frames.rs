//! The lemmas in which templates place their programs and tactics.

use super::trial::TESTED;

pub const HOARE: &str = "hoare [M(A).left : $pre0 ==> $post:formula0
    [[ ~~ ~~ | stop => $g:formula ~~ | halt v => v = $g:var | _ => $g:formula ]] ]";
pub const PHOARE: &str = "phoare [M(A).left : $pre0 ==> $post:formula0] $cmp0 $bound0";
pub const EHOARE: &str = "ehoare [M(A).left : $expectation0 ==> $post:expectation0]";
pub const EQUIV: &str = "equiv [M(A).left ~ M(A).right : $relpre0 ==> $post:relation0]";

/// The bodies of `P.f` and `Q.f`.
pub const ORACLES: [&str; 2] =
    ["$callee:block0 return $callee:expr0;", "$callee:block0' return $callee:expr0';"];

/// A lemma about `M(A).left` and `M(A).right`, or about the oracles, with its proof up to a tactic.
pub fn lemma(oracles: [&str; 2], [left, right]: [&str; 2], claim: &str, setup: &str, tactic: &str) -> String {
    let [first, second] = oracles;
    let head = "(x y z : bool) : bool * bool * bool = { var i, j : int;";
    let used =
        |(name, _): &(&str, &str)| [claim, tactic].iter().any(|text| text.contains(&format!(".{name}")));
    let code = |(name, block)| format!("  proc {name}{head} {block} return (x, y, z); }}\n");
    let procs: String = [("left", left), ("right", right)].into_iter().filter(used).map(code).collect();
    format!(
        "module P = {{ proc f(x : bool) : bool = {{ var y : bool; {first} }} }}.
module Q = {{ proc f(x : bool) : bool = {{ var y : bool; {second} }} }}.
module M (A : Adversary) = {{
{procs}}}.
lemma claim (A <: Adversary [[ {{-G}} ~~ {{-G}} ~~ {{-G.a}} ~~ ]]) &m (u w : bool) : {claim}.
proof. {setup} {TESTED} {tactic}."
    )
}

/// A tactic on the statements of one program.
pub fn one(claim: &str, code: &str, tactic: &str) -> String {
    lemma(ORACLES, [code, ""], claim, "proc.", tactic)
}

/// A tactic on the statements of two programs.
pub fn two(left: &str, right: &str, tactic: &str) -> String {
    lemma(ORACLES, [left, right], EQUIV, "proc.", tactic)
}

/// A tactic on two programs that are nearly the same: `code` marks with `'` where they may differ.
pub fn twins(code: &str, tactic: &str) -> String {
    two(&code.replace('\'', ""), code, tactic)
}

/// A tactic on a claim about procedures or probabilities.
pub fn on_procedures(claim: &str, tactic: &str) -> String {
    lemma(ORACLES, ["$block1 $block2", "$block1' $block2'"], claim, "", tactic)
}

/// A tactic that works on one program in any logic. `SIDE` in it stands for the side, if there is one.
pub fn any_logic(code: &str, tactic: &str) -> Vec<String> {
    let alone = tactic.replace("SIDE", "");
    let mut templates = [HOARE, HOARE, PHOARE, EHOARE].map(|claim| one(claim, code, &alone)).to_vec();
    templates.push(two(code, code, &tactic.replace("SIDE", "{1}")));
    templates.push(two("$block", code, &tactic.replace("SIDE", "{2}")));
    templates
}
