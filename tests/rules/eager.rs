//! The rules that move statements through a program. The moved statement is `$g:stmt9`.

use super::frames::{ORACLES, lemma, on_procedures};

/// Mostly a statement that many programs leave alone.
const MOVED: [&str; 3] = ["G.b <$ dbool;", "if (!G.a) { G.b <$ dbool; }", "$g:stmt9"];
const INVARIANT: &str = "$eqs5";

fn each_moved(template: impl Fn(&str) -> String) -> Vec<String> {
    MOVED.map(template).into()
}

/// `S; code ~ code; S`, from `INVARIANT` to `post`.
fn around(code: &str, post: &str, tactic: &str) -> Vec<String> {
    each_moved(|moved| {
        let programs = [format!("{moved} {}", code.replace('\'', "")), format!("{code} {moved}")];
        let claim = format!("equiv [M(A).left ~ M(A).right : {INVARIANT} ==> {post}]");
        let tactic = tactic.replace("MOVED", moved).replace("INVARIANT", INVARIANT);
        lemma(ORACLES, [&programs[0], &programs[1]], &claim, "proc.", &tactic)
    })
}

fn on_abstract(tactic: &str) -> Vec<String> {
    each_moved(|moved| {
        let claim = format!(
            "eager [{}, A(P).run ~ A(Q).run, {0} : ={{arg, glob A}} /\\ $g:eqs1 ==> ={{res, glob A}} /\\ $g:eqs1]",
            moved
        );
        on_procedures(&claim, &tactic.replace("MOVED", moved))
    })
}

const LOOP: &str = "while ($var1) { $block1' $var1 <$ dbool; }";

families! {
    sequences [EagerSeq] = around("$stmt1' $stmt2'", "$post:eqs", "eager seq 1 1 : MOVED : [[ INVARIANT ~~ $relation ]]");
    conditionals [EagerIf] = around("if ($expr1') { $block1' } else { $block2' }", "$post:relation", "eager if");
    loops [EagerWhile] = around(LOOP, "$post:eqs", "eager while INVARIANT");
    calls [EagerCall] = around("$var1' <@ P.f($expr1');", "$post:relation", "eager call (: $arg:eqs ==> $res:relation)");
    procedures [EagerProc] = each_moved(|moved| on_procedures(
        &format!("eager [{moved}, P.f ~ Q.f, {moved} : $arg:relpre ==> $res:relation]"),
        "[[ eager proc ~~ proc* ]]",
    ));
    abstract_procedures [EagerAbstract] = on_abstract("eager proc $g:eqs1");
    older_sequences [RenamingSeq] =
        around("$stmt1' $stmt2'", "$post:eqs", "eager seq 1 1 (H : MOVED ~ MOVED : $g:eqs1 ==> $g:eqs1) : [[ INVARIANT ~~ $eqs ]]");
    older_loops [RenamingWhile] = around(LOOP, "$post:eqs", "eager while (H : MOVED ~ MOVED : INVARIANT ==> INVARIANT)");
    older_abstract_procedures [RenamingAbstract] = on_abstract("eager proc (H : MOVED ~ MOVED : $g:eqs1 ==> $g:eqs1) $g:eqs1");
}
