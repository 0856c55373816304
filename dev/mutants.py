#!/usr/bin/env python3
"""Shows that the property tests of the rules work: removes side conditions one at a time, and expects each to be found.

The removals are listed in mutants.toml. They are made in a copy of the sources under target/, each behind a
test of an environment variable, so that one build serves them all.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import time
import tomllib
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COPY = ROOT / "target" / "mutants"


@dataclass(frozen=True)
class Mutant:
    name: str
    file: str
    # The code to replace; white space and trailing commas are not compared.
    old: str
    # Its replacement, in which OLD is that code and REMOVED is whether this mutant is the one running.
    new: str
    # The property test that must fail.
    test: str


def mutate(text: str, mutant: Mutant) -> str:
    tokens = re.findall(r"\w+|\S", mutant.old)
    pattern = r"\s*".join(r"(?:,\s*)?\)" if token == ")" else re.escape(token) for token in tokens)
    found = list(re.finditer(pattern, text))
    if len(found) != 1:
        sys.exit(f"{mutant.name}: its code occurs {len(found)} times in {mutant.file}")
    removed = f'std::env::var("EC_MUTANT").is_ok_and(|name| name == "{mutant.name}")'
    new = mutant.new.replace("REMOVED", removed).replace("OLD", found[0].group())
    return text[: found[0].start()] + new + text[found[0].end() :]


def build(sources: dict[str, str]) -> str:
    """Builds the property tests on the mutated sources, and gives the path of their program."""
    tracked = subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines()
    for copy in COPY.glob("*/**/*.rs"):
        file = copy.relative_to(COPY).as_posix()
        if not file.startswith("target/") and file not in tracked:
            copy.unlink()
    for file in tracked:
        content = sources[file].encode() if file in sources else (ROOT / file).read_bytes()
        copy = COPY / file
        if not copy.exists() or copy.read_bytes() != content:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
            shutil.copymode(ROOT / file, copy)
    command = ["./x", "test", "--workspace", "--test", "rules", "--no-run", "--message-format=json-render-diagnostics"]
    messages = map(json.loads, subprocess.check_output(command, cwd=COPY, text=True).splitlines())
    return next(message["executable"] for message in messages if message.get("executable"))


def is_found(program: str, mutant: Mutant, effort: int) -> bool:
    settings = {"EC_MUTANT": mutant.name, "EC_FUZZ_EFFORT": str(effort), "EC_FUZZ_SHRINKS": "0"}
    run = subprocess.run([program, "--exact", mutant.test], env=os.environ | settings, capture_output=True, text=True)
    return "UNSOUND" in run.stdout


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*", help="run only these mutants")
    parser.add_argument("--check", action="store_true", help="only check that each removal still fits the code")
    parser.add_argument("--effort", type=int, default=3000, help="the most millions of steps to spend on one mutant")
    options = parser.parse_args()

    listed = tomllib.loads(Path(__file__).with_suffix(".toml").read_text())
    mutants = [Mutant(name=name, **fields) for name, fields in listed.items()]
    sources = {mutant.file: (ROOT / mutant.file).read_text() for mutant in mutants}
    for mutant in mutants:
        sources[mutant.file] = mutate(sources[mutant.file], mutant)
    if options.check:
        print(f"all {len(mutants)} removals fit the code")
        return

    program, survivors = build(sources), 0
    chosen = [mutant for mutant in mutants if not options.names or mutant.name in options.names]
    for mutant in chosen:
        start = time.monotonic()
        found = is_found(program, mutant, options.effort)
        survivors += not found
        verdict = "found" if found else "SURVIVES"
        print(f"{mutant.name}: {verdict} ({time.monotonic() - start:.0f} s)", flush=True)
    print(f"{len(chosen) - survivors} of {len(chosen)} removals found")
    sys.exit(1 if survivors else 0)


if __name__ == "__main__":
    main()
