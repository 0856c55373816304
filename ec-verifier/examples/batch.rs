//! A batch checker with a deadline: `cargo run --example batch -- SECONDS PATH...`

use std::process::ExitCode;
use std::time::Duration;

use ec_verifier::{Cancel, Status, Verifier};

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.split_first().map(|(seconds, paths)| (seconds.parse(), paths)) {
        Some((Ok(seconds), paths @ [_, ..])) => {
            ExitCode::from(u8::from(!check(Duration::from_secs(seconds), paths)))
        }
        _ => {
            eprintln!("usage: batch SECONDS PATH...");
            ExitCode::from(2)
        }
    }
}

/// Whether there is no error, and every lemma is proved.
pub fn check(deadline: Duration, paths: &[String]) -> bool {
    let cancel = Cancel::new();
    let timer = cancel.clone();
    std::thread::spawn(move || {
        std::thread::sleep(deadline);
        timer.cancel();
    });

    let verifier = Verifier::default();
    let report = cancel.scope(|| {
        verifier.check_observed(paths, |progress| eprint!("\r{} of {} proofs", progress.done, progress.total))
    });
    eprintln!();

    let mut lemmas = 0;
    for file in &report.files {
        for diagnostic in &file.diagnostics {
            let place = file.source.location(diagnostic.span.start);
            println!("{}:{}:{}: {diagnostic}", file.source.path().display(), place.line, place.column);
        }
        lemmas += file.lemmas.len();
    }
    println!("{} of {lemmas} lemmas are proved", report.count(Status::Proved));
    report.is_accepted() && report.count(Status::Proved) == lemmas
}
