//! A breadth-first proof search over forks of a session: `cargo run --example search -- [FORMULA]`

use std::collections::HashSet;
use std::process::ExitCode;

use ec_verifier::{Diagnostic, Expr, Goal, Session, Shape, Status, Tactic, Verifier};

const DISTRIBUTIVITY: &str = r"forall (a b c : bool), a /\ (b \/ c) => (a /\ b) \/ (a /\ c)";
const LONGEST_PROOF: usize = 100;

/// A proof so far, and its script.
type Attempt = (Session, String);

fn main() -> ExitCode {
    let claim = std::env::args().nth(1).unwrap_or_else(|| DISTRIBUTIVITY.to_owned());
    match prove(&claim) {
        Ok(Some(script)) => {
            println!("lemma found : {claim}.\nproof.\n{script}qed.");
            return ExitCode::SUCCESS;
        }
        Ok(None) => eprintln!("no proof was found"),
        Err(error) => eprintln!("{error}"),
    }
    ExitCode::FAILURE
}

/// The sentences of a shortest proof by the [`moves`], if there is one.
pub fn prove(claim: &str) -> Result<Option<String>, Diagnostic> {
    let mut start = Verifier::default().session("Search.ec")?;
    start.state("found", &Expr::parse(claim)?)?;
    let (mut frontier, mut seen) = (vec![(start, String::new())], HashSet::new());
    for _ in 0..LONGEST_PROOF {
        frontier = advance(&frontier);
        if let Some((session, script)) = frontier.iter_mut().find(|(session, _)| session.goals().is_empty()) {
            return Ok((session.qed()?.lemmas[0].status == Status::Proved).then(|| script.clone()));
        }
        frontier.retain(|(session, _)| {
            seen.insert(session.goals().iter().map(Goal::to_string).collect::<String>())
        });
    }
    Ok(None)
}

/// Takes each attempt one step further in every way, on all cores.
fn advance(frontier: &[Attempt]) -> Vec<Attempt> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    std::thread::scope(|scope| {
        let shares = frontier.chunks(frontier.len().div_ceil(cores).max(1));
        let workers: Vec<_> = shares
            .map(|share| scope.spawn(|| share.iter().flat_map(successors).collect::<Vec<_>>()))
            .collect();
        workers.into_iter().flat_map(|worker| worker.join().unwrap_or_default()).collect()
    })
}

fn successors((session, script): &Attempt) -> Vec<Attempt> {
    let fork = |(text, tactic): (String, Tactic)| {
        let mut fork = session.clone();
        fork.apply(&tactic).is_ok().then(|| (fork, format!("{script}{text}.\n")))
    };
    let mut successors: Vec<Attempt> =
        moves(&session.goals()[0], session.steps()).into_iter().filter_map(fork).collect();
    // Only a choice between the sides of a disjunction can be wrong, so any other move is made at once.
    if successors.first().is_some_and(|(_, script)| !script.ends_with("left.\n")) {
        successors.truncate(1);
    }
    successors
}

/// What is worth trying on a goal, each with its text. `step` makes names fresh.
fn moves(goal: &Goal, step: usize) -> Vec<(String, Tactic)> {
    let intro = |name: &str| (format!("move=> {name}"), Tactic::intro(&[name]));
    let mut moves = vec![("assumption".to_owned(), Tactic::assumption())];
    for hypothesis in goal.hypotheses() {
        if matches!(hypothesis.statement.shape(), Shape::Operator { name, .. } if name == r"/\" || name == r"\/")
        {
            moves.push((format!("case: {}", hypothesis.name), Tactic::case(Expr::name(&hypothesis.name))));
        }
    }
    match goal.conclusion().shape() {
        Shape::Binder { name, .. } => moves.push(intro(&name)),
        Shape::Operator { name, .. } => match name.as_str() {
            "=>" => moves.push(intro(&format!("h{step}"))),
            r"/\" | "<=>" => moves.push(("split".to_owned(), Tactic::split())),
            r"\/" => {
                moves.extend([("left".to_owned(), Tactic::left()), ("right".to_owned(), Tactic::right())])
            }
            _ => {}
        },
        _ => {}
    }
    moves
}
