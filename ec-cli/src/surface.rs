//! The commands, options and variables of `ec`, compared with `ec-cli/command-line.txt`.
//!
//! A release may add lines to that file. It may not remove or change one. `EC_UPDATE_API=1` rewrites it.

use std::collections::BTreeSet;
use std::fs;

use clap::{Arg, CommandFactory};

use crate::arguments::Arguments;

const SNAPSHOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/command-line.txt");

#[test]
fn it_is_what_the_snapshot_says() {
    let mut program = Arguments::command();
    program.build();
    let mut lines = BTreeSet::new();
    for command in program.get_subcommands().filter(|command| command.get_name() != "help") {
        let facts = command.get_arguments().flat_map(describe);
        lines.extend(facts.map(|fact| format!("{} {fact}", command.get_name())));
    }
    if std::env::var_os("EC_UPDATE_API").is_some() {
        fs::write(SNAPSHOT, lines.iter().flat_map(|line| [line, "\n"]).collect::<String>()).unwrap();
    }
    let promised: BTreeSet<String> =
        fs::read_to_string(SNAPSHOT).unwrap().lines().map(str::to_owned).collect();
    let (broken, added): (Vec<_>, Vec<_>) =
        (promised.difference(&lines).collect(), lines.difference(&promised).collect());
    assert!(broken.is_empty(), "these are gone or changed, which breaks scripts: {broken:#?}");
    assert!(
        added.is_empty(),
        "these are new; if they are to stay for ever, run with EC_UPDATE_API=1: {added:#?}"
    );
}

/// A line for each way to give the argument.
fn describe(argument: &Arg) -> Vec<String> {
    let names = [
        argument.get_long().map(|long| format!("--{long}")),
        argument.get_short().map(|short| format!("-{short}")),
        argument.get_index().map(|index| format!("argument {index}")),
        argument.get_env().map(|variable| format!("${}", variable.display())),
    ];
    let mut values: Vec<String> =
        argument.get_possible_values().iter().map(|value| format!(" {}", value.get_name())).collect();
    if !argument.get_action().takes_values() {
        values = vec![String::new()];
    } else if values.is_empty() {
        values.push(" VALUE".to_owned());
    }
    let spelt = |name: String| values.iter().map(move |value| format!("{name}{value}"));
    names.into_iter().flatten().filter(|name| name != "-h").flat_map(spelt).collect()
}
