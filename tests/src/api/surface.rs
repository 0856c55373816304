//! The public items of `ec-verifier`, read from its sources and compared with `ec-verifier/public-api.txt`.
//!
//! A release may add lines to that file. It may not remove or change one. `EC_UPDATE_API=1` rewrites it.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use quote::ToTokens;
use syn::{Attribute, Fields, ImplItem, Item, TraitItem, UseTree, Visibility};

/// Callers build it, and it will never need another field.
const EXHAUSTIVE: [&str; 1] = ["Location"];

#[test]
fn it_is_what_the_snapshot_says() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../ec-verifier");
    let (lines, snapshot) = (surface(&root.join("src")), root.join("public-api.txt"));
    if std::env::var_os("EC_UPDATE_API").is_some() {
        fs::write(&snapshot, lines.iter().flat_map(|line| [line, "\n"]).collect::<String>()).unwrap();
    }
    let promised: BTreeSet<String> =
        fs::read_to_string(snapshot).unwrap().lines().map(str::to_owned).collect();
    let (broken, added): (Vec<_>, Vec<_>) =
        (promised.difference(&lines).collect(), lines.difference(&promised).collect());
    assert!(broken.is_empty(), "these are gone or changed, which breaks programs: {broken:#?}");
    assert!(
        added.is_empty(),
        "these are new; if they are to stay for ever, run with EC_UPDATE_API=1: {added:#?}"
    );
}

#[test]
fn every_type_crosses_threads() {
    use ec_verifier::*;
    fn crosses<T: Send + Sync + Clone + std::fmt::Debug + 'static>() {}
    crosses::<(
        Verifier,
        Options,
        Session,
        Document,
        Cancel,
        Source,
        Report,
        Reply,
        Diagnostic,
        Audit,
        Template,
    )>();
    crosses::<(
        Goal,
        Term,
        Type,
        Shape,
        Expr,
        TypeExpr,
        Tactic,
        Refutation,
        Outline,
        Meaning,
        Completion,
        Step,
    )>();
}

fn surface(sources: &Path) -> BTreeSet<String> {
    let mut exported = BTreeSet::new();
    for item in parse(&sources.join("lib.rs")) {
        match item {
            Item::Use(import) if is_public(&import.vis) => {
                assert!(!text(&import.tree).starts_with("ec_"), "an inner crate is exported");
                leaves(&import.tree, &mut exported);
            }
            Item::Mod(module) => assert!(!is_public(&module.vis), "this test does not follow public modules"),
            _ => {}
        }
    }
    let (mut lines, mut pending) = (BTreeSet::new(), vec![sources.to_owned()]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let (items, mut foreign) = (parse(&path), BTreeSet::new());
        for item in &items {
            match item {
                Item::Use(import) if text(&import.tree).starts_with("ec_") => {
                    leaves(&import.tree, &mut foreign)
                }
                _ => {}
            }
        }
        for line in items.iter().flat_map(|item| describe(item, &exported)) {
            let mut words = line.split(|letter: char| !letter.is_alphanumeric() && letter != '_').skip(1);
            // `Result` is the inner crates' with one argument, and the standard one with two.
            let is_type = |word: &str| word.starts_with(char::is_uppercase) && word != "Result";
            let leaks = |word: &str| word.starts_with("ec_") || is_type(word) && foreign.contains(word);
            assert!(line.contains(" variant ") || !words.any(leaks), "an inner crate shows in `{line}`");
            lines.insert(line);
        }
    }
    let is_described = |name: &String| lines.iter().any(|line| line.starts_with(&format!("{name}: ")));
    assert!(exported.iter().all(is_described), "an export is of a kind that this test does not read");
    lines
}

