//! Matching: unification of terms, first-order but for holes applied to variables.

use ec_core::{
    Arm, Contents, Env, Mem, Quantifier, Reducer, Reduction, Sort, Subject, Term, TermKind, Type, Var, deep,
};
use rustc_hash::FxHashSet;

use crate::Holes;

/// What matching may do where the shapes differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Matching {
    /// Unfold definitions, and go on matching.
    pub unfold: bool,
    /// Accept terms that are convertible as they stand.
    pub convert: bool,
}

impl Matching {
    /// Neither.
    pub const SYNTACTIC: Matching = Matching { unfold: false, convert: false };
    /// Only conversion.
    pub const RIGID: Matching = Matching { unfold: false, convert: true };
    /// Both.
    pub const FULL: Matching = Matching { unfold: true, convert: true };
}

impl Holes {
    /// Fills holes so that the terms agree, or changes nothing and returns false.
    pub fn matches(&mut self, env: &Env, pattern: &Term, term: &Term, mode: Matching) -> bool {
        let reduction = Reduction::keeping_products();
        Matcher::new(env, &reduction, mode).run(self, pattern, term)
    }
}

/// Matches many pairs in one environment, remembering what it learns of those without holes.
pub(crate) struct Matcher<'a> {
    env: &'a Env,
    mode: Matching,
    reducer: Reducer<'a>,
    /// The variables of the binders that both sides are under. No hole may depend on them.
    bound: Vec<Var>,
    hopeless: FxHashSet<(Term, Term)>,
    fuel: u32,
}

/// Backtracking over unfoldings can take exponential time.
const FUEL: u32 = 200_000;

