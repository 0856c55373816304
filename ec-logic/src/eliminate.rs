//! Case analysis and induction on what a goal starts with.

use ec_core::{
    Argument, Derivation, Goal, Inference, Known, OpBody, ProofTerm, Quantifier, Reduction, Result, Scheme,
    Sort, Target, Term, TermKind, Type, deep, error, refuse,
};

use crate::connectives::plain_clauses;
use crate::{Draft, Product, clear, generalise, intro_fresh, or_else};

/// How `[#]` takes assumptions apart.
#[derive(Clone, Copy, Debug)]
pub struct DeepCase {
    /// How many assumptions; all, if not given.
    pub count: Option<usize>,
    /// Whether inductive predicates count as conjunctions and disjunctions.
    pub predicates: bool,
    /// Whether definitions are unfolded.
    pub unfold: bool,
    /// Whether disjunctions are split.
    pub disjunctions: bool,
}

/// Splits on the goal's first variable or assumption.
pub fn case(goal: &Goal) -> Result<Derivation> {
    or_else(on_first(goal, false), || refuse!("the goal starts with nothing that has cases"))
}

/// The same, with induction hypotheses.
pub fn induction(goal: &Goal) -> Result<Derivation> {
    or_else(on_first(goal, true), || refuse!("the goal starts with nothing to eliminate"))
}

/// Splits on whether a formula holds, and replaces it in the goal by its value.
pub fn case_on(goal: &Goal, formula: &Term) -> Result<Derivation> {
    by_scheme(goal, &ProofTerm::Scheme(Scheme::Formula), formula, 0)
}

/// Eliminates the goal's first variable by a principle `forall P, .. => forall x, .. => P x`.
pub fn eliminate_with(goal: &Goal, mut principle: Draft) -> Result<Derivation> {
    let env = goal.env();
    let unknown =
        || error!(Tactic, principle.resolved_statement(), " is not an elimination principle for this goal");
    let subject = match Product::reduced(env, goal.conclusion()) {
        Some(Product::Forall(binding, _)) => binding.term().ok_or_else(unknown)?,
        _ => return Err(unknown()),
    };
    let Some(Product::Forall(property, _)) = principle.product(env) else { return Err(unknown()) };
    let unknown = unknown();
    let predicates = Type::fun(subject.ty().clone(), Type::bool());
    if !matches!(&property.sort, Sort::Value(ty) if principle.holes.types.unify(ty, &predicates)) {
        return Err(unknown);
    }
    let (proof, statement) = principle.finish()?;
    let (introduced, vars) = intro_fresh(goal, 1)?;
    let subject = Term::var(vars[0], subject.ty().clone());
    introduced.then(|goal| {
        let shared = shared_premises(goal, &statement, &subject).ok_or_else(|| unknown.clone())?;
        by_scheme(goal, &proof, &subject, shared)?
            .then(|goal| or_else(clear(goal, &vars), || generalise(goal, &vars)))?
            .then(|goal| goal.simplify(Target::Conclusion, &Reduction::beta()))
    })
}

/// Flattens the conjunctions among the goal's first assumptions.
pub fn case_deeply(goal: &Goal, options: DeepCase) -> Result<Derivation> {
    if options.count == Some(0) {
        return Ok(goal.unchanged());
    }
    let after = |gained: usize| DeepCase { count: options.count.map(|count| count + gained - 1), ..options };
    let reduction = if options.unfold { Reduction::full() } else { Reduction::without_delta() };
    let wanted = |term: &Term| term.as_and().is_some() || options.disjunctions && term.as_or().is_some();
    if let Some(assumption) = reduced_assumption(goal, &reduction, &wanted) {
        let gained = if assumption.as_and().is_some() { 2 } else { 1 };
        return eliminate(goal, assumption, &reduction)?
            .then(|goal| deep(|| case_deeply(goal, after(gained))));
    }
    let clauses =
        goal.conclusion().as_implies().and_then(|(assumption, _)| plain_clauses(goal.env(), assumption));
    if let Some(clauses) =
        clauses.filter(|all| options.predicates && (all.len() == 1 || all.len() == 2 && options.disjunctions))
    {
        return on_predicate(goal)?
            .then_each(|index, goal| deep(|| case_deeply(goal, after(clauses[index].premises.len()))));
    }
    match intro_fresh(goal, 1) {
        Ok((introduced, vars)) => {
            introduced.then(|goal| deep(|| case_deeply(goal, after(0))))?.then(|goal| generalise(goal, &vars))
        }
        Err(error) if error.is_recoverable() && options.count.is_none() => Ok(goal.unchanged()),
        Err(error) => Err(error),
    }
}

