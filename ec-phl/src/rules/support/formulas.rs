//! The formulas that rules build again and again.

use ec_core::analysis::Footprint;
use ec_core::{
    Binding, Comparison, Env, Judgement, Known, Logic, Lvalue, Name, Path, Proc, ProcSignature, ProgVar,
    Program, Quantifier, Result, Subject, Term, TermKind, Type, Var, deep, refuse, simplify,
};

/// `hoare[program : pre ==> post]`
pub fn hoare(program: Program, pre: Term, post: Term) -> Term {
    Judgement { logic: Logic::Hoare { raises: Vec::new() }, programs: vec![program], pre, post }.into()
}

/// `phoare[program : pre ==> post] comparison bound`
pub fn phoare(program: Program, pre: Term, post: Term, comparison: Comparison, bound: Term) -> Term {
    Judgement { logic: Logic::Phoare { comparison, bound }, programs: vec![program], pre, post }.into()
}

/// `phoare[program : pre ==> post] = 1%r`
pub fn certain(program: Program, pre: Term, post: Term) -> Term {
    phoare(program, pre, post, Comparison::Exactly, Term::real(1))
}

/// `equiv[left ~ right : pre ==> post]`
pub fn equiv(left: Program, right: Program, pre: Term, post: Term) -> Term {
    Judgement { logic: Logic::Equiv, programs: vec![left, right], pre, post }.into()
}

/// `islossless proc`
pub fn lossless(proc: &Proc) -> Term {
    certain(running(proc, "&hr"), Term::truth(), Term::truth())
}

/// A procedure on a fresh memory.
pub fn running(proc: &Proc, memory: &str) -> Program {
    Program { memory: Var::fresh(memory), subject: Subject::Proc(proc.clone()) }
}

/// `value comparison bound`
pub fn compare(value: Term, comparison: Comparison, bound: Term) -> Term {
    match comparison {
        Comparison::AtMost => Term::real_le(value, bound),
        Comparison::Exactly => Term::equal(value, bound),
        Comparison::AtLeast => Term::real_le(bound, value),
    }
}

/// Whether a term is this very integer as a real.
pub fn is_real(term: &Term, value: i32) -> bool {
    *term == Term::real(value)
}

/// `0%r <= term`, or `true` if the shape of the term shows it.
pub fn non_negative(term: &Term) -> Term {
    fn evidently(term: &Term) -> bool {
        match term.as_known() {
            Some((Known::FromInt, [n])) => n.as_int().is_some_and(|n| n >= 0.into()),
            Some((Known::RealAdd | Known::RealMul | Known::RealInv, args)) => {
                deep(|| args.iter().all(evidently))
            }
            Some((Known::Mu, [_, _])) => true,
            _ => match term.kind() {
                TermKind::If(_, then, otherwise) => deep(|| evidently(then) && evidently(otherwise)),
                other => matches!(other, TermKind::Pr(_)),
            },
        }
    }
    if evidently(term) { Term::truth() } else { Term::real_le(Term::real(0), term.clone()) }
}

/// A fresh variable, as a binding and as a term.
pub fn variable(name: impl Into<Name>, ty: Type) -> (Binding, Term) {
    let var = Var::fresh(name);
    (Binding::value(var, ty.clone()), Term::var(var, ty))
}

/// A fresh variable for the value that a statement samples, named after the target.
pub fn variable_for(target: &Lvalue, distribution: &Term, suffix: &str) -> (Binding, Term) {
    let name: String = target.0.iter().map(|(variable, _)| variable.name().as_str()).collect();
    variable(name + suffix, distribution.ty().as_distr().cloned().unwrap_or_else(|| target.ty()))
}

/// `fun binding => body`
pub fn function(binding: Binding, body: &Term) -> Term {
    Term::quantify(Quantifier::Lambda, &[binding], body)
}

/// `stem`, or else the first of `stem0`, `stem1`, .. that is free.
pub fn fresh_name(stem: &str, is_taken: impl Fn(Name) -> bool) -> Name {
    let numbered = (0..).map(|number| Name::from(format!("{stem}{number}")));
    std::iter::once(Name::new(stem))
        .chain(numbered)
        .find(|name| !is_taken(*name))
        .unwrap_or_else(|| stem.into())
}

/// `value \in distribution`, or its definition if `Distr` is not loaded.
pub fn in_support(env: &Env, value: &Term, distribution: &Term) -> Result<Term> {
    env.known(Known::Support, &[value.ty().clone()], &[distribution.clone(), value.clone()])
        .or_else(|_| Ok(Term::real_lt(Term::real(0), mass(env, distribution, value)?)))
}

/// `is_lossless distribution`, or its definition if `Distr` is not loaded.
pub fn is_lossless(env: &Env, element: Type, distribution: Term) -> Result<Term> {
    let types = [element];
    env.known(Known::IsLossless, &types, std::slice::from_ref(&distribution)).or_else(|_| {
        Ok(Term::equal(Term::mu(distribution, env.known(Known::PredT, &types, &[])?), Term::real(1)))
    })
}

