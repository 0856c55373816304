//! Where a finite Markov chain is absorbed, exactly.

use crate::distribution::Distribution;
use crate::real::Real;

/// A state of the chain, by its number, or a way out. States come first, in order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Target<T> {
    State(usize),
    Exit(T),
}

/// The distribution of exits from state 0, given each state's next step. What never leaves is lost.
///
/// States are eliminated from the last to the first. `spend` is told the size of each row that is added.
pub(crate) fn absorb<T: Ord + Clone, E>(
    mut rows: Vec<Distribution<Target<T>>>,
    mut spend: impl FnMut(usize) -> Result<(), E>,
) -> Result<Distribution<T>, E> {
    let mut sources = vec![Vec::new(); rows.len()];
    for (state, row) in rows.iter().enumerate() {
        successors(row).for_each(|successor| sources[successor].push(state));
    }
    while let Some(mut row) = rows.pop() {
        let state = rows.len();
        if let Some(staying) = row.remove(&Target::State(state)).filter(|staying| !staying.is_one()) {
            let visits = (&Real::one() - &staying).recip();
            row = row.into_iter().map(|(target, weight)| (target, &weight * &visits)).collect();
        }
        if state == 0 {
            let exit =
                |(target, weight)| if let Target::Exit(exit) = target { Some((exit, weight)) } else { None };
            return Ok(row.into_iter().filter_map(exit).collect());
        }
        for source in std::mem::take(&mut sources[state]).into_iter().filter(|source| *source < state) {
            if let Some(weight) = rows[source].remove(&Target::State(state)) {
                spend(row.len())?;
                successors(&row).for_each(|successor| sources[successor].push(source));
                rows[source].add_scaled(row.clone(), &weight);
            }
        }
    }
    Ok(Distribution::null())
}

fn successors<T: Ord>(row: &Distribution<Target<T>>) -> impl Iterator<Item = usize> {
    row.iter().map_while(|(target, _)| if let Target::State(state) = target { Some(*state) } else { None })
}