/// Whether taking the assumption apart leaves at most one goal.
pub(crate) fn is_conjunctive(term: &Term) -> bool {
    term.is_false()
        || term.as_and().is_some()
        || matches!(term.kind(), TermKind::Quant(Quantifier::Exists, ..))
        || term.as_equal().is_some_and(|(a, b)| a.as_tuple().and(b.as_tuple()).is_some())
}

/// The goal's first assumption, reduced until it is `wanted`.
pub(crate) fn reduced_assumption(
    goal: &Goal,
    reduction: &Reduction,
    wanted: &dyn Fn(&Term) -> bool,
) -> Option<Term> {
    let (assumption, _) = goal.conclusion().as_implies()?;
    goal.env().reduce_until(assumption, reduction, |term| wanted(term).then(|| term.clone()))
}

/// Takes apart the goal's first assumption, which reduces to the given one.
pub(crate) fn eliminate(goal: &Goal, assumption: Term, reduction: &Reduction) -> Result<Derivation> {
    match goal.conclusion().as_implies() {
        Some((written, rest)) if *written != assumption => goal
            .change(Target::Conclusion, Term::implies(assumption, rest.clone()), reduction)?
            .then(|goal| goal.infer(&Inference::Eliminate)),
        _ => goal.infer(&Inference::Eliminate),
    }
}

/// Names the components of the tuple that a leading `let` takes apart.
pub(crate) fn on_let_tuple(goal: &Goal) -> Option<Result<Derivation>> {
    let TermKind::Let(value, arm) = goal.conclusion().kind() else { return None };
    let scheme = Scheme::TupleEquation(arm.params().iter().map(|(_, ty)| ty.clone()).collect());
    (arm.params().len() > 1).then(|| by_scheme(goal, &ProofTerm::Scheme(scheme), value, 0))
}

fn on_first(goal: &Goal, inductive: bool) -> Result<Derivation> {
    // Looking for a variable would reduce the whole implication, which is slow on large goals.
    if goal.conclusion().as_implies().is_some_and(|(assumption, _)| has_cases(assumption)) {
        return on_any_assumption(goal);
    }
    or_else(or_else(on_variable(goal, inductive), || on_any_assumption(goal)), || on_predicate(goal))
}

fn has_cases(term: &Term) -> bool {
    is_conjunctive(term)
        || term.as_or().or(term.as_iff()).is_some()
        || matches!(term.kind(), TermKind::If(..))
}

fn on_any_assumption(goal: &Goal) -> Result<Derivation> {
    match reduced_assumption(goal, &Reduction::full(), &has_cases) {
        Some(assumption) => eliminate(goal, assumption, &Reduction::full()),
        None => refuse!("the first assumption has no cases"),
    }
}

fn on_predicate(goal: &Goal) -> Result<Derivation> {
    goal.reduce_until(&Reduction::full(), |term| term.as_implies().is_some())?.then(|goal| {
        let env = goal.env();
        let parts =
            goal.conclusion().as_implies().and_then(|(assumption, rest)| Some((assumption.as_op()?, rest)));
        let Some(((path, types, args), rest)) = parts else {
            refuse!("the first assumption is not a predicate")
        };
        let OpBody::Inductive(predicate) = &env.op_decl(path)?.body else {
            refuse!(path, " is not inductive")
        };
        let args = args.iter().chain([rest]).cloned().map(Argument::Value);
        let proof = ProofTerm::Fact(predicate.induction, types.to_vec()).apply(args);
        let mut draft = Draft::new(proof.clone(), goal.statement_of(&proof)?);
        predicate.clauses.iter().try_for_each(|_| draft.give_hole(env))?;
        goal.exact(&draft.proof)
    })
}