/// `mu1 distribution value`
pub fn mass(env: &Env, distribution: &Term, value: &Term) -> Result<Term> {
    let singleton = env.known(Known::Pred1, &[value.ty().clone()], std::slice::from_ref(value))?;
    Ok(Term::mu(distribution.clone(), singleton))
}

/// `a <= b`, on extended reals.
pub fn xreal_le(env: &Env, a: Term, b: Term) -> Result<Term> {
    env.known(Known::XrealLe, &[], &[a, b])
}

/// `value%xr`, for a real.
pub fn to_xreal(env: &Env, value: Term) -> Result<Term> {
    env.known(Known::XrealFinite, &[], &[env.known(Known::OfReald, &[], &[value])?])
}

/// ``condition `|` expectation``
pub fn guarded(env: &Env, condition: Term, expectation: Term) -> Result<Term> {
    env.known(Known::Guarded, &[], &[condition, expectation])
}

/// `arg`, or its components, in a memory.
pub fn arguments(signature: &ProcSignature, memory: Var) -> Vec<Term> {
    let whole = Term::prog_var(ProgVar::arg(), signature.argument_type(), memory);
    match signature.params.len() {
        1 => vec![whole],
        count => (0..count).map(|index| Term::proj(whole.clone(), index)).collect(),
    }
}

/// `={arg}` and `={res}` for two procedures.
pub fn same_interface(env: &Env, procs: [&Proc; 2], memories: [Var; 2]) -> Result<(Term, Term)> {
    let (left, right) = (env.proc_signature(procs[0])?, env.proc_signature(procs[1])?);
    let types = [
        ("argument", left.argument_type(), right.argument_type()),
        ("result", left.result.clone(), right.result.clone()),
    ];
    if let Some((what, a, b)) = types.iter().find(|(_, a, b)| !a.same_as(b)) {
        refuse!(procs[0], " and ", procs[1], " have different ", *what, " types, ", a, " and ", b);
    }
    let (xs, ys) = (arguments(&left, memories[0]), arguments(&right, memories[1]));
    let same_arguments = match xs.len() == ys.len() {
        true => Term::all(xs.into_iter().zip(ys).map(|(x, y)| Term::equal(x, y))),
        false => Term::equal(Term::tuple(xs), Term::tuple(ys)),
    };
    let result = |ty, memory| Term::prog_var(ProgVar::res(), ty, memory);
    Ok((same_arguments, Term::equal(result(left.result, memories[0]), result(right.result, memories[1]))))
}

/// `={locations}`
pub fn same_values(env: &Env, locations: &Footprint, [left, right]: [Var; 2]) -> Result<Term> {
    if locations.has_all_globals() {
        refuse!("the conditions must not hold a probability in the memory of a program");
    }
    let places = locations.in_declaration_order(env);
    Ok(Term::all(places.iter().map(|place| Term::equal(place.read(left), place.read(right)))))
}

/// The exceptional postconditions of a `hoare` judgement. Of an exception without one, it says nothing.
pub type Raises = [(Option<Path>, Term)];

/// What `raises` says of an exception at these arguments, if anything.
pub fn on_exception(raises: &Raises, exception: Option<Path>, args: &[Term]) -> Option<Term> {
    let clause = |key: Option<Path>| raises.iter().find(|(found, _)| *found == key).map(|(_, post)| post);
    clause(exception).map(|post| post.beta_app(args)).or_else(|| clause(None).cloned())
}

/// The conditions under which the exceptional postconditions `known` imply those `wanted`.
pub fn raises_imply(known: &Raises, wanted: &Raises) -> Vec<Term> {
    let mut clauses: Vec<_> = wanted.iter().collect();
    clauses.extend(known.iter().filter(|(key, _)| wanted.iter().all(|(other, _)| other != key)));
    clauses.sort_by_key(|(key, _)| key.map(Path::name));
    let condition = |(exception, shape): &(Option<Path>, Term)| {
        let (mut bindings, _) = shape.open_all(Quantifier::Lambda);
        let missing = shape.ty().uncurried().0.into_iter().skip(bindings.len());
        bindings.extend(missing.map(|ty| variable("x", ty).0));
        let args: Vec<Term> = bindings.iter().filter_map(Binding::term).collect();
        let goal = on_exception(wanted, *exception, &args)?;
        let assumption = on_exception(known, *exception, &args);
        Some(Term::forall(&bindings, &Term::assuming(assumption, goal)))
    };
    clauses.into_iter().filter_map(condition).collect()
}

/// `(a /\ b) /\ ..`, simplified.
pub fn conjoin_left(terms: impl IntoIterator<Item = Term>) -> Term {
    terms.into_iter().fold(Term::truth(), simplify::and)
}

/// The conjuncts that are kept, grouped as they were, if there is any.
pub fn filter_conjuncts(formula: &Term, keep: &dyn Fn(&Term) -> Result<bool>) -> Result<Option<Term>> {
    let Some((left, right)) = formula.as_and() else { return Ok(keep(formula)?.then(|| formula.clone())) };
    let (left, right) = deep(|| (filter_conjuncts(left, keep), filter_conjuncts(right, keep)));
    Ok(left?.into_iter().chain(right?).reduce(|a, b| Term::app(formula.as_app().0.clone(), [a, b])))
}
