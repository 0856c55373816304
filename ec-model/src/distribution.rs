//! Finite sub-distributions with rational weights.

use crate::real::{Real, ratio};

/// The outcomes are in order, and every weight is positive. Most have one or two, for which a tree costs more.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Distribution<T>(Vec<(T, Real)>);

impl<T: Ord> Distribution<T> {
    pub fn null() -> Self {
        Distribution(Vec::new())
    }

    pub fn certain(outcome: T) -> Self {
        Distribution(vec![(outcome, Real::one())])
    }

    /// Repeated outcomes count once.
    pub fn uniform(outcomes: impl IntoIterator<Item = T>) -> Self {
        let mut outcomes = Vec::from_iter(outcomes);
        outcomes.sort();
        outcomes.dedup();
        let weight = ratio(1, outcomes.len().max(1) as i64);
        Distribution(outcomes.into_iter().map(|outcome| (outcome, weight.clone())).collect())
    }

    pub fn add(&mut self, outcome: T, weight: Real) {
        match self.position(&outcome) {
            _ if weight.is_zero() => {}
            Ok(position) => self.0[position].1 += &weight,
            Err(position) => self.0.insert(position, (outcome, weight)),
        }
    }

    pub fn add_scaled(&mut self, other: Self, factor: &Real) {
        for (outcome, weight) in other {
            self.add(outcome, if factor.is_one() { weight } else { &weight * factor });
        }
    }

    pub fn remove(&mut self, outcome: &T) -> Option<Real> {
        Some(self.0.remove(self.position(outcome).ok()?).1)
    }

    pub fn map<U: Ord>(self, mut map: impl FnMut(T) -> U) -> Distribution<U> {
        self.into_iter().map(|(outcome, weight)| (map(outcome), weight)).collect()
    }

    /// The same proportions with a total weight of 1, unless there is none.
    pub fn scaled(mut self) -> Self {
        let total = self.weight();
        self.0.iter_mut().for_each(|(_, weight)| *weight = &*weight * &total.recip());
        self
    }

    pub fn weight(&self) -> Real {
        self.0.iter().fold(Real::zero(), |total, (_, weight)| &total + weight)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&T, &Real)> {
        self.0.iter().map(|(outcome, weight)| (outcome, weight))
    }

    fn position(&self, outcome: &T) -> Result<usize, usize> {
        self.0.binary_search_by(|(other, _)| other.cmp(outcome))
    }
}

impl<T: Ord> FromIterator<(T, Real)> for Distribution<T> {
    fn from_iter<I: IntoIterator<Item = (T, Real)>>(weighted: I) -> Self {
        let mut distribution = Distribution::null();
        weighted.into_iter().for_each(|(outcome, weight)| distribution.add(outcome, weight));
        distribution
    }
}

impl<T> IntoIterator for Distribution<T> {
    type Item = (T, Real);
    type IntoIter = std::vec::IntoIter<(T, Real)>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}
