//! The open files, and the watch that is kept on what they require.

use std::collections::HashMap;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use ec_verifier::Source;
use serde_json::Value;

use crate::checker::Revision;
use crate::transport::lock;
use crate::uri::local_path;

/// How long typing must pause before other files follow it.
const PAUSE: Duration = Duration::from_millis(250);
/// Many clients watch no files, and none watches those outside its project, so the disk is looked at this often.
const POLL: Duration = Duration::from_secs(1);
/// With many files it is less often: the wait is this many times as long as the look.
const IDLENESS: u32 = 100;

#[derive(Default)]
pub struct Workspace(Mutex<Files>);

/// By URI.
#[derive(Default)]
struct Files(HashMap<String, OpenFile>);

struct OpenFile {
    latest: Arc<Revision>,
    /// To its checker.
    queue: Sender<Arc<Revision>>,
    /// Its text, if the disk had another when it was last edited. Without it the disk counts, which may be newer.
    unsaved: Option<Source>,
}

impl Workspace {
    pub fn open(&self, uri: &str, version: Value, text: String, queue: Sender<Arc<Revision>>) {
        let (unsaved, mut files) = (if_unsaved(uri, &text), lock(&self.0));
        let all = unsaved.iter().cloned().chain(files.unsaved()).collect();
        let file = OpenFile { latest: Revision::new(uri, version, text, all), queue, unsaved };
        file.submit();
        files.0.insert(uri.to_owned(), file);
    }

    pub fn edit(&self, uri: &str, version: Value, text: String) {
        let (unsaved, mut files) = (if_unsaved(uri, &text), lock(&self.0));
        if let Some(file) = files.0.get_mut(uri) {
            file.unsaved = unsaved;
        }
        files.revise(uri, version, text);
    }

    pub fn save(&self, uri: &str) {
        if let Some(file) = lock(&self.0).0.get_mut(uri) {
            file.unsaved = None;
        }
    }

    /// Its checker ends soon after.
    pub fn close(&self, uri: &str) {
        lock(&self.0).0.remove(uri).into_iter().for_each(|file| file.latest.cancel.cancel());
    }

    pub fn close_all(&self) {
        lock(&self.0).0.drain().for_each(|(_, file)| file.latest.cancel.cancel());
    }

    pub fn latest(&self, uri: &str) -> Option<Arc<Revision>> {
        lock(&self.0).0.get(uri).map(|file| file.latest.clone())
    }

    /// Has files checked again when what they require changes, until `events` closes. Each event may be a change.
    pub fn watch(&self, events: Receiver<()>) {
        let mut wait = POLL;
        loop {
            wait = match events.recv_timeout(wait) {
                Ok(()) => PAUSE,
                Err(RecvTimeoutError::Disconnected) => return,
                Err(RecvTimeoutError::Timeout) => {
                    let start = Instant::now();
                    let is_complete = self.refresh();
                    if is_complete { (start.elapsed() * IDLENESS).clamp(POLL, POLL * 10) } else { POLL }
                }
            };
        }
    }

    /// Tells whether it has seen to every file, which it cannot while one is being elaborated.
    fn refresh(&self) -> bool {
        let (revisions, unsaved) = {
            let files = lock(&self.0);
            (files.0.values().map(|file| file.latest.clone()).collect::<Vec<_>>(), files.unsaved())
        };
        let mut is_complete = true;
        for revision in revisions {
            match revision.document.get() {
                None => is_complete = false,
                Some(Some(document)) if document.is_outdated(&unsaved) => {
                    let mut files = lock(&self.0);
                    if !revision.cancel.is_cancelled() {
                        files.revise(&revision.uri, revision.version.clone(), revision.text.clone());
                    }
                }
                Some(_) => {}
            }
        }
        is_complete
    }
}

impl Files {
    fn unsaved(&self) -> Vec<Source> {
        let mut sources: Vec<Source> = self.0.values().filter_map(|file| file.unsaved.clone()).collect();
        // Two links to one file may both be open, and the same one must win each time.
        sources.sort_by(|first, second| first.path().cmp(second.path()));
        sources
    }

    fn revise(&mut self, uri: &str, version: Value, text: String) {
        let unsaved = self.unsaved();
        if let Some(file) = self.0.get_mut(uri) {
            file.latest.cancel.cancel();
            file.latest = Revision::new(uri, version, text, unsaved);
            file.submit();
        }
    }
}

impl OpenFile {
    fn submit(&self) {
        if self.queue.send(self.latest.clone()).is_err() {
            // Requests must not wait for a checker that has died.
            self.latest.document.get_or_init(|| None);
        }
    }
}

/// Editors change line ends, and add one at the end, without an edit.
fn if_unsaved(uri: &str, text: &str) -> Option<Source> {
    let path = local_path(uri)?;
    let is_same = |saved: Source| saved.text().trim_end().lines().eq(text.trim_end().lines());
    (!Source::read(&path).is_ok_and(is_same)).then(|| Source::new(path, text))
}
