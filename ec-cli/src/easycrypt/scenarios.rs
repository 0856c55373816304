//! The test configurations that `runtest` reads, and the files that their scenarios select.

use std::collections::BTreeMap;
use std::io;
use std::path::{Component, Path, PathBuf};

use glob::{MatchOptions, Pattern};

/// An INI file. A section `test-NAME` is a scenario, and `default` applies to all of them.
pub struct Scenarios(BTreeMap<String, BTreeMap<String, String>>);

/// A file to check.
pub struct Case {
    pub path: PathBuf,
    pub must_pass: bool,
}

impl Scenarios {
    /// An error has the number of its line.
    pub fn parse(text: &str) -> Result<Scenarios, (usize, &'static str)> {
        let mut sections = BTreeMap::<String, BTreeMap<String, String>>::new();
        let (mut section, mut last_key) = (None, None);
        for (number, line) in (1..).zip(text.lines()) {
            let (content, indentation) = (line.trim(), line.len() - line.trim_start().len());
            if content.is_empty() || content.starts_with(['#', ';']) {
                continue;
            }
            if content.contains("%(") {
                return Err((number, "interpolation with `%(name)s` is not implemented"));
            }
            let continued = last_key.clone().filter(|(_, outer)| indentation > *outer);
            if continued.is_none()
                && let Some((name, _)) = content.strip_prefix('[').and_then(|rest| rest.rsplit_once(']'))
            {
                sections.entry(name.to_owned()).or_default();
                (section, last_key) = (Some(name), None);
                continue;
            }
            let keys =
                section.and_then(|name| sections.get_mut(name)).ok_or((number, "expected `[section]`"))?;
            if let Some((key, _)) = continued {
                keys.entry(key).or_default().extend([" ", content]);
            } else {
                let (key, value) =
                    content.split_once(['=', ':']).ok_or((number, "expected `key = value`"))?;
                let key = key.trim().to_lowercase();
                if keys.insert(key.clone(), value.trim().to_owned()).is_some() {
                    return Err((number, "this key is given twice"));
                }
                last_key = Some((key, indentation));
            }
        }
        Ok(Scenarios(sections))
    }

    pub fn names(&self) -> Vec<&str> {
        self.0.keys().filter_map(|section| section.strip_prefix("test-")).collect()
    }

    /// The words of a key of the section `default`.
    pub fn common(&self, key: &str) -> Vec<&str> {
        self.words("default", key)
    }

    pub fn arguments(&self, scenario: &str) -> Vec<&str> {
        self.words(&format!("test-{scenario}"), "args")
    }

    /// Paths are relative to the current folder, not to the configuration.
    pub fn cases(&self, scenario: &str) -> io::Result<Vec<Case>> {
        let section = format!("test-{scenario}");
        let excluded_folders = self.words(&section, "exclude");
        let excluded_files = self.words(&section, "file_exclude").into_iter().map(pattern);
        let excluded_files = excluded_files.collect::<io::Result<Vec<_>>>()?;
        let mut cases = Vec::new();
        for (key, must_pass) in [("okdirs", true), ("kodirs", false)] {
            for entry in self.words(&section, key) {
                for folder in folders(entry)? {
                    if excluded_folders.iter().any(|excluded| covers(excluded, &folder)) {
                        continue;
                    }
                    let mut files = entries(&folder)?;
                    files.retain(|file| {
                        is_case(file) && !excluded_files.iter().any(|excluded| excluded.matches_path(file))
                    });
                    cases.extend(files.into_iter().map(|path| Case { path, must_pass }));
                }
            }
        }
        Ok(cases)
    }

    /// A section inherits from `DEFAULT`, in capitals.
    fn words(&self, section: &str, key: &str) -> Vec<&str> {
        let value = |section: &str| self.0.get(section)?.get(key);
        let value = self.0.get(section).and_then(|_| value(section).or_else(|| value("DEFAULT")));
        value.map(|value| value.split_whitespace().collect()).unwrap_or_default()
    }
}

/// `!DIR` is a folder and all those below it. Anything else is a pattern, as in a shell.
fn folders(entry: &str) -> io::Result<Vec<PathBuf>> {
    let Some(root) = entry.strip_prefix('!') else {
        if Pattern::escape(entry) == entry {
            return Ok(vec![entry.into()]);
        }
        let options = MatchOptions { require_literal_leading_dot: true, ..MatchOptions::new() };
        let matches =
            glob::glob_with(&single_stars(entry), options).map_err(|error| invalid(entry, &error))?;
        let matches = matches.collect::<Result<Vec<_>, _>>().map_err(io::Error::other)?;
        return if matches.is_empty() {
            Err(io::Error::other(format!("nothing matches `{entry}`")))
        } else {
            Ok(matches)
        };
    };
    let (mut found, mut pending) = (Vec::new(), vec![PathBuf::from(root)]);
    while let Some(folder) = pending.pop() {
        // Symbolic links may form a cycle.
        if found.is_empty() || !folder.is_symlink() {
            pending.extend(entries(&folder)?.into_iter().rev().filter(|entry| entry.is_dir()));
        }
        found.push(folder);
    }
    Ok(found)
}

fn entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let entries = folder.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<_> = entries
        .map_err(|error| io::Error::other(format!("cannot read the folder {}: {error}", folder.display())))?;
    entries.sort();
    Ok(entries)
}

/// `.#A.ec` is a lock of Emacs.
fn is_case(file: &Path) -> bool {
    let name = file.file_name().unwrap_or_default();
    super::is_script(name) && !name.as_encoded_bytes().starts_with(b".#")
}

fn covers(entry: &str, folder: &Path) -> bool {
    let plain =
        |path: &Path| path.components().filter(|part| *part != Component::CurDir).collect::<PathBuf>();
    match entry.strip_prefix('!') {
        Some(root) => plain(folder).starts_with(plain(root.as_ref())),
        None => plain(folder) == plain(entry.as_ref()),
    }
}

fn pattern(text: &str) -> io::Result<Pattern> {
    Pattern::new(&single_stars(text)).map_err(|error| invalid(text, &error))
}

/// In these patterns `**` means no more than `*`.
fn single_stars(pattern: &str) -> String {
    let mut letters: Vec<char> = pattern.chars().collect();
    letters.dedup_by(|next, previous| (*previous, *next) == ('*', '*'));
    letters.into_iter().collect()
}

fn invalid(pattern: &str, error: &glob::PatternError) -> io::Error {
    io::Error::other(format!("`{pattern}` is not a pattern: {}", error.msg))
}
