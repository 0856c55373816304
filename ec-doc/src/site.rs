//! Which page shows what, and where each name leads.

use std::collections::{HashMap, HashSet};

use ec_verifier::{Declaration, Definition, Diagnostic, Kind, LemmaAudit, Outline, Report, Severity, Source};

pub struct Site<'s> {
    pub title: &'s str,
    /// In order of name.
    pub pages: Vec<Page<'s>>,
    /// Whether proofs were checked in full.
    pub is_verified: bool,
    /// The errors of files that have no page.
    pub other_errors: Vec<(&'s Source, &'s Diagnostic)>,
    places: HashMap<&'s str, Vec<Place<'s>>>,
}

/// One file.
pub struct Page<'s> {
    pub outline: &'s Outline,
    /// What the file itself declares, in the order of the text: a theory comes before its members.
    pub entries: Vec<Entry<'s>>,
    pub proofs: Vec<&'s LemmaAudit>,
    pub errors: Vec<&'s Diagnostic>,
    stem: String,
}

pub struct Entry<'s> {
    pub declaration: &'s Declaration,
    pub anchor: String,
    /// What a clone has made, as far as some page refers to it. All of it may be thousands of lemmas.
    pub copies: Vec<Entry<'s>>,
}

struct Place<'s> {
    declaration: &'s Declaration,
    source: &'s Source,
    href: String,
}

/// Makes names safe in a path or an address, and different even where case does not count.
#[derive(Default)]
struct Namer(HashMap<String, usize>);

impl<'s> Site<'s> {
    pub fn new(
        title: &'s str,
        outlines: &'s [Outline],
        audits: &'s [LemmaAudit],
        report: &'s Report,
        is_verified: bool,
    ) -> Site<'s> {
        let mut outlines: Vec<&Outline> = outlines.iter().collect();
        outlines.sort_by_key(|outline| (&outline.theory, outline.source.path()));
        outlines.dedup_by_key(|outline| outline.source.path());
        let (wanted, mut stems) = (mentioned(&outlines, audits), Namer::default());
        stems.unique("index".to_owned(), true);
        let errors = report
            .files
            .iter()
            .flat_map(|file| file.diagnostics.iter().map(move |said| (&file.source, said)));
        let mut errors: Vec<_> = errors.filter(|(_, said)| said.severity == Severity::Error).collect();

        let mut pages = Vec::new();
        for outline in outlines {
            let is_here = |source: &Source| source.path() == outline.source.path();
            // A file that two projects need is checked twice.
            let mut seen = HashSet::new();
            let is_new = |audit: &&'s LemmaAudit| seen.insert((audit.lemma.span.start, &audit.lemma.name));
            pages.push(Page {
                outline,
                entries: entries(outline, &wanted),
                proofs: audits.iter().filter(|audit| is_here(&audit.source)).filter(is_new).collect(),
                errors: errors
                    .extract_if(.., |(source, _)| is_here(source))
                    .map(|(_, error)| error)
                    .collect(),
                stem: stems.unique(safe(&outline.theory, "_").chars().take(100).collect(), true),
            });
        }
        Site { title, places: places(&pages), pages, is_verified, other_errors: errors }
    }

    /// A theory of the standard library has a page only if that very text is being documented.
    pub fn href_of(&self, definition: &Definition) -> Option<&str> {
        let (source, places) = (&definition.source, self.places.get(definition.name.as_str())?);
        let candidates = places.iter().filter(|place| {
            is_alike(place.declaration.kind, definition.kind)
                && (place.source.path() == source.path() || place.source.text() == source.text())
        });
        Some(&candidates.min_by_key(|place| place.declaration.name_span != definition.name_span)?.href)
    }

    /// The lemma or axiom that a proof means: the latest before it in its file, or else one that no other file rivals.
    pub fn href_of_fact(&self, name: &str, user: &LemmaAudit) -> Option<&str> {
        let facts =
            self.places.get(name)?.iter().filter(|place| is_alike(place.declaration.kind, Kind::Lemma));
        let (here, elsewhere): (Vec<_>, Vec<_>) =
            facts.partition(|place| place.source.path() == user.source.path());
        let earlier = here.into_iter().rfind(|place| place.declaration.span.start <= user.lemma.span.start);
        let unrivalled =
            || elsewhere.last().copied().filter(|last| last.source.path() == elsewhere[0].source.path());
        Some(&earlier.or_else(unrivalled)?.href)
    }
}

