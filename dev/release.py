#!/usr/bin/env python3
"""Builds target/archive/ec-VERSION-ARCH-linux.tar.gz, which runs with neither Rust nor Z3 installed.

It is laid out as a prefix: bin/ec, lib/ec/libz3.so.*, and completions, man pages, docs and licences under share/.
Before it is packed, the copy of `ec` checks the examples with an empty environment.
"""

import argparse
import hashlib
import json
import os
import platform
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
OUT = ROOT / "target" / "archive"
COMPLETIONS = {
    "bash": "bash-completion/completions/ec",
    "zsh": "zsh/site-functions/_ec",
    "fish": "fish/vendor_completions.d/ec.fish",
}


def run(*command: str | Path, env: dict[str, str] | None = None) -> str:
    return subprocess.run(command, cwd=ROOT, env=env, check=True, text=True, stdout=subprocess.PIPE).stdout


def build() -> Path:
    """Gives the binary, which looks for Z3 relative to itself and holds no path of this machine."""
    cargo_home = os.environ.get("CARGO_HOME", Path.home() / ".cargo")
    flags = f"{os.environ.get('RUSTFLAGS', '')} --remap-path-prefix={cargo_home}=cargo"
    settings = {"EC_RUN_PATH": "$ORIGIN/../lib/ec", "RUSTFLAGS": flags, "CARGO_PROFILE_RELEASE_STRIP": "true"}
    run("./x", "build", "--release", "--locked", "-p", "ec-cli", "--target-dir", OUT / "build", env=os.environ | settings)
    return OUT / "build" / "release" / "ec"


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)


def copy(source: Path, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copy(source, folder)


def linked_crates() -> list[dict[str, Any]]:
    """The records of `cargo metadata` for the crates in the binary, its own first."""
    tree = run("./x", "tree", "--locked", "-p", "ec-cli", "-e", "normal,no-proc-macro", "--prefix", "none")
    host = run("rustc", "--print", "host-tuple").strip()
    packages = json.loads(run("./x", "metadata", "--locked", "--format-version=1", "--filter-platform", host))["packages"]
    by_name = {(package["name"], f"v{package['version']}"): package for package in packages}
    return [by_name[name] for name in dict.fromkeys(tuple(line.split()[:2]) for line in tree.splitlines())]


def licences(crates: list[dict[str, Any]]) -> str:
    """The notices of all that is linked in."""
    own = (ROOT / "LICENSE").read_text()
    # Z3's wheel names its licence but has no copy of it. The terms of the MIT licence are those of our own.
    terms = own[own.index("Permission is hereby granted") :]
    parts = [f"==== Z3 (MIT)\n\nCopyright (c) Microsoft Corporation\nAll rights reserved.\n\n{terms}"]
    for crate in sorted((crate for crate in crates if crate["source"]), key=lambda crate: crate["name"]):
        files = sorted(Path(crate["manifest_path"]).parent.rglob("*"))
        notices = [file for file in files if file.is_file() and re.match("(?i)licen[cs]e|copying|notice", file.name)]
        texts = dict.fromkeys(file.read_text(errors="replace") for file in notices)
        authors = f"By {', '.join(crate['authors'])}\n\n" if crate["authors"] else ""
        parts.append(f"==== {crate['name']} {crate['version']} ({crate['license']})\n\n{authors}" + "\n".join(texts))
    return "\n".join(parts)


def stage(prefix: Path, binary: Path, crates: list[dict[str, Any]]) -> None:
    shutil.rmtree(prefix, ignore_errors=True)
    copy(binary, prefix / "bin")
    for library in Path(run("./x", "--z3-dir").strip()).glob("libz3.so.*"):
        copy(library, prefix / "lib" / "ec")

    ec, share = prefix / "bin" / "ec", prefix / "share"
    for shell, path in COMPLETIONS.items():
        write(share / path, run(ec, "completions", shell, env={}))
    run(ec, "man", "--out", share / "man" / "man1", env={})

    documents = share / "doc" / "ec"
    for name in run("git", "ls-files", "README.md", "LICENSE", "docs", "examples").splitlines():
        copy(ROOT / name, (documents / name).parent)
    write(documents / "THIRD-PARTY-LICENSES", licences(crates))


def verify(prefix: Path) -> None:
    ec = prefix / "bin" / "ec"
    z3 = re.search(r"libz3\S* => (.*) \(", run(ec, env={"LD_TRACE_LOADED_OBJECTS": "1"}))
    if not z3 or not Path(z3[1]).resolve().is_relative_to(prefix.resolve()):
        sys.exit("release.py: ec does not load the Z3 of the archive")
    examples = prefix / "share" / "doc" / "ec" / "examples"
    print(run(ec, "check", "--no-cache", "--deny", "admit", examples, env={}), end="")


def pack(prefix: Path) -> Path:
    time = int(run("git", "log", "-1", "--format=%ct"))
    archive = prefix.with_name(f"{prefix.name}.tar.gz")

    def anonymous(entry: tarfile.TarInfo) -> tarfile.TarInfo:
        entry.uid, entry.gid, entry.uname, entry.gname, entry.mtime = 0, 0, "", "", time
        entry.mode = 0o755 if entry.mode & 0o100 else 0o644
        return entry

    with tarfile.open(archive, "w:gz") as tar:
        tar.add(prefix, prefix.name, filter=anonymous)
    digest = hashlib.sha256(archive.read_bytes()).hexdigest()
    write(archive.with_name(f"{archive.name}.sha256"), f"{digest}  {archive.name}\n")
    return archive


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    try:
        binary, crates = build(), linked_crates()
        prefix = OUT / f"ec-{crates[0]['version']}-{platform.machine()}-linux"
        stage(prefix, binary, crates)
        verify(prefix)
        print(pack(prefix))
    except subprocess.CalledProcessError as error:
        sys.exit(f"release.py: {error}")


if __name__ == "__main__":
    main()
