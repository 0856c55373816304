//! The rules of `equiv`.

use super::frames::{EHOARE, EQUIV, HOARE, ORACLES, PHOARE, lemma, on_procedures, twins, two};

const LOOP: &str = "$block1' while ($var1) { $block2' [[ $var1 <- false; ~~ $var1 <$ dbool; ]] }";
const MATCH: &str = "match (if $expr1' then Some $expr2' else None) with | None => { $block1' } | Some v => { $var1' <- v; } end; $block2'";
const ADVERSARY: &str = "$block1' $var1 <@ A(P).run($expr1'); $block2'";
/// Oracles that are alike until one sets `G.a`.
const UNTIL_BAD: [&str; 2] = [
    "$callee:block1 if ($callee:expr1) { [[ G.a <- true; ~~ ]] $callee:block } return $callee:expr2;",
    "$callee:block1' if ($callee:expr1) { G.a <- true; $callee:block } return $callee:expr2';",
];

families! {
    procedures [UnfoldProc ProcAsCall] = [on_procedures(EQUIV, "[[ proc ~~ proc* ]]")];
    structure [Skip Wp Sp Seq Symmetry Case] = [
        two("", "", "skip"),
        twins("$block1' $plain1'", "[[ wp ~~ wp $n $n ~~ auto ~~ symmetry ~~ exfalso ]]"),
        twins("$plain1' $block1'", "[[ sp ~~ sp $n $n ~~ exlim $one:expr, $two:var ~~ case ($relation) ]]"),
        twins("$stmt1' $block2'", "seq 1 1 : $relation"),
    ];
    consequences [Conseq Conjunction] = [
        twins("$block1' $block2'", "[[ conseq (: [[ _ ~~ $relation ]] ==> $relation) ~~ conseq /> ]]"),
        twins("$block1' $block2'", "conseq (: _ ==> $relation) [[ _ ~~ (: $formula ==> $formula) ]] (: $formula ==> $formula)"),
        on_procedures(EQUIV, "conseq (: _ ==> $post:relation) [[ ~~ (: $formula ==> $post:formula) ]]"),
    ];
    one_sided [OneSided] = [
        two("$block $block", "", "phoare equiv {1} $formula $formula"),
        two("", "$block $block", "phoare equiv {2} $formula $formula"),
    ];
    conditionals [IfBoth] = [twins("if ($expr1') { $block1' } else { $block2' } $block3'", "if")];
    matches [MatchBoth] = [twins(MATCH, "match [[ ~~ = ]]")];
    samplings [Couple SampleOneSide] = [
        twins("$block1' $var1' <$ $distr1';", "rnd [[ ~~ (fun v => !v) ~~ (fun v => v = $one:var) ~~ (fun v => v /\\ $two:var) (fun v => v) ]]"),
        two("$block1 $sample", "$block1'", "rnd{1}"),
        two("$block1'", "$block1 $sample", "rnd{2}"),
    ];
    calls [Call] = [
        two("$block1 $var1 <@ P.f($expr1);", "$block1' $var1' <@ Q.f($expr1');", "call (: [[ $arg:eqs ==> $res:relation ~~ $g:relation ]])"),
        two("$block1 $var <@ P.f($expr);", "$block1'", "call{1} (: $arg:formula ==> $res:formula)"),
        two("$block1'", "$block1 $var <@ P.f($expr);", "call{2} (: $arg:formula ==> $res:formula)"),
    ];
    loops [WhileBoth] = [twins(LOOP, "while [[ $eqs ~~ $relation ~~ $relpre0 ]]")];
    one_sided_loops [WhileVariant WhileLossless] = [
        two(&LOOP.replace('\'', ""), "$block1'", "while{1} $relation [[ (b2i $var1{1}) ~~ $one:variant ~~ ]]"),
        two("$block1", LOOP, "while{2} $relation [[ (b2i $var1{2}) ~~ $two:variant ~~ ]]"),
    ];
    asynchronous_loops [AsyncWhile] = [twins(
        LOOP,
        "async while [fun (k : bool) => [[ true ~~ k ~~ $formula ]], $one:expr] [fun (k : bool) => [[ true ~~ k ~~ $formula ]], $two:expr]
            [[ false ~~ $one:formula ~~ $var1{1} ]] [[ false ~~ $two:formula ~~ $var1{2} ]] : $relation",
    )];
    abstract_calls [AbstractCalls] = [
        on_procedures(
            "equiv [A(P).run ~ A(Q).run : ={arg, glob A} /\\ $g:relation1 ==> ={res, glob A} /\\ $g:relation1]",
            "proc $g:relation1",
        ),
        two("$var1 <@ A(P).run($expr1);", "$var1 <@ A(Q).run($expr1');", "call (: $g:relation)"),
    ];
    up_to_bad [UpToBad] = [ORACLES, UNTIL_BAD].map(|oracles| lemma(
        oracles,
        ["", ""],
        "equiv [A(P).run ~ A(Q).run : if $g:var1{2} then $g:relation2 else ={arg, glob A} /\\ $g:relation1
            ==> if $g:var1{2} then $g:relation2 else ={res, glob A} /\\ $g:relation1]",
        "",
        "proc $g:var1 $g:relation1 $g:relation2",
    ));
    similarity [Similar] = [
        twins("$block1' $block2' $block3'", "sim [[ ~~ : $eqs ~~ / $g:relation ~~ $n $n ~~ (P.f ~ P.f : $g:eqs) ]]"),
        twins(LOOP, "sim"),
        twins(ADVERSARY, "sim"),
        two("$stmt $var1 <@ A(P).run($expr1);", "$var1 <@ A(Q).run($expr1);", "sim"),
        on_procedures(EQUIV, "sim"),
    ];
    transitivity [Transitivity] = [
        twins("$block1'", "transitivity{1} { $block1' } ($relpre0 ==> $relation) ($eqs ==> $relation)"),
        twins("$block1'", "transitivity* [[ {1} ~~ {2} ]] { $block1' }"),
        on_procedures(EQUIV, "transitivity M(A).left ($eqs ==> $post:eqs) ($relpre0' ==> $post:relation0')"),
    ];
    transfer [Transfer] = [
        (HOARE, "hoare [M(A).right : $pre0' ==> $post:formula0']"),
        (PHOARE, "phoare [M(A).right : $pre0' ==> $post:formula0'] $cmp0 $bound0'"),
        (EHOARE, "ehoare [M(A).right : $expectation0' ==> $post:expectation0']"),
    ].map(|(claim, other)| lemma(
        ORACLES,
        ["$block1 $block2", "$block1' $block2'"],
        &format!("equiv [M(A).left ~ M(A).right : $eqs ==> $post:relation] => {other} => {claim}"),
        "move=> related known.",
        "conseq related known",
    ));
}
