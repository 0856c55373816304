use std::{fs, io};

use ec_verifier::{Loader, Request, Source, Status, Verifier};

use super::folder;
use crate::harness::{assert_proved, assert_refused, options};

struct Table;

impl Loader for Table {
    fn load(&self, request: &Request) -> io::Result<Option<Source>> {
        let text = match (request.namespace, request.theory) {
            (None, "Base") => "require import List. op c = 1. lemma one : c = 1 by [].",
            (None, "Left") => "require export Base.",
            (Some("Far"), "Right") => "require import Base. lemma same : c = c by [].",
            (None, "Wrong") => "lemma no : false by [].",
            (None, "Loop") => "require Loop.",
            (None, "Locked") => return Err(io::Error::other("no key")),
            _ => return Ok(None),
        };
        Ok(Some(Source::new(format!("memory/{}.ec", request.theory), text)))
    }
}

const DIAMOND: &str = "require import Left. from Far require Right. lemma l : c = c by exact Right.same.";

#[test]
fn its_theories_are_checked_once_each() {
    let verifier = Verifier::with_loader(options(), Table);
    let report = verifier.check_source(Source::new("A.ec", DIAMOND));
    assert_proved(&report);
    assert_eq!(report.count(Status::Proved), 3);
    verifier.session("A.ec").unwrap().run(DIAMOND).unwrap();
}

#[test]
fn its_failures_are_errors_and_no_folder_is_searched() {
    let (verifier, folder) = (Verifier::with_loader(options(), Table), folder("loader"));
    fs::write(folder.join("Neighbour.ec"), "").unwrap();
    for (theory, reason) in [
        ("Wrong", "cannot close"),
        ("Loop", "cycle"),
        ("Locked", "no key"),
        ("Neighbour", "neither the loader"),
    ] {
        let source = Source::new(folder.join("A.ec"), format!("require {theory}."));
        assert_refused(&verifier.check_source(source), reason);
    }
}
