//! What the kernel refuses to turn into a theorem.

use ec_core::{
    Binding, Dependency, Derivation, Env, Goal, Inference, ProofTerm, Result, Rule, TRUSTED_MODULES, Term,
    Type, Var,
};

fn goal(statement: Term) -> Goal {
    Goal::new(&Env::default(), &[], statement).unwrap()
}

fn reason<T>(result: Result<T>) -> String {
    result.err().expect("the kernel refuses").to_string()
}

/// `forall x, x => x`, with `x` and its proof introduced.
fn identity() -> (Derivation, Var, Var) {
    let (x, proof) = (Var::fresh("x"), Var::fresh("h"));
    let formula = Term::var(x, Type::bool());
    let statement =
        Term::forall(&[Binding::value(x, Type::bool())], &Term::implies(formula.clone(), formula));
    (goal(statement).introduce(&[x, proof]).unwrap(), x, proof)
}

#[test]
fn the_trusted_base_is_these_modules() {
    assert_eq!(
        TRUSTED_MODULES,
        ["ec_core::", "ec_logic::algebra::", "ec_phl::rules::", "ec_prhl::rules::", "ec_smt::"]
    );
}

#[test]
fn a_rule_from_elsewhere_is_refused() {
    struct Anything;
    impl Rule for Anything {
        fn premises(&self, _: &Goal) -> Result<Vec<Term>> {
            Ok(Vec::new())
        }
    }
    assert!(reason(goal(Term::falsity()).apply(&Anything)).contains("not part of the trusted base"));
}

#[test]
fn a_finished_proof_rests_on_nothing_and_an_admitted_one_says_so() {
    let (introduced, _, proof) = identity();
    let proved = introduced.clone().then(|goal| goal.exact(&ProofTerm::Hypothesis(proof))).unwrap();
    assert_eq!(proved.finish().unwrap().dependencies(), []);
    let admitted = introduced.then(|goal| Result::<_>::Ok(goal.admit())).unwrap();
    assert_eq!(admitted.finish().unwrap().dependencies(), [Dependency::Admit]);
}

#[test]
fn an_open_goal_gives_no_theorem() {
    assert!(reason(identity().0.finish()).contains("1 goal remains"));
}

#[test]
fn a_proof_of_another_goal_does_not_count() {
    let swapped = goal(Term::falsity()).unchanged().then(|_| goal(Term::truth()).infer(&Inference::Truth));
    assert!(reason(swapped).contains("another goal"));
}

#[test]
fn a_subgoal_with_hypotheses_gives_no_theorem() {
    let (introduced, _, proof) = identity();
    let closed = introduced.goals()[0].exact(&ProofTerm::Hypothesis(proof)).unwrap();
    assert!(reason(closed.finish()).contains("local assumptions"));
}

#[test]
fn a_variable_in_use_cannot_be_cleared_or_introduced_again() {
    let (introduced, x, proof) = identity();
    let inner = &introduced.goals()[0];
    assert!(reason(inner.rearrange(&[proof])).contains("`x` cannot be cleared"));
    assert!(reason(inner.rearrange(&[proof, x])).contains("`x` cannot be cleared"));
    let again = inner.generalise(&[(x, x.name())], false).unwrap().then(|goal| goal.introduce(&[x]));
    assert!(reason(again).contains("already in the context"));
}

#[test]
fn a_goal_has_no_stray_variable_or_hole() {
    let stray = |var| Goal::new(&Env::default(), &[], Term::var(var, Type::bool()));
    assert!(reason(stray(Var::fresh("x"))).contains("not in scope"));
    assert!(reason(stray(Var::meta("x"))).contains("placeholders"));
}
