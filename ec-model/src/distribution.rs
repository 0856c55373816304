//! Finite sub-distributions with rational weights.

use std::collections::BTreeMap;

use num_traits::{One, Zero};

use crate::value::Real;

/// Every weight is positive.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Distribution<T>(BTreeMap<T, Real>);

impl<T: Ord> Distribution<T> {
    pub fn null() -> Self {
        Distribution(BTreeMap::new())
    }

    pub fn certain(outcome: T) -> Self {
        Distribution(BTreeMap::from([(outcome, Real::one())]))
    }

    /// Repeated outcomes count once.
    pub fn uniform(outcomes: impl IntoIterator<Item = T>) -> Self {
        let mut weights: BTreeMap<_, _> =
            outcomes.into_iter().map(|outcome| (outcome, Real::one())).collect();
        let count = Real::from_integer(weights.len().into());
        weights.values_mut().for_each(|weight| *weight /= &count);
        Distribution(weights)
    }

    pub fn add(&mut self, outcome: T, weight: Real) {
        if !weight.is_zero() {
            self.0.entry(outcome).and_modify(|total| *total += &weight).or_insert(weight);
        }
    }

    pub fn add_scaled(&mut self, other: Self, factor: &Real) {
        for (outcome, weight) in other {
            self.add(outcome, if factor.is_one() { weight } else { weight * factor });
        }
    }

    pub fn remove(&mut self, outcome: &T) -> Option<Real> {
        self.0.remove(outcome)
    }

    pub fn map<U: Ord>(self, mut map: impl FnMut(T) -> U) -> Distribution<U> {
        self.into_iter().map(|(outcome, weight)| (map(outcome), weight)).collect()
    }

    /// The same proportions with a total weight of 1, unless there is none.
    pub fn scaled(mut self) -> Self {
        let total = self.weight();
        self.0.values_mut().for_each(|weight| *weight /= &total);
        self
    }

    pub fn weight(&self) -> Real {
        self.0.values().sum()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&T, &Real)> {
        self.0.iter()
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
    type IntoIter = std::collections::btree_map::IntoIter<T, Real>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}
