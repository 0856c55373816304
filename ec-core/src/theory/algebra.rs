//! Ring and field structures, and the laws that entitle `ring` and `field` to use them.

use crate::admissible::{value_bindings, value_terms};
use crate::{BigInt, Definition, Env, Label, Name, Namespace, Path, Result, Subst, Term, Type, Var, error};

/// The operations of a commutative ring or of a field.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Algebra {
    pub ty: Type,
    pub kind: RingKind,
    pub zero: Term,
    pub one: Term,
    pub add: Term,
    pub mul: Term,
    /// Only a boolean ring may lack it.
    pub opp: Option<Term>,
    pub sub: Option<Term>,
    /// Powers with an integer exponent. Only a field says what a negative one means.
    pub exp: Option<Term>,
    /// The embedding of the integers.
    pub of_int: Option<Term>,
    pub field: Option<FieldOperations>,
}

/// What a field has and a ring lacks.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct FieldOperations {
    pub inv: Term,
    pub div: Option<Term>,
}

/// The equations that a ring satisfies beyond those of every commutative ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RingKind {
    /// None.
    Integer,
    /// `x + x = 0` and `x * x = x`.
    Boolean,
    /// `of_int coefficients = 0` and `x ^ exponents = x`.
    #[allow(missing_docs)]
    Modular { coefficients: Option<BigInt>, exponents: Option<BigInt> },
}

/// An [`Algebra`] whose laws are lemmas of the environment.
#[derive(Clone)]
pub struct Instance {
    name: Option<Name>,
    algebra: Algebra,
    laws: Vec<Definition>,
}

/// Every structure has this law, which therefore tells whether a path holds an instance's laws.
const FIRST_LAW: &str = "oner_neq0";

impl Env {
    /// Adds the laws of a structure as lemmas, which the caller proves in the environment as it was before.
    pub fn add_instance(&mut self, theory: Path, name: Option<Name>, algebra: Algebra) -> Result<Instance> {
        let holder = Instance::fresh_holder(self, theory);
        let mut extended = self.clone();
        let add = |(law, statement): (&str, Term)| {
            extended.add_lemma(Label { path: holder.child(law), nosmt: true }, Vec::new(), statement)
        };
        let laws = algebra.laws()?.into_iter().map(add).collect::<Result<_>>()?;
        *self = extended;
        Ok(Instance { name, algebra, laws })
    }
}

impl Instance {
    /// The name by which a tactic may choose it.
    pub fn name(&self) -> Option<Name> {
        self.name
    }

    /// The operations.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The lemmas that state the laws.
    pub fn laws(&self) -> &[Definition] {
        &self.laws
    }

    pub(super) fn from_parts(name: Option<Name>, algebra: Algebra, laws: Vec<Definition>) -> Instance {
        Instance { name, algebra, laws }
    }

    /// A path for the laws that no script can spell.
    pub(super) fn fresh_holder(env: &Env, theory: Path) -> Path {
        let holders = (1..).map(|number| theory.child(format!("instance#{number}")));
        holders
            .into_iter()
            .find(|holder| env.get(Namespace::Fact, holder.child(FIRST_LAW)).is_none())
            .unwrap_or(theory)
    }
}

impl Algebra {
    /// Every operation that is given.
    pub fn operations(&self) -> impl Iterator<Item = &Term> {
        let optional = [&self.opp, &self.sub, &self.exp, &self.of_int].into_iter().flatten();
        let of_field = self.field.iter().flat_map(|field| std::iter::once(&field.inv).chain(&field.div));
        [&self.zero, &self.one, &self.add, &self.mul].into_iter().chain(optional).chain(of_field)
    }

    pub(super) fn substituted(&self, subst: &Subst) -> Algebra {
        let optional = |operation: &Option<Term>| operation.as_ref().map(|operation| subst.term(operation));
        let field = |field: &FieldOperations| FieldOperations {
            inv: subst.term(&field.inv),
            div: optional(&field.div),
        };
        Algebra {
            ty: subst.ty(&self.ty),
            kind: self.kind.clone(),
            zero: subst.term(&self.zero),
            one: subst.term(&self.one),
            add: subst.term(&self.add),
            mul: subst.term(&self.mul),
            opp: optional(&self.opp),
            sub: optional(&self.sub),
            exp: optional(&self.exp),
            of_int: optional(&self.of_int),
            field: self.field.as_ref().map(field),
        }
    }

