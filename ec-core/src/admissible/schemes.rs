//! The operators and facts that come with datatypes, records and inductive predicates.

use std::sync::Arc;

use super::{expect_type, type_vars, value_bindings, value_terms};
use crate::{
    Arm, Binding, Clause, Datatype, Decl, Env, Fact, FactKind, InductivePredicate, Known, Label, Name,
    OpAttributes, OpBody, OpDecl, Path, Result, Term, Type, TypeBody, TypeDecl, TypeKind, Var, deep, error,
};

/// The body of the datatype at `path`. Its facts are called `t_ind` and `t_case`.
pub fn datatype_body(path: Path, constructors: Vec<(Name, Vec<Type>)>) -> TypeBody {
    TypeBody::Data(Arc::new(Datatype {
        constructors: constructors.into_iter().map(|(name, args)| (path.sibling(name), args)).collect(),
        fields: None,
        induction: path.sibling(format!("{}_ind", path.name())),
        case_analysis: path.sibling(format!("{}_case", path.name())),
    }))
}

/// The body of the record at `path`. Its constructor is called `mk_t`, and its fact `t_ind`.
pub fn record_body(path: Path, fields: Vec<(Name, Type)>) -> TypeBody {
    let (fields, types) = fields.into_iter().map(|(name, ty)| (path.sibling(name), ty)).unzip();
    let induction = path.sibling(format!("{}_ind", path.name()));
    let constructors = vec![(path.sibling(format!("mk_{}", path.name())), types)];
    TypeBody::Data(Arc::new(Datatype {
        constructors,
        fields: Some(fields),
        induction,
        case_analysis: induction,
    }))
}

/// The body of the inductive predicate at `path`. Each clause has a name, variables and premises.
pub fn inductive_body(
    path: Path,
    args: Vec<(Var, Type)>,
    clauses: Vec<(Name, Vec<Binding>, Vec<Term>)>,
) -> OpBody {
    let clause =
        |(name, bindings, premises)| Clause { introduction: path.sibling::<Name>(name), bindings, premises };
    let induction = path.sibling(format!("{}_ind", path.name()));
    OpBody::Inductive(Arc::new(InductivePredicate {
        args,
        clauses: clauses.into_iter().map(clause).collect(),
        induction,
    }))
}

impl Path {
    /// The path of another item of the same theory or module.
    pub fn sibling<N: Into<Name>>(self, name: N) -> Path {
        self.parent().unwrap_or(self).child(name)
    }

    /// For a constructor `C`, the operator `get_as_C` that gives its arguments back.
    pub fn destructor(self) -> Path {
        self.sibling(format!("get_as_{}", self.name()))
    }
}

/// Declares the constructors, the fields or destructors, and the facts of a type that `env` holds.
pub(super) fn derive_from_datatype(env: &mut Env, decl: &TypeDecl, data: &Datatype) -> Result<Vec<Decl>> {
    let own = Type::con(decl.path, type_vars(&decl.params));
    let op = |path, ty, body| {
        let attributes = OpAttributes::default();
        Arc::new(OpDecl { path, params: decl.params.clone(), ty, body, attributes })
    };
    let mut ops = Vec::new();
    for (index, (path, args)) in data.constructors.iter().enumerate() {
        let body = OpBody::Constructor { datatype: decl.path, index };
        ops.push(op(*path, Type::curried(args.iter().cloned(), own.clone()), body));
    }
    let constructors: Vec<Term> = ops.iter().map(|constructor| constructor.generic()).collect();
    // Solvers know datatypes natively.
    let principle = |path| Label { path, nosmt: true };
    let mut facts =
        vec![fact(principle(data.induction), &decl.params, scheme(&own, data, &constructors, true))];
    match (&data.fields, data.constructors.as_slice()) {
        (None, _) => facts.push(fact(
            principle(data.case_analysis),
            &decl.params,
            scheme(&own, data, &constructors, false),
        )),
        (Some(fields), [(_, types)])
            if fields.len() == types.len() && data.case_analysis == data.induction =>
        {
            for (index, (path, ty)) in fields.iter().zip(types).enumerate() {
                ops.push(op(
                    *path,
                    Type::fun(own.clone(), ty.clone()),
                    OpBody::Field { record: decl.path, index },
                ));
            }
        }
        _ => return Err(error!(Type, "the fields of ", decl.path.name(), " do not fit its constructor")),
    }
    let mut derived: Vec<Decl> = ops.into_iter().map(Decl::Op).chain(facts).collect();
    derived.iter().try_for_each(|decl| env.insert_new(decl.clone()))?;

    if data.fields.is_none() && env.find_op(Known::Some.path()).is_some() {
        for (index, (constructor, _)) in data.constructors.iter().enumerate() {
            let body = destructor(env, &own, data, index)?;
            let destructor = Decl::Op(op(constructor.destructor(), body.ty().clone(), OpBody::Plain(body)));
            env.insert_new(destructor.clone())?;
            derived.push(destructor);
        }
    }
    Ok(derived)
}

