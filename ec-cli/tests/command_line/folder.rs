//! A scratch folder in which to run `ec`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde_json::Value;

pub struct Folder(pub PathBuf);

#[derive(Debug, PartialEq)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Folder {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let name = format!("{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let folder = Folder(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
        std::fs::create_dir_all(&folder.0).unwrap();
        files.iter().for_each(|(path, text)| folder.write(path, text));
        folder
    }

    pub fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        let path = self.0.join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }

    /// The command with these arguments, which spaces separate.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(env!("CARGO_BIN_EXE_ec"));
        command.args(arguments.split_whitespace());
        command
    }

    /// A program that runs here, with none of the user's settings for `ec`.
    pub fn program(&self, path: impl AsRef<Path>) -> Command {
        let mut command = Command::new(path.as_ref());
        command.current_dir(&self.0);
        for variable in ["EC_STDLIB", "EC_IDIRS", "EC_RDIRS", "EC_PROVER", "EC_QUORUM"] {
            command.env_remove(variable);
        }
        for (variable, folder) in
            [("CACHE_HOME", ".cache"), ("CONFIG_HOME", ".config"), ("STATE_HOME", ".state")]
        {
            command.env(format!("XDG_{variable}"), self.0.join(folder));
        }
        command.env("XDG_CONFIG_DIRS", self.0.join(".etc"));
        command
    }

    pub fn ec(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(&self.0);
    }
}

impl Run {
    pub fn of(command: &mut Command) -> Run {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            status: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    /// It ends with this status, and says this on one of its outputs.
    #[track_caller]
    pub fn assert(&self, status: i32, text: &str) {
        let says = self.stdout.contains(text) || self.stderr.contains(text);
        assert!(
            self.status == status && says,
            "expected {status}, {text:?}\n{}\n{}{}",
            self.status,
            self.stdout,
            self.stderr
        );
    }

    pub fn records(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}
