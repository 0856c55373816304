//! Whole sentences.

use super::module::{imported_variables, module_definition, module_type, module_type_definition};
use super::prelude::*;
use super::prover::prover_options;
use super::tactic::starts_tactic;
use super::tactical::{inline_proof, tactics};
use super::{declaration, theory};

pub(crate) fn command(p: &mut Input) -> Parsed<Command> {
    let start = p.here();
    let _timed_or_traced = p.eat(K::Time) || p.eat(K::Debug);
    let must_fail = if p.at_all(&[K::Expect, K::Fail]) {
        p.bump();
        Some(ExpectedFailure { message: Some(preceded(p, K::Fail, string)?) })
    } else {
        p.eat(K::Fail).then_some(ExpectedFailure { message: None })
    };
    let marker = p.here();
    let locality = match p.kind() {
        K::Local => p.take(Locality::Local),
        K::Declare => p.take(Locality::Declare),
        _ => Locality::Global,
    };
    let kind = command_kind(p, locality)?;
    if !allows(&kind, locality) {
        let message = format!("this command cannot be marked `{}`", p.text(marker));
        return p.refuse(marker, message);
    }
    Ok(Command { kind, locality, must_fail, span: start.to(p.expect(K::Final)?) })
}

fn allows(kind: &CommandKind, locality: Locality) -> bool {
    use CommandKind as C;
    match kind {
        C::Types(_)
        | C::Operator(_)
        | C::ProcOperator(..)
        | C::Predicate(_)
        | C::Exception(_)
        | C::Lemma(_)
        | C::Module(_)
        | C::AbstractModule(..) => true,
        C::Clone(cloning) if cloning.is_global => locality == Locality::Global,
        C::Abbreviation(_)
        | C::Notation(_)
        | C::Instance(_)
        | C::Hint(_)
        | C::ModuleType(_)
        | C::Clone(_)
        | C::OpenTheory { .. }
        | C::Bind => locality != Locality::Declare,
        _ => locality == Locality::Global,
    }
}

fn command_kind(p: &mut Input, locality: Locality) -> Parsed<CommandKind> {
    let (first, second) = (p.kind(), p.nth(1));
    let is_tactic = match first {
        K::Hint => match second {
            K::Solve => p.nth(2) != K::Number,
            _ => !matches!(second, K::Rewrite | K::Simplify | K::Exact | K::LBracket),
        },
        K::Clear => second != K::LBracket,
        K::Proc => second != K::Op,
        K::Hoare | K::Phoare => !second.is_ident(),
        K::Plus | K::Minus | K::Star | K::Signs | K::Stars => true,
        _ => starts_tactic(first),
    };
    match first {
        _ if is_tactic => proof_step(p),
        K::From | K::Require => theory::require(p).map(CommandKind::Require),
        K::Global | K::Clone => Ok(CommandKind::Clone(Box::new(theory::cloning(p)?))),
        _ => {
            let checkpoint = p.save();
            p.bump();
            if let Some(kind) = declaration(p, first, locality)? {
                return Ok(kind);
            }
            if let Some(kind) = directive(p, first)? {
                return Ok(kind);
            }
            p.rewind(checkpoint);
            p.expected("a declaration, a command or a tactic")
        }
    }
}

/// What follows `keyword`, if that begins a declaration.
fn declaration(p: &mut Input, keyword: K, locality: Locality) -> Parsed<Option<CommandKind>> {
    use CommandKind as C;
    Ok(Some(match keyword {
        K::Lemma | K::Axiom | K::Equiv | K::Hoare | K::Ehoare | K::Phoare => {
            C::Lemma(declaration::lemma(p, keyword)?.into())
        }
        K::Op | K::Const => C::Operator(Box::new(declaration::operator(p, keyword == K::Const)?)),
        K::Type => C::Types(declaration::types(p)?),
        K::Subtype => C::Subtype(Box::new(declaration::subtype(p)?)),
        K::Pred => C::Predicate(Box::new(declaration::predicate(p)?)),
        K::Inductive => C::Predicate(Box::new(declaration::inductive(p)?)),
        K::Abbrev => C::Abbreviation(Box::new(declaration::abbreviation(p)?)),
        K::Notation => C::Notation(Box::new(declaration::notation(p)?)),
        K::Exception => C::Exception(declaration::constructor(p)?),
        K::Instance => C::Instance(Box::new(declaration::instance(p)?)),
        K::Hint => C::Hint(declaration::hint(p)?),
        K::Proc => C::ProcOperator(preceded(p, K::Op, ident)?, preceded(p, K::Eq, proc_path)?),
        K::Module if p.eat(K::Type) => C::ModuleType(module_type_definition(p)?),
        K::Module if p.nth(1) == K::LessColon || p.nth(1) == K::Colon && locality == Locality::Declare => {
            let name = upper(p)?;
            p.bump();
            C::AbstractModule(name, module_type(p)?)
        }
        K::Module => C::Module(Box::new(module_definition(p)?)),
        K::Abstract => C::OpenTheory { name: preceded(p, K::Theory, upper)?, is_abstract: true },
        K::Theory => match (upper(p)?, after(p, K::Eq, qualified_upper)?) {
            (name, Some(target)) => C::TheoryAlias(name, target),
            (name, None) => C::OpenTheory { name, is_abstract: false },
        },
        _ => return Ok(None),
    }))
}

