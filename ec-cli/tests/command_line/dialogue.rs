//! A running `ec`, with both of its outputs on one pipe, as an editor has it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

/// Only there so that a fault fails the test, where it would hang.
const PATIENCE: Duration = Duration::from_secs(120);

/// A sentence on which Z3 spends its whole budget, of many minutes.
pub const ENDLESS: &str = "lemma cubes (x y z : int) : 0 < x => 0 < y => 0 < z => x * x * x + y * y * y <> z * z * z \
    by smt timeout=1000.";

pub struct Dialogue {
    child: Child,
    lines: Receiver<String>,
}

impl Dialogue {
    pub fn start(mut command: Command) -> Dialogue {
        let (reader, writer) = std::io::pipe().unwrap();
        let child =
            command.stdin(Stdio::piped()).stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || {
            BufReader::new(reader).lines().try_for_each(|line| sender.send(line.unwrap()))
        });
        Dialogue { child, lines }
    }

    pub fn send(&mut self, text: impl AsRef<[u8]>) {
        self.child.stdin.as_ref().unwrap().write_all(&[text.as_ref(), b"\n"].concat()).unwrap();
    }

    pub fn line(&self) -> String {
        self.lines.recv_timeout(PATIENCE).unwrap()
    }

    pub fn interrupt(&self) {
        assert!(
            Command::new("sh")
                .args(["-c", &format!("kill -INT {}", self.child.id())])
                .status()
                .unwrap()
                .success()
        );
    }

    /// Interrupts until there is an answer, since a signal that comes before the work starts has no effect.
    pub fn line_after_interrupts(&self) -> String {
        let attempt = |_| match self.lines.recv_timeout(Duration::from_millis(500)) {
            Err(RecvTimeoutError::Timeout) => {
                self.interrupt();
                None
            }
            line => Some(line.unwrap()),
        };
        (0..2 * PATIENCE.as_secs()).find_map(attempt).unwrap()
    }

    /// Ends the input, and gives the exit status and the rest of the output.
    pub fn finish(mut self) -> (i32, String) {
        drop(self.child.stdin.take());
        let rest =
            std::iter::from_fn(|| self.lines.recv_timeout(PATIENCE).ok()).map(|line| line + "\n").collect();
        (self.child.wait().unwrap().code().unwrap(), rest)
    }
}

impl Drop for Dialogue {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
