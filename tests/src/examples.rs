//! The worked proofs are accepted, and each is refused once its claim is made false.

use std::fs;
use std::path::{Path, PathBuf};

use ec_verifier::{Status, Verifier};

use crate::harness::{assert_proved, check, options};

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples")
}

/// With `old` replaced by `new` throughout, the first error of the example is in the proof of `lemma`.
#[track_caller]
fn breaks(example: &str, old: &str, new: &str, lemma: &str) {
    let text = fs::read_to_string(folder().join(example).with_extension("ec")).unwrap();
    assert!(text.contains(old), "{example} no longer contains `{old}`");
    let report = check(&text.replace(old, new));
    let mut lemmas = report.files.iter().flat_map(|file| &file.lemmas);
    let failed = lemmas.find(|lemma| lemma.status == Status::Failed).expect("no lemma fails");
    assert_eq!(failed.name, lemma);
    let error = report.errors().next().unwrap();
    assert!(error.span.start >= failed.span.end, "the error is not in the proof: {}", error.message);
}

#[test]
fn all_are_proved() {
    let report = Verifier::new(options()).check(&[folder()]);
    assert_proved(&report);
    assert_eq!(report.files.len(), 9);
}

#[test]
fn one_time_pad_with_a_fixed_key() {
    breaks("OneTimePad", "key <$ uniform;", "key <$ dunit zerow;", "ciphertext_is_noise");
}

#[test]
fn one_time_pad_with_the_probability_halved() {
    breaks("OneTimePad", "1%r / (2 ^ n)%r", "1%r / (2 ^ (n + 1))%r", "perfect_secrecy");
}

#[test]
fn guessing_with_the_bound_halved() {
    breaks("GuessingGame", "tries%r / n%r", "tries%r / n%r / 2%r", "many_guesses");
}

#[test]
fn guessing_with_a_try_too_many() {
    breaks("GuessingGame", "size guesses < tries", "size guesses <= tries", "many_guesses");
}

#[test]
fn elgamal_with_the_randomness_fixed() {
    let encryption = "y <$ dt;\n    return (g ^ y,";
    breaks("ElGamal", encryption, "y <$ dunit one;\n    return (g ^ y,", "real_triple");
}

#[test]
fn elgamal_with_the_advantage_doubled() {
    breaks("ElGamal", "- 1%r / 2%r| =", "- 1%r / 2%r| * 2%r =", "security");
}

#[test]
fn hashed_elgamal_with_no_assumption_on_the_hash() {
    breaks("HashedElGamal", "res]| +\n", "res]| + 0%r *\n", "security");
}

#[test]
fn br93_with_an_attacker_that_reads_the_oracle() {
    breaks("BR93", "Attacker {-LRO, -Log}", "Attacker {-Log}", "with_log");
}

#[test]
fn br93_with_the_seed_in_the_clear() {
    breaks("BR93", "return (f pk r, pad +^ m);", "return (r, pad +^ m);", "correct");
}

#[test]
fn switching_with_the_bound_halved() {
    breaks("Switching", "(q * (q - 1))%r / 2%r", "(q * (q - 1))%r / 4%r", "collisions_are_rare");
}

#[test]
fn switching_with_a_distinguisher_that_resets_its_counter() {
    breaks("Switching", "{-RF, -RP, -Limited}", "{-RF, -RP}", "function_world");
}

#[test]
fn prf_encryption_with_the_nonce_reused() {
    let encryption = "r <$ dword;\n    return (r, F k r";
    breaks("PRFEncryption", encryption, "r <$ dunit zerow;\n    return (r, F k r", "real_pads");
}

#[test]
fn prf_encryption_with_an_adversary_that_reads_the_key() {
    breaks("PRFEncryption", "{-Wrap, -Limited,", "{-Limited,", "real_pads");
}

#[test]
fn lazy_sampling_with_a_client_that_sees_the_flag() {
    breaks("LazyEager", "{-EagerService, -LazyService}", "{-EagerService}", "eager_is_before");
}

#[test]
fn pedersen_with_the_opening_fixed() {
    breaks("Pedersen", "d <$ dt;", "d <$ dunit zero;", "commitment_is_noise");
}

#[test]
fn pedersen_with_a_wrong_extractor() {
    breaks("Pedersen", "Some ((d - d') / (m' - m))", "Some ((d - d') / (m - m'))", "binding");
}
