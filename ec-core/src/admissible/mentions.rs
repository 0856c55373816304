//! What a declaration refers to.

use crate::{
    Cases, Decl, Mention, ModuleBody, ModuleDecl, Namespace, OpBody, OpDecl, Path, Piece, ProcBody,
    ProcSignature, Signature, Term, Type, TypeBody, Var, deep,
};

impl Decl {
    /// Every declaration and free variable that this one refers to. Its own parameters count as free
    /// if they are types or modules. The list may have repetitions.
    pub fn mentions(&self) -> Vec<Mention> {
        match self {
            Decl::Type(decl) => match &decl.body {
                TypeBody::Abstract => Vec::new(),
                TypeBody::Alias(ty) => ty.mentions(),
                TypeBody::Data(data) => {
                    data.constructors.iter().flat_map(|(_, args)| args).flat_map(Type::mentions).collect()
                }
                TypeBody::Subtype { carrier, predicate } => {
                    [carrier.mentions(), predicate.mentions()].concat()
                }
            },
            Decl::Op(decl) => of_op(decl),
            Decl::Fact(fact) => fact.statement().mentions(),
            Decl::Module(decl) => of_module(decl),
            Decl::Signature(decl) => of_signature(decl),
        }
    }
}

impl Mention {
    /// The declaration that is referred to. For a global variable, that is its module.
    pub fn declaration(&self) -> Option<(Namespace, Path)> {
        match self {
            Mention::Type(path) => Some((Namespace::Type, *path)),
            Mention::Op(path) => Some((Namespace::Op, *path)),
            Mention::Module(path) => Some((Namespace::Module, *path)),
            Mention::Global(path) => Some((Namespace::Module, path.parent()?)),
            Mention::Signature(path) => Some((Namespace::Signature, *path)),
            _ => None,
        }
    }

    /// What is referred to, as part of a message.
    pub fn piece(&self) -> Piece {
        match self {
            Mention::Value(var, _)
            | Mention::Memory(var)
            | Mention::ModuleVar(var)
            | Mention::TypeVar(var) => Piece::from(*var),
            Mention::Type(path)
            | Mention::Op(path)
            | Mention::Module(path)
            | Mention::Signature(path)
            | Mention::Global(path) => Piece::from(*path),
        }
    }
}

fn of_op(decl: &OpDecl) -> Vec<Mention> {
    let mut found = decl.ty.mentions();
    match &decl.body {
        OpBody::Plain(body) | OpBody::Abbreviation { body, .. } => found.extend(body.mentions()),
        OpBody::Recursive(fixpoint) => of_cases(&fixpoint.cases, &fixpoint.args, &mut found),
        OpBody::Inductive(predicate) => {
            for clause in &predicate.clauses {
                let holds = Term::exists(&clause.bindings, &Term::all(clause.premises.iter().cloned()));
                found.extend(Term::lambda(&predicate.args, &holds).mentions());
            }
        }
        OpBody::Abstract | OpBody::Exception | OpBody::Constructor { .. } | OpBody::Field { .. } => {}
    }
    found
}

fn of_cases(cases: &Cases, bound: &[(Var, Type)], found: &mut Vec<Mention>) {
    match cases {
        Cases::Leaf(body) => found.extend(Term::lambda(bound, body).mentions()),
        Cases::Split(branches) => {
            for (vars, rest) in branches {
                deep(|| of_cases(rest, &[bound, vars].concat(), found));
            }
        }
    }
}

fn of_module(decl: &ModuleDecl) -> Vec<Mention> {
    let mut found: Vec<Mention> = decl.params.iter().map(|(_, path)| Mention::Signature(*path)).collect();
    let structure = match &decl.body {
        ModuleBody::Alias(module) => return [found, module.mentions()].concat(),
        ModuleBody::Structure(structure) => structure,
    };
    found.extend(structure.variables.iter().flat_map(|(_, ty)| ty.mentions()));
    found.extend(structure.former_reads.iter().map(|(_, global)| Mention::Global(*global)));
    for proc in &structure.procs {
        found.extend(of_proc_signature(&proc.signature));
        match &proc.body {
            ProcBody::Alias(other) => found.extend(other.module.mentions()),
            ProcBody::Code { locals, block, result } => {
                found.extend(locals.iter().flat_map(|(_, ty)| ty.mentions()));
                found.extend(block.mentions());
                found.extend(result.iter().flat_map(Term::mentions));
            }
        }
    }
    found
}

fn of_signature(decl: &Signature) -> Vec<Mention> {
    let mut found: Vec<Mention> = decl.params.iter().map(|(_, path)| Mention::Signature(*path)).collect();
    for proc in &decl.procs {
        found.extend(of_proc_signature(&proc.signature));
        found.extend(proc.oracles.iter().flat_map(|oracle| oracle.module.mentions()));
    }
    found
}

fn of_proc_signature(signature: &ProcSignature) -> impl Iterator<Item = Mention> {
    signature.params.iter().map(|(_, ty)| ty).chain([&signature.result]).flat_map(Type::mentions)
}
