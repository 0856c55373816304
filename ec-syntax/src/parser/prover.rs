//! The options of `smt` and `prover`.

use super::prelude::*;

const OPTIONS: [&str; 13] = [
    "all",
    "debug",
    "full",
    "lazy",
    "maxlemmas",
    "maxprovers",
    "prover",
    "quorum",
    "selected",
    "timeout",
    "unwantedlemmas",
    "verbose",
    "wantedlemmas",
];

pub(crate) fn prover_options(p: &mut Input) -> Parsed<Vec<ProverOption>> {
    many(
        p,
        |kind| kind.is_lower() || matches!(kind, K::Number | K::LBracket | K::Timeout | K::Prover),
        option,
    )
}

/// `(a -b @T)`
pub(crate) fn lemma_selectors(p: &mut Input) -> Parsed<Vec<LemmaSelector>> {
    parens(p, |p| {
        many(p, |kind| kind.starts_name() || matches!(kind, K::Plus | K::Minus | K::At), lemma_selector)
    })
}

fn lemma_selector(p: &mut Input) -> Parsed<LemmaSelector> {
    Ok(LemmaSelector { exclude: sign(p) == Some(Sign::Minus), is_theory: p.eat(K::At), name: qualified(p)? })
}

fn option(p: &mut Input) -> Parsed<ProverOption> {
    match p.kind() {
        K::Number => return Ok(ProverOption::MaxLemmas(Some(count(p)?))),
        K::LBracket => return provers(p),
        K::Dump if p.nth(1) == K::In => {
            p.bump();
            return preceded(p, K::In, |p| preceded(p, K::Eq, string)).map(ProverOption::DumpIn);
        }
        _ => {}
    }
    let selectors =
        |p: &mut Input| if p.at(K::LParen) { lemma_selectors(p) } else { Ok(vec![lemma_selector(p)?]) };
    let written = word(p);
    Ok(match expansions(&written.text).as_slice() {
        ["all"] => ProverOption::AllLemmas,
        ["debug"] => ProverOption::Debug,
        ["full"] => ProverOption::Full,
        ["lazy"] => ProverOption::Lazy,
        ["selected"] => ProverOption::Selected,
        ["maxlemmas"] => ProverOption::MaxLemmas(after(p, K::Eq, count)?),
        ["verbose"] => ProverOption::Verbose(after(p, K::Eq, count)?),
        ["maxprovers"] => ProverOption::MaxProvers(preceded(p, K::Eq, count)?),
        ["quorum"] => ProverOption::Quorum(preceded(p, K::Eq, count)?),
        ["timeout"] => ProverOption::Timeout(preceded(p, K::Eq, count)?),
        ["prover"] => preceded(p, K::Eq, provers)?,
        ["wantedlemmas"] => ProverOption::Wanted(preceded(p, K::Eq, selectors)?),
        ["unwantedlemmas"] => ProverOption::Unwanted(preceded(p, K::Eq, selectors)?),
        [] => {
            return p.refuse(
                written.span,
                format!("unknown option `{written}`; lemmas go in parentheses, as in `smt({written})`"),
            );
        }
        several => {
            return p.refuse(written.span, format!("`{written}` could be `{}`", several.join("` or `")));
        }
    })
}

fn provers(p: &mut Input) -> Parsed<ProverOption> {
    let prover = |p: &mut Input| Ok((sign(p), spanned(p, string)?));
    brackets(p, |p| many(p, |kind| kind != K::RBracket, prover)).map(ProverOption::Provers)
}

/// The options that contain the letters of `written` in order, and among those, the earliest.
fn expansions(written: &str) -> Vec<&'static str> {
    let places = |option: &str| {
        let mut letters = option.char_indices();
        written
            .chars()
            .map(|wanted| Some(letters.find(|(_, letter)| *letter == wanted)?.0))
            .collect::<Option<Vec<_>>>()
    };
    let best = OPTIONS.into_iter().filter_map(places).min();
    OPTIONS.into_iter().filter(|option| best.is_some() && places(option) == best).collect()
}
