//! Requiring, opening, importing and closing theories.

use std::sync::Arc;

use ec_core::Name;
use ec_elab::{Item, ItemKind, Locate, Scope, Theory, reject};
use ec_syntax::ast::{Ident, Locality, Opening, QualifiedName, Require};

use crate::{Flags, Loader, Outcome, Result};

impl Outcome {
    pub(super) fn require(&mut self, require: &Require, loader: &mut dyn Loader) -> Result<()> {
        let namespace = require.namespace.as_ref().map(|namespace| namespace.text.as_str());
        for (name, alias) in &require.theories {
            let library = loader.load(namespace, name).at(name.span)?;
            self.state
                .require(&library, alias.as_ref().map(|alias| Name::new(&alias.text)), require.opening)
                .at(name.span)?;
        }
        Ok(())
    }

    pub(super) fn open_theory(&mut self, name: &Ident, is_abstract: bool, locality: Locality) -> Result<()> {
        self.scope().open_theory(Name::new(&name.text), is_abstract, locality).at(name.span)?;
        self.state.outer_settings.push((self.state.context.flags, self.state.context.provers.clone()));
        Ok(())
    }

    /// Settings end with the theory in which they were made, but for `strict_bullets`.
    pub(super) fn close_theory(&mut self, name: &Ident, cleared: &[Option<QualifiedName>]) -> Result<()> {
        clear(self.scope(), cleared)?;
        self.scope().close_theory(Name::new(&name.text), true).at(name.span)?;
        if let Some((flags, provers)) = self.state.outer_settings.pop() {
            let context = &mut self.state.context;
            (context.flags, context.provers) =
                (Flags { strict_bullets: context.flags.strict_bullets, ..flags }, provers);
        }
        Ok(())
    }
}

pub(super) fn open_all(scope: &mut Scope, names: &[QualifiedName], opening: Opening) -> Result<()> {
    names.iter().try_for_each(|name| {
        let theory = scope.theory(name)?.clone();
        open(scope, &theory, opening).at(name.span)
    })
}

/// Imports or exports a theory.
pub(crate) fn open(scope: &mut Scope, theory: &Arc<Theory>, opening: Opening) -> Result<()> {
    match opening {
        Opening::Export => scope.add(Item::new(ItemKind::Export(theory.clone()), Locality::Global)),
        Opening::Import | Opening::Include => scope.import(theory),
    }
}

pub(super) fn alias(scope: &mut Scope, name: &Ident, target: &QualifiedName) -> Result<()> {
    let theory = scope.theory(target)?.clone();
    scope.add(Item::new(ItemKind::Alias(Name::new(&name.text), theory), Locality::Global))
}

/// The names are relative to the innermost theory; `None` is that theory.
pub(super) fn clear(scope: &mut Scope, names: &[Option<QualifiedName>]) -> Result<()> {
    for name in names {
        let parts = name.iter().flat_map(|name| name.qualifier.iter().chain([&name.name]));
        let path = parts.fold(scope.path(), |path, part| path.child(part));
        if let Some(name) = name
            && scope.theory(name)?.path() != path
        {
            reject!(name.span, "only a theory inside the current one can be cleared");
        }
        scope.clear(path);
    }
    Ok(())
}
