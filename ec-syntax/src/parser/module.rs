//! Modules and module types.

use super::position::{branch, code_range, starts_branch};
use super::prelude::*;
use super::statement::{braced_statements, statements};
use super::types::{annotation, binder_group, ty, variable_names};

/// What follows `module`.
pub(crate) fn module_definition(p: &mut Input) -> Parsed<ModuleDefinition> {
    let (mut params, mut ascriptions) = (Vec::new(), Vec::new());
    let mut open = 0;
    while p.eat(K::LParen) {
        open += 1;
    }
    let name = upper(p)?;
    loop {
        params.extend(module_params(p)?);
        let types = after(p, K::Colon, |p| separated(p, K::Comma, qualified_upper))?.unwrap_or_default();
        ascriptions
            .extend(types.into_iter().map(|module_type| Ascription { module_type, applied: params.len() }));
        if open == 0 {
            break;
        }
        p.expect(K::RParen)?;
        open -= 1;
    }
    p.expect(K::Eq)?;
    Ok(ModuleDefinition { name, params, ascriptions, body: nested(p, |p| spanned(p, module_body))? })
}

/// What follows `module type`.
pub(crate) fn module_type_definition(p: &mut Input) -> Parsed<ModuleTypeDefinition> {
    let (name, params) = (upper(p)?, module_params(p)?);
    p.expect(K::Eq)?;
    let items = braces(p, |p| many(p, |kind| kind != K::RBrace, |p| spanned(p, signature_item)))?;
    Ok(ModuleTypeDefinition { name, params, items })
}

pub(crate) fn module_type(p: &mut Input) -> Parsed<ModuleType> {
    let restriction = |p: &mut Input| Ok(Restriction { sign: sign(p), target: module_or_member(p)? });
    let restrictions = |p: &mut Input| braces(p, |p| separated_until(p, K::Comma, K::RBrace, restriction));
    Ok(ModuleType { name: qualified(p)?, restrictions: when(p, |kind| kind == K::LBrace, restrictions)? })
}

/// `(x y : t, z)`
pub(crate) fn proc_params(p: &mut Input) -> Parsed<Vec<ValueBinder>> {
    let mut params = Vec::new();
    for group in parens(p, |p| separated_until(p, K::Comma, K::RParen, binder_group))? {
        match group.ty {
            Some(_) => params.push(group),
            None => {
                params.extend(group.names.into_iter().map(|name| ValueBinder { names: vec![name], ty: None }))
            }
        }
    }
    Ok(params)
}

/// What follows `import`.
pub(crate) fn imported_variables(p: &mut Input) -> Parsed<Vec<ModulePath>> {
    preceded(p, K::Var, |p| some(p, K::starts_path, module_path))
}

fn module_params(p: &mut Input) -> Parsed<Vec<ModuleParam>> {
    let param =
        |p: &mut Input| Ok(ModuleParam { name: upper(p)?, module_type: preceded(p, K::Colon, qualified)? });
    let groups = many(p, |kind| kind == K::LParen, |p| parens(p, |p| separated(p, K::Comma, param)))?;
    Ok(groups.into_iter().flatten().collect())
}

fn module_body(p: &mut Input) -> Parsed<ModuleBody> {
    if p.at(K::LBrace) {
        let items = braces(p, |p| many(p, |kind| kind != K::RBrace, |p| spanned(p, module_item)))?;
        return Ok(ModuleBody::Structure(items));
    }
    let base = module_path(p)?;
    if !p.eat(K::With) {
        return Ok(ModuleBody::Alias(base));
    }
    braces(p, |p| {
        let removed = after(p, K::Minus, |p| preceded(p, K::Var, |p| separated(p, K::Comma, lower)))?;
        Ok(ModuleBody::Update(ModuleUpdate {
            base,
            removed: removed.unwrap_or_default(),
            added: many(p, |kind| kind == K::Var, variables)?,
            procedures: many(p, |kind| kind == K::Proc, proc_update)?,
        }))
    })
}

fn module_item(p: &mut Input) -> Parsed<ModuleItem> {
    Ok(match p.kind() {
        K::Var => ModuleItem::Variables(variables(p)?),
        K::Module => match preceded(p, K::Module, module_definition)? {
            module if module.params.is_empty() => ModuleItem::Module(module),
            module => return p.refuse(module.name.span, "a submodule cannot have parameters"),
        },
        K::Proc => match preceded(p, K::Proc, lower)? {
            name if p.eat(K::Eq) => ModuleItem::ProcedureAlias(name, proc_path(p)?),
            name => ModuleItem::Procedure(procedure(p, name)?),
        },
        K::Include => {
            p.bump();
            ModuleItem::Include {
                import_variables: p.eat(K::Var),
                module: module_path(p)?,
                filter: proc_filter(p)?,
            }
        }
        K::Import => ModuleItem::ImportVariables(preceded(p, K::Import, imported_variables)?),
        _ => return p.expected("`var`, `proc`, `module`, `include`, `import` or `}`"),
    })
}

