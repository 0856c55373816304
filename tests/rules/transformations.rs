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

/// The left program is `before`, and the right one what the tactic should make of it. So the premise is often
/// true, and the goal false whenever the two differ.
fn against_result(before: &str, after: &str, tactic: &str) -> String {
    let claim = "equiv [M(A).left ~ M(A).right : $eqs0 ==> $post:eqs]";
    lemma(ORACLES, [before, after], claim, "proc.", tactic)
}

/// One loop and the same work in two, for many choices of their parts. Each has two statements before it.
fn fused_and_split() -> Vec<[String; 2]> {
    let counted = ["$stmt1 i <- 0;", "$assign1 i <- 0;", "$sample1 i <- 0;", "$var6 <- true; i <- 0;"]
        .map(|start| (start, "i < 2"));
    let halves =
        [("$stmt2", "$stmt3"), ("$assign2", "if (i = 0) { $assign3 }"), ("$g:assign2", "x <- $expr3;")];
    let mut programs = Vec::new();
    for (start, guard) in counted.into_iter().chain([("$assign1 $assign5", "$var5")]) {
        for (first, second) in halves {
            for step in ["i <- i + 1;", "i <- i + 1; $stmt4", "i <- i + 1; $var6 <$ $distr4;"] {
                let looping = |work: &str| format!("{start} while ({guard}) {{ {work} {step} }}");
                programs.push([
                    looping(&format!("{first} {second}")),
                    format!("{} {}", looping(first), looping(second)),
                ]);
            }
        }
    }
    programs
}

/// A call that may raise, beside a statement that an exceptional postcondition sees.
fn around_a_raise(tactic: &str) -> String {
    let raising = "$callee:block if ($callee:expr) { raise stop; } return x;";
    let code = "[[ $g:assign P.f($expr); ~~ P.f($expr); $g:assign ~~ $g:assign if ($expr) { raise stop; } ]]";
    lemma([raising; 2], [code, ""], "hoare [M(A).left : $pre ==> true | _ => $g:formula]", "proc.", tactic)
}

families! {
    swap [Swap] = [
        anywhere("$stmt $stmt $block", "swap SIDE AT1 [[ 1 ~~ 1 ~~ 2 ]]"),
        vec![against_result("$stmt1 $stmt2", "$stmt2 $stmt1", "swap{1} 1 1"); 4],
        vec![around_a_raise("swap 1 1"); 4],
    ].concat();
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
    fission [Fission] =
        Vec::from_iter(fused_and_split().iter().map(|[fused, split]| against_result(fused, split, "fission{1} 3 ! 2 @ 1, 2")));
    fusion [Fusion] =
        Vec::from_iter(fused_and_split().iter().map(|[fused, split]| against_result(split, fused, "fusion{1} 3 ! 2 @ 1, 1")));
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
