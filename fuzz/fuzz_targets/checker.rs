//! No script makes the checker fault. Most mutations keep to the grammar, so that they reach the tactics.
#![no_main]

#[path = "../../tests/src/mutation.rs"]
mod mutation;

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use ec_verifier::{Code, Depth, Options, Source, Verifier};
use libfuzzer_sys::{fuzz_crossover, fuzz_mutator, fuzz_target, fuzzer_mutate};

static VERIFIER: LazyLock<Verifier> = LazyLock::new(|| {
    let mut options = Options::default();
    (options.jobs, options.depth) = (Some(NonZeroUsize::MIN), Depth::Tactics);
    Verifier::new(options)
});

fuzz_target!(|text: &str| {
    let report = VERIFIER.check_source(Source::new("<fuzz>/Fuzz.ec", text));
    for error in report.errors() {
        assert!(error.code != Code::Internal, "{}", error.message);
    }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    match std::str::from_utf8(&data[..size]) {
        Ok(text) if !seed.is_multiple_of(16) => {
            let mutant = mutation::mutate(text, text, seed.into());
            write(&mutant, &mut data[..max_size])
        }
        _ => fuzzer_mutate(data, size, max_size),
    }
});

fuzz_crossover!(|text: &[u8], donor: &[u8], out: &mut [u8], seed: u32| {
    let (text, donor) = (String::from_utf8_lossy(text), String::from_utf8_lossy(donor));
    write(&mutation::mutate(&text, &donor, seed.into()), out)
});

fn write(text: &str, out: &mut [u8]) -> usize {
    let size = text.len().min(out.len());
    out[..size].copy_from_slice(&text.as_bytes()[..size]);
    size
}
