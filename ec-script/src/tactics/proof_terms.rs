//! Elaborates proof terms.

use ec_core::{Argument, Binding, Derivation, Goal, Sort, Term, Type, Var, deep, refuse};
use ec_elab::{Locate, Namespace, Typer, uses};
use ec_logic::{Draft, Holes, Product};
use ec_syntax::ast::{
    self, ArgumentKind, Formula, FormulaKind, Ident, ModulePath, ModuleSegment, ProofHead, QualifiedName,
    TypeArgs,
};

use super::Engine;
use crate::Result;

impl Engine<'_> {
    /// A proof term among existing holes. With `implicits`, arguments that its conclusion determines are left out.
    pub fn draft(
        &self,
        goal: &Goal,
        mut holes: Holes,
        term: &ast::ProofTerm,
        implicits: bool,
    ) -> Result<Draft> {
        let head = match &term.head {
            ProofHead::Named(reference) => self.named(goal, holes, &reference.name, &reference.type_args)?,
            ProofHead::Cut(Some(formula)) => {
                let statement = self.pattern(goal, &mut holes, formula, Some(&Type::bool()))?;
                Draft { holes, ..Draft::subgoal(statement) }
            }
            ProofHead::Cut(None) => refuse!("the statement of `_` cannot be inferred"),
        };
        self.with_arguments(goal, head, &term.args, implicits && !term.explicit).at(term.span)
    }

    /// A proof term whose head may be a specification, which `cut` turns into a formula.
    pub fn draft_with<Cut>(
        &self,
        goal: &Goal,
        term: &ast::ProofTerm<Cut>,
        cut: impl FnOnce(&Cut) -> Result<Term>,
    ) -> Result<Draft> {
        let head = match &term.head {
            ProofHead::Named(reference) => {
                self.named(goal, Holes::default(), &reference.name, &reference.type_args)?
            }
            ProofHead::Cut(specification) => Draft::subgoal(cut(specification)?),
        };
        self.with_arguments(goal, head, &term.args, false).at(term.span)
    }

    /// The hypothesis, or else the lemma, of this name.
    pub fn named(
        &self,
        goal: &Goal,
        mut holes: Holes,
        name: &QualifiedName,
        types: &Option<TypeArgs>,
    ) -> Result<Draft> {
        let env = goal.env();
        if let Some(var) = hypothesis_named(goal, name).filter(|_| types.is_none()) {
            uses::note_local(name.span, env, var);
            return Ok(Draft { holes, ..Draft::hypothesis(env, var)? });
        }
        let fact = env.fact(self.scope().resolve(Namespace::Fact, name)?)?;
        let types =
            Typer::new(self.scope(), env, &mut holes.types).type_args(types, fact.params()).at(name.span)?;
        Ok(Draft::fact_at(env, holes, fact.path, types)?)
    }

    pub fn with_arguments(
        &self,
        goal: &Goal,
        mut draft: Draft,
        args: &[ast::Argument],
        implicits: bool,
    ) -> Result<Draft> {
        let env = goal.env();
        let omitted =
            if implicits && !args.is_empty() { implicit_positions(goal, &draft) } else { Vec::new() };
        let mut omitted = omitted.into_iter().peekable();
        for arg in args {
            while omitted.peek() == Some(&true)
                && let Some(product @ Product::Forall(..)) = Product::of(&draft.statement)
            {
                draft.give_hole_to(product)?;
                omitted.next();
            }
            omitted.next();
            match (draft.product(env), &arg.node) {
                (None, _) => {
                    Err(ec_core::error!(Tactic, draft.resolved_statement(), " takes no further argument"))
                        .at(arg.span)?
                }
                (Some(product), ArgumentKind::Hole) => draft.give_hole_to(product).map(drop).at(arg.span)?,
                (
                    Some(Product::Implies(premise, rest)),
                    ArgumentKind::Done | ArgumentKind::Smt | ArgumentKind::DoneSmt,
                ) => {
                    self.deferred.borrow_mut().push((premise.clone(), arg.clone()));
                    draft.give_hole_to(Product::Implies(premise, rest)).at(arg.span)?;
                }
                (Some(Product::Forall(binding, _)), _) => {
                    let argument = self.argument(goal, &mut draft.holes, &binding, arg)?;
                    draft.give(env, argument).at(arg.span)?;
                }
                (Some(Product::Implies(..)), _) => {
                    self.give_proof(goal, &mut draft, arg, implicits).at(arg.span)?
                }
            }
        }
        Ok(draft)
    }

    /// The value, memory or module for a quantifier.
    pub(super) fn argument(
        &self,
        goal: &Goal,
        holes: &mut Holes,
        binding: &Binding,
        arg: &ast::Argument,
    ) -> Result<Argument> {
        let formula = if let ArgumentKind::Formula(formula) = &arg.node { Some(formula) } else { None };
        let wrong = |kind: &'static str| {
            Err(ec_core::error!(Type, binding.var, " must be given ", kind)).at(arg.span)
        };
        match (&binding.sort, formula.map(|formula| &without_parentheses(formula).node)) {
            (Sort::Value(ty), _) => match formula {
                Some(formula) => Ok(Argument::Value(self.pattern(goal, holes, formula, Some(ty))?)),
                None => wrong("a value"),
            },
            (Sort::Memory(_), Some(FormulaKind::Memory(name))) => {
                Ok(Argument::Memory(Typer::new(self.scope(), goal.env(), &mut holes.types).memory(name)?))
            }
            (Sort::Memory(_), _) => wrong("a memory"),
            (Sort::Module(_), _) => {
                let written =
                    if let ArgumentKind::Module(path) = &arg.node { Some(path.clone()) } else { None };
                match written.or_else(|| as_module_path(formula?)) {
                    Some(path) => Ok(Argument::Module(
                        Typer::new(self.scope(), goal.env(), &mut holes.types).module(&path)?,
                    )),
                    None => wrong("a module"),
                }
            }
        }
    }

    /// A formula as a proof term, if it is a hypothesis or a lemma, perhaps applied.
    pub(super) fn as_proof_term(&self, goal: &Goal, formula: &Formula) -> Option<ast::ProofTerm> {
        let (head, args) = match &without_parentheses(formula).node {
            FormulaKind::Apply(head, args) => (&head.node, &args[..]),
            other => (other, &[][..]),
        };
        let FormulaKind::Name(reference) = head else { return None };
        let argument = |arg: &Formula| match arg.node {
            FormulaKind::Hole => ast::Argument::new(ArgumentKind::Hole, arg.span),
            _ => ast::Argument::new(ArgumentKind::Formula(arg.clone()), arg.span),
        };
        let is_proof = hypothesis_named(goal, &reference.name).is_some()
            || self.scope().find(Namespace::Fact, &reference.name).is_some();
        let head = is_proof.then(|| ProofHead::Named(reference.clone()))?;
        Some(ast::ProofTerm {
            explicit: false,
            head,
            args: args.iter().map(argument).collect(),
            span: formula.span,
        })
    }

    /// Runs the tactics that stand among a proof term's arguments (`//`, `/#`) on the premises that they stand for.
    pub(super) fn discharge(&self, draft: &Draft, derivation: Derivation) -> Result<Derivation> {
        let deferred = self.deferred.take();
        derivation.then(|goal| {
            let stands_for_goal =
                |(premise, _): &&(Term, _)| draft.holes.resolve(premise).alpha_eq(goal.conclusion());
            let Some((_, arg)) = deferred.iter().find(stands_for_goal) else { return Ok(goal.unchanged()) };
            let tried = if arg.node == ArgumentKind::Smt { goal.unchanged() } else { self.trivial(goal)? };
            if arg.node == ArgumentKind::Done {
                Ok(tried)
            } else {
                tried.then(|goal| self.smt(&self.no_lemmas(), goal)).at(arg.span)
            }
        })
    }

    fn give_proof(&self, goal: &Goal, draft: &mut Draft, arg: &ast::Argument, implicits: bool) -> Result<()> {
        let term = match &arg.node {
            ArgumentKind::Proof(term) => Some(term.clone()),
            ArgumentKind::Formula(formula) => self.as_proof_term(goal, formula),
            _ => None,
        };
        let Some(term) = term else { refuse!("a hypothesis or a lemma is expected here") };
        let proof = deep(|| self.draft(goal, std::mem::take(&mut draft.holes), &term, implicits))?;
        draft.holes = proof.holes;
        Ok(draft.give_proof(goal.env(), proof.proof, &proof.statement)?)
    }
}

