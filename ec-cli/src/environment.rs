//! What `ec` takes from the user's environment: variables, and files in the usual folders.

use std::path::{Path, PathBuf};

use ec_verifier::{LoadDirectory, Options};

/// The options before any flag, with what an installed EasyCrypt would also read.
pub fn options(stdlib: Option<PathBuf>) -> Options {
    let mut options = Options::default();
    for (variable, recursive) in [("EC_IDIRS", false), ("EC_RDIRS", true)] {
        let list = std::env::var(variable).unwrap_or_default();
        let folders = list.split(';').filter(|folder| !folder.is_empty());
        options.load_path.extend(folders.map(|folder| LoadDirectory::parse(folder, recursive)));
    }
    options.config_files.extend(user_config());
    options.config_files.extend(stdlib.as_deref().map(package_configs).unwrap_or_default());
    options.stdlib = stdlib;
    options
}

/// It is the user's, not the project's, so that no download comes with results of its own.
pub fn cache() -> Option<PathBuf> {
    Some(base_folder("XDG_CACHE_HOME", ".cache")?.join("ec/proofs"))
}

/// The name has the version of the format.
pub fn history() -> Option<PathBuf> {
    Some(base_folder("XDG_STATE_HOME", ".local/state")?.join("ec/history-v1"))
}

fn user_config() -> Option<PathBuf> {
    let shared = std::env::var_os("XDG_CONFIG_DIRS").unwrap_or_else(|| "/etc/xdg".into());
    let shared = std::env::split_paths(&shared).filter(|folder| folder.is_absolute());
    let folders = base_folder("XDG_CONFIG_HOME", ".config").into_iter().chain(shared);
    folders.map(|folder| folder.join("easycrypt/easycrypt.conf")).find(|file| file.is_file())
}

/// Libraries such as Jasmin's register themselves in a folder `config` beside EasyCrypt's `theories`.
fn package_configs(stdlib: &Path) -> Vec<PathBuf> {
    let Some(Ok(entries)) = stdlib.ends_with("theories").then(|| stdlib.with_file_name("config").read_dir())
    else {
        return Vec::new();
    };
    let mut files: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "conf") && file.is_file());
    files.sort();
    files
}

fn base_folder(variable: &str, in_home: &str) -> Option<PathBuf> {
    let absolute = |variable| std::env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    absolute(variable).or_else(|| Some(absolute("HOME")?.join(in_home)))
}