fn on_variable(goal: &Goal, inductive: bool) -> Result<Derivation> {
    let env = goal.env();
    let first_type = |term: &Term| match term.kind() {
        TermKind::Quant(Quantifier::Forall, binder, _) => {
            if let Sort::Value(ty) = &binder.sort {
                Some(ty.clone())
            } else {
                None
            }
        }
        _ => None,
    };
    let Some(ty) = env.reduce_until(goal.conclusion(), &Reduction::full(), first_type) else {
        refuse!("the goal does not start with a variable");
    };
    let (scheme, shared) = match (env.datatype(&ty), ty.as_tuple()) {
        (Some((datatype, args)), _) => (
            ProofTerm::Fact(
                if inductive { datatype.induction } else { datatype.case_analysis },
                args.to_vec(),
            ),
            0,
        ),
        (_, Some(items)) => (ProofTerm::Scheme(Scheme::Tuple(items.to_vec())), 0),
        _ if ty.is(Known::Unit) => (ProofTerm::Scheme(Scheme::Unit), 0),
        _ if ty.is_bool() => (ProofTerm::Scheme(Scheme::Bool), 0),
        _ if ty.is(Known::Int) => (ProofTerm::Fact(Known::IntInduction.path(), Vec::new()), 1),
        _ => refuse!("the type ", ty, " has no cases"),
    };
    let reduced = goal.reduce_until(&Reduction::full(), |term| first_type(term).is_some())?;
    reduced.then(|goal| {
        let (introduced, vars) = intro_fresh(goal, 1)?;
        introduced
            .then(|goal| by_scheme(goal, &scheme, &Term::var(vars[0], ty.clone()), shared))?
            .then(|goal| clear(goal, &vars))?
            .then(|goal| goal.simplify(Target::Conclusion, &Reduction::beta()))
    })
}

/// How many of the principle's premises about the subject are the goal's first assumptions.
fn shared_premises(goal: &Goal, principle: &Term, subject: &Term) -> Option<usize> {
    let env = goal.env();
    let Product::Forall(_, mut theirs) = Product::reduced(env, principle)? else { return None };
    theirs = loop {
        match Product::reduced(env, &theirs)? {
            Product::Implies(_, rest) => theirs = rest,
            Product::Forall(binding, rest) => break rest.with_value(binding.var, subject.clone()),
        }
    };
    let (mut ours, mut count) = (goal.conclusion().clone(), 0);
    while let Some((Product::Implies(a, after_a), Product::Implies(b, after_b))) =
        Product::reduced(env, &theirs).zip(Product::reduced(env, &ours))
        && env.alpha_eq(&a, &b)
    {
        (theirs, ours, count) = (after_a, after_b, count + 1);
    }
    Some(count)
}

/// Applies `forall P, cases => forall x, cases => conditions => P x` at the subject.
///
/// The property is the goal after its first `shared` assumptions, which stand for conditions.
fn by_scheme(goal: &Goal, scheme: &ProofTerm, subject: &Term, shared: usize) -> Result<Derivation> {
    let env = goal.env();
    let mut draft = Draft::new(scheme.clone(), goal.statement_of(scheme)?);
    let Some(Product::Forall(property, general)) = Product::of(&draft.statement) else {
        refuse!(draft.statement, " is not an elimination principle");
    };
    let leading = conclusions(&general).count() - 1;
    let Some((variable, rest)) = conclusions(&general).last().and_then(|last| last.open(Quantifier::Forall))
    else {
        refuse!(draft.statement, " is not an elimination principle");
    };
    let premises: Vec<&Term> = conclusions(&rest).filter_map(|term| Some(term.as_implies()?.0)).collect();
    let cases = premises.iter().take_while(|premise| premise.mentions_var(property.var)).count();

    let Some(body) = conclusions(goal.conclusion()).nth(shared) else {
        refuse!("the goal must first assume the conditions of the elimination principle");
    };
    let param = (variable.var, subject.ty().clone());
    let hole = Term::var(param.0, param.1.clone());
    let motive =
        Term::lambda(&[param], &body.replace(|term| env.alpha_eq(term, subject).then(|| hole.clone())));

    draft.give(env, Argument::Value(motive))?;
    (0..leading).try_for_each(|_| draft.give_hole(env))?;
    draft.give(env, Argument::Value(subject.clone()))?;
    (0..cases).try_for_each(|_| draft.give_hole(env))?;
    for _ in cases..premises.len() {
        if env.convertible(&draft.statement, goal.conclusion()) {
            break;
        }
        draft.give_hole(env)?;
    }
    goal.exact(&draft.proof)
}

/// The formula, then what remains after each of its leading premises.
fn conclusions(formula: &Term) -> impl Iterator<Item = &Term> {
    std::iter::successors(Some(formula), |term| term.as_implies().map(|(_, rest)| rest))
}
