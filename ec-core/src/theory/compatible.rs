//! Whether a replacement has all the properties of the declaration that it replaces.

use crate::{
    Cases, Delta, Env, Fixpoint, InductivePredicate, Local, LocalKind, ModuleImage, OpBody, OpDecl, Path,
    Proc, ProcSpec, Reducer, Reduction, Result, Signature, Subst, Term, Type, TypeBody, TypeDecl, Var, deep,
    error,
};

/// `expected` is `original` under the clone's substitution, and `body` is over the same parameters.
/// Gives the operators that take the place of the constructors, fields and destructors.
pub(super) fn types(
    env: &Env,
    original: &TypeDecl,
    expected: &TypeDecl,
    body: &Type,
) -> Result<Vec<(Path, Term)>> {
    let differs = || error!(Type, body, " does not have the definition of the type ", original.path.name());
    let found = match (&expected.body, body.as_con()) {
        (TypeBody::Abstract, _) => return Ok(Vec::new()),
        (TypeBody::Alias(ty), _) if ty.same_as(body) => return Ok(Vec::new()),
        (_, Some((path, args))) => {
            let decl = env.type_decl(path)?;
            (Subst::of_types(&decl.params, args).type_decl(decl, path), args)
        }
        _ => return Err(differs()),
    };
    match (&original.body, &expected.body, &found.0.body) {
        (_, TypeBody::Subtype { predicate: ours, .. }, TypeBody::Subtype { predicate: theirs, .. })
            if same_value(env, &original.params, ours, theirs) =>
        {
            Ok(Vec::new())
        }
        (TypeBody::Data(old), TypeBody::Data(ours), TypeBody::Data(theirs)) => {
            let names = |paths: &Option<Vec<Path>>| {
                Some(paths.as_ref()?.iter().map(|p| p.name()).collect::<Vec<_>>())
            };
            let same_constructor = |(a, xs): &(Path, Vec<Type>), (b, ys): &(Path, Vec<Type>)| {
                (ours.fields.is_some() || a.name() == b.name()) && all_pairs(xs, ys, Type::same_as)
            };
            if names(&ours.fields) != names(&theirs.fields)
                || !all_pairs(&ours.constructors, &theirs.constructors, same_constructor)
            {
                return Err(differs());
            }
            let mut pairs: Vec<_> =
                old.constructors.iter().zip(&theirs.constructors).map(|(a, b)| (a.0, b.0)).collect();
            match (&old.fields, &theirs.fields) {
                (Some(old), Some(new)) => pairs.extend(old.iter().copied().zip(new.iter().copied())),
                _ => pairs.extend(pairs.clone().into_iter().map(|(a, b)| (a.destructor(), b.destructor()))),
            }
            pairs.into_iter().map(|(old, new)| Ok((old, env.op(new, found.1)?))).collect()
        }
        _ => Err(differs()),
    }
}

/// `expected` is the original in which every use, a recursive one too, has been replaced by `body`.
pub(super) fn ops(env: &Env, expected: &OpDecl, body: &Term) -> Result<()> {
    let name = expected.path.name();
    if !expected.ty.same_as(body.ty()) {
        return Err(error!(
            Type,
            name,
            " has type ",
            &expected.ty,
            ", but its replacement has type ",
            body.ty()
        ));
    }
    let same = match &expected.body {
        OpBody::Abstract => true,
        OpBody::Exception => return Err(error!(Type, "the exception ", name, " cannot be overridden")),
        OpBody::Plain(ours) if same_value(env, &expected.params, ours, body) => true,
        OpBody::Plain(ours) => match (underlying(env, ours), underlying(env, body)) {
            (Some((ours, _)), Some((theirs, decl))) => {
                let mut merged = Subst::new();
                merged.define_op(ours.path, &ours.params, decl);
                same_definition(env, &expected.params, &merged.op_decl(&ours, ours.path).body, &theirs.body)
            }
            _ => false,
        },
        ours => underlying(env, body)
            .is_some_and(|(theirs, _)| same_definition(env, &expected.params, ours, &theirs.body)),
    };
    if same {
        Ok(())
    } else {
        Err(error!(Type, body, " does not have the definition of the operator ", name))
    }
}

pub(super) fn signatures(env: &Env, expected: &Signature, found: &Signature) -> Result<()> {
    match same_signature(env, expected, found) {
        true => Ok(()),
        false => Err(error!(Type, found.path, " differs from the module type ", expected.path.name())),
    }
}

