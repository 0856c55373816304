//! What a file declares, and where the names in it are declared.

mod comments;
mod index;
mod references;
mod sites;

use std::fmt;
use std::ops::Range;
use std::path::Path;

use ec_elab::Scope;
use ec_elab::uses::Use;
use ec_syntax::Span;

use crate::verifier::expand;
use crate::{Answer, Kind, Source, Verifier};
pub(crate) use index::{Index, Links};
pub(crate) use references::{Place, Resolver, is_spelt, statement};
use sites::Site;

/// The declarations of a file, and the names that they use.
///
/// ```
/// use ec_verifier::{Kind, Source, Verifier};
///
/// let source = Source::new("A.ec", "(* The answer. *)\nop answer = 42.\nlemma known : answer = 42 by [].");
/// let outline = Verifier::default().document(source, &[]).outline();
///
/// let [answer, known] = &outline.declarations[..] else { panic!() };
/// assert_eq!((answer.kind, answer.comment.as_deref()), (Kind::Operator, Some("The answer.")));
/// assert_eq!(known.statement(), "lemma known: answer = 42.");
/// assert_eq!(outline.references[0].definition.name, "A.answer");
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outline {
    /// The file.
    pub source: Source,
    /// The name of its theory.
    pub theory: String,
    /// The comment at its top, without the delimiters.
    pub comment: Option<String>,
    /// What it declares, in order, even past an error. A section is not a declaration.
    pub declarations: Vec<Declaration>,
    /// The names that stand for declarations, in order. They do not overlap.
    pub references: Vec<Reference>,
}

/// Something that a file declares. What a clone declares has the spans of the clone.
#[derive(Clone)]
#[non_exhaustive]
pub struct Declaration {
    /// What it is.
    pub kind: Kind,
    /// Its name, after those of the file's theory and of the theories and modules around it.
    pub name: String,
    /// The bytes of the name.
    pub name_span: Range<usize>,
    /// The bytes that state it, without a proof.
    pub span: Range<usize>,
    /// The same with its proof, or up to the `end` of a theory.
    pub extent: Range<usize>,
    /// The comment just above it, without the delimiters.
    pub comment: Option<String>,
    /// Whether it ends with its section.
    pub is_local: bool,
    /// If a clone has made it, the declaration that is not itself a copy.
    pub original: Option<Definition>,
    /// The items of a theory or a module, or the constructors or fields of a type.
    pub children: Vec<Declaration>,
    source: Source,
    site: Site,
    /// The names in force after it, unless an error came first.
    scope: Option<Scope>,
}

/// A name that stands for a declaration.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reference {
    /// The bytes of the name, with any qualifiers.
    pub span: Range<usize>,
    /// The declaration, which may be one that a clone has made.
    pub definition: Definition,
    /// If so, the declaration that is not itself a copy.
    pub original: Option<Definition>,
}

/// Where something is declared, or where a local name is bound.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// As in its [`Declaration`], or [`Kind::Local`].
    pub kind: Kind,
    /// As in its [`Declaration`]. A local name has no qualifiers.
    pub name: String,
    /// The file. The path of one of the bundled library is not on disk.
    pub source: Source,
    /// The bytes of its name. They are empty for the theory of the file itself.
    pub name_span: Range<usize>,
    /// Whether the file belongs to the standard library.
    pub is_standard: bool,
}

/// What an outline needs to know of a sentence outside proofs, or of one with its proof.
#[derive(Clone)]
pub(crate) struct Elaborated {
    pub span: Span,
    /// The names in force after it.
    pub scope: Scope,
    pub uses: Vec<Use>,
}

impl Verifier {
    /// The outlines of files, of every `.ec` and `.eca` file under folders, and of all that they require outside
    /// the standard library, each after those that it requires.
    ///
    /// To resolve the names in a proof, its tactics are run with solver calls assumed, up to the first that fails.
    /// That is not reported, and is not done below [`Depth::Tactics`](crate::Depth::Tactics).
    pub fn outline(&self, paths: &[impl AsRef<Path> + Sync]) -> Answer<Vec<Outline>> {
        let mut value = Vec::new();
        let report = self.report(&|_| {}, |run| {
            run.outlines = Some(Vec::new());
            let files = expand(run, paths);
            run.check_files(&files);
            value = run.outlines.take().unwrap_or_default();
        });
        Answer { value, report }
    }
}

impl Outline {
    /// `sentences` are in order.
    pub(crate) fn new(index: &Index, sentences: &[Elaborated]) -> Outline {
        let (resolver, source) = (Resolver::new(index), &index.source);
        let declaration = |site: &Site| {
            let sentence = sentences.partition_point(|sentence| sentence.span.end <= site.span.start);
            Declaration {
                kind: site.kind,
                name: site.target.path().to_string(),
                name_span: site.name_span.range(),
                span: site.span.range(),
                extent: site.extent.range(),
                comment: index.comment(site),
                is_local: site.is_local,
                original: resolver.original(index, site).map(|place| place.definition()),
                children: Vec::new(),
                source: source.clone(),
                site: site.clone(),
                scope: sentences.get(sentence).map(|sentence| sentence.scope.clone()),
            }
        };
        // A parent comes before its children, so from the end each has all of its own when it is moved.
        let sites = &index.sites().all;
        let mut pending: Vec<Declaration> = sites.iter().map(declaration).collect();
        let mut declarations = Vec::new();
        while let Some(mut last) = pending.pop() {
            last.children.reverse();
            match last.site.parent {
                Some(parent) => pending[parent].children.push(last),
                None => declarations.push(last),
            }
        }
        declarations.reverse();
        Outline {
            source: source.clone(),
            theory: index.root.to_string(),
            comment: index.heading(),
            declarations,
            references: sentences.iter().flat_map(|sentence| resolver.references(sentence)).collect(),
        }
    }
}

impl Declaration {
    /// The declaration as `print` shows it, or else as it is written.
    pub fn statement(&self) -> String {
        statement(self.site.target, self.scope.as_ref(), Some((&self.source, &self.site)))
    }
}

impl fmt::Debug for Declaration {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Declaration");
        fields.field("kind", &self.kind).field("name", &self.name).field("span", &self.span);
        fields.field("children", &self.children).finish_non_exhaustive()
    }
}
