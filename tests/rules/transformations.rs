//! The rules that rewrite a program.

use super::frames::{EQUIV, ORACLES, any_logic, lemma, twins};

/// The code, at the top level (`AT` is empty) and as the body of a loop.
fn anywhere(code: &str, tactic: &str) -> Vec<String> {
    let counted = format!("i <- 0; while (i < 2) {{ {code} i <- i + 1; }} $block");
    let guarded = format!("$stmt while ($var) {{ {code} }} $block");
    let nested = tactic.replace("AT", "2.");
    [any_logic(code, &tactic.replace("AT", "")), any_logic(&counted, &nested), any_logic(&guarded, &nested)]
        .concat()
}

const HALVES: [&str; 2] =
    ["[[ $stmt1 ~~ $assign1 ~~ $g:assign1 ]]", "[[ $stmt2 ~~ $assign2 ~~ y <- $callee:expr2; ]]"];

families! {
    swap [Swap] = anywhere("$stmt $stmt $block", "swap SIDE AT1 [[ 1 ~~ 1 ~~ 2 ]]");
    inline [Inline] = anywhere("$block $var <@ P.f($expr); $block", "inline SIDE [[ * ~~ P.f ~~ [-tuple] * ]]");
    kill [Kill] = anywhere("$stmt $stmt $block", "kill SIDE AT[[ 1 ~~ 2 ]] [[ ~~ ~~ ! 2 ]]");
    fold [Fold] = anywhere("[[ x <- $expr; ~~ $assign ]] $stmt $block", "cfold[[ ~~ * ]] SIDE AT1 [[ ~~ 1 ~~ 2 ]]");
    aliases [Alias Define AliasSubterm] = anywhere(
        "[[ $stmt ~~ $var <- !$var1; ~~ while (!$var1) { $block } ]] $block",
        "alias SIDE [[ AT1 ~~ AT1 with y ~~ AT1 t = $expr ~~ t := (!_) @ AT1 ]]",
    );
    reassignment [Reassign] = anywhere("$stmt $block", "idassign AT1 $var");
    split_assignment [SplitAssignment] = anywhere("(x, [[ y ~~ G.a ]]) <- ($expr, $expr); $block", "case <- SIDE AT1");
    merge_branches [MergeBranches] = anywhere("if ($expr) { $plain $plain } else { $plain } $block", "simplify if SIDE");
    merge_samplings [MergeSamplings] = any_logic("$block [[ $sample ~~ $assign ]] $sample $plain", "rndsem[[ ~~ * ]] SIDE $n");
    unroll [Unroll SplitLoop] =
        any_logic("$stmt while ($expr) { $block $block } $block", "[[ unroll SIDE 2 ~~ splitwhile SIDE 2 : $expr ]]");
    unroll_counted [UnrollCounted] = any_logic(
        "i <- $n; while (i < 2 [[ ~~ ~~ /\\ $expr ]]) { $block [[ ~~ $var <- i = 1; ~~ if ($expr) { i <- 1; } ]] i <- i + 1; } $block",
        "unroll for[[ ~~ * ]] SIDE 2",
    );
    fission [Fission] = ["i < 2", "$expr"].map(|guard| any_logic(
        &format!("[[ i <- 0; ~~ i <- 0; ~~ $stmt ]] [[ j <- 0; ~~ $stmt ]] while ({guard}) {{ {} {} [[ i <- i + 1; ~~ i <- i + 1; ~~ $stmt ]] [[ ~~ $stmt ]] }}", HALVES[0], HALVES[1]),
        "fission SIDE 3 ! 2 @ 1, 2",
    )).concat();
    fusion [Fusion] = [("i <- 0; $stmt3", "i < 2", "i <- i + 1; $plain4"), ("i <- 0; j <- 0;", "i < 2", "i <- i + 1;"), ("$stmt5 $assign3", "$expr4", "$stmt4")]
        .map(|(start, guard, step)| any_logic(
            &format!("{start} while ({guard}) {{ {} {step} }} {start} while ({guard}) {{ {} {step} }}", HALVES[0], HALVES[1]),
            "fusion SIDE 3 ! 2 @ 1, 1",
        )).concat();
    replacement [Replace] = [
        anywhere("$stmt $stmt1 $block", "proc change SIDE AT2 : { [[ $stmt1' ~~ $stmt ~~ ]] }"),
        vec![twins("$stmt1 $block2'", "outline {1} 1 by { $stmt1' }")],
    ].concat();
    replaced_expressions [ReplaceExpression] =
        anywhere("[[ $var <- $expr /\\ $expr; ~~ while ($expr /\\ $expr) { $block } ]] $block", "proc rewrite SIDE AT1 [[ andbC ~~ /= ]]");
    wider_memories [WeakenMemory] = [lemma(
        ORACLES,
        ["$g:assign1 $block2", "$block2' $g:assign1"],
        EQUIV,
        "proc. eager seq 0 0 (H : $g:assign1 ~ $g:assign1 : true ==> true) : true; [admit | | admit | admit].",
        "weakmem H (t : bool)",
    )];
}
