//! The decision procedures for rings and fields. They are trusted.

mod fraction;
mod polynomial;
mod structure;

use ec_core::theory::Instance;
use ec_core::{Dependency, Goal, Result, Rule, Term, Var, refuse};
use structure::Structure;

/// Proves an equality in a commutative ring by normalising the difference of its sides.
///
/// ```text
///   p = 0      where p is the normal form of a - b, under the equations
///   -----      (no premise if p is 0)
///   a = b
/// ```
///
/// Refuses unless the goal and the equations, which are hypotheses, are equalities in the instance's type.
pub struct Ring<'a> {
    /// The structure.
    pub instance: &'a Instance,
    /// Hypotheses whose leading monomials are rewritten.
    pub equations: &'a [Var],
}

/// Proves an equality in a field by clearing its denominators.
///
/// ```text
///   c <> 0 for each divisor c     p = 0      where a is n / d, b is m / e,
///   -----------------------------------      and p is the normal form of n * e - m * d
///                 a = b
/// ```
///
/// Refuses as [`Ring`] does, and if the instance is not a field.
pub struct Field<'a>(pub Ring<'a>);

impl Rule for Ring<'_> {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let (left, right) = self.sides(goal.conclusion())?;
        self.remainder(goal, left, right)
    }

    fn uses(&self) -> Vec<Dependency> {
        self.instance.laws().iter().map(|law| Dependency::Fact(law.path())).collect()
    }
}

impl Rule for Field<'_> {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let Field(ring) = self;
        if ring.instance.algebra().field.is_none() {
            refuse!("the type ", &ring.instance.algebra().ty, " is a ring, but not a field");
        }
        let (left, right) = ring.sides(goal.conclusion())?;
        let mut structure = Structure::new(goal.env(), ring.instance)?;
        let (right, left) = (structure.fraction(right)?, structure.fraction(left)?);
        let mut equations = Vec::new();
        for (a, b) in ring.equations(goal)? {
            let (b, a) = (structure.fraction(b)?, structure.fraction(a)?);
            if a.divisors.is_empty() && b.divisors.is_empty() {
                equations.push((structure.numerator(&a)?, structure.numerator(&b)?));
            }
        }
        let normal = |polynomial| structure.term(&structure.arithmetic.reduce(polynomial, &equations)?);

        let mut premises: Vec<Term> = Vec::new();
        for divisor in left.divisors.iter().chain(&right.divisors) {
            let condition = Term::not(Term::equal(normal(divisor.clone())?, structure.zero()?));
            if !premises.contains(&condition) {
                premises.push(condition);
            }
        }
        let cross =
            |a, b| Ok(structure.mul(normal(structure.numerator(a)?)?, normal(structure.denominator(b)?)?));
        let products: [Result<Term>; 2] = [cross(&left, &right), cross(&right, &left)];
        let [left, right] = products;
        premises.extend(ring.remainder(goal, &left?, &right?)?);
        Ok(premises)
    }

    fn uses(&self) -> Vec<Dependency> {
        self.0.uses()
    }
}

impl Ring<'_> {
    /// The subterms, opaque to the ring or field, that do not cancel out of the equality.
    pub(crate) fn remaining_atoms(&self, goal: &Goal) -> Result<Vec<Term>> {
        let (left, right) = self.sides(goal.conclusion())?;
        let mut structure = Structure::new(goal.env(), self.instance)?;
        let (left, right) = (structure.fraction(left)?, structure.fraction(right)?);
        let difference =
            structure.arithmetic.fraction_sum(&left, &structure.arithmetic.fraction_opposite(&right))?;
        Ok(structure.atoms_of(&structure.numerator(&difference)?))
    }

    /// The terms for 0 and 1.
    pub(crate) fn units(&self, goal: &Goal) -> Result<[Term; 2]> {
        let structure = Structure::new(goal.env(), self.instance)?;
        Ok([structure.zero()?, structure.constant(&1.into())?])
    }

    fn sides<'t>(&self, formula: &'t Term) -> Result<(&'t Term, &'t Term)> {
        let ty = &self.instance.algebra().ty;
        match formula.as_equal() {
            Some((left, right)) if left.ty().same_as(ty) => Ok((left, right)),
            _ => refuse!(formula, " is not an equality in the type ", ty),
        }
    }

    fn equations<'g>(&self, goal: &'g Goal) -> Result<Vec<(&'g Term, &'g Term)>> {
        let sides = |var: &Var| match goal.env().local(*var).and_then(|local| local.hypothesis()) {
            Some(statement) => self.sides(statement),
            None => refuse!(*var, " is not a hypothesis"),
        };
        self.equations.iter().map(sides).collect()
    }

    /// `p = 0`, unless `p`, the normal form of `left - right`, is zero.
    fn remainder(&self, goal: &Goal, left: &Term, right: &Term) -> Result<Vec<Term>> {
        let mut structure = Structure::new(goal.env(), self.instance)?;
        let (right, left) = (structure.polynomial(right)?, structure.polynomial(left)?);
        let mut equations = Vec::new();
        for (a, b) in self.equations(goal)? {
            let (b, a) = (structure.polynomial(b)?, structure.polynomial(a)?);
            equations.push((a, b));
        }
        let difference =
            structure.arithmetic.reduce(structure.arithmetic.difference(&left, &right), &equations)?;
        let (remainder, zero) = (structure.term(&difference)?, structure.zero()?);
        let reduction = ec_core::Reduction { user: false, ..ec_core::Reduction::full() };
        let vanishes = ec_core::Reducer::new(goal.env(), &reduction).convertible(&remainder, &zero);
        Ok(if vanishes { Vec::new() } else { vec![Term::equal(remainder, zero)] })
    }
}