/// `p_ind : forall args P, (forall xs, premises => P) => .. => p args => P`, then a fact for each clause.
pub(super) fn derive_from_predicate(decl: &OpDecl, predicate: &InductivePredicate) -> Result<Vec<Decl>> {
    let args = value_bindings(&predicate.args);
    let holds = Term::app(decl.generic(), value_terms(&predicate.args));
    let goal_var = Var::fresh("P");
    let goal = Term::var(goal_var, Type::bool());
    let from = |clause: &Clause, conclusion: &Term| {
        Term::forall(&clause.bindings, &Term::assuming(clause.premises.iter().cloned(), conclusion.clone()))
    };
    let cases = predicate.clauses.iter().map(|clause| from(clause, &goal));
    let elimination = Term::assuming(cases.chain([holds.clone()]), goal.clone());
    let elimination = Term::forall(&[Binding::value(goal_var, Type::bool())], &elimination);
    let introductions = predicate.clauses.iter().map(|clause| (clause.introduction, from(clause, &holds)));
    std::iter::once((predicate.induction, elimination))
        .chain(introductions)
        .map(|(path, statement)| {
            let statement = Term::forall(&args, &statement);
            expect_type(&statement, &Type::bool())?;
            Ok(fact(path, &decl.params, statement))
        })
        .collect()
}

fn fact(label: impl Into<Label>, params: &[Var], statement: Term) -> Decl {
    Decl::Fact(Arc::new(Fact::new(label, params.to_vec(), FactKind::Definitional, statement)))
}

/// `forall P, (forall xs, hypotheses => P (C xs)) => .. => forall x, P x`
fn scheme(own: &Type, data: &Datatype, constructors: &[Term], with_hypotheses: bool) -> Term {
    let property_var = [(Var::fresh("P"), Type::fun(own.clone(), Type::bool()))];
    let property = Term::tuple(value_terms(&property_var));
    let case = |((_, args), constructor): (&(Path, Vec<Type>), &Term)| {
        let vars = variables_for(args);
        let values = value_terms(&vars);
        let hypotheses =
            values.iter().filter(|_| with_hypotheses).filter_map(|x| hypothesis(own, &property, x));
        let conclusion = Term::app(property.clone(), [Term::app(constructor.clone(), values.clone())]);
        Term::forall(&value_bindings(&vars), &Term::assuming(hypotheses, conclusion))
    };
    let any = variables_for(std::slice::from_ref(own));
    let conclusion = Term::forall(&value_bindings(&any), &Term::app(property.clone(), value_terms(&any)));
    let cases = data.constructors.iter().zip(constructors).map(case);
    Term::forall(&value_bindings(&property_var), &Term::assuming(cases, conclusion))
}

/// That the property holds of the values of the datatype that `value` is made of, or returns.
fn hypothesis(own: &Type, property: &Term, value: &Term) -> Option<Term> {
    deep(|| match value.ty().kind() {
        TypeKind::Con(..) if value.ty().same_as(own) => Some(Term::app(property.clone(), [value.clone()])),
        TypeKind::Tuple(items) => {
            let vars = variables_for(items);
            let parts: Vec<Term> =
                value_terms(&vars).iter().filter_map(|x| hypothesis(own, property, x)).collect();
            (!parts.is_empty()).then(|| Term::let_in(&vars, value.clone(), &Term::all(parts)))
        }
        TypeKind::Fun(domain, _) => {
            let vars = variables_for(std::slice::from_ref(domain));
            let result = hypothesis(own, property, &Term::app(value.clone(), value_terms(&vars)))?;
            Some(Term::forall(&value_bindings(&vars), &result))
        }
        _ => None,
    })
}

/// `fun the => match the with C xs => Some xs | _ => None end`
fn destructor(env: &Env, own: &Type, data: &Datatype, index: usize) -> Result<Term> {
    let result = [Type::tuple(data.constructors[index].1.clone())];
    let arm = |(position, (_, args)): (usize, &(Path, Vec<Type>))| {
        let vars = variables_for(args);
        let body = match position == index {
            true => env.known(Known::Some, &result, &[Term::tuple(value_terms(&vars))])?,
            false => env.known(Known::None, &result, &[])?,
        };
        Ok(Arm::new(&vars, &body))
    };
    let arms = data.constructors.iter().enumerate().map(arm).collect::<Result<_>>()?;
    let subject = Var::fresh("the");
    Ok(Term::lambda(&[(subject, own.clone())], &env.match_term(Term::var(subject, own.clone()), arms)?))
}

fn variables_for(types: &[Type]) -> Vec<(Var, Type)> {
    types.iter().map(|ty| (Var::fresh(ty.initial()), ty.clone())).collect()
}

impl Type {
    /// The name of a generated variable of this type: its first letter.
    pub fn initial(&self) -> Name {
        Name::new(match self.kind() {
            TypeKind::Glob(_) => "g",
            TypeKind::Fun(..) => "f",
            TypeKind::Con(path, _) | TypeKind::Alias(path, ..) => {
                path.name().as_str().matches(|c: char| c.is_ascii_alphabetic()).next().unwrap_or("x")
            }
            _ => "x",
        })
    }
}
