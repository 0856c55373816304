//! The rules of `hoare`, `phoare` and `ehoare`.

use super::frames::{EHOARE, HOARE, ORACLES, PHOARE, any_logic, lemma, on_procedures, one};

const LOOP: &str = "while ($var1) { $block [[ $var1 <- false; ~~ $var1 <$ dbool; ~~ $var1 <$ $distr; ~~ ]] }";
const CALL: &str = "$block [[ $var <@ ~~ $var <@ ~~ ]] P.f($expr);";
const MATCH: &str = "match (if $expr then Some $expr else None) with | None => { $block } | Some v => { $var <- v; $block } end;";
const INVARIANT: &str = "[[ $formula ~~ $pre0 ~~ true ]]";

fn each_logic(code: &str, tactic: &str) -> Vec<String> {
    [HOARE, PHOARE, EHOARE].map(|claim| one(claim, code, tactic)).into()
}

families! {
    procedures [UnfoldProc ProcAsCall] = [HOARE, PHOARE, EHOARE].map(|claim| on_procedures(claim, "[[ proc ~~ proc* ]]"));
    skip [Skip] = each_logic("", "skip");
    vacuous [Vacuous] = each_logic("$block", "[[ exfalso ~~ trivial ~~ auto ]]");
    weakest [Wp] = each_logic("$block $block $plain", "[[ wp ~~ wp $n ~~ auto ]]");
    strongest [Sp] = each_logic("$plain $block $block", "[[ sp ~~ sp $n ]]");
    cases [Case] = each_logic("$block $block", "case $formula");
    existentials [ExistsIntro ExistsElim] = each_logic("$block $block", "[[ exists* $expr, $var ~~ exlim $expr ]]");
    sequences [Seq] = [
        one(HOARE, "$stmt $block $block", "seq $n : $formula"),
        one(EHOARE, "$stmt $block", "seq 1 : $expectation"),
    ];
    bounded_sequences [SeqBound] = [
        one(PHOARE, "$stmt $block", "seq 1 : $formula [[ ~~ $bound ]]"),
        one(PHOARE, "$stmt $block", "seq 1 : $formula $bound $bound $bound $bound [[ ~~ $formula ]]"),
        one(PHOARE, "$stmt $block", "seq 1 : $formula [[ $bound $bound0 ~~ $bound0 $bound ~~ 1%r $bound0 ]] [[ _ 0%r ~~ 0%r _ ]]"),
    ];
    conditionals [If] = any_logic("if ($expr) { $block } else { $block } $block", "if SIDE");
    known_branches [KnownBranch] = any_logic(
        "$stmt [[ if ($expr) { $block } else { $block } ~~ while ($expr) { $block } ]] $block",
        "[[ rcondt ~~ rcondf ]] SIDE 2",
    );
    matches [MatchCases] = any_logic(&format!("{MATCH} $block"), "match SIDE");
    known_constructors [KnownConstructor] = any_logic(&format!("$stmt {MATCH} $block"), "match [[ Some ~~ None ]] SIDE 2");
    samplings [Sample] = [HOARE, EHOARE].map(|claim| one(claim, "$block $sample", "rnd"));
    bounded_samplings [SampleBound] = [one(PHOARE, "$block $sample", "rnd [[ ~~ (fun v => [[ v ~~ !v ~~ true ~~ v = $var ]]) ]]")];
    samplings_by_cases [SampleCases] = [one(
        PHOARE,
        "$block $sample",
        "rnd $formula [[ $bound $bound ~~ 1%r $bound0 ~~ $bound0 1%r ]] [[ $bound $bound ~~ 0%r 1%r ~~ 1%r 0%r ]]
             [[ ~~ (fun v => [[ v ~~ !v ~~ true ]]) ]]",
    )];
    loops [While] = [
        one(HOARE, &format!("$block {LOOP}"), &format!("while {INVARIANT}")),
        one(EHOARE, &format!("$block {LOOP}"), "while $expectation"),
    ];
    loops_with_variants [WhileVariant] =
        [one(PHOARE, &format!("$block {LOOP}"), &format!("while {INVARIANT} [[ (b2i $var1) ~~ (b2i $var1) ~~ $variant ]]"))];
    loops_bounded_above [WhileUpperBound] =
        [one(&PHOARE.replace("$cmp0", "<="), &format!("$block {LOOP}"), &format!("while {INVARIANT}"))];
    loops_with_rates [WhileRate] = [one(
        &PHOARE.replace("$pre0", "[[ $formula ~~ true ]]"),
        LOOP,
        "while [[ true ~~ $formula ]] [[ (b2i $var1) ~~ (b2i $var1) ~~ $variant ]] [[ 1 ~~ 2 ~~ $variant ]] $rate",
    )];
    calls [Call] = [
        one(HOARE, CALL, "call (: $arg:formula ==> $res:formula [[ ~~ | stop => $g:formula ~~ | _ => $g:formula ]])"),
        one(PHOARE, CALL, "call (: $arg:formula ==> $res:formula)"),
        one(EHOARE, CALL, "call (: $arg:expectation ==> [[ $res:expectation ~~ $g:expectation ]])"),
        one("ehoare [M(A).left : $expectation ==> $g:expectation1]", CALL, "call (: $arg:expectation ==> $g:expectation1)"),
    ];
    abstract_calls [AbstractCall] = [
        on_procedures("hoare [A(P).run : $g:formula1 ==> $g:formula1' [[ ~~ | _ => $g:formula1' ]] ]", "proc $g:formula1"),
        on_procedures("phoare [A(P).run : $g:formula1 ==> $g:formula1'] $cmp [[ 1%r ~~ 1%r ~~ $g:bound ]]", "proc $g:formula1"),
        on_procedures("ehoare [A(P).run : $g:expectation1 ==> $g:expectation1]", "proc $g:expectation1"),
        one(HOARE, "$block $var <@ A(P).run($expr);", "call (: $g:formula)"),
    ];
    consequences [Conseq ChangeBound] = [
        one(HOARE, "$block $block", "conseq [[ ~~ [-frame] ]] (: [[ _ ~~ $formula ]] ==> $formula [[ ~~ | stop => $g:formula ~~ | _ => $g:formula ]])"),
        one(PHOARE, "$block $block", "conseq [[ ~~ [-frame] ]] (: [[ _ ~~ $formula ]] ==> [[ _ ~~ $formula ]] [[ ~~ : $cmp $bound ]])"),
        one(EHOARE, "$block $block", "conseq (: $expectation ==> $expectation)"),
        on_procedures(PHOARE, "conseq (: [[ _ ~~ $formula ]] ==> [[ _ ~~ $post:formula ]] [[ ~~ : $cmp $bound ]])"),
        on_procedures(HOARE, "[[ conseq (: _ ==> $post:formula) ~~ conseq /> ]]"),
    ];
    conjunctions [Conjunction ConseqWithInvariant] = [
        one(HOARE, "$block $block", "conseq (: _ ==> $formula) (: [[ _ ~~ $formula ]] ==> $formula)"),
        one(PHOARE, "$block $block", "conseq (: _ ==> $formula [[ ~~ : $cmp $bound ]]) (: [[ _ ~~ $formula ]] ==> $formula)"),
    ];
    concavity [Concave] = [one(
        EHOARE,
        "$block $block",
        "conseq / [[ (fun e => e) ~~ (fun e => e + $expectation) ~~ (fun e => $formula `|` e) ~~ (fun (e : xreal) => e * e) ]]
            (: [[ $expectation0 ~~ $expectation ]] ==> $expectation)",
    )];
    views [SwitchLogic FromCertainty Bounded] = [
        one(HOARE, "$block $block", "[[ hoare ~~ conseq (: _ ==> _ : = 1%r) ]]"),
        one(PHOARE, "$block $block", "[[ hoare ~~ pr_bounded ~~ islossless ]]"),
        lemma(ORACLES, ["$block $block", ""], &format!("phoare [M(A).left : $pre0 ==> $post:formula0] = 1%r => {HOARE}"), "move=> H.", "conseq H"),
    ];
    split_bounds [SplitBound] = [
        one(
            "phoare [M(A).left : $pre ==> $post:formula [[ /\\ ~~ \\/ ]] $post:formula] $cmp $bound",
            "$block $block",
            "phoare split $bound $bound [[ ~~ $bound ~~ : $formula ]]",
        ),
        one(PHOARE, "$block $block", "phoare split ! $bound $bound"),
    ];
}
