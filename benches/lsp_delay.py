#!/usr/bin/env python3
"""Measures how long `ec lsp` takes to answer an edit inside one proof of a long file.

The delay runs from sending the edit to receiving the end of its check. Each edit changes the proof of another lemma.
"""

import argparse
import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import IO, Any

LEMMAS = 300
EDITS = 30
LINES_OF_A_LEMMA = 10
Message = dict[str, Any]


def lemma(number: int) -> str:
    return (
        f"op step{number} (x : int) = x + {number}.\n\nlemma grows{number} (x y : int) :\n"
        f"  x < y => step{number} x < step{number} y.\nproof.\nmove=> below.\nrewrite /step{number}.\nsmt().\nqed.\n\n"
    )


def send(server: IO[bytes], message: Message) -> None:
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    server.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
    server.flush()


def await_check(server: IO[bytes]) -> Message:
    while True:
        length = int(server.readline().split(b":")[1])
        message = json.loads(server.read(length + 2))
        if message.get("method") == "$/ec/checked":
            return message["params"]


def own_time(program: str, path: Path) -> float:
    """The time of one proof in a batch check: what the proofs add to it, shared out."""

    def run(depth: str) -> float:
        start = time.perf_counter()
        command = [program, "check", "--no-cache", "--jobs", "1", "--depth", depth, str(path)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        return time.perf_counter() - start

    return (run("full") - run("statements")) / LEMMAS


def measure(program: str, path: Path) -> tuple[float, list[float]]:
    """The time to open the file, and the delay of each edit."""
    with subprocess.Popen([program, "lsp", "--no-cache"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:
        requests, replies = server.stdin, server.stdout
        assert requests and replies

        def timed(method: str, params: Message, rechecked: list[int]) -> float:
            start = time.perf_counter()
            send(requests, {"method": method, "params": params})
            summary = await_check(replies)
            elapsed = time.perf_counter() - start
            assert summary["proved"] == LEMMAS and summary["rechecked"] == [f"grows{each}" for each in rechecked]
            return elapsed

        send(requests, {"id": 0, "method": "initialize", "params": {"capabilities": {}}})
        document = {"uri": path.as_uri(), "version": 0, "languageId": "easycrypt", "text": path.read_text()}
        opening = timed("textDocument/didOpen", {"textDocument": document}, list(range(LEMMAS)))
        delays = []
        for version, number in enumerate(range(0, LEMMAS, LEMMAS // EDITS), start=1):
            place = {"line": 6 + LINES_OF_A_LEMMA * number, "character": 0}
            change = {"range": {"start": place, "end": place}, "text": "idtac. "}
            edit = {"textDocument": {"uri": path.as_uri(), "version": version}, "contentChanges": [change]}
            delays.append(timed("textDocument/didChange", edit, [number]))
        return opening, delays


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", nargs="?", default="target/release/ec", help="the ec to measure")
    program: str = parser.parse_args().program
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "Long.ec"
        path.write_text("require import AllCore List Distr.\n" + "".join(map(lemma, range(LEMMAS))))
        (opening, delays), proof = measure(program, path), own_time(program, path)
    median = statistics.median(delays)
    print(f"opening {LEMMAS * LINES_OF_A_LEMMA + 1} lines with {LEMMAS} proofs: {1000 * opening:.0f} ms")
    print(f"an edit: median {1000 * median:.1f} ms, worst of {EDITS} {1000 * max(delays):.1f} ms")
    print(f"the proof's own time: {1000 * proof:.1f} ms")
    print(f"an edit takes 1/{opening / median:.0f} of the time of opening")


if __name__ == "__main__":
    main()
