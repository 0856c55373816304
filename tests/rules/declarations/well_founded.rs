//! What no finite counterexample shows: that a definition denotes something.
//!
//! The kernel reasons about the parameters of each type. These checks unfold a type at its arguments instead.

use std::collections::HashSet;

use ec_core::{Binding, Code, Env, Goal, Known, OpBody, OpDecl, Path, Term, Type, TypeBody, Var};
use ec_model::{Settings, Verdict, decide};

use super::inventory::Inventory;
use super::judge::{Subject, Tally};

/// The unfolding of a type whose parameters change has no end.
const DEPTH: usize = 12;
/// Many times what a structural recursion takes on the model's samples.
const TERMINATION_STEPS: u64 = 200_000;

pub fn check(env: &Env, inventory: &Inventory, tally: &mut Tally) -> Result<(), String> {
    // The first two are those of the prelude.
    for decl in inventory.types.iter().skip(2).filter(|decl| matches!(decl.body, TypeBody::Data(_))) {
        let ty = Type::con(decl.path, vec![Type::bool(); decl.params.len()]);
        if holds_functions_on(env, decl.path, &ty) {
            return Err(format!("{} holds the functions on itself", decl.path));
        }
        if !has_value(env, &ty, &mut Vec::new()) {
            return Err(format!("{} has no value", decl.path));
        }
        tally.count(Subject::Datatype);
    }
    for decl in &inventory.operators {
        match decl.body {
            OpBody::Exception => {
                if decl.ty.uncurried().0.iter().any(|ty| holds_functions_on(env, Known::Exn.path(), ty)) {
                    return Err(format!("{} holds the functions on exceptions", decl.path));
                }
                tally.count(Subject::Exception);
            }
            OpBody::Recursive(_) => match evaluate_everywhere(env, decl) {
                Verdict::Unknown(reason) if reason.code() == Code::Limit => {
                    return Err(format!("{} does not terminate", decl.path));
                }
                Verdict::Unknown(_) => {}
                _ => tally.count(Subject::Recursion),
            },
            _ => {}
        }
    }
    Ok(())
}

/// A clone may turn an abstract type constructor into any function of its arguments.
fn holds_functions_on(env: &Env, target: Path, ty: &Type) -> bool {
    let (mut pending, mut seen) =
        (std::collections::VecDeque::from([(ty.clone(), false, 0)]), HashSet::new());
    while let Some((ty, is_domain, depth)) = pending.pop_front() {
        let ty = ty.canonical().clone();
        if is_domain && ty.as_con().is_some_and(|(path, _)| path == target) {
            return true;
        }
        if depth > DEPTH || !seen.insert((ty.clone(), is_domain)) {
            continue;
        }
        let parts: Vec<(Type, bool)> = match (ty.as_fun(), env.constructors(&ty), ty.as_con()) {
            (Some((domain, range)), ..) => vec![(domain.clone(), true), (range.clone(), is_domain)],
            (_, Some(all), _) => {
                all.into_iter().flat_map(|(_, fields)| fields).map(|ty| (ty, is_domain)).collect()
            }
            (_, _, Some((_, args))) => args.iter().map(|arg| (arg.clone(), true)).collect(),
            _ => ty.children().map(|item| (item.clone(), is_domain)).collect(),
        };
        pending.extend(parts.into_iter().map(|(part, is_domain)| (part, is_domain, depth + 1)));
    }
    false
}

/// The smallest value of a datatype holds no other of that type.
fn has_value(env: &Env, ty: &Type, enclosing: &mut Vec<Type>) -> bool {
    let ty = ty.canonical();
    match (ty.as_fun(), env.constructors(ty)) {
        (Some((_, range)), _) => has_value(env, range, enclosing),
        (_, Some(_)) if enclosing.contains(ty) || enclosing.len() > DEPTH => false,
        (_, Some(all)) => {
            enclosing.push(ty.clone());
            let found =
                all.iter().any(|(_, fields)| fields.iter().all(|field| has_value(env, field, enclosing)));
            enclosing.pop();
            found
        }
        _ => ty.as_tuple().unwrap_or_default().iter().all(|item| has_value(env, item, enclosing)),
    }
}

fn evaluate_everywhere(env: &Env, decl: &OpDecl) -> Verdict {
    let operator = decl.instantiate(&vec![Type::unit(); decl.params.len()]);
    let args =
        Vec::from_iter(operator.ty().uncurried().0.into_iter().map(|ty| Binding::value(Var::fresh("x"), ty)));
    let value = Term::app(operator, Vec::from_iter(args.iter().filter_map(Binding::term)));
    let mut settings = Settings::default();
    settings.steps = TERMINATION_STEPS;
    decide(&Goal::new(env, &[], Term::forall(&args, &Term::equal(value.clone(), value))).unwrap(), &settings)
}
