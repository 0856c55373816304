//! `ec doc`

use std::collections::{BTreeMap, HashSet};

use crate::folder::Folder;

const BASE: &str = "\
(* Prices. *)

(*& What [one] item costs. &*)
op price : int.
axiom known : price = 3.
lemma owed : price = 4 by admit.
abstract theory Box. type t. op full : t -> bool. op unused : t. axiom all x : full x. end Box.
module Shop = { var open : bool  proc visit() = { } }.";

const MAIN: &str = "\
require import Base.
clone import Box as Crate with type t <- bool proof all by admit.
lemma cheap : price = 3.
proof. exact known. qed.
lemma dear : price = 4 /\\ full true by split; [exact owed | exact all].
theory Inner. lemma visit : hoare [Shop.visit : Shop.open ==> true] by proc; skip. end Inner.
section. local lemma twice : true by done. end section.
section. local lemma twice : false by done. end section.";

/// The files under `html`, once each link in them is known to lead to one element.
fn pages(folder: &Folder) -> BTreeMap<String, String> {
    let files = folder.0.join("html").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let read = |path: std::path::PathBuf| {
        (path.file_name().unwrap().to_str().unwrap().to_owned(), std::fs::read_to_string(&path).unwrap())
    };
    let pages: BTreeMap<_, _> = files.map(read).collect();
    for (name, text) in pages.iter().filter(|(name, _)| name.ends_with(".html") || *name == "search-index.js")
    {
        let values = |start| text.split(start).skip(1).map(|rest| rest.split('"').next().unwrap());
        for link in values(" href=\"").chain(values(" src=\"")).chain(values("\"href\":\"")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { text } else { pages.get(file).expect(link) };
            assert!(
                anchor.is_empty() || target.matches(&format!(" id=\"{anchor}\"")).count() == 1,
                "{name}: {link}"
            );
        }
        assert_eq!(text.matches("<div").count(), text.matches("</div>").count(), "{name}");
    }
    pages
}

/// From an anchor to the next.
fn entry<'p>(page: &'p str, anchor: &str) -> &'p str {
    page.split_once(&format!(" id=\"{anchor}\"")).expect(anchor).1.split("<section").next().unwrap()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part:?} in {text}"));
}

#[test]
fn pages_show_statements_comments_and_what_proofs_rest_on() {
    let folder = Folder::with(&[("shop/Base.ec", BASE), ("shop/Main.ec", MAIN)]);
    folder.ec("doc shop/Main.ec --out html").assert(1, "wrote html/index.html");
    let pages = pages(&folder);
    let (index, base, main) = (&pages["index.html"], &pages["Base.html"], &pages["Main.html"]);

    assert_has(
        index,
        &["<title>Main</title>", "Prices.", "1 error", "2 admitted lemmas", "Base.html#axiom.known"],
    );
    assert_has(
        entry(base, "operator.price"),
        &["<p>What <code>one</code> item costs.</p>", "Base.source.html#L4"],
    );
    assert_has(entry(base, "lemma.owed"), &[">admitted<"]);
    assert_has(
        entry(main, "lemma.cheap"),
        &[">proved<", "Rests on 1 axiom", "Base.html#operator.price", "Base.html#axiom.known"],
    );
    assert_has(
        entry(main, "lemma.dear"),
        &["proved from an admit", "Main.html#operator.Crate.full", "Base.html#lemma.owed"],
    );
    assert_has(
        entry(main, "lemma.dear"),
        &["title=\"lemma Base.owed\">owed</a>", "Main.Crate.all\">all</a>"],
    );
    assert_has(&pages["Main.source.html"], &["title=\"axiom Base.known\">known</a>"]);
    assert_has(entry(main, "operator.Crate.full"), &["bool -&gt; bool", "Base.html#operator.Box.full"]);
    assert_has(entry(main, "lemma.Inner.visit"), &["Base.html#module.Shop"]);
    assert_has(entry(main, "lemma.twice"), &[">proved<"]);
    assert_has(entry(main, "lemma.twice--2"), &[">failed<"]);
    assert_has(main, &["obligation</span><span class=\"name\">all<", "error: shop/Main.ec:8"]);
    assert!(!main.contains("unused"));
    assert_has(&pages["search-index.js"], &["\"version\":1", "\"Base.Shop.visit\"", "item costs"]);
}

#[test]
fn no_text_of_a_script_becomes_markup() {
    let attack = "<script>alert(1)</script> <img src=x onerror=alert(1)> \" onclick=\"alert(1) &lt; \u{202e}";
    let script = format!(
        "(* {attack} *)\n\n(* [{attack}] `{attack}`\n\n     {attack} *)\nop (<*>) (a b : bool) = a (* {attack} *).\n\
         lemma it's (img : bool) : true <*>img by done.\nprover [\"<img>\"].\nlemma wrong : true by apply \"<img>\".\n"
    );
    let files = ["a/<img src=x> \"#?%.ec", "a/index.ec", "a/Twin.ec", "a/b/TWIN.ec"]
        .map(|name| (name, script.as_str()));
    let folder = Folder::with(&files);
    folder.ec("doc a --out html --title </title><img>").assert(1, "4 files");
    let pages = pages(&folder);
    let names: HashSet<_> = pages.keys().map(|name| name.to_lowercase()).collect();
    assert_eq!(names.len(), 4 + 2 * files.len());
    for (name, text) in &pages {
        assert!(
            name.chars().all(|letter| letter.is_ascii_alphanumeric() || "_-.".contains(letter)),
            "{name}"
        );
        assert!(
            !text.contains("<img") && !text.contains("<script>") && !text.contains("\" onclick=\""),
            "{name}"
        );
    }
    assert_has(
        &pages["Twin--2.html"],
        &["&lt;script&gt;alert(1)", "&amp;lt; \u{fffd}", "id=\"operator.-3c-2a-3e\""],
    );
}

#[test]
fn pages_made_without_a_check_say_so() {
    let folder = Folder::with(&[("A.ec", "lemma wrong : false by smt().")]);
    for command in ["doc A.ec --depth tactics --out html", "docgen -outdir html A.ec"] {
        folder.ec(command).assert(0, "nothing was verified");
        let page = &pages(&folder)["A.html"];
        assert_has(page, &["Nothing was verified", ">unchecked<"]);
        assert!(!page.contains("Rests on"));
    }
    folder.ec("doc Missing.ec --out html").assert(2, "cannot read");
    assert_has(&pages(&folder)["index.html"], &["A.html"]);
    folder.ec("doc A.ec --out A.ec").assert(2, "cannot write A.ec");
}
