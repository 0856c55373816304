//! Properties of interning, substitution, alpha-equivalence and reduction, on random well-typed terms.

use ec_core::{
    BigInt, Binding, Contents, Env, Known, Quantifier, Reduction, Subst, Term, TermKind, Type, Var,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// An integer expression. A variable is an index into the scope, taken modulo its size.
#[derive(Clone, Debug)]
enum Shape {
    Literal(i8),
    Variable(usize),
    Add(Box<Shape>, Box<Shape>),
    Multiply(Box<Shape>, Box<Shape>),
    IfLess(Box<[Shape; 4]>),
    Let(Box<Shape>, Box<Shape>),
    Redex(Box<Shape>, Box<Shape>),
    LetPair(Box<[Shape; 3]>),
}

fn shape() -> impl Strategy<Value = Shape> {
    let leaf = prop_oneof![(-3i8..4).prop_map(Shape::Literal), (0usize..8).prop_map(Shape::Variable)];
    leaf.prop_recursive(5, 40, 4, |inner| {
        let pair = || (inner.clone().prop_map(Box::new), inner.clone().prop_map(Box::new));
        prop_oneof![
            pair().prop_map(|(a, b)| Shape::Add(a, b)),
            pair().prop_map(|(a, b)| Shape::Multiply(a, b)),
            pair().prop_map(|(a, b)| Shape::Let(a, b)),
            pair().prop_map(|(a, b)| Shape::Redex(a, b)),
            prop::array::uniform4(inner.clone()).prop_map(|parts| Shape::IfLess(Box::new(parts))),
            prop::array::uniform3(inner.clone()).prop_map(|parts| Shape::LetPair(Box::new(parts))),
        ]
    })
}

impl Shape {
    /// The term, with every binder called `name`.
    fn term(&self, scope: &[Term], name: &str) -> Term {
        let part = |shape: &Shape| shape.term(scope, name);
        let under = |count: usize, body: &Shape| {
            let vars: Vec<_> = (0..count).map(|_| (Var::fresh(name), Type::int())).collect();
            let inner: Vec<Term> =
                scope.iter().cloned().chain(vars.iter().map(|(var, _)| integer(*var))).collect();
            (body.term(&inner, name), vars)
        };
        match self {
            Shape::Literal(value) => Term::int(*value),
            Shape::Variable(index) => scope[index % scope.len()].clone(),
            Shape::Add(a, b) => Term::int_add(part(a), part(b)),
            Shape::Multiply(a, b) => Term::int_mul(part(a), part(b)),
            Shape::IfLess(parts) => Term::if_then_else(
                Term::int_lt(part(&parts[0]), part(&parts[1])),
                part(&parts[2]),
                part(&parts[3]),
            ),
            Shape::Let(value, body) => {
                let (body, vars) = under(1, body);
                Term::let_in(&vars, part(value), &body)
            }
            Shape::Redex(value, body) => {
                let (body, vars) = under(1, body);
                Term::app(Term::lambda(&vars, &body), [part(value)])
            }
            Shape::LetPair(parts) => {
                let (body, vars) = under(2, &parts[2]);
                Term::let_in(&vars, Term::tuple([part(&parts[0]), part(&parts[1])]), &body)
            }
        }
    }

    /// The value, computed without the kernel.
    fn value(&self, scope: &[BigInt]) -> BigInt {
        let under = |values: &[&Shape], body: &Shape| {
            body.value(
                &scope
                    .iter()
                    .cloned()
                    .chain(values.iter().map(|value| value.value(scope)))
                    .collect::<Vec<_>>(),
            )
        };
        match self {
            Shape::Literal(value) => (*value).into(),
            Shape::Variable(index) => scope[index % scope.len()].clone(),
            Shape::Add(a, b) => a.value(scope) + b.value(scope),
            Shape::Multiply(a, b) => a.value(scope) * b.value(scope),
            Shape::IfLess(parts) => {
                parts[if parts[0].value(scope) < parts[1].value(scope) { 2 } else { 3 }].value(scope)
            }
            Shape::Let(value, body) | Shape::Redex(value, body) => under(&[value], body),
            Shape::LetPair(parts) => under(&[&parts[0], &parts[1]], &parts[2]),
        }
    }
}

fn integer(var: Var) -> Term {
    Term::var(var, Type::int())
}

fn two_variables() -> (Var, Var, [Term; 2]) {
    let (x, y) = (Var::fresh("x"), Var::fresh("y"));
    (x, y, [integer(x), integer(y)])
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_term_built_twice_is_one_node_even_across_threads(shape in shape()) {
        let (.., scope) = two_variables();
        let elsewhere = std::thread::scope(|threads| threads.spawn(|| shape.term(&scope, "v")).join().unwrap());
        prop_assert_eq!(shape.term(&scope, "v"), elsewhere);
    }

    #[test]
    fn binder_names_matter_to_identity_but_not_to_alpha_equivalence(shape in shape()) {
        let (.., scope) = two_variables();
        let (one, other) = (shape.term(&scope, "v"), shape.term(&scope, "w"));
        let mut has_binder = false;
        one.visit(|part| {
            has_binder |= matches!(part.kind(), TermKind::Let(..) | TermKind::Quant(..));
            true
        });
        prop_assert!(one.alpha_eq(&other));
        prop_assert_eq!(one == other, !has_binder);
    }

    #[test]
    fn alpha_equivalence_tells_free_variables_apart(shape in shape()) {
        let (x, _, scope) = two_variables();
        let term = shape.term(&scope, "x");
        let renamed = term.with_value(x, integer(Var::fresh("x")));
        prop_assert_eq!(term.alpha_eq(&renamed), !term.mentions_var(x));
    }

    #[test]
    fn substitution_is_simultaneous_and_captures_nothing(shape in shape(), for_x in shape(), for_y in shape()) {
        let (x, y, scope) = two_variables();
        let images = [for_x.term(&scope, "x"), for_y.term(&scope, "x")];
        let mut subst = Subst::new();
        subst.bind_value(x, images[0].clone());
        subst.bind_value(y, images[1].clone());
        prop_assert_eq!(subst.term(&shape.term(&scope, "x")), shape.term(&images, "x"));
    }

    #[test]
    fn opening_a_binder_undoes_closing_it(shape in shape()) {
        let (x, _, scope) = two_variables();
        let body = Term::equal(shape.term(&scope, "v"), Term::int(0));
        let closed = Term::forall(&[Binding::value(x, Type::int())], &body);
        prop_assert!(!closed.mentions_var(x) && closed.info().is_closed());
        prop_assert_eq!(closed.open_with_vars(Quantifier::Forall, 1, |_| x).1, body);
    }

    #[test]
    fn simplification_keeps_the_value(shape in shape(), at_x in -3i8..4, at_y in -3i8..4) {
        let (x, y, scope) = two_variables();
        let (env, reduction) = (Env::default(), Reduction::full());
        let function = Term::lambda(&[(x, Type::int()), (y, Type::int())], &shape.term(&scope, "v"));
        let applied = Term::app(env.reduce(&function, &reduction).unwrap(), [Term::int(at_x), Term::int(at_y)]);
        let expected = shape.value(&[at_x.into(), at_y.into()]);
        prop_assert_eq!(env.reduce(&applied, &reduction).unwrap().as_int(), Some(expected.clone()));
        prop_assert!(env.convertible(&applied, &Term::int(expected.clone())));
        prop_assert!(!env.convertible(&applied, &Term::int(expected + 1)));
    }
}

#[test]
fn a_value_of_the_wrong_type_makes_the_result_ill_typed() {
    let (x, ..) = two_variables();
    let substituted = Term::int_add(integer(x), Term::int(1)).with_value(x, Term::truth());
    assert!(substituted.info().has(Contents::ILL_TYPED));
    assert!(Env::default().check_term(&Term::equal(substituted.clone(), substituted)).is_err());
}

#[test]
fn traversals_follow_sharing() {
    let (x, y, _) = two_variables();
    let doubled = (0..200).fold(integer(x), |term, _| Term::int_add(term.clone(), term));
    let renamed = doubled.with_value(x, integer(y));
    assert!(renamed.mentions_var(y) && !renamed.mentions_var(x));
    let value = Env::default().reduce(&doubled.with_value(x, Term::int(1)), &Reduction::full()).unwrap();
    assert_eq!(value.as_int(), Some(BigInt::from(1) << 200));
}

#[test]
fn deep_terms_do_not_overflow_the_stack() {
    let (x, y, _) = two_variables();
    let deep = (0..50_000).fold(integer(x), |term, _| Term::int_mul(integer(y), term));
    assert!(deep.with_value(x, integer(y)).as_binary(Known::IntMul).is_some());
}
