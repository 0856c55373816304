#!/usr/bin/env python3
"""Times ec beside EasyCrypt, or beside itself, on the same files, and prints each result as a ratio.

Both checkers take each file in turn, so they meet the same load. Every prover that a project names must be installed.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    accepted: bool
    cpu: float
    wall: float
    megabytes: float


@dataclass(frozen=True)
class Checkers:
    ec: Path
    reference: Path | None
    stdlib: Path

    def ours(self, file: Path, *options: str) -> Cost:
        boot = ["--boot"] if self.is_prelude(file) else []
        return measure([self.ec, "check", "--no-deps", "--stdlib", self.stdlib, *boot, *options, file])

    def theirs(self, file: Path, *options: str) -> Cost:
        if not self.reference:
            sys.exit("this benchmark needs --reference")
        boot = ["-boot"] if self.is_prelude(file) else []
        return measure([self.reference, "compile", "-no-eco", *boot, *options, file])

    def is_prelude(self, file: Path) -> bool:
        return file.resolve().parent == self.stdlib / "prelude"


def measure(command: list[str | Path]) -> Cost:
    start = time.monotonic()
    quiet = subprocess.DEVNULL
    child = subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    return Cost(status == 0, usage.ru_utime + usage.ru_stime, time.monotonic() - start, usage.ru_maxrss / 1024)


def typical(run: Callable[[], Cost], times: int) -> Cost:
    costs = [run() for _ in range(times)]
    if not all(cost.accepted for cost in costs):
        sys.exit("a checker refused the file")
    middle = statistics.median_low(cost.wall for cost in costs)
    return next(cost for cost in costs if cost.wall == middle)


def ratio(what: str, slow: float, fast: float, unit: str = "s") -> None:
    print(f"{what}: {slow:.3f} {unit} / {fast:.3f} {unit} = {slow / fast:.2f}", flush=True)


def accepted_by_both(files: list[Path], costs: Iterable[tuple[Cost, Cost]]) -> list[tuple[Cost, Cost]]:
    both = []
    for file, (theirs, ours) in zip(files, costs):
        print(f"{file}\tEasyCrypt {theirs}\tec {ours}", file=sys.stderr, flush=True)
        both += [(theirs, ours)] if theirs.accepted and ours.accepted else []
    if not both:
        sys.exit("no file is accepted by both")
    print(f"both accept {len(both)} of {len(files)} files")
    return both


def load(checkers: Checkers, _: list[Path]) -> None:
    """wall time to load AllCore, List, Distr and DBool"""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "Load.ec")
        file.write_text("require import AllCore List Distr DBool.\n")
        theirs, ours = typical(lambda: checkers.theirs(file), 5), typical(lambda: checkers.ours(file, "--no-cache"), 5)
    ratio("wall time", theirs.wall, ours.wall)


def tactics(checkers: Checkers, files: list[Path]) -> None:
    """CPU time and peak memory with solver calls skipped, on one thread"""
    options = ("--no-cache", "--jobs", "1", "--depth", "tactics")
    costs = ((checkers.theirs(file, "-pragmas", "Proofs:weak"), checkers.ours(file, *options)) for file in files)
    theirs, ours = zip(*accepted_by_both(files, costs))
    ratio("CPU time", sum(cost.cpu for cost in theirs), sum(cost.cpu for cost in ours))
    ratio("peak memory", max(cost.megabytes for cost in theirs), max(cost.megabytes for cost in ours), "MB")


def solver(checkers: Checkers, files: list[Path]) -> None:
    """wall time with Z3, summed over the files, two of which are checked at once"""

    def both(file: Path) -> tuple[Cost, Cost]:
        ours = checkers.ours(file, "--no-cache", "--jobs", "1", "--prover", "Z3")
        return checkers.theirs(file, "-p", "Z3"), ours

    with ThreadPoolExecutor(2) as pool:
        theirs, ours = zip(*accepted_by_both(files, pool.map(both, files)))
    ratio("wall time", sum(cost.wall for cost in theirs), sum(cost.wall for cost in ours))


def threads(checkers: Checkers, files: list[Path]) -> None:
    """wall time of ec on one thread and on two"""
    for file in files:
        one, two = (typical(lambda: checkers.ours(file, "--no-cache", "--jobs", jobs), 3) for jobs in "12")
        ratio(f"{file}: wall time", one.wall, two.wall)


def edit(checkers: Checkers, files: list[Path]) -> None:
    """wall time after an edit to the middle proof; EasyCrypt is spared its solver calls, and ec is not"""
    for file in files:
        parts = file.read_text().split("\nqed.")
        middle = statistics.median_low(index for index, part in enumerate(parts[:-1]) if "\nproof." in part)
        # The copy lies beside the file, to require the same theories.
        with tempfile.NamedTemporaryFile(dir=file.parent, prefix="Edited", suffix=file.suffix) as beside:
            with tempfile.TemporaryDirectory() as cache:
                copy = Path(beside.name)

                def check_edited() -> Cost:
                    head, proof, steps = parts[middle].rpartition("\nproof.")
                    parts[middle] = f"{head}{proof} idtac.{steps}"
                    copy.write_text("\nqed.".join(parts))
                    return checkers.ours(copy, "--cache-dir", cache)

                check_edited()
                ours = typical(check_edited, 5)
            theirs = typical(lambda: checkers.theirs(copy, "-pragmas", "Proofs:weak"), 1)
        ratio(f"{file}: wall time", theirs.wall, ours.wall)


def many_lemmas(count: int) -> str:
    return "".join(f"lemma l{i} (x y : int) : x = y => x + {i} = y + {i} by move=> ->.\n" for i in range(count))


def many_statements(count: int) -> str:
    procedure = f"proc f(x y : int) = {{ {'x <- x + y; ' * count} return y; }}"
    return f"module M = {{ {procedure} }}. lemma l : hoare [M.f : y = 0 ==> res = 0] by proc; auto."


def many_hypotheses(count: int) -> str:
    steps = "".join(f"have h{i} := all {i}. " for i in range(count))
    return f"lemma l (p : int -> bool) : (forall i, p i) => p 0. proof. move=> all. {steps} exact h0. qed."


def growth(checkers: Checkers, _: list[Path]) -> None:
    """CPU time, less that of an empty file, and peak memory of ec on generated files of two sizes"""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "Growth.ec")

        def cost(script: str) -> Cost:
            file.write_text(f"require import CoreInt. abbrev (+) = CoreInt.add. {script}\n")
            return typical(lambda: checkers.ours(file, "--no-cache", "--jobs", "1"), 9)

        empty = cost("")
        for generate, count in ((many_lemmas, 3000), (many_statements, 10_000), (many_hypotheses, 990)):
            small, large = cost(generate(count)), cost(generate(10 * count))
            ratio(f"{generate.__name__}: CPU time", large.cpu - empty.cpu, small.cpu - empty.cpu)
            ratio(f"{generate.__name__}: peak memory", large.megabytes, small.megabytes, "MB")


def main() -> None:
    benchmarks = {benchmark.__name__: benchmark for benchmark in (load, tactics, solver, threads, edit, growth)}
    listing = "\n".join(f"{name:9}{benchmark.__doc__}" for name, benchmark in benchmarks.items())
    parser = argparse.ArgumentParser(description=__doc__, epilog=listing, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--ec", type=Path, default=Path(__file__).parent.parent / "target/release/ec")
    parser.add_argument("--reference", type=Path, help="EasyCrypt's binary")
    parser.add_argument("--stdlib", type=Path, required=True, help="EasyCrypt's theories folder")
    parser.add_argument("benchmark", choices=benchmarks)
    parser.add_argument("files", type=Path, nargs="*")
    options = parser.parse_args()
    checkers = Checkers(options.ec.absolute(), options.reference and options.reference.absolute(), options.stdlib.resolve())
    benchmarks[options.benchmark](checkers, options.files)


if __name__ == "__main__":
    main()
