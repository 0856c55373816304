//! Declarations of types, operators, predicates and lemmas.

use super::{Binder, Formula, Ident, Pattern, QualifiedName, Reference, Tactic, Type, ValueBinder};
use num_bigint::BigUint;

/// `type ('a, 'b) t = ...`
#[derive(Clone, Debug, PartialEq)]
pub struct TypeDeclaration {
    pub name: Ident,
    pub params: Vec<Ident>,
    pub body: TypeBody,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TypeBody {
    Abstract,
    Alias(Type),
    Record(Vec<(Ident, Type)>),
    Datatype(Vec<Constructor>),
}

/// `C of a & b`, in a datatype or after `exception`.
#[derive(Clone, Debug, PartialEq)]
pub struct Constructor {
    pub name: Ident,
    pub args: Vec<Type>,
}

/// `subtype t as T = { x : carrier | predicate } rename "insub", "val"`
#[derive(Clone, Debug, PartialEq)]
pub struct Subtype {
    pub name: Ident,
    pub theory: Option<Ident>,
    pub variable: Ident,
    pub carrier: Type,
    pub predicate: Formula,
    pub rename: Option<(String, String)>,
}

/// `op [tags] f, g ['a] (x : t) : u = body`, or the same with `const`.
#[derive(Clone, Debug, PartialEq)]
pub struct Operator {
    pub is_const: bool,
    /// `opaque`, `smt_opaque`, `lossless`, ...; the older `op nosmt f` gives `nosmt`.
    pub tags: Vec<Ident>,
    /// Never empty.
    pub names: Vec<Ident>,
    pub type_params: Option<Vec<Ident>>,
    pub params: Vec<ValueBinder>,
    /// The parameters after a `/`, which marks how many arguments unfolding waits for.
    pub params_after_slash: Option<Vec<ValueBinder>>,
    pub result_type: Option<Type>,
    pub body: OperatorBody,
    pub axiomatized_by: Option<Ident>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum OperatorBody {
    Abstract,
    Formula(Formula),
    /// `with x = [] => a with x = y :: ys => b`
    Cases(Vec<OperatorCase>),
    /// `: { t | property } as axiom`; `t` is the result type.
    Refined {
        property: Formula,
        axiom: Ident,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct OperatorCase {
    /// Each matched parameter and its pattern.
    pub patterns: Vec<(Ident, Pattern)>,
    pub body: Formula,
}

/// `pred` or `inductive`
#[derive(Clone, Debug, PartialEq)]
pub struct Predicate {
    pub tags: Vec<Ident>,
    pub name: Ident,
    pub type_params: Option<Vec<Ident>>,
    pub params: Vec<ValueBinder>,
    pub body: PredicateBody,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PredicateBody {
    /// `pred p : a & b`, with the types of the arguments.
    Abstract(Vec<Type>),
    Formula(Formula),
    Inductive(Vec<InductiveCase>),
}

/// `| C (x : t) of premise & premise`
#[derive(Clone, Debug, PartialEq)]
pub struct InductiveCase {
    pub name: Ident,
    pub binders: Vec<Binder>,
    pub premises: Vec<Formula>,
}

/// `abbrev [-printing] f ['a] x : t = body`
#[derive(Clone, Debug, PartialEq)]
pub struct Abbreviation {
    pub name: Ident,
    /// Whether the printer folds it back.
    pub printing: bool,
    pub type_params: Option<Vec<Ident>>,
    pub params: Vec<ValueBinder>,
    pub result_type: Option<Type>,
    pub body: Formula,
}

/// `notation \big ['a] #<i : 'a> (f : i ==> int) : t = body`
#[derive(Clone, Debug, PartialEq)]
pub struct Notation {
    pub name: Ident,
    pub type_params: Option<Vec<Ident>>,
    pub bound: Vec<(Ident, Option<Type>)>,
    pub params: Vec<NotationParam>,
    pub result_type: Option<Type>,
    pub body: Formula,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NotationParam {
    pub name: Ident,
    /// The notation's bound variables that the argument may mention.
    pub depends_on: Vec<Ident>,
    pub ty: Option<Type>,
}

/// `axiom`, `lemma`, and the forms `equiv name : ...`, `hoare name : ...`.
#[derive(Clone, Debug, PartialEq)]
pub struct Lemma {
    pub name: Ident,
    /// The older `lemma nosmt name`.
    pub no_smt: bool,
    pub type_params: Option<Vec<Ident>>,
    /// `` `{P Q} ``
    pub memory_predicates: Vec<Ident>,
    pub binders: Vec<Binder>,
    pub statement: Formula,
    pub justification: Justification,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Justification {
    /// An axiom, with its tags.
    Axiom(Vec<Ident>),
    /// The proof is in the sentences that follow.
    Script,
    /// `by tactics`, as one [`TacticKind::By`](super::TacticKind::By).
    Inline(Tactic),
}

/// `instance ring [name] 2 _ with ['a] t op add = (+) proof addrA by smt`
#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub class: QualifiedName,
    pub name: Option<Ident>,
    /// The moduli of coefficients and of exponents.
    pub moduli: Option<(Option<BigUint>, Option<BigUint>)>,
    pub type_params: Vec<Ident>,
    pub ty: Type,
    pub operators: Vec<(Ident, Reference)>,
    pub proofs: Vec<(Ident, Tactic)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Hint {
    /// `hint rewrite base : lemmas`
    Rewrite { base: QualifiedName, lemmas: Vec<QualifiedName> },
    /// `hint [rigid] solve 2 base : lemmas`; `hint exact` has priority 0.
    Solve { rigid: bool, priority: usize, base: Option<Ident>, lemmas: Vec<QualifiedName> },
    /// `hint simplify in base : [reduce eqtrue] lemma@1, (a, b)@2`, with the priority of each lemma.
    Simplify { base: Option<Ident>, reduce: bool, eq_true: bool, lemmas: Vec<(QualifiedName, Option<usize>)> },
}
