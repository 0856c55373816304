//! `hint rewrite`, `hint solve` and `hint simplify`.

use ec_core::{Name, Path, RuleOptions};
use ec_elab::{Hint, Item, ItemKind, Locate, Namespace, Scope, SolveHint};
use ec_syntax::ast::{self, Ident, Locality, QualifiedName};

use crate::Result;

pub(super) fn add(scope: &mut Scope, hint: &ast::Hint, locality: Locality) -> Result<()> {
    let item = |hint| Item::new(ItemKind::Hint(hint), locality);
    let name_of = |base: &Option<Ident>| base.as_ref().map(|base| Name::new(&base.text));
    match hint {
        ast::Hint::Rewrite { base, lemmas } => {
            let base = rewrite_base(scope, base, locality)?;
            scope.add(item(Hint::Rewrite { base, facts: facts(scope, lemmas)? }))
        }
        ast::Hint::Solve { rigid, priority, base, lemmas } => {
            let hint = |fact| SolveHint { fact, priority: *priority, rigid: *rigid };
            scope.add(item(Hint::Solve {
                base: name_of(base),
                hints: facts(scope, lemmas)?.into_iter().map(hint).collect(),
            }))
        }
        ast::Hint::Simplify { base, reduce, eq_true, lemmas } => {
            lemmas.iter().try_for_each(|(name, priority)| {
                let priority = i64::try_from(priority.unwrap_or(0)).unwrap_or(i64::MAX);
                let options = RuleOptions { priority, delta: *reduce, eqtrue: *eq_true };
                let fact = scope.resolve(Namespace::Fact, name)?;
                scope.add(item(Hint::Simplify { base: name_of(base), fact, options })).at(name.span)
            })
        }
    }
}

/// The base of this name; the first hint for it declares it.
fn rewrite_base(scope: &mut Scope, name: &QualifiedName, locality: Locality) -> Result<Path> {
    if name.qualifier.is_empty() && scope.find(Namespace::RewriteBase, name).is_none() {
        scope.add(Item::new(ItemKind::RewriteBase(scope.path().child(&name.name)), locality))?;
    }
    scope.resolve(Namespace::RewriteBase, name)
}

fn facts(scope: &Scope, names: &[QualifiedName]) -> Result<Vec<Path>> {
    names.iter().map(|name| scope.resolve(Namespace::Fact, name)).collect()
}