fn variables(p: &mut Input) -> Parsed<Variables> {
    p.expect(K::Var)?;
    Ok(Variables { names: separated(p, K::Comma, lower)?, ty: preceded(p, K::Colon, ty)? })
}

fn proc_filter(p: &mut Input) -> Parsed<Option<ProcFilter>> {
    maybe_brackets(p, |p| {
        let filter = if sign(p) == Some(Sign::Minus) { ProcFilter::Except } else { ProcFilter::Only };
        separated(p, K::Comma, lower).map(filter)
    })
}

fn procedure(p: &mut Input, name: Ident) -> Parsed<Procedure> {
    let (params, result_type) = (proc_params(p)?, annotation(p)?);
    p.expect(K::Eq)?;
    braces(p, |p| {
        let locals = many(p, |kind| kind == K::Var, |p| followed(p, locals, K::Semicolon))?;
        let body = statements(p)?;
        if p.at(K::Var) {
            return p.expected("a statement (variables are declared before the first one)");
        }
        let result = after(p, K::Return, |p| followed(p, formula, K::Semicolon))?;
        Ok(Procedure { name, params, result_type, locals, body, result })
    })
}

fn locals(p: &mut Input) -> Parsed<Locals> {
    let (names, is_tuple) = preceded(p, K::Var, variable_names)?;
    let ty = annotation(p)?;
    let value = (p.eat(K::LeftArrow) || p.eat(K::Eq)).then(|| formula(p)).transpose()?;
    Ok(Locals { names, is_tuple, ty, value })
}

fn proc_update(p: &mut Input) -> Parsed<ProcUpdate> {
    let name = preceded(p, K::Proc, lower)?;
    let (locals, edits) = brackets(p, |p| {
        let locals = many(p, |kind| kind == K::Var, variables)?;
        Ok((locals, some(p, |kind| kind != K::RBracket, |p| Ok((spanned(p, code_range)?, code_edit(p)?)))?))
    })?;
    let result = after(p, K::Res, |p| preceded(p, K::Tilde, simple_formula))?;
    Ok(ProcUpdate { name, locals, edits, result })
}

fn code_edit(p: &mut Input) -> Parsed<CodeEdit> {
    Ok(if p.eat(K::Plus) {
        let before = p.eat(K::Hat);
        match p.kind() {
            K::LBrace => CodeEdit::Insert { statements: braced_statements(p)?, before },
            _ => CodeEdit::AddCondition { condition: simple_formula(p)?, before },
        }
    } else if p.eat(K::Tilde) {
        match p.kind() {
            K::LBrace => CodeEdit::Replace(braced_statements(p)?),
            _ => CodeEdit::ReplaceCondition(simple_formula(p)?),
        }
    } else if p.eat(K::Minus) {
        when(p, starts_branch, branch)?.map_or(CodeEdit::Delete, CodeEdit::KeepBranch)
    } else {
        return p.expected("`+`, `~` or `-`");
    })
}

fn signature_item(p: &mut Input) -> Parsed<SignatureItem> {
    if p.eat(K::Include) {
        return Ok(SignatureItem::Include {
            module_type: qualified(p)?,
            filter: proc_filter(p)?,
            oracles: oracles(p)?,
        });
    }
    if !p.eat(K::Proc) {
        return p.expected("`proc`, `include` or `}`");
    }
    Ok(SignatureItem::Procedure(ProcSignature {
        initialises: p.eat(K::Star),
        name: lower(p)?,
        params: proc_params(p)?,
        result_type: preceded(p, K::Colon, ty)?,
        oracles: oracles(p)?,
    }))
}

/// `{O.f, O.g}`, where the commas are optional.
fn oracles(p: &mut Input) -> Parsed<Option<Vec<Oracle>>> {
    let oracle = |p: &mut Input| {
        let oracle = Oracle { in_params: p.eat(K::Hash), name: qualified(p)? };
        p.eat(K::Comma);
        Ok(oracle)
    };
    when(p, |kind| kind == K::LBrace, |p| braces(p, |p| many(p, |kind| kind != K::RBrace, oracle)))
}