impl<'a> Matcher<'a> {
    pub fn new(env: &'a Env, reduction: &'a Reduction, mode: Matching) -> Matcher<'a> {
        let reducer = Reducer::new(env, reduction);
        Matcher { env, mode, reducer, bound: Vec::new(), hopeless: FxHashSet::default(), fuel: FUEL }
    }

    pub fn run(&mut self, holes: &mut Holes, pattern: &Term, term: &Term) -> bool {
        self.fuel = FUEL;
        self.term(holes, pattern, term)
    }

    fn term(&mut self, holes: &mut Holes, a: &Term, b: &Term) -> bool {
        if a == b {
            return true;
        }
        let is_ground = !has_holes(a) && !has_holes(b);
        if is_ground && self.mode.convert {
            return self.reducer.convertible(a, b);
        }
        if self.fuel == 0 || is_ground && self.hopeless.contains(&(a.clone(), b.clone())) {
            return false;
        }
        self.fuel -= 1;
        let mark = holes.mark();
        if holes.types.unify(a.ty(), b.ty()) || is_untyped(a) || is_untyped(b) {
            let typed = holes.mark();
            for strategy in
                [Self::same_shape, Self::reduced, Self::higher_order, Self::unfolded, Self::converted]
            {
                if deep(|| strategy(self, holes, a, b)) {
                    return true;
                }
                holes.undo(typed);
            }
        }
        holes.undo(mark);
        if is_ground {
            self.hopeless.insert((a.clone(), b.clone()));
        }
        false
    }

    fn all(&mut self, holes: &mut Holes, xs: &[&Term], ys: &[&Term]) -> bool {
        xs.len() == ys.len() && xs.iter().zip(ys).all(|(x, y)| self.term(holes, x, y))
    }

    fn same_shape(&mut self, holes: &mut Holes, a: &Term, b: &Term) -> bool {
        use TermKind::*;
        if a.as_var().is_some() && a.as_var() == b.as_var() {
            return true;
        }
        for (hole, other) in [(a, b), (b, a)] {
            if let Some(var) = hole.as_var().filter(|var| var.is_meta()) {
                return match holes.value(var) {
                    Some(value) => {
                        let (value, other) = (holes.resolve(value), holes.resolve(other));
                        self.term(holes, &value, &other)
                    }
                    None => self.assign(holes, var, holes.resolve(other)),
                };
            }
        }
        let roots_agree = match (a.kind(), b.kind()) {
            (Op(p, xs), Op(q, ys)) => {
                p == q && xs.iter().zip(ys.iter()).all(|(x, y)| holes.types.unify(x, y))
            }
            (ProgVar(x, m), ProgVar(y, n)) => x == y && self.memory(holes, *m, *n),
            (Glob(x, m), Glob(y, n)) => x == y && self.memory(holes, *m, *n),
            (App(f, xs), App(g, ys)) => {
                return xs.len() == ys.len()
                    && self.term(holes, f, g)
                    && xs.iter().zip(ys.iter()).all(|(x, y)| self.term(holes, x, y));
            }
            (Tuple(_), Tuple(_)) | (If(..), If(..)) => true,
            (Proj(_, i), Proj(_, j)) => i == j,
            (Let(x, p), Let(y, q)) => return self.term(holes, x, y) && self.arm(holes, p, q),
            (Match(x, ps), Match(y, qs)) => {
                return self.term(holes, x, y)
                    && ps.iter().zip(qs.iter()).all(|(p, q)| self.arm(holes, p, q));
            }
            (Quant(p, ..), Quant(q, ..)) => return p == q && self.quantified(holes, *p, a, b),
            (Judgement(_), Judgement(_)) => return self.judgement(holes, a, b).unwrap_or(false),
            (Pr(_), Pr(_)) => return self.probability(holes, a, b).unwrap_or(false),
            _ => false,
        };
        roots_agree && self.all(holes, &a.unopened_children(), &b.unopened_children())
    }

    fn assign(&self, holes: &mut Holes, hole: Var, value: Term) -> bool {
        if value.as_var() == Some(hole) {
            return true;
        }
        let escapes = self.bound.iter().chain([&hole]).any(|var| value.mentions_var(*var));
        if !escapes {
            holes.fill(hole, value);
        }
        !escapes
    }

    fn memory(&self, holes: &mut Holes, a: Mem, b: Mem) -> bool {
        let (a, b) = (holes.memory(a), holes.memory(b));
        let mut assign = |hole: Mem, other: Mem| match (hole.free(), other.free()) {
            (Some(hole), Some(var)) if hole.is_meta() && !self.bound.contains(&var) => {
                holes.fill_memory(hole, other);
                true
            }
            _ => false,
        };
        a == b || assign(a, b) || assign(b, a)
    }

    fn under(&mut self, vars: &[Var], matches: impl FnOnce(&mut Self) -> bool) -> bool {
        self.bound.extend(vars);
        let matched = matches(self);
        self.bound.truncate(self.bound.len() - vars.len());
        matched
    }

    fn arm(&mut self, holes: &mut Holes, p: &Arm<Term>, q: &Arm<Term>) -> bool {
        let unifies = |((_, x), (_, y)): (&(_, Type), &(_, Type))| holes.types.unify(x, y);
        if p.params().len() != q.params().len() || !p.params().iter().zip(q.params()).all(unifies) {
            return false;
        }
        let (typed, b) = q.open();
        let vars: Vec<Var> = typed.iter().map(|(var, _)| *var).collect();
        let values: Vec<Term> =
            vars.iter().zip(p.params()).map(|(var, (_, ty))| Term::var(*var, ty.clone())).collect();
        self.under(&vars, |matcher| matcher.term(holes, &p.instantiate(&values), &b))
    }

    fn quantified(&mut self, holes: &mut Holes, quantifier: Quantifier, a: &Term, b: &Term) -> bool {
        // A function that fills a hole names its parameters as the pattern does.
        let (ours, a) = a.open_with_vars(quantifier, 1, |binder| Var::fresh(binder.name));
        let Some(binding) = ours.first() else { return false };
        let (theirs, b) = b.open_with_vars(quantifier, 1, |_| binding.var);
        let sorts_agree = theirs.first().is_some_and(|theirs| match (&binding.sort, &theirs.sort) {
            (Sort::Value(x), Sort::Value(y)) => holes.types.unify(x, y),
            (Sort::Memory(_), Sort::Memory(_)) => true,
            (Sort::Module(x), Sort::Module(y)) => self.env.same_bound(x, y),
            _ => false,
        });
        sorts_agree && self.under(&[binding.var], |matcher| matcher.term(holes, &a, &b))
    }

    fn judgement(&mut self, holes: &mut Holes, a: &Term, b: &Term) -> Option<bool> {
        let (ours, theirs) = (a.as_judgement()?, b.as_judgement()?);
        let same_code =
            ours.programs.iter().zip(&theirs.programs).all(|(p, q)| match (&p.subject, &q.subject) {
                (Subject::Proc(f), Subject::Proc(g)) => self.env.same_proc(f, g),
                _ => false,
            });
        if !same_code || !ours.logic.same_form(&theirs.logic) || ours.blocks() != theirs.blocks() {
            return None;
        }
        let theirs = b.open_judgement()?;
        let ours = a.open_judgement_at(&theirs.memories())?;
        Some(
            self.under(&theirs.memories(), |matcher| {
                matcher.all(holes, &ours.formulas(), &theirs.formulas())
            }),
        )
    }

    fn probability(&mut self, holes: &mut Holes, a: &Term, b: &Term) -> Option<bool> {
        let theirs = b.open_probability()?;
        let ours = a.open_probability_at(theirs.memory)?;
        Some(
            self.env.same_proc(&ours.proc, &theirs.proc)
                && self.memory(holes, ours.initial, theirs.initial)
                && self.term(holes, &ours.argument, &theirs.argument)
                && self.under(&[theirs.memory], |matcher| matcher.term(holes, &ours.event, &theirs.event)),
        )
    }

    /// Matches again after applying a function, or a filled hole, that heads either side.
    fn reduced(&mut self, holes: &mut Holes, a: &Term, b: &Term) -> bool {
        let contract = |term: &Term| match term.kind() {
            TermKind::App(head, _)
                if is_function(head) || head.as_var().is_some_and(|h| holes.value(h).is_some()) =>
            {
                let resolved = holes.resolve(term);
                let (head, args) = resolved.as_app();
                head.beta_app(args)
            }
            _ => term.clone(),
        };
        let (x, y) = (contract(a), contract(b));
        (x != *a || y != *b) && self.term(holes, &x, &y)
    }

    fn higher_order(&mut self, holes: &mut Holes, a: &Term, b: &Term) -> bool {
        self.abstracted(holes, a, b) || self.abstracted(holes, b, a)
    }

    /// Solves `hole x y = body`, for distinct variables, by abstracting the bound ones among them.
    fn abstracted(&mut self, holes: &mut Holes, applied: &Term, body: &Term) -> bool {
        let (head, args) = applied.as_app();
        let Some(hole) = head.as_var().filter(|hole| holes.is_open(*hole) && !args.is_empty()) else {
            return false;
        };
        let mut params: Vec<(Var, Type)> = Vec::new();
        for (position, arg) in args.iter().enumerate() {
            match arg.as_var() {
                Some(var)
                    if !var.is_meta() && args[..position].iter().all(|other| other.as_var() != Some(var)) =>
                {
                    let var = if self.bound.contains(&var) { var } else { Var::fresh(var.name()) };
                    params.push((var, holes.resolve_type(arg.ty())));
                }
                _ => return false,
            }
        }
        let function = Term::lambda(&params, &holes.resolve(body));
        holes.types.unify(head.ty(), function.ty()) && self.assign(holes, hole, function)
    }

    fn unfolded(&mut self, holes: &mut Holes, a: &Term, b: &Term) -> bool {
        if !self.mode.unfold {
            return false;
        }
        let is_local =
            |term: &Term| term.as_app().0.as_var().is_some_and(|var| self.env.definition(var).is_some());
        let is_transparent = |term: &Term| {
            let decl = term.as_op().and_then(|(path, ..)| self.env.find_op(path));
            decl.is_some_and(|decl| !decl.attributes.opaque && matches!(decl.body, ec_core::OpBody::Plain(_)))
        };
        let left = is_local(a) || !is_local(b) && is_transparent(a);
        if !left && !is_local(b) && !is_transparent(b) {
            return false;
        }
        match self.env.unfold(&holes.resolve(if left { a } else { b })) {
            Some(unfolded) if left => self.term(holes, &unfolded, b),
            Some(unfolded) => self.term(holes, a, &unfolded),
            None => false,
        }
    }

    fn converted(&mut self, holes: &mut Holes, a: &Term, b: &Term) -> bool {
        let (a, b) = (holes.resolve(a), holes.resolve(b));
        if self.mode.convert { self.reducer.convertible(&a, &b) } else { self.env.alpha_eq(&a, &b) }
    }
}

fn has_holes(term: &Term) -> bool {
    term.info().has(Contents::META | Contents::TYPE_META)
}

/// Whether the term's own type may be wrong, because it could not be computed from unknown ones.
fn is_untyped(term: &Term) -> bool {
    term.info().has(Contents::ILL_TYPED)
}

fn is_function(term: &Term) -> bool {
    matches!(term.kind(), TermKind::Quant(Quantifier::Lambda, ..))
}
