//! From the kernel's objects back to text, in EasyCrypt's notation and with the shortest names that fit.

mod abbreviation;
mod context;
mod declaration;
mod goal;
mod judgement;
mod layout;
mod listing;
mod mismatch;
mod operator;
mod program;
mod seniority;
mod term;
mod types;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use ec_core::{Decl, Env, Goal, Module, Path, Piece, Proc, Term, Type};
use rustc_hash::FxHashMap;

use crate::{Error, Namespace, Scope, Theory};
use context::Context;
use layout::Doc;
use seniority::Seniority;

/// By default, lines are shorter than this, wherever they can break.
const WIDTH: usize = 78;

/// A width at which no line breaks.
const UNBROKEN: usize = usize::MAX / 4;

/// How many nodes are shown of one object. A term that shares its parts may stand for a huge tree.
const NODE_BUDGET: usize = 50_000;

/// The same for one term in a message.
const MESSAGE_NODE_BUDGET: usize = 400;

/// Prints objects with the names of a scope and the locals of an environment.
///
/// The parts of a huge term that are left out are shown as `...`.
pub struct Printer<'a> {
    scope: &'a Scope,
    env: &'a Env,
    mimics: bool,
    width: usize,
    budget: Cell<usize>,
    abbreviations: RefCell<FxHashMap<Option<Path>, Rc<[abbreviation::Pattern]>>>,
    seniority: OnceCell<Seniority>,
}

impl<'a> Printer<'a> {
    /// `env` is the scope's own, or that of a goal.
    pub fn new(scope: &'a Scope, env: &'a Env) -> Printer<'a> {
        Printer {
            scope,
            env,
            mimics: false,
            width: WIDTH,
            budget: Cell::new(0),
            abbreviations: RefCell::default(),
            seniority: OnceCell::new(),
        }
    }

    /// Follows EasyCrypt's printer even where its text does not read back: `++ a b` for `a ++ b`, `_` for
    /// an unused memory or module, `x <$ $d` inside a formula, one listing for two convertible programs, and
    /// the variables of a `match` statement under names that are in use.
    pub fn mimicking(self) -> Printer<'a> {
        Printer { mimics: true, ..self }
    }

    /// Breaks lines before this column, or the nearest from 20 to 1,000.
    pub fn within(self, width: usize) -> Printer<'a> {
        Printer { width: width.clamp(20, 1000), ..self }
    }

    /// A type.
    pub fn ty(&self, ty: &Type) -> String {
        self.render(|context| context.ty(ty))
    }

    /// A term.
    pub fn term(&self, term: &Term) -> String {
        self.render(|context| context.term(term))
    }

    /// A module expression.
    pub fn module(&self, module: &Module) -> String {
        self.render(|context| context.module(module))
    }

    /// The shortest name that means the path.
    pub fn name(&self, namespace: Namespace, path: Path) -> String {
        self.render(|context| context.path(namespace, path))
    }

    /// A goal: its context, a line, and its conclusion.
    pub fn goal(&self, goal: &Goal) -> String {
        self.context(goal.env(), NODE_BUDGET).goal(goal.conclusion())
    }

    /// A declaration as a sentence, but for a constructor or a field, which has none.
    pub fn declaration(&self, decl: &Decl) -> String {
        self.render(|context| context.declaration(decl))
    }

    /// The definition of a procedure.
    pub fn procedure(&self, proc: &Proc) -> String {
        self.render(|context| context.procedure(proc))
    }

    /// A theory with all its items.
    pub fn theory(&self, theory: &Theory) -> String {
        self.context(self.env, 100 * NODE_BUDGET).theory(theory).render(self.width)
    }

    /// The message of an error.
    pub fn error(&self, error: &Error) -> String {
        let env = error.cause.env().or(error.env.as_ref()).unwrap_or(self.env);
        let mut message = String::new();
        for piece in error.cause.pieces() {
            let context = self.context(env, MESSAGE_NODE_BUDGET);
            let doc = match piece {
                Piece::Text(text) => {
                    message.push_str(text);
                    continue;
                }
                Piece::Mismatch(mismatch) => {
                    message.extend(self.mismatch(env, mismatch));
                    continue;
                }
                Piece::Name(name) => (*name).into(),
                Piece::Path(path) => context.any_path(*path),
                Piece::Type(ty) => context.ty(ty),
                Piece::Term(term) => context.term(term),
                Piece::Module(module) => context.module(module),
                Piece::Proc(proc) => context.proc(proc),
                Piece::ProgVar(variable) => context.variable(*variable),
                Piece::Block(block) => context.block_summary(block),
            };
            let text = doc.render(UNBROKEN);
            message.extend(["`", text.strip_suffix(';').unwrap_or(&text), "`"]);
        }
        let suggestions = error.missing().map(|it| self.scope.suggestions(env, it.namespace, &it.name));
        if let Some(names) = suggestions.filter(|names| !names.is_empty()) {
            message += &format!("\ndid you mean `{}`?", names.join("` or `"));
        }
        message
    }

    fn seniority(&self) -> &Seniority {
        self.seniority.get_or_init(|| Seniority::of(self.scope))
    }

    fn render(&self, build: impl FnOnce(&Context) -> Doc) -> String {
        build(&self.context(self.env, NODE_BUDGET)).render(self.width)
    }

    fn context<'c>(&'c self, env: &'c Env, budget: usize) -> Context<'c> {
        self.budget.set(budget);
        Context::new(self, env)
    }
}