pub(super) fn without_parentheses(mut formula: &Formula) -> &Formula {
    while let FormulaKind::Tuple(items) = &formula.node
        && let [only] = &items[..]
    {
        formula = only;
    }
    formula
}

pub(super) fn hypothesis_named(goal: &Goal, name: &QualifiedName) -> Option<Var> {
    let local = goal.env().local_named(name.as_simple()?.into())?;
    local.hypothesis().map(|_| local.var)
}

/// For each argument of a statement, whether it is a value that occurs in the conclusion.
fn implicit_positions(goal: &Goal, draft: &Draft) -> Vec<bool> {
    let (mut values, mut rest) = (Vec::new(), draft.resolved_statement());
    while let Some(product) = Product::reduced(goal.env(), &rest) {
        let (value, body) = match product {
            Product::Forall(binding, body) => (binding.term().map(|_| binding.var), body),
            Product::Implies(_, body) => (None, body),
        };
        values.push(value);
        rest = body;
    }
    values.into_iter().map(|value| value.is_some_and(|var| rest.mentions_var(var))).collect()
}

/// `F(A, B)`, which parses as an application to a tuple.
fn as_module_path(formula: &Formula) -> Option<ModulePath> {
    match &without_parentheses(formula).node {
        FormulaKind::Name(ast::Reference { name, type_args: None }) => {
            let segment =
                |text: &String| ModuleSegment { name: Ident::new(text, name.span), args: Vec::new() };
            Some(ModulePath {
                segments: name.qualifier.iter().chain([&name.name]).map(segment).collect(),
                span: formula.span,
            })
        }
        FormulaKind::Apply(head, groups) => {
            let mut path = deep(|| as_module_path(head))?;
            for group in groups {
                let FormulaKind::Tuple(args) = &group.node else { return None };
                let args = args.iter().map(|arg| deep(|| as_module_path(arg))).collect::<Option<Vec<_>>>()?;
                path.segments.last_mut()?.args.extend(args);
            }
            Some(ModulePath { span: formula.span, ..path })
        }
        _ => None,
    }
}