/// What follows `keyword`, if that begins a command that declares nothing.
fn directive(p: &mut Input, keyword: K) -> Parsed<Option<CommandKind>> {
    use CommandKind as C;
    let section_name = |p: &mut Input| when(p, |kind| kind == K::Upper, upper);
    Ok(Some(match keyword {
        K::Proof => C::Proof { strict: when(p, |kind| kind != K::Final, |p| switch(p, "strict"))? },
        K::Qed => C::EndProof(ProofEnd::Qed),
        K::Admitted => C::EndProof(ProofEnd::Admitted),
        K::Abort => C::EndProof(ProofEnd::Abort),
        K::Realize => C::Realize(qualified(p)?, inline_proof(p)?),
        K::Import if p.at(K::Var) => C::ImportVariables(imported_variables(p)?),
        K::Import => C::Import(many(p, K::starts_name, qualified_upper)?),
        K::Export => C::Export(many(p, K::starts_name, qualified_upper)?),
        K::Section => C::OpenSection(section_name(p)?),
        K::End if p.eat(K::Section) => C::CloseSection(section_name(p)?),
        K::End => C::CloseTheory { clear: theory::cleared_theories(p)?, name: upper(p)? },
        K::Clear => C::Clear(theory::cleared_theories(p)?),
        K::Dump => {
            string(p)?;
            maybe_count(p)?;
            parens(p, proof_step)?
        }
        K::Prover => C::Prover(prover_options(p)?),
        K::Timeout if p.eat(K::Star) => C::Prover(vec![ProverOption::TimeoutFactor(count(p)?)]),
        K::Timeout => C::Prover(vec![ProverOption::Timeout(count(p)?)]),
        K::Pragma => pragma(p)?,
        K::Print => C::Print(print(p)?),
        K::Expect => C::ExpectPrint(followed(p, string, K::By)?, preceded(p, K::Print, print)?),
        K::Search => search(p)?,
        K::Locate => C::Locate(qualified(p)?),
        K::Undo => C::Undo(count(p)?),
        K::Exit => C::Exit,
        K::Why3 => C::DumpWhy3(string(p)?),
        K::Bind => {
            option_word(p, &["bitstring", "array", "op", "circuit"])?;
            many(p, |kind| !matches!(kind, K::Final | K::EndOfText), |p| Ok(p.bump()))?;
            C::Bind
        }
        _ => return Ok(None),
    }))
}

fn proof_step(p: &mut Input) -> Parsed<CommandKind> {
    let bullet = matches!(p.kind(), K::Plus | K::Minus | K::Star | K::Signs | K::Stars).then(|| {
        let Ident { text, span } = word(p);
        Bullet { symbol: text.chars().next().unwrap_or('-'), count: text.len(), span }
    });
    Ok(CommandKind::Tactic(bullet, tactics(p)?))
}

fn pragma(p: &mut Input) -> Parsed<CommandKind> {
    let sign = sign(p);
    let parts = spanned(p, |p| separated(p, K::Colon, ident))?;
    let name = parts.node.into_iter().map(|part| part.text).collect::<Vec<_>>().join(":");
    let value = match sign {
        Some(sign) => PragmaValue::Bool(sign == Sign::Plus),
        None => after(p, K::Eq, signed)?.map_or(PragmaValue::None, PragmaValue::Int),
    };
    Ok(CommandKind::Pragma(Ident::new(name, parts.span), value))
}

fn print(p: &mut Input) -> Parsed<Print> {
    Ok(match p.kind() {
        K::Axiom if p.nth(1) == K::Final => p.take(Print::Axioms),
        K::Proc => Print::Procedure(preceded(p, K::Proc, qualified)?),
        K::Glob => Print::Glob(preceded(p, K::Glob, module_path)?),
        K::Goal => Print::Goal(preceded(p, K::Goal, signed)?),
        K::Rewrite => Print::RewriteBase(preceded(p, K::Rewrite, qualified)?),
        K::Solve if p.nth(1).is_ident() => Print::SolveBase(preceded(p, K::Solve, ident)?),
        K::Hint => {
            p.bump();
            Print::Hints(when(
                p,
                |kind| kind != K::Final,
                |p| option_word(p, &["simplify", "solve", "rewrite"]),
            )?)
        }
        K::Star => Print::Item(None, preceded(p, K::Star, qualified_operator)?),
        _ => Print::Item(theory::item_kind(p), qualified_operator(p)?),
    })
}

/// Patterns and strings. A string that is the name of an operator is a pattern.
fn search(p: &mut Input) -> Parsed<CommandKind> {
    let (mut patterns, mut fragments) = (Vec::new(), Vec::new());
    some(p, starts_simple_formula, |p| {
        let is_word = |text: &str| {
            text.trim_matches('"').chars().all(|c| c.is_ascii_alphanumeric() || "_'.".contains(c))
        };
        let next = p.here();
        match p.kind() == K::Text && is_word(p.text(next)) {
            true => string(p).map(|fragment| fragments.push(fragment)),
            false => simple_formula(p).map(|pattern| patterns.push(pattern)),
        }
    })?;
    Ok(CommandKind::Search(patterns, fragments))
}
