//! Declarations, as `print` shows them.

use ec_core::analysis::{ConcreteProc, ProcDefinition};
use ec_core::{
    Block, Cases, Datatype, Decl, FactKind, Fixpoint, InductivePredicate, MemType, ModuleBody, ModuleDecl,
    Name, OpBody, OpDecl, Path, Proc, ProcBody, ProcSignature, Quantifier, Signature, Term, Type, TypeBody,
    TypeDecl, Var,
};

use super::context::{Context, qualified};
use super::layout::{Doc, SPACE, cat, commas, fill, join, lines, parens};
use super::program::braced;
use crate::{Hint, Item, ItemKind, Namespace, Theory};

impl Context<'_> {
    pub fn declaration(&self, decl: &Decl) -> Doc {
        let inner = self.inside(decl.key().1.parent());
        let doc = match decl {
            Decl::Type(decl) => inner.type_declaration(decl),
            Decl::Op(decl) => inner.operator_declaration(decl),
            Decl::Fact(fact) => {
                let keyword = if fact.kind == FactKind::Lemma { "lemma " } else { "axiom " };
                let head = cat![keyword, fact.path.name(), type_params(fact.params())];
                fill(2, cat![head, ":", SPACE, self.term(fact.statement())])
            }
            Decl::Module(decl) => self.clone().module_declaration(decl),
            Decl::Signature(signature) => self.clone().signature_declaration(signature),
        };
        cat![doc, "."]
    }

    pub fn procedure(&self, proc: &Proc) -> Doc {
        match self.env.proc_definition(proc) {
            Ok(ProcDefinition::Concrete(ConcreteProc { signature, locals, block, result })) => {
                self.code(&ProcSignature { name: proc.name, ..signature }, &locals, &block, result.as_ref())
            }
            Ok(ProcDefinition::Abstract(definition)) => self.proc_heading(&definition.signature),
            Err(_) => cat!["proc ", self.proc(proc)],
        }
    }

    pub fn theory(&self, theory: &Theory) -> Doc {
        let (name, inner) = (theory.path().name(), self.inside(Some(theory.path())));
        let keyword = if theory.is_abstract() { "abstract theory " } else { "theory " };
        let items = theory.items().iter().filter_map(|item| inner.node(|inner| inner.item(item)).flatten());
        lines([cat![keyword, name, "."], cat!["  ", lines(items)], cat!["end ", name, "."]])
    }

    fn item(&self, item: &Item) -> Option<Doc> {
        let facts = |paths: &mut dyn Iterator<Item = Path>| {
            fill(2, join(paths.map(|path| self.path(Namespace::Fact, path)), SPACE))
        };
        Some(match &item.kind {
            ItemKind::Definition(definition, _) => self.declaration(definition.main()),
            ItemKind::Theory(theory) => self.theory(theory),
            ItemKind::Alias(name, theory) => {
                cat!["theory ", *name, " = ", self.path(Namespace::Theory, theory.path()), "."]
            }
            ItemKind::Export(theory) => cat!["export ", self.path(Namespace::Theory, theory.path()), "."],
            ItemKind::Hint(Hint::Rewrite { base, facts: paths }) => {
                cat![
                    "hint rewrite ",
                    self.path(Namespace::RewriteBase, *base),
                    " : ",
                    facts(&mut paths.iter().copied()),
                    "."
                ]
            }
            ItemKind::Hint(Hint::Solve { base, hints }) => {
                let head = format!("hint solve {} ", hints.first()?.priority);
                cat![
                    head,
                    base.map(|base| cat![base, " "]),
                    ": ",
                    facts(&mut hints.iter().map(|hint| hint.fact)),
                    "."
                ]
            }
            ItemKind::Hint(Hint::Simplify { base, fact, .. }) => {
                cat![
                    "hint simplify ",
                    base.map(|base| cat!["in ", base, " : "]),
                    self.path(Namespace::Fact, *fact),
                    "."
                ]
            }
            _ => return None,
        })
    }

    fn type_declaration(&self, decl: &TypeDecl) -> Doc {
        let params = match &decl.params[..] {
            [] => None,
            [only] => Some(cat![only.name(), " "]),
            several => Some(cat![parens(commas(several.iter().map(|param| param.name().into()))), " "]),
        };
        let body = match &decl.body {
            TypeBody::Abstract | TypeBody::Subtype { .. } => None,
            TypeBody::Alias(ty) => Some(self.ty(ty)),
            TypeBody::Data(datatype) => Some(self.datatype(datatype)),
        };
        fill(2, cat!["type ", params, decl.path.name(), body.map(|body| cat![" =", SPACE, body])])
    }

    fn datatype(&self, datatype: &Datatype) -> Doc {
        if let (Some(fields), [(_, types)]) = (&datatype.fields, &datatype.constructors[..]) {
            let fields = fields
                .iter()
                .zip(types)
                .map(|(field, ty)| cat![field.name(), ": ", fill(2, self.ty(ty)), ";"]);
            return cat!["{ ", fill(0, join(fields, SPACE)), " }"];
        }
        let constructors =
            datatype.constructors.iter().map(|(path, args)| self.constructor(path.name(), args));
        cat!["[", fill(0, join(constructors, cat![" |", SPACE])), "]"]
    }

    fn constructor(&self, name: Name, args: &[Type]) -> Doc {
        cat![qualified(&[], name), (!args.is_empty()).then(|| cat![" of ", self.type_list(args)])]
    }

    fn type_list(&self, types: &[Type]) -> Doc {
        fill(2, join(types.iter().map(|ty| self.simple_type(ty)), cat![" &", SPACE]))
    }

    fn operator_declaration(mut self, decl: &OpDecl) -> Doc {
        let (name, is_predicate) = (decl.path.name(), decl.attributes.predicate);
        let head = |keyword: &'static str| cat![keyword, qualified(&[], name), type_params(&decl.params)];
        let typed = |context: &Self| cat![head("op "), " :", SPACE, context.ty(&decl.ty)];
        let part_of =
            |part: String, ty: Path| cat![SPACE, "(* ", part, " of ", self.path(Namespace::Type, ty), " *)"];
        fill(
            2,
            match &decl.body {
                OpBody::Abstract if is_predicate => {
                    let (domains, _) = decl.ty.uncurried();
                    cat![head("pred "), (!domains.is_empty()).then(|| cat![" : ", self.type_list(&domains)])]
                }
                OpBody::Abstract => typed(&self),
                OpBody::Constructor { datatype, index } => {
                    cat![typed(&self), part_of(format!("constructor {}", index + 1), *datatype)]
                }
                OpBody::Field { record, index } => {
                    cat![typed(&self), part_of(format!("field {}", index + 1), *record)]
                }
                OpBody::Exception => cat!["exception ", self.constructor(name, &decl.ty.uncurried().0)],
                OpBody::Plain(body) if is_predicate => {
                    cat![head("pred "), self.definition(body, usize::MAX, false)]
                }
                OpBody::Plain(body) => cat![head("op "), self.definition(body, usize::MAX, true)],
                OpBody::Abbreviation { body, arity, .. } => {
                    self.unfolded = Some(decl.path);
                    cat![head("abbrev "), self.definition(body, *arity, true)]
                }
                OpBody::Recursive(fixpoint) => self.fixpoint(head("op "), &decl.ty, fixpoint),
                OpBody::Inductive(predicate) => self.inductive(head("inductive "), predicate),
            },
        )
    }

    /// ` (x : t) : u = body`
    fn definition(&mut self, body: &Term, arity: usize, with_type: bool) -> Doc {
        let (bindings, body) =
            body.open_with_vars(Quantifier::Lambda, arity, |binder| Var::fresh(binder.name));
        let params = (!bindings.is_empty()).then(|| cat![" ", self.binders(&bindings, Some(&body))]);
        cat![params, with_type.then(|| cat![" :", SPACE, self.ty(body.ty())]), " =", SPACE, self.term(&body)]
    }

    fn fixpoint(&mut self, head: Doc, ty: &Type, fixpoint: &Fixpoint) -> Doc {
        let result = fixpoint.args.iter().fold(ty, |ty, _| ty.as_fun().map_or(ty, |(_, range)| range));
        let mut rows = vec![fill(
            2,
            cat![head, " ", self.value_binders(&fixpoint.args, None), " :", SPACE, self.ty(result), " ="],
        )];
        let matched: Vec<_> =
            fixpoint.scrutinees.iter().filter_map(|&position| fixpoint.args.get(position)).collect();
        self.cases(&fixpoint.cases, &matched, &[], &mut rows);
        lines(rows)
    }

    fn cases(&self, cases: &Cases, matched: &[&(Var, Type)], patterns: &[Doc], rows: &mut Vec<Doc>) {
        match (cases, matched) {
            (Cases::Leaf(body), _) => {
                rows.push(fill(4, cat!["  with ", commas(patterns.to_vec()), " =>", SPACE, self.term(body)]))
            }
            (Cases::Split(branches), [(argument, ty), matched @ ..]) => {
                let constructors =
                    self.env.datatype(ty).map_or(&[][..], |(datatype, _)| &datatype.constructors);
                for (index, (vars, cases)) in branches.iter().enumerate() {
                    let mut inner = self.clone();
                    let name =
                        qualified(&[], constructors.get(index).map_or("_".into(), |(path, _)| path.name()));
                    let vars = vars.iter().map(|(var, _)| cat![" ", inner.bind(*var)]).collect();
                    let pattern = cat![self.var(*argument), " = ", name, Doc::Concat(vars)];
                    inner.node(|inner| inner.cases(cases, matched, &[patterns, &[pattern]].concat(), rows));
                }
            }
            (Cases::Split(_), []) => {}
        }
    }

    fn inductive(&mut self, head: Doc, predicate: &InductivePredicate) -> Doc {
        let head = fill(2, cat![head, " ", self.value_binders(&predicate.args, None), " ="]);
        let clauses = predicate.clauses.iter().map(|clause| {
            let mut inner = self.clone();
            let binders =
                (!clause.bindings.is_empty()).then(|| cat![" ", inner.binders(&clause.bindings, None)]);
            let premises =
                join(clause.premises.iter().map(|premise| inner.phrase(premise).simple()), cat![" &", SPACE]);
            let premises = (!clause.premises.is_empty()).then(|| cat![" of", SPACE, premises]);
            fill(4, cat!["  | ", clause.introduction.name(), binders, premises])
        });
        lines(std::iter::once(head).chain(clauses))
    }

    fn module_declaration(mut self, decl: &ModuleDecl) -> Doc {
        let head = cat![
            "module ",
            decl.path.name(),
            self.module_params(decl.params.get(decl.inherited..).unwrap_or_default()),
            " ="
        ];
        let structure = match &decl.body {
            ModuleBody::Alias(target) => return cat![head, " ", self.module(target)],
            ModuleBody::Structure(structure) => structure,
        };
        let variables =
            structure.variables.iter().map(|variable| fill(2, cat!["var ", self.typed_name(variable)]));
        let submodules = structure.submodules.iter().filter_map(|name| {
            let submodule = self.env.module_decl(decl.path.child(*name)).ok()?;
            self.node(|inner| inner.clone().module_declaration(submodule))
        });
        let procs = structure.procs.iter().map(|proc| match &proc.body {
            ProcBody::Alias(target) => cat!["proc ", proc.signature.name, " = ", self.proc(target)],
            ProcBody::Code { locals, block, result } => {
                self.code(&proc.signature, locals, block, result.as_ref())
            }
        });
        braced(head, variables.chain(submodules).chain(procs).collect())
    }

    fn signature_declaration(mut self, signature: &Signature) -> Doc {
        let head = cat!["module type ", signature.path.name(), self.module_params(&signature.params), " ="];
        let procs = signature.procs.iter().map(|proc| {
            let oracles =
                cat![SPACE, "{", fill(0, commas(proc.oracles.iter().map(|oracle| self.proc(oracle)))), "}"];
            fill(
                2,
                cat![self.proc_heading(&proc.signature), (!signature.params.is_empty()).then_some(oracles)],
            )
        });
        braced(head, procs.collect())
    }

    fn proc_heading(&self, signature: &ProcSignature) -> Doc {
        let params = parens(fill(0, commas(signature.params.iter().map(|param| self.typed_name(param)))));
        cat!["proc ", signature.name, params, " : ", fill(2, self.ty(&signature.result))]
    }

    fn code(
        &self,
        signature: &ProcSignature,
        locals: &[(Name, Type)],
        block: &Block,
        result: Option<&Term>,
    ) -> Doc {
        let inner = self.reading(Var::fresh("&hr"), MemType::new([&signature.params, locals].concat()));
        let locals = locals.iter().map(|local| fill(2, cat!["var ", self.typed_name(local), ";"]));
        let result = result.map(|result| fill(2, cat!["return ", inner.term(result), ";"]));
        braced(
            cat![fill(2, self.proc_heading(signature)), " ="],
            locals.chain(inner.statements(block)).chain(result).collect(),
        )
    }
}

fn type_params(params: &[Var]) -> Option<Doc> {
    (!params.is_empty()).then(|| cat![" [", commas(params.iter().map(|param| param.name().into())), "]"])
}