impl Page<'_> {
    pub fn name(&self) -> String {
        format!("{}.html", self.stem)
    }

    pub fn listing_name(&self) -> String {
        format!("{}.source.html", self.stem)
    }

    pub fn source(&self) -> &Source {
        &self.outline.source
    }

    /// A name without the theory of the file.
    pub fn short<'n>(&self, name: &'n str) -> &'n str {
        short(self.outline, name)
    }
}

impl Namer {
    /// No safe name has `--`, so one with a number is new.
    fn unique(&mut self, name: String, ignores_case: bool) -> String {
        let count = self.0.entry(if ignores_case { name.to_lowercase() } else { name.clone() }).or_default();
        *count += 1;
        if *count == 1 { name } else { format!("{name}--{count}") }
    }
}

/// Any character but a letter, a digit or one of `kept` becomes a dash and its code.
fn safe(name: &str, kept: &str) -> String {
    let spell = |letter: char| match letter.is_ascii_alphanumeric() || kept.contains(letter) {
        true => letter.to_string(),
        false => format!("-{:x}", u32::from(letter)),
    };
    name.chars().map(spell).collect()
}

fn short<'n>(outline: &Outline, name: &'n str) -> &'n str {
    name.strip_prefix(&outline.theory).and_then(|rest| rest.strip_prefix('.')).unwrap_or(name)
}

/// A clone may turn an axiom into a lemma.
fn is_alike(first: Kind, second: Kind) -> bool {
    first == second || [first, second].iter().all(|kind| matches!(kind, Kind::Lemma | Kind::Axiom))
}

fn mentioned<'s>(outlines: &[&'s Outline], audits: &'s [LemmaAudit]) -> HashSet<&'s str> {
    let references =
        outlines.iter().flat_map(|outline| &outline.references).map(|reference| &reference.definition.name);
    let assumed = audits.iter().flat_map(|audit| &audit.assumptions).map(|assumption| &assumption.name);
    references.chain(assumed).chain(audits.iter().flat_map(|audit| &audit.uses)).map(String::as_str).collect()
}

fn entries<'s>(outline: &'s Outline, wanted: &HashSet<&str>) -> Vec<Entry<'s>> {
    let (mut entries, mut anchors) = (Vec::<Entry>::new(), Namer::default());
    let mut pending: Vec<_> =
        outline.declarations.iter().rev().map(|declaration| (declaration, false)).collect();
    while let Some((declaration, is_copy)) = pending.pop() {
        let is_wanted = |part: &Declaration| wanted.contains(part.name.as_str());
        let is_theory = declaration.kind == Kind::Theory;
        if is_theory {
            let members = declaration.children.iter().rev();
            pending.extend(members.map(|member| (member, is_copy || member.span == declaration.span)));
        }
        if is_copy && !is_wanted(declaration) && (is_theory || !declaration.children.iter().any(is_wanted)) {
            continue;
        }
        let anchor =
            format!("{}.{}", declaration.kind.as_str(), safe(short(outline, &declaration.name), "_."));
        let entry = Entry { declaration, anchor: anchors.unique(anchor, false), copies: Vec::new() };
        match entries.last_mut() {
            Some(clone) if is_copy => clone.copies.push(entry),
            _ => entries.push(entry),
        }
    }
    entries
}

/// The procedures of a module, and the like, lead to the entry that has them.
fn places<'s>(pages: &[Page<'s>]) -> HashMap<&'s str, Vec<Place<'s>>> {
    let mut places = HashMap::<&str, Vec<Place>>::new();
    for page in pages {
        for entry in page.entries.iter().flat_map(|entry| std::iter::once(entry).chain(&entry.copies)) {
            let mut pending = vec![entry.declaration];
            while let Some(declaration) = pending.pop() {
                let href = format!("{}#{}", page.name(), entry.anchor);
                let place = Place { declaration, source: &page.outline.source, href };
                places.entry(&declaration.name).or_default().push(place);
                pending.extend(declaration.children.iter().filter(|_| declaration.kind != Kind::Theory));
            }
        }
    }
    places
}
