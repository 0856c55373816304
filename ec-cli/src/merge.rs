//! `ec merge`: the reports of the shards of one check become the report that a single run would give.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};

use ec_verifier::Source;
use serde_json::Value;

use crate::{Verdict, json};

struct Part {
    records: Vec<Value>,
    /// The field `shard` of its summary.
    shard: Value,
    cached: u64,
}

pub fn run(out: &mut impl Write, reports: &[Source]) -> io::Result<Verdict> {
    let read = |source: &Source| {
        Part::read(source.text()).map_err(|why| format!("{}: {why}", source.path().display()))
    };
    let parts = reports.iter().map(read).collect::<Result<Vec<_>, _>>().and_then(whole);
    let parts = parts.map_err(|why| io::Error::other(format!("cannot merge: {why}")))?;

    let records = merged(&parts);
    records.iter().try_for_each(|record| writeln!(out, "{record}"))?;
    let cached = parts.iter().map(|part| part.cached).sum();
    writeln!(out, "{}", json::summary(|status| count(records.iter().copied(), status.as_str()), cached))?;
    let errors = records.iter().filter(|record| record["severity"] == "error");
    Ok(errors
        .map(|error| Verdict::of_error(error["code"].as_str().unwrap_or_default()))
        .max()
        .unwrap_or(Verdict::Accepted))
}

impl Part {
    fn read(text: &str) -> Result<Part, &'static str> {
        let records = text.lines().map(serde_json::from_str).collect::<Result<Vec<Value>, _>>();
        let mut records = records.map_err(|_| "it is not a whole report in JSON")?;
        let summary = records
            .pop_if(|last| last["kind"] == "summary")
            .ok_or("it has no summary: its run did not finish")?;
        if summary["version"] != json::VERSION {
            return Err("it was written in another version of the format");
        }
        if !summary["shard"].is_object() {
            return Err("it is not the report of a shard");
        }
        if !json::STATUSES.iter().all(|status| summary[status.as_str()] == count(&records, status.as_str())) {
            return Err("it does not have the lemmas that its summary counts");
        }
        records.retain(|record| record["kind"] == "lemma" || record["kind"] == "diagnostic");
        Ok(Part { records, shard: summary["shard"].clone(), cached: summary["cached"].as_u64().unwrap_or(0) })
    }
}

/// The parts in order, if they are all the shards of one check.
fn whole(mut parts: Vec<Part>) -> Result<Vec<Part>, String> {
    parts.sort_by_key(|part| part.shard["number"].as_u64());
    let first = parts.first().map(|part| part.shard.clone()).unwrap_or_default();
    for (field, difference) in
        [("count", "number of shards"), ("input", "files"), ("setting", "options or version of ec")]
    {
        if parts.iter().any(|part| part.shard[field] != first[field]) {
            return Err(format!("the reports differ in their {difference}"));
        }
    }
    let count = first["count"].as_u64().unwrap_or(0);
    match (1..=count).find(|number| !parts.iter().any(|part| part.shard["number"] == *number)) {
        Some(missing) => Err(format!("shard {missing} of {count} is missing")),
        None if parts.len() as u64 != count => Err("a shard is given twice".to_owned()),
        None => Ok(parts),
    }
}

/// Every shard repeats what is said of declarations. The proofs of one sentence are all in one shard.
fn merged(parts: &[Part]) -> Vec<&Value> {
    let (mut records, mut earlier) = (Vec::<&Value>::new(), HashSet::new());
    for part in parts {
        records.extend(part.records.iter().filter(|record| !earlier.contains(record)));
        earlier.extend(&part.records);
    }
    let files = parts.iter().take(1).filter_map(|part| part.shard["files"].as_array()).flatten();
    let order: HashMap<&Value, usize> = files.zip(0..).collect();
    records.sort_by_key(|record| {
        (
            order.get(&record["file"]).copied(),
            record["line"].as_u64(),
            record["column"].as_u64(),
            record["kind"] != "lemma",
        )
    });
    let mut warned = HashSet::new();
    records.retain(|record| {
        record["severity"] != "warning" || record["code"] != "smt" || warned.insert(&record["message"])
    });
    records
}

fn count<'r>(records: impl IntoIterator<Item = &'r Value>, status: &str) -> usize {
    records.into_iter().filter(|record| record["status"] == status).count()
}
