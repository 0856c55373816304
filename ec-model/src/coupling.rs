//! Whether two distributions can be coupled within a relation: a maximum flow.

use std::collections::VecDeque;

use crate::real::Real;

/// The most weight that can be paired, where left outcome `i` may go with the right ones in `related[i]`.
pub(crate) fn most_paired(mut left: Vec<Real>, mut right: Vec<Real>, related: &[Vec<usize>]) -> Real {
    let mut flow = vec![vec![Real::zero(); right.len()]; left.len()];
    let mut total = Real::zero();
    while let Some(path) = shortest_path(&left, &right, related, &flow) {
        let (Some(&(first, _)), Some(&(_, last))) = (path.first(), path.last()) else { break };
        let undone: Vec<_> = path.windows(2).map(|steps| (steps[1].0, steps[0].1)).collect();
        let limits = undone.iter().map(|&(from, to)| &flow[from][to]);
        let amount = limits.fold((&left[first]).min(&right[last]), Ord::min).clone();
        path.iter().for_each(|&(from, to)| flow[from][to] += &amount);
        undone.iter().for_each(|&(from, to)| flow[from][to] -= &amount);
        left[first] -= &amount;
        right[last] -= &amount;
        total += &amount;
    }
    total
}

/// Pairs that lead from a left outcome with weight to spare to a right one, each displacing the next.
fn shortest_path(
    left: &[Real],
    right: &[Real],
    related: &[Vec<usize>],
    flow: &[Vec<Real>],
) -> Option<Vec<(usize, usize)>> {
    let mut queue: VecDeque<usize> = (0..left.len()).filter(|from| left[*from].is_positive()).collect();
    let mut displaced_from = vec![None; left.len()];
    let mut reached_from = vec![None; right.len()];
    while let Some(from) = queue.pop_front() {
        for &to in &related[from] {
            if reached_from[to].is_some() {
                continue;
            }
            reached_from[to] = Some(from);
            if right[to].is_positive() {
                let earlier = |&(from, _): &(usize, usize)| {
                    let to: usize = displaced_from[from]?;
                    Some((reached_from[to]?, to))
                };
                let mut path: Vec<_> = std::iter::successors(Some((from, to)), earlier).collect();
                path.reverse();
                return Some(path);
            }
            for other in 0..left.len() {
                if flow[other][to].is_positive() && left[other].is_zero() && displaced_from[other].is_none() {
                    displaced_from[other] = Some(to);
                    queue.push_back(other);
                }
            }
        }
    }
    None
}
