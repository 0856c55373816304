//! The filters that select conjuncts of `#pre` and `#post`.

use ec_core::{Binding, Subst, Term, Type, Var, error, refuse};
use ec_logic::{Holes, Matching};
use ec_syntax::ast::{Filter, FilterKind, FilterPattern, FilterPosition, FilterRange, Formula, Ident};

use super::reader::Reader;
use crate::Result;

pub(super) fn apply(reader: &Reader, filter: &Filter, formula: &Term) -> Result<Term> {
    let parts: Vec<Term> = match filter.flatten {
        true => formula.conjuncts().into_iter().cloned().collect(),
        false => {
            let spine = std::iter::successors(Some(formula), |rest| rest.as_and().map(|(_, right)| right));
            spine.map(|rest| rest.as_and().map_or(rest, |(left, _)| left).clone()).collect()
        }
    };
    let mut kept = Vec::new();
    match &filter.kind {
        FilterKind::Extract { result, names, pattern } => {
            return extract(reader, result.as_ref(), names, pattern, &Term::all(parts));
        }
        FilterKind::Ranges(ranges) => {
            let index = |position| index_of(reader, position, &parts);
            for range in ranges {
                let (first, last) = match range {
                    FilterRange::Single(position) => (index(position)?, index(position)?),
                    FilterRange::Between(first, last) => (
                        first.as_ref().map_or(Ok(0), index)?,
                        last.as_ref().map_or(Ok(parts.len() - 1), index)?,
                    ),
                };
                kept.extend_from_slice(parts.get(first..=last).unwrap_or_default());
            }
        }
        FilterKind::Keep { exclude, rooted, pattern } => {
            let patterns = patterns(reader, pattern)?;
            let matches = |term: &Term| patterns.iter().any(|pattern| is_instance(reader, pattern, term));
            let occurs = |part: &Term| {
                let mut found = false;
                part.visit(|term| {
                    found = found || term.info().is_closed() && matches(term);
                    !found && !rooted
                });
                found
            };
            kept.extend(parts.into_iter().filter(|part| occurs(part) != *exclude));
        }
    }
    Ok(Term::all(kept))
}

type Pattern = (Holes, Term);

fn pattern(reader: &Reader, formula: &Formula) -> Result<Pattern> {
    let mut holes = Holes::default();
    let term = reader.typer(&mut holes.types).with_holes().formula(formula, None)?;
    Ok((holes, term))
}

fn patterns(reader: &Reader, filter: &FilterPattern) -> Result<Vec<Pattern>> {
    let variables = match filter {
        FilterPattern::Formula(formula) => return Ok(vec![pattern(reader, formula)?]),
        FilterPattern::Variables(variables) => variables,
    };
    let read = |(name, memory): &(ec_syntax::ast::QualifiedName, Option<Ident>)| {
        let bare = Formula::new(ec_syntax::ast::FormulaKind::Name(name.clone().into()), name.span);
        let Some(memory) = memory else { return pattern(reader, &bare) };
        let (mut holes, memory) = (Holes::default(), reader.with_typer(|typer| typer.memory(memory))?);
        let term = reader.typer(&mut holes.types).in_memory(memory).formula(&bare, None)?;
        Ok((holes, term))
    };
    variables.iter().map(read).collect()
}

fn is_instance(reader: &Reader, (holes, pattern): &Pattern, term: &Term) -> bool {
    holes.clone().matches(reader.env(), pattern, term, Matching::SYNTACTIC)
}

fn index_of(reader: &Reader, position: &FilterPosition, parts: &[Term]) -> Result<usize> {
    let number = match position {
        FilterPosition::Index(number) => *number,
        FilterPosition::Matching(formula, offset) => {
            let pattern = pattern(reader, formula)?;
            let Some((number, _)) =
                (1_i64..).zip(parts).find(|(_, part)| is_instance(reader, &pattern, part))
            else {
                refuse!("no conjunct matches the pattern");
            };
            number.saturating_add(offset.unwrap_or(0))
        }
    };
    let index = if number < 0 { number.saturating_add(parts.len() as i64) } else { number - 1 };
    let index = usize::try_from(index).ok().filter(|index| *index < parts.len());
    Ok(index
        .ok_or_else(|| error!(Tactic, "there is no conjunct ", number.to_string(), " among ", parts.len()))?)
}

/// What `names` stand for where `shape` matches the formula, put into `result`; by default, the first.
fn extract(
    reader: &Reader,
    result: Option<&Formula>,
    names: &[Ident],
    shape: &Formula,
    formula: &Term,
) -> Result<Term> {
    let bindings: Vec<_> =
        names.iter().map(|name| Binding::value(Var::fresh(&name.text), Type::bool())).collect();
    let (inner, mut to_holes) = (reader.binding(&bindings), Subst::new());
    bindings
        .iter()
        .for_each(|binding| to_holes.bind_value(binding.var, Term::var(Var::meta("part"), Type::bool())));
    let (mut holes, shape) = pattern(&inner, shape)?;
    if !holes.matches(reader.env(), &to_holes.term(&shape), formula, Matching::RIGID) {
        refuse!("the pattern does not match ", formula);
    }
    let result = match result {
        Some(result) => inner.term(result, Some(&Type::bool()))?,
        None => Term::all(bindings.first().and_then(Binding::term)),
    };
    Ok(holes.resolve(&to_holes.term(&result)))
}
