//! `ec lsp`

use std::io;

use ec_lsp::{Ending, serve};
use ec_verifier::{Options, Verifier};

use crate::Verdict;

pub fn run(options: Options) -> io::Result<Verdict> {
    Ok(match serve(Verifier::new(options), io::stdin().lock(), io::stdout())? {
        Ending::Orderly => Verdict::Accepted,
        Ending::Abrupt => Verdict::Refused,
    })
}
