//! Parsing, loading a library and checking a file.
//!
//! `EC_STDLIB=DIR` loads that standard library in place of the bundled one.

use std::num::NonZeroUsize;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use ec_verifier::{Depth, Options, Source, Verifier};

fn verifier(depth: Depth) -> Verifier {
    let mut options = Options::default();
    options.stdlib = std::env::var_os("EC_STDLIB").map(Into::into);
    (options.depth, options.jobs) = (depth, Some(NonZeroUsize::MIN));
    Verifier::new(options)
}

fn check(verifier: &Verifier, script: &str) {
    let report = verifier.check_source(Source::new("<bench>/Bench.ec", script));
    assert!(report.is_accepted(), "{:?}", report.errors().next());
}

fn parsing(criterion: &mut Criterion) {
    let text: String = ec_theories::ALL.iter().map(|theory| theory.text).collect();
    let mut group = criterion.benchmark_group("parsing the bundled library");
    group.throughput(Throughput::Bytes(text.len() as u64));
    group.bench_function("into sentences", |bencher| bencher.iter(|| ec_syntax::sentences(&text).count()));
    group.bench_function("into trees", |bencher| {
        bencher.iter(|| {
            ec_syntax::sentences(&text).for_each(|sentence| drop(ec_syntax::parse(&text, &sentence).unwrap()))
        })
    });
}

fn loading(criterion: &mut Criterion) {
    criterion.bench_function("loading AllCore List Distr DBool", |bencher| {
        bencher.iter(|| check(&verifier(Depth::Full), "require import AllCore List Distr DBool."))
    });
}

fn checking(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("checking the one-time pad");
    for (name, depth) in [("tactics", Depth::Tactics), ("with the solver", Depth::Full)] {
        let verifier = verifier(depth);
        let script = include_str!("../examples/OneTimePad.ec");
        group.bench_function(name, |bencher| bencher.iter(|| check(&verifier, script)));
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(20);
    targets = parsing, loading, checking
}
criterion_main!(benches);
