//! The ambient tactics, which exercise the kernel's inferences, and the procedures that decide goals.

use super::trial::TESTED;

fn claim(statement: &str, setup: &str, tactic: &str) -> String {
    format!(
        "lemma claim (x y z : bool) (i j k : int) (r s : real) : {statement}.\nproof. {setup} {TESTED} {tactic}."
    )
}

families! {
    automation [] = [claim(
        "$prop1 => [[ $prop ~~ $prop1' ]]",
        "",
        "[[ trivial ~~ progress ~~ move=> /> ~~ move=> |> ~~ simplify ~~ cbv ~~ delta ~~ move=> [#] * ~~ case ]]",
    )];
    connectives [] = [claim("$prop", "", "[[ split ~~ left ~~ right ~~ congr ~~ exists [[ y ~~ true ]] ~~ case x ~~ elim y ~~ move: x ]]")];
    equations [] = [claim(
        "[[ x = $prop ~~ i = $int ~~ $int = j ~~ $prop <=> y ]] => $prop",
        "",
        "[[ move=> -> ~~ move=> <- ~~ move=> ->> ~~ move=> <<- ~~ move=> H; subst ~~ move=> {1}-> ]]",
    )];
    application [] = [claim("(forall (x : bool), $prop2 => $prop1) => $prop1'", "move=> H.", "[[ apply H ~~ apply (H y) ~~ rewrite H ]]")];
    rings [Ring] = [
        claim("($int1 + $int2) * $int3 = $int3' * $int2' + $int1' * $int3", "", "ring"),
        claim("($real1 - $real2) * $real3 = $real1' * $real3 - $real3 * $real2'", "", "ring"),
        claim("k = $int1 => k * $int2 = $int2' * $int1'", "move=> H.", "ring H"),
    ];
    fields [Field] = [
        claim("$real1 / $real2 + $real3 = ($real1' + $real3' * $real2) / $real2'", "", "field"),
        claim("$real1 * $real2 / $real1' = $real2", "", "field"),
    ];
    signs [NonNegative] = [
        "0 <= $int [[ + ~~ * ~~ %/ ~~ %% ~~ - ~~ ^ ]] $int",
        "0%r <= [[ $real [[ + ~~ * ~~ / ~~ - ]] $real ~~ inv $real ~~ ($int)%r ~~ $real ^ $int ]]",
    ].map(|sign| claim(&format!("0 <= i => 0%r <= r => {sign}"), "move=> *.", "NonNegative"));
    solver [Refutation] = [claim("[[ $prop ~~ $prop => $prop ~~ $int = $int ~~ $real <= $real ]]", "", "smt()")];
}
