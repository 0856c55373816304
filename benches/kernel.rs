//! Interning and substitution.

use std::hint::black_box;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use ec_core::{Term, Type, Var};

const LEAVES: u32 = 1 << 12;

fn integer(var: Var) -> Term {
    Term::var(var, Type::int())
}

/// A balanced sum of `x * i` for each `i` of the range, in which no two products are alike.
fn tree(x: &Term, first: u32, count: u32) -> Term {
    match count {
        1 => Term::int_mul(x.clone(), Term::int(first)),
        _ => Term::int_add(tree(x, first, count / 2), tree(x, first + count / 2, count - count / 2)),
    }
}

fn interning(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("interning");
    group.throughput(Throughput::Elements(u64::from(3 * LEAVES)));
    group.bench_function("new nodes", |bencher| bencher.iter(|| tree(&integer(Var::fresh("x")), 0, LEAVES)));
    let x = integer(Var::fresh("x"));
    let _kept_alive = tree(&x, 0, LEAVES);
    group.bench_function("known nodes", |bencher| bencher.iter(|| tree(black_box(&x), 0, LEAVES)));
}

fn substitution(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("substitution");
    let (x, y) = (Var::fresh("x"), Var::fresh("y"));
    let wide = tree(&integer(x), 0, LEAVES);
    group.bench_function("at every leaf", |bencher| bencher.iter(|| wide.with_value(x, integer(y))));
    let mostly_untouched = Term::int_add(wide.clone(), integer(y));
    group.bench_function("at one leaf", |bencher| {
        bencher.iter(|| mostly_untouched.with_value(y, Term::int(0)))
    });
    // The tree of such a term, as `wp` makes them, has 2^depth leaves.
    for depth in [100, 1000] {
        let shared = (0..depth).fold(integer(x), |term, _| Term::int_add(term.clone(), term));
        group.bench_function(BenchmarkId::new("in a shared term", depth), |bencher| {
            bencher.iter(|| shared.with_value(x, integer(y)))
        });
    }
}

criterion_group!(benches, interning, substitution);
criterion_main!(benches);