/// A line for each thing that a program can rely on, after the name of the export that it belongs to.
fn describe(item: &Item, exported: &BTreeSet<String>) -> Vec<String> {
    let (name, lines) = match item {
        Item::Struct(it) if is_public(&it.vis) => {
            let fields: Vec<_> = it.fields.iter().filter(|field| is_public(&field.vis)).collect();
            let is_open = fields.len() < it.fields.len() || EXHAUSTIVE.contains(&text(&it.ident).as_str());
            let mut lines = heading(&format!("struct{}", text(&it.generics)), &it.attrs, is_open);
            lines.extend(
                fields.iter().map(|field| format!("field {}: {}", text(&field.ident), text(&field.ty))),
            );
            (text(&it.ident), lines)
        }
        Item::Enum(it) if is_public(&it.vis) => {
            let mut lines = heading("enum", &it.attrs, false);
            for variant in &it.variants {
                let name = format!("variant {}", variant.ident);
                let fields = variant.fields.iter().enumerate().map(|(position, field)| match &field.ident {
                    Some(field_name) => format!("{name} {{ {field_name}: {} }}", text(&field.ty)),
                    None => format!("{name}.{position}: {}", text(&field.ty)),
                });
                lines.extend(fields.chain(heading(
                    &name,
                    &variant.attrs,
                    !matches!(variant.fields, Fields::Named(_)),
                )));
            }
            (text(&it.ident), lines)
        }
        Item::Trait(it) if is_public(&it.vis) => {
            let required = it.items.iter().filter_map(|item| match item {
                TraitItem::Fn(method) if method.default.is_none() => Some(text(&method.sig)),
                _ => None,
            });
            let required = required.collect::<Vec<_>>().join("; ");
            (text(&it.ident), vec![format!("trait: {} {{ {required} }}", text(&it.supertraits))])
        }
        Item::Fn(it) if is_public(&it.vis) => (text(&it.sig.ident), vec![text(&it.sig)]),
        Item::Impl(it) => {
            let methods = it.items.iter().filter_map(|item| match item {
                ImplItem::Fn(method) if is_public(&method.vis) => Some(text(&method.sig)),
                ImplItem::Const(constant) if is_public(&constant.vis) => {
                    Some(format!("const {}: {}", constant.ident, text(&constant.ty)))
                }
                _ => None,
            });
            let implemented =
                it.trait_.iter().map(|(_, path, _)| format!("impl {}", text(path).replace("fmt::", "")));
            (text(&it.self_ty).split('<').next().unwrap().to_owned(), methods.chain(implemented).collect())
        }
        _ => return Vec::new(),
    };
    let lines = lines.into_iter().filter(|_| exported.contains(&name)).map(|line| format!("{name}: {line}"));
    lines.inspect(|line| assert!(!line.ends_with("(closed)"), "`{line}` must be #[non_exhaustive]")).collect()
}

/// `is_open` if the item needs no attribute to be able to grow.
fn heading(what: &str, attributes: &[Attribute], is_open: bool) -> Vec<String> {
    let is_open = is_open || attributes.iter().any(|attribute| attribute.path().is_ident("non_exhaustive"));
    let mut lines = vec![format!("{what}{}", if is_open { "" } else { " (closed)" })];
    for derive in attributes.iter().filter(|attribute| attribute.path().is_ident("derive")) {
        let traits = text(&derive.meta.require_list().unwrap().tokens);
        lines.extend(traits.split(", ").map(|name| format!("impl {name}")));
    }
    lines
}

fn leaves(tree: &UseTree, names: &mut BTreeSet<String>) {
    match tree {
        UseTree::Path(path) => leaves(&path.tree, names),
        UseTree::Group(group) => group.items.iter().for_each(|tree| leaves(tree, names)),
        UseTree::Name(leaf) => drop(names.insert(text(&leaf.ident))),
        UseTree::Rename(leaf) => drop(names.insert(text(&leaf.rename))),
        UseTree::Glob(_) => panic!("this test does not follow `*`"),
    }
}

fn parse(path: &Path) -> Vec<Item> {
    syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap().items
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

/// Spaced as in source code, and without what callers cannot see: a trailing comma, or a `mut` binding.
fn text(tokens: &impl ToTokens) -> String {
    let tidy = [
        (" :: ", "::"),
        (" :", ":"),
        (" ,", ","),
        ("& ", "&"),
        (" < ", "<"),
        ("< ", "<"),
        (" >", ">"),
        (" (", "("),
    ];
    let more = [(",)", ")"), ("->(", "-> ("), (",(", ", ("), (":(", ": ("), (", mut ", ", "), ("(mut ", "(")];
    tidy.iter()
        .chain(&more)
        .fold(tokens.to_token_stream().to_string(), |text, (from, to)| text.replace(from, to))
}
