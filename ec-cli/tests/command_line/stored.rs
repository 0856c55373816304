//! What a release has written, under `tests/stored`. Those files never change: a new format gets a new folder.

use serde_json::Value;

use crate::folder::{Folder, Run};

const SCRIPT: &str = include_str!("../stored/1/Main.ec");
const ASSUMPTIONS: &str = include_str!("../stored/1/assumptions.txt");

fn folder() -> Folder {
    Folder::with(&[("Main.ec", SCRIPT), ("Base.ec", include_str!("../stored/1/Base.ec"))])
}

/// Each stored record is still printed, with at least the same fields. Wording and times may differ.
#[track_caller]
fn assert_extends(run: &Run, stored: &str) {
    let mut printed = run.records().into_iter();
    for line in stored.lines() {
        let old: Value = serde_json::from_str(line).unwrap();
        let found = printed.any(|new| extends(&new, &old));
        assert!(found, "{line} is no longer among:\n{}", run.stdout);
    }
}

fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => old.iter().all(|(field, old)| {
            let may_differ = ["message", "goal", "goals"].contains(&field.as_str());
            let same_type = |new| std::mem::discriminant(new) == std::mem::discriminant(old);
            new.get(field).is_some_and(|new| if may_differ { same_type(new) } else { extends(new, old) })
        }),
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

#[test]
fn the_records_of_version_1_are_still_printed() {
    let folder = folder();
    for (arguments, stored) in [
        ("check --format json Main.ec", include_str!("../stored/1/check.jsonl")),
        ("audit --format json Main.ec result", include_str!("../stored/1/audit.jsonl")),
        ("deps --format json Main.ec", include_str!("../stored/1/deps.jsonl")),
        ("trace Main.ec", include_str!("../stored/1/trace.jsonl")),
        ("repl --format json Main.ec", include_str!("../stored/1/repl.jsonl")),
    ] {
        assert_extends(&folder.ec(arguments), stored);
    }
}

#[test]
fn shards_of_version_1_still_merge() {
    let folder = Folder::with(&[
        ("1.json", include_str!("../stored/1/shard-1.jsonl")),
        ("2.json", include_str!("../stored/1/shard-2.jsonl")),
    ]);
    let run = folder.ec("merge 1.json 2.json");
    assert_eq!(run.status, 1);
    assert_extends(&run, include_str!("../stored/1/check.jsonl"));
}

#[test]
fn a_list_of_assumptions_in_format_1_still_applies() {
    let folder = folder();
    folder.write("Main.ec", SCRIPT.split("lemma wrong").next().unwrap());
    folder.write("all.txt", ASSUMPTIONS);
    folder.ec("audit Main.ec --allow all.txt").assert(0, "admit Base.owed");
    folder.write("fewer.txt", ASSUMPTIONS.replace("admit Base.owed", ""));
    folder.ec("audit Main.ec --allow fewer.txt").assert(1, "`admit Base.owed` is not on the list");
}

#[test]
fn a_list_in_a_later_format_is_refused() {
    let folder = folder();
    folder.write("later.txt", ASSUMPTIONS.replace("(format 1)", "(format 2)"));
    folder.ec("audit Main.ec --allow later.txt").assert(2, "later.txt is in format 2");
}
