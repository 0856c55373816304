//! Parsing, loading a library, checking a file, and how checking grows with a file.
//!
//! `EC_STDLIB=DIR` loads that standard library in place of the bundled one.

use std::num::NonZeroUsize;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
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

fn repeated(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn many_lemmas(count: usize) -> String {
    repeated(count, |i| format!("lemma l{i} (x y : int) : x = y => x + {i} = y + {i} by move=> ->.\n"))
}

fn many_statements(count: usize) -> String {
    let body = repeated(count, |_| "x <- x + y; ".to_owned());
    format!(
        "module M = {{ proc f(x y : int) = {{ {body} return y; }} }}.
         lemma l : hoare [M.f : y = 0 ==> res = 0] by proc; auto."
    )
}

fn many_hypotheses(count: usize) -> String {
    let (premises, names) =
        (repeated(count, |i| format!("p {i} => ")), repeated(count, |i| format!(" h{i}")));
    format!("lemma l (p : int -> bool) : {premises} p 0 by move=>{names}; exact h0.")
}

fn growth(criterion: &mut Criterion) {
    let verifier = verifier(Depth::Tactics);
    let mut group = criterion.benchmark_group("growth");
    let mut measure = |name: &str, generate: fn(usize) -> String| {
        for count in [100, 1000] {
            let script = format!("require import AllCore. {}", generate(count));
            group.bench_function(BenchmarkId::new(name, count), |bencher| {
                bencher.iter(|| check(&verifier, &script))
            });
        }
    };
    measure("lemmas", many_lemmas);
    measure("statements", many_statements);
    measure("hypotheses", many_hypotheses);
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(20);
    targets = parsing, loading, checking, growth
}
criterion_main!(benches);
