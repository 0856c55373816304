//! Says what to install if Z3 is missing, where the linker would print a page of flags.

use std::env;
use std::path::PathBuf;
use std::process::Command;

const ADVICE: &str = "\
ec links Z3, and the linker cannot find it. Install it, and build again:
  Debian, Ubuntu: sudo apt-get install libz3-dev g++ pkg-config
  Fedora:         sudo dnf install z3-devel gcc-c++
  Arch:           sudo pacman -S z3
  macOS:          brew install z3 pkg-config
For a Z3 in another folder, set Z3_LIBRARY_PATH_OVERRIDE to the folder of libz3.
In a checkout of ec, `./x build --release` fetches Z3 by itself.";

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=Z3_LIBRARY_PATH_OVERRIDE");
    // If nothing links, Z3 is not to blame.
    if env::var_os("DOCS_RS").is_none() && !links(&z3_flags()) && links(&[]) {
        ADVICE.lines().for_each(|line| println!("cargo::error={line}"));
    }
}

/// Looks where `z3-sys` does.
fn z3_flags() -> Vec<String> {
    let known = pkg_config::Config::new().cargo_metadata(false).probe("z3");
    let mut folders = known.map(|library| library.link_paths).unwrap_or_default();
    folders.extend(env::var_os("Z3_LIBRARY_PATH_OVERRIDE").map(PathBuf::from));
    let is_msvc = env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|name| name == "msvc");
    let library = if is_msvc { "-llibz3" } else { "-lz3" };
    folders
        .iter()
        .map(|folder| format!("-Lnative={}", folder.display()))
        .chain([library.to_owned()])
        .collect()
}

/// Whether an empty program links with these flags.
fn links(flags: &[String]) -> bool {
    let variable = |name| env::var(name).unwrap_or_default();
    let folder = PathBuf::from(variable("OUT_DIR"));
    let mut rustc = Command::new(variable("RUSTC"));
    rustc.arg(folder.join("probe.rs")).arg("--out-dir").arg(&folder).args(["--target", &variable("TARGET")]);
    rustc.args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    rustc.args(variable("CARGO_ENCODED_RUSTFLAGS").split('\x1f').filter(|flag| !flag.is_empty())).args(flags);
    std::fs::write(folder.join("probe.rs"), "fn main() {}").is_ok()
        && rustc.output().is_ok_and(|output| output.status.success())
}