    fn laws(&self) -> Result<Vec<(&'static str, Term)>> {
        let mut laws = Laws::new(&self.ty);
        let [x, y, z, n] = laws.terms();
        let (zero, one) = (&self.zero, &self.one);
        let add = |a: &Term, b: &Term| call(&self.add, [a, b]);
        let mul = |a: &Term, b: &Term| call(&self.mul, [a, b]);
        let opp = |a: &Term| match (&self.opp, &self.kind) {
            (Some(opp), _) => Ok(call(opp, [a])),
            (None, RingKind::Boolean) => Ok(a.clone()),
            (None, _) => Err(missing("opp")),
        };
        let natural = || Term::int_le(Term::int(0), n.clone());
        let successor = Term::int_add(n.clone(), Term::int(1));
        let negated = Term::int_opp(n.clone());

        laws.state(FIRST_LAW, Term::not(equal(one, zero)));
        laws.state("addr0", equal(&add(&x, zero), &x));
        laws.state("addrA", equal(&add(&x, &add(&y, &z)), &add(&add(&x, &y), &z)));
        laws.state("addrC", equal(&add(&x, &y), &add(&y, &x)));
        if self.kind == RingKind::Boolean {
            laws.state("addrK", equal(&add(&x, &x), zero));
            laws.state("mulrK", equal(&mul(&x, &x), &x));
        } else {
            laws.state("addrN", equal(&add(&x, &opp(&x)?), zero));
        }
        laws.state("mulr1", equal(&mul(&x, one), &x));
        laws.state("mulrA", equal(&mul(&x, &mul(&y, &z)), &mul(&mul(&x, &y), &z)));
        laws.state("mulrC", equal(&mul(&x, &y), &mul(&y, &x)));
        laws.state("mulrDl", equal(&mul(&add(&x, &y), &z), &add(&mul(&x, &z), &mul(&y, &z))));
        if self.kind == RingKind::Boolean && self.opp.is_some() {
            laws.state("oppr_id", equal(&opp(&x)?, &x));
        }
        if let Some(exp) = &self.exp {
            laws.state("expr0", equal(&call(exp, [&x, &Term::int(0)]), one));
            let step = equal(&call(exp, [&x, &successor]), &mul(&x, &call(exp, [&x, &n])));
            laws.state("exprS", Term::implies(natural(), step));
        }
        if let Some(of_int) = &self.of_int {
            let of_int = |a: &Term| call(of_int, [a]);
            laws.state("ofint0", equal(&of_int(&Term::int(0)), zero));
            laws.state("ofint1", equal(&of_int(&Term::int(1)), one));
            laws.state(
                "ofintS",
                Term::implies(natural(), equal(&of_int(&successor), &add(one, &of_int(&n)))),
            );
            laws.state("ofintN", equal(&of_int(&negated), &opp(&of_int(&n))?));
        }
        if let Some(sub) = &self.sub {
            laws.state("subrE", equal(&call(sub, [&x, &y]), &add(&x, &opp(&y)?)));
        }
        if let RingKind::Modular { coefficients: Some(modulus), .. } = &self.kind {
            let of_int = self.of_int.as_ref().ok_or_else(|| missing("ofint"))?;
            laws.state("Cn_eq0", equal(&call(of_int, [&Term::int(modulus.clone())]), zero));
        }
        if let RingKind::Modular { exponents: Some(modulus), .. } = &self.kind {
            let exp = self.exp.as_ref().ok_or_else(|| missing("expr"))?;
            laws.state("Cp_idp", equal(&call(exp, [&x, &Term::int(modulus.clone())]), &x));
        }
        if let Some(FieldOperations { inv, div }) = &self.field {
            let inverts = equal(&mul(&x, &call(inv, [&x])), one);
            laws.state("mulrV", Term::implies(Term::not(equal(&x, zero)), inverts));
            if let Some(exp) = &self.exp {
                let inverted = equal(&call(exp, [&x, &negated]), &call(inv, [&call(exp, [&x, &n])]));
                laws.state("exprN", Term::implies(natural(), inverted));
            }
            if let Some(div) = div {
                laws.state("divrE", equal(&call(div, [&x, &y]), &mul(&x, &call(inv, [&y]))));
            }
        }
        Ok(laws.stated)
    }
}

/// Laws over the elements `x`, `y` and `z` and the integer `n`.
struct Laws {
    vars: [(Var, Type); 4],
    stated: Vec<(&'static str, Term)>,
}

impl Laws {
    fn new(ty: &Type) -> Laws {
        let element = |name| (Var::fresh(name), ty.clone());
        Laws {
            vars: [element("x"), element("y"), element("z"), (Var::fresh("n"), Type::int())],
            stated: Vec::new(),
        }
    }

    fn terms(&self) -> [Term; 4] {
        self.vars.clone().map(|var| Term::tuple(value_terms(&[var])))
    }

    /// Quantifies over the variables that occur.
    fn state(&mut self, name: &'static str, law: Term) {
        let used: Vec<_> = self.vars.iter().filter(|(var, _)| law.mentions_var(*var)).cloned().collect();
        self.stated.push((name, Term::forall(&value_bindings(&used), &law)));
    }
}

fn call<const N: usize>(operation: &Term, args: [&Term; N]) -> Term {
    Term::app(operation.clone(), args.map(Term::clone))
}

fn equal(left: &Term, right: &Term) -> Term {
    Term::equal(left.clone(), right.clone())
}

fn missing(operation: &'static str) -> crate::Error {
    error!(Type, "this instance needs the operation ", Name::new(operation))
}