fn same_signature(env: &Env, left: &Signature, right: &Signature) -> bool {
    let same_param = |(_, a): &(Var, Path), (_, b): &(Var, Path)| match (env.signature(*a), env.signature(*b))
    {
        (Ok(a), Ok(b)) => a.path == b.path || deep(|| same_signature(env, a, b)),
        _ => false,
    };
    let mut renaming = Subst::new();
    for ((ours, _), (theirs, _)) in left.params.iter().zip(&right.params) {
        renaming.bind_module(*ours, ModuleImage::of_var(*theirs));
    }
    let same_proc = |a: &ProcSpec, b: &ProcSpec| {
        let oracles: Vec<Proc> = a.oracles.iter().map(|oracle| renaming.proc(oracle)).collect();
        a.signature.name == b.signature.name
            && a.signature.argument_type().same_as(&b.signature.argument_type())
            && a.signature.result.same_as(&b.signature.result)
            && a.initialises == b.initialises
            && oracles.iter().all(|oracle| b.oracles.contains(oracle))
            && b.oracles.iter().all(|oracle| oracles.contains(oracle))
    };
    all_pairs(&left.params, &right.params, same_param)
        && left.procs.len() == right.procs.len()
        && left.procs.iter().all(|a| right.procs.iter().any(|b| same_proc(a, b)))
}

/// The operator that a term names, through any operators that only name another: its declaration at the
/// term's type arguments, and the term that denotes it.
fn underlying(env: &Env, term: &Term) -> Option<(OpDecl, Term)> {
    let mut term = term.clone();
    loop {
        let (path, types, []) = term.as_op()? else { return None };
        let decl = env.find_op(path)?;
        let instance = Subst::of_types(&decl.params, types).op_decl(decl, path);
        match &instance.body {
            OpBody::Plain(body) => term = body.clone(),
            _ => return Some((OpDecl { params: Vec::new(), ..instance }, term)),
        }
    }
}

fn same_definition(env: &Env, params: &[Var], left: &OpBody, right: &OpBody) -> bool {
    let same = |a: &Term, b: &Term| same_value(env, params, a, b);
    match (left, right) {
        (OpBody::Recursive(a), OpBody::Recursive(b)) => {
            // With other arguments, the variables of the patterns would be other parameters of the right-hand sides.
            a.args.len() == b.args.len()
                && a.scrutinees == b.scrutinees
                && all_pairs(&right_hand_sides(a), &right_hand_sides(b), same)
        }
        (OpBody::Inductive(a), OpBody::Inductive(b)) => all_pairs(&clauses(a), &clauses(b), same),
        _ => false,
    }
}

/// Each right-hand side, as a function of the arguments and of the variables of its patterns.
fn right_hand_sides(fixpoint: &Fixpoint) -> Vec<Term> {
    let (mut sides, mut pending) = (Vec::new(), vec![(&fixpoint.cases, fixpoint.args.clone())]);
    while let Some((cases, bound)) = pending.pop() {
        match cases {
            Cases::Leaf(body) => sides.push(Term::lambda(&bound, body)),
            Cases::Split(branches) => {
                pending.extend(branches.iter().map(|(vars, rest)| (rest, [bound.as_slice(), vars].concat())));
            }
        }
    }
    sides
}

/// Each clause, as a predicate on the arguments.
fn clauses(predicate: &InductivePredicate) -> Vec<Term> {
    let holds =
        |clause: &crate::Clause| Term::exists(&clause.bindings, &Term::all(clause.premises.iter().cloned()));
    predicate.clauses.iter().map(|clause| Term::lambda(&predicate.args, &holds(clause))).collect()
}

fn same_value(env: &Env, params: &[Var], left: &Term, right: &Term) -> bool {
    let env = params
        .iter()
        .fold(env.clone(), |env, var| env.with_local(Local { var: *var, kind: LocalKind::Type }));
    // Rules come from lemmas, which may be the very ones that the clone is copying.
    let by_definition = Reduction { delta: Delta::Always, user: false, ..Reduction::full() };
    Reducer::new(&env, &by_definition).convertible(left, right)
}

fn all_pairs<T>(left: &[T], right: &[T], mut related: impl FnMut(&T, &T) -> bool) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(a, b)| related(a, b))
}
