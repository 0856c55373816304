//! `ec deps`, `--shard` with `ec merge`, and `--timings`.

use serde_json::json;

use crate::folder::Folder;

fn development() -> Folder {
    let lemmas: String = (0..10).map(|i| format!("lemma l{i} : {i} <> 4 by trivial.\n")).collect();
    Folder::with(&[
        ("lib/Base.ec", &format!("require import AllCore.\n{lemmas}print l1. lemma wrong : 1. admitted.")),
        ("lib/T.eca", "axiom a : false. axiom b : false."),
        (
            "Main.ec",
            "require Base T Base. clone T as U proof * by admit.\nlemma m : true. proof. trivial. qed.",
        ),
    ])
}

#[test]
fn the_graph_is_printed_in_three_formats() {
    let folder = development();
    let make = "Main.ec.checked: Main.ec lib/Base.ec.checked lib/T.eca.checked\n\
                lib/Base.ec.checked: lib/Base.ec\nlib/T.eca.checked: lib/T.eca\n";
    assert_eq!(folder.ec("deps -I lib Main.ec").stdout, make);
    folder.ec("deps -I lib --format dot .").assert(0, "  \"Main.ec\" -> \"lib/T.eca\";\n");
    let base = json!({"kind": "requires", "version": 1, "file": "lib/Base.ec", "files": [], "standard": ["AllCore"]});
    assert_eq!(folder.ec("deps -I lib --format json Main.ec").records()[1], base);
    folder.ec("deps Main.ec").assert(1, "cannot find the theory `Base`");
    folder.ec("deps Missing.ec").assert(2, "cannot read this file");
}

#[test]
fn the_graph_may_have_cycles_and_odd_names() {
    let folder = Folder::with(&[("a b/A.ec", "require B."), ("a b/B.ec", "require A.")]);
    folder.ec("deps .").assert(0, "a\\ b/B.ec.checked: a\\ b/B.ec a\\ b/A.ec.checked\n");
}

const CHECK: &str = "check --no-cache --format json -I lib Main.ec";

fn with_shards(count: usize) -> Folder {
    let folder = development();
    (1..=count).for_each(|k| {
        folder.write(&format!("{k}.json"), folder.ec(&format!("{CHECK} --shard {k}/{count}")).stdout)
    });
    folder
}

#[test]
fn merged_shards_give_the_report_of_one_run() {
    let folder = with_shards(3);
    let whole = folder.ec(CHECK);
    whole.assert(1, r#""admitted":2,"cached":0,"failed":2,"kind":"summary","proved":10"#);
    assert_eq!(folder.ec("merge 2.json 3.json 1.json"), whole);
    assert_eq!(with_shards(1).ec("merge 1.json"), whole);
}

#[test]
fn a_shard_is_an_even_share_and_says_that_it_is_one() {
    let folder = Folder::with(&[(
        "A.ec",
        &(0..8).map(|i| format!("lemma l{i} : true by trivial. ")).collect::<String>(),
    )]);
    for (shard, proved) in [(1, 3), (2, 3), (3, 2)] {
        let run = folder.ec(&format!("check --shard {shard}/3 A.ec"));
        assert_eq!(
            run.stdout,
            format!("no errors: 1 file, {proved} proved\nonly shard {shard} of 3 was checked\n")
        );
    }
    folder.ec("check --shard 0/3 A.ec").assert(2, "with K from 1 to N");
}

#[test]
fn merging_fails_unless_every_proof_is_there() {
    let folder = with_shards(2);
    folder.ec("merge 1.json").assert(2, "shard 2 of 2 is missing");
    folder.ec("merge 1.json 2.json 2.json").assert(2, "a shard is given twice");

    let second = std::fs::read_to_string(folder.0.join("2.json")).unwrap();
    let refuses = |report: &str, reason: &str| {
        folder.write("other.json", report);
        folder.ec("merge 1.json other.json").assert(2, reason);
    };
    refuses(second.split_once('\n').unwrap().1, "does not have the lemmas that its summary counts");
    refuses(second.trim_end().rsplit_once('\n').unwrap().0, "its run did not finish");
    refuses(&second[..second.len() - 20], "not a whole report");
    refuses(&folder.ec(CHECK).stdout, "not the report of a shard");
    refuses(&folder.ec(&format!("{CHECK} --shard 2/3")).stdout, "differ in their number of shards");
    refuses(&folder.ec(&format!("{CHECK} --shard 2/2 --depth tactics")).stdout, "differ in their options");
    folder.write("lib/T.eca", "axiom a : true. axiom b : false.");
    refuses(&folder.ec(&format!("{CHECK} --shard 2/2")).stdout, "differ in their files");
}

#[test]
fn timings_list_proofs_and_sentences_slowest_first() {
    let folder = development();
    let records = folder.ec(&format!("{CHECK} --timings")).records();
    for noun in ["proof", "sentence"] {
        let seconds: Vec<_> =
            records.iter().filter(|it| it["of"] == noun).map(|it| it["seconds"].as_f64().unwrap()).collect();
        assert!(seconds.len() == 10 && seconds.is_sorted_by(|a, b| a >= b), "{seconds:?}");
    }
    let run =
        Folder::with(&[("A.ec", "lemma l : true.\nproof.\n  by\n  split.\nqed.")]).ec("check --timings A.ec");
    for text in ["slowest proofs:", " s  A.ec:1  l\n", "slowest sentences:", " s  A.ec:3  by split.\n"] {
        run.assert(0, text);
    }
}
