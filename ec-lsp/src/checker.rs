//! Keeps the diagnostics of one open file up to date.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use ec_verifier::{Cancel, Document, Progress, Report, Source, Status, Verifier};
use serde_json::{Value, json};

use crate::diagnostics;
use crate::transport::{Client, lock};
use crate::uri::path_of;

/// A check that ends within this time publishes once, so that nothing flickers. A longer one publishes this often.
const PULSE: Duration = Duration::from_millis(200);

/// One text of an open file, among those that the others had then.
pub struct Revision {
    pub uri: String,
    pub version: Value,
    pub text: String,
    unsaved: Vec<Source>,
    /// Fires when there is a newer one.
    pub cancel: Cancel,
    /// `None` if a newer one came before it was elaborated.
    pub document: OnceLock<Option<Document>>,
}

pub struct Checker<'c, 'w> {
    pub verifier: &'c Verifier,
    pub client: &'c Client<'w>,
    /// Whether the client shows progress.
    pub shows_progress: bool,
}

impl Revision {
    pub fn new(uri: &str, version: Value, text: String, unsaved: Vec<Source>) -> Arc<Revision> {
        Arc::new(Revision {
            uri: uri.to_owned(),
            version,
            text,
            unsaved,
            cancel: Cancel::new(),
            document: OnceLock::new(),
        })
    }
}

impl Checker<'_, '_> {
    /// Checks each revision that is still the latest when its turn comes, until the file is closed.
    pub fn follow(&self, revisions: Receiver<Arc<Revision>>) {
        let mut latest: Option<Document> = None;
        for revision in revisions {
            let Revision { uri, text, unsaved, cancel, .. } = &*revision;
            if !cancel.is_cancelled() {
                // Even a version that is cut short hands on what it has loaded.
                latest = Some(cancel.scope(|| match &latest {
                    Some(earlier) => earlier.edited(text, unsaved),
                    None => self.verifier.document(Source::new(path_of(uri), text), unsaved),
                }));
            }
            let current = revision.document.get_or_init(|| latest.clone().filter(|_| !cancel.is_cancelled()));
            current.iter().for_each(|document| self.check(&revision, document));
        }
    }

    fn check(&self, revision: &Revision, document: &Document) {
        let (progress, (running, ended)) = (Mutex::new(Progress::default()), mpsc::channel());
        let report = std::thread::scope(|scope| {
            let (_running, progress) = (running, &progress);
            // Without this thread, the results only come later.
            let _ = std::thread::Builder::new()
                .spawn_scoped(scope, move || self.pulse(revision, document, progress, ended));
            revision.cancel.scope(|| document.check(|now| *lock(progress) = now))
        });
        if self.publish(revision, &report) {
            let lemmas = || report.files.last().into_iter().flat_map(|file| &file.lemmas);
            let count = |status| lemmas().filter(|lemma| lemma.status == status).count();
            let rechecked: Vec<&str> =
                lemmas().filter(|lemma| !lemma.is_cached).map(|lemma| lemma.name.as_str()).collect();
            let summary = json!({
                "uri": revision.uri,
                "version": revision.version,
                "errors": report.errors().count(),
                "proved": count(Status::Proved),
                "admitted": count(Status::Admitted),
                "failed": count(Status::Failed),
                "unchecked": count(Status::Unchecked),
                "rechecked": rechecked,
            });
            self.client.notify("$/ec/checked", summary);
        }
    }

    /// Tells what is known so far, until the check has `ended`.
    fn pulse(
        &self,
        revision: &Revision,
        document: &Document,
        progress: &Mutex<Progress>,
        ended: Receiver<()>,
    ) {
        static TOKENS: AtomicUsize = AtomicUsize::new(0);
        let token = format!("ec/{}", TOKENS.fetch_add(1, Ordering::Relaxed));
        let tell = |value: Value| {
            if self.shows_progress {
                self.client.notify("$/progress", json!({"token": token, "value": value}));
            }
        };
        let mut published = None;
        while ended.recv_timeout(PULSE) == Err(RecvTimeoutError::Timeout) {
            let Progress { done, total, .. } = *lock(progress);
            if published.is_none() && self.shows_progress {
                self.client.ask(&token, "window/workDoneProgress/create", json!({"token": token}));
                tell(json!({"kind": "begin", "title": "Checking proofs", "percentage": 0}));
            }
            if published.replace(done) != Some(done) {
                tell(
                    json!({"kind": "report", "message": format!("{done}/{total}"), "percentage": 100 * done / total.max(1)}),
                );
                self.publish(revision, &document.report_so_far());
            }
        }
        published.into_iter().for_each(|_| tell(json!({"kind": "end"})));
    }

    /// Tells whether it did, which it does not for a text that has been replaced.
    fn publish(&self, revision: &Revision, report: &Report) -> bool {
        let params =
            json!({"uri": revision.uri, "version": revision.version, "diagnostics": diagnostics::of(report)});
        let is_current = !revision.cancel.is_cancelled();
        if is_current {
            self.client.notify("textDocument/publishDiagnostics", params);
        }
        is_current
    }
}
