//! Sampling.

use ec_core::{Assertion, Goal, Result, Rule, Side, Term, refuse, simplify};
use ec_phl::support::{in_support, is_lossless, mass, variable_for};

use super::on_statements;

/// Couples the samplings that end the two programs by a bijection `f`, with inverse `g`.
///
/// ```text
///   {P} c ~ d { (forall v, v \in d2 => v = f (g v))
///            && (forall v, v \in d2 => mu1 d2 v = mu1 d1 (g v))
///            && (forall u, u \in d1 => f u \in d2 && u = g (f u) && Q[x1 := u, x2 := f u]) }
///   ----------------------------------------------------------------------------------------
///                             {P} c; x1 <$ d1 ~ d; x2 <$ d2 {Q}
/// ```
pub struct Couple {
    /// `f` and `g`. By default, the identity.
    pub bijection: Option<[Assertion; 2]>,
    /// Whether the condition on masses, and that on the support of `d2`, leave the postcondition. Each that
    /// does becomes a leading premise, for all memories.
    pub apart: [bool; 2],
}

impl Rule for Couple {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let claim = on_statements(goal)?;
        let ((x1, d1, left), (x2, d2, right)) = (claim.last_sampling(0)?, claim.last_sampling(1)?);
        let functions = match &self.bijection {
            Some([f, g]) => Some([claim.read(f)?, claim.read(g)?]),
            None if x1.ty().same_as(&x2.ty()) => None,
            None => refuse!(
                "the samplings have different types, ",
                x1.ty(),
                " and ",
                x2.ty(),
                ", so a bijection is needed"
            ),
        };
        let apply = |which: usize, value: &Term| match &functions {
            Some(functions) => functions[which].beta_app(std::slice::from_ref(value)).checked(),
            None => Ok(value.clone()),
        };
        let (env, (for_u, u), (for_v, v)) =
            (claim.env, variable_for(x1, &d1, "L"), variable_for(x2, &d2, "R"));
        let (image, preimage) = (apply(0, &u)?, apply(1, &v)?);
        let (in_left, in_right) = (in_support(env, &u, &d1)?, in_support(env, &v, &d2)?);
        let on_left =
            |fact| Term::forall(std::slice::from_ref(&for_u), &Term::implies(in_left.clone(), fact));
        let on_right =
            |fact| simplify::forall(std::slice::from_ref(&for_v), &Term::implies(in_right.clone(), fact));

        let post = claim.assign(1, x2, image.clone(), &claim.assign(0, x1, u.clone(), &claim.post)?)?;
        let (mut premises, mut outcome) =
            (Vec::new(), Term::and_then(Term::equal(u.clone(), apply(1, &image)?), post));
        let same_mass = on_right(Term::equal(mass(env, &d2, &v)?, mass(env, &d1, &preimage)?));
        let lands = in_support(env, &image, &d2)?;
        if self.apart[0] {
            premises.push(claim.initially(same_mass.clone())?);
        }
        match self.apart[1] {
            true => premises.push(claim.initially(on_left(lands))?),
            false => outcome = Term::and_then(lands, outcome),
        }
        let rest = if self.apart[0] { on_left(outcome) } else { Term::and_then(same_mass, on_left(outcome)) };
        let post = Term::and_then(on_right(Term::equal(v.clone(), apply(0, &preimage)?)), rest);
        premises.push(claim.with_block(0, left).with_block(1, right).with_post(post).term());
        Ok(premises)
    }
}

/// Removes the sampling that ends one program.
///
/// ```text
///   {P} c ~ d {is_lossless e && forall v, v \in e => Q[x1 := v]}
///   ------------------------------------------------------------
///                     {P} c; x1 <$ e ~ d {Q}
/// ```
pub struct SampleOneSide {
    /// The program.
    pub side: Side,
    /// Whether losslessness leaves the postcondition to become a first premise, for all memories.
    pub apart: bool,
}

impl Rule for SampleOneSide {
    fn premises(&self, goal: &Goal) -> Result<Vec<Term>> {
        let (claim, index) = (on_statements(goal)?, self.side.index());
        let (target, from, before) = claim.last_sampling(index)?;
        let (binding, value) = variable_for(target, &from, "");
        let possible = in_support(claim.env, &value, &from)?;
        let post = Term::forall(
            &[binding],
            &Term::implies(possible, claim.assign(index, target, value, &claim.post)?),
        );
        let (lossless, prefix) =
            (is_lossless(claim.env, target.ty(), from)?, claim.with_block(index, before));
        Ok(match self.apart {
            true => vec![claim.initially(lossless)?, prefix.with_post(post).term()],
            false => vec![prefix.with_post(Term::and_then(lossless, post)).term()],
        })
    }
}
