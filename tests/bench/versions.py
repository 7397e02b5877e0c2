#!/usr/bin/env python3
"""Measures how soon a follower has a change, and kills a follower 200 times while it updates.

    tests/bench/versions.py [follow] [kills]

Build Spate first, or name a binary in $SPATE. All is on loopback. It prints a JSON line for each step and
each target, and exits with 1 if a target is missed.
"""

import hashlib
import json
import random
import shutil
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from scale import MIB, SPATE, Target, report, write_random, write_tree

Process = subprocess.Popen[bytes]
KILLS = 200
ROUNDS = 10


class Lab:
    def __init__(self, folder: Path, running: ExitStack) -> None:
        self.folder = folder
        self.running = running
        self.addresses: dict[str, str] = defaultdict(free_address)

    def start(self, who: str, *words: object) -> Process:
        flags = ["--json", "--no-discovery", "--state", f"{who}-state", "--listen", self.addresses[who]]
        process = subprocess.Popen([SPATE, *map(str, words), *flags], cwd=self.folder,
                                   stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.running.enter_context(process)
        self.running.callback(process.kill)
        return process

    def publish(self, *flags: str) -> tuple[Process, str]:
        process = self.start("publisher", "publish", "share", *flags)
        link = next_event(process, "link")["link"]
        next_event(process, "version")
        return process, link


def free_address() -> str:
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return f"127.0.0.1:{probe.getsockname()[1]}"


def next_event(process: Process, name: str) -> dict[str, Any]:
    assert process.stdout
    deadline = time.monotonic() + 120
    for event in map(json.loads, process.stdout):
        if event["event"] == name:
            return dict(event)
        if event["event"] == "error" or time.monotonic() > deadline:
            sys.exit(f"waiting for {name}: {event}")
    sys.exit(f"spate ended before {name}")


def stop(process: Process) -> None:
    process.kill()
    process.wait()


def read_files(root: Path) -> dict[str, bytes]:
    return {str(path.relative_to(root)): hashlib.sha256(path.read_bytes()).digest()
            for path in root.rglob("*") if path.is_file()}


def follow(lab: Lab) -> Iterator[Target]:
    """The share has 1,000 small files and one of 256 MiB, and one small file changes."""
    share = write_tree(lab.folder / "share", 1000)
    write_random(share / "large", 256 * MIB)
    publisher, link = lab.publish("--watch")
    follower = lab.start("follower", "get", link, "-o", "out", "--follow")
    next_event(follower, "complete")

    delays: dict[str, list[float]] = defaultdict(list)
    for _ in range(ROUNDS):
        write_random(share / "note", 1000)
        written = time.monotonic()
        next_event(publisher, "version")
        published = time.monotonic()
        next_event(follower, "complete")
        delays["from being published"].append(time.monotonic() - published)
        delays["from being written, with --watch"].append(time.monotonic() - written)
    for number in range(ROUNDS):
        stop(publisher)
        time.sleep(2 * number)
        write_random(share / "note", 1000)
        started = time.monotonic()
        publisher, _ = lab.publish()
        next_event(follower, "complete")
        delays["from starting publish again"].append(time.monotonic() - started)
    for name, seconds in delays.items():
        report(name, median=statistics.median(seconds))
        yield Target(f"most seconds {name}", max(seconds), 5)

    stop(publisher)
    newcomer = lab.start("newcomer", "get", link, "-o", "new", "--peer", lab.addresses["follower"])
    next_event(newcomer, "complete")
    yield Target("newcomer's copy differs", int(read_files(lab.folder / "new/share") != read_files(share)), 0)


def change_files(share: Path, dice: random.Random) -> None:
    """Rewrites, adds, removes and renames files, and turns files into folders and back."""
    for number in dice.sample(range(150), 40):
        path = share / str(number % 6) / str(number)
        was_folder = path.is_dir()
        choice = dice.random()
        if choice < 0.15 and path.is_file():
            path.rename(share / str(number % 6) / f"{number}-renamed")
            continue
        shutil.rmtree(path) if was_folder else path.unlink(missing_ok=True)
        if choice > 0.3:
            file = path / "inside" if choice > 0.9 and not was_folder else path
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(dice.randbytes(dice.choice([10, 3000, 3000, 300_000])))


def await_change(copy: Path, before: list[int], process: Process) -> None:
    while folder_times(copy) == before and process.poll() is None:
        pass


def folder_times(copy: Path) -> list[int]:
    return [(copy / str(number)).stat().st_mtime_ns for number in range(6)]


def kills(lab: Lab) -> Iterator[Target]:
    """Half the kills come at any moment of an update, and half once files have begun to be renamed."""
    dice = random.Random(1)
    share, copy = lab.folder / "share", lab.folder / "out/share"
    for number in range(6):
        (share / str(number)).mkdir(parents=True)
        (share / str(number) / "anchor").write_text("keeps the folder")
    change_files(share, dice)
    publisher, link = lab.publish()
    get = ["get", link, "-o", "out", "--timeout", 30]
    lab.start("receiver", *get).communicate()

    versions = [read_files(share)]  # those since the last update that completed
    edits: dict[str, bytes] = {}
    counts: dict[str, int] = defaultdict(int)
    seconds = 0.5
    while counts["kills"] < KILLS:
        change_files(share, dice)
        versions.append(read_files(share))
        stop(publisher)
        publisher, _ = lab.publish()
        if len(edits) < 30:
            for name in dice.choice(sorted(read_files(copy))), f"{dice.randrange(6)}/mine-{len(edits)}":
                (copy / name).write_bytes(dice.randbytes(100))
                edits[name] = hashlib.sha256((copy / name).read_bytes()).digest()

        before, times = read_files(copy), folder_times(copy)
        receiver = lab.start("receiver", *get)
        if counts["kills"] % 2:
            await_change(copy, times, receiver)
        time.sleep(dice.uniform(0, 0.003 if counts["kills"] % 2 else seconds))
        stop(receiver)
        counts["kills"] += receiver.returncode < 0

        found = read_files(copy)
        wanted = expected_files(versions[-1], edits)
        counts["left two versions mixed"] += found not in (before, wanted)
        counts["edits lost"] += sum(found.get(name) != content for name, content in edits.items())
        counts["files lost"] += len((before.keys() & versions[-1].keys()) - found.keys())
        counts["files of no version"] += sum(
            name not in edits and all(version.get(name) != content for version in versions)
            for name, content in found.items())
        if dice.random() < 0.5:  # otherwise the next version meets the half-applied one
            started = time.monotonic()
            receiver = lab.start("receiver", *get)
            receiver.communicate()
            seconds = time.monotonic() - started
            is_whole = read_files(copy) == wanted and len(list(copy.parent.iterdir())) == 1
            counts["updates that did not complete"] += receiver.returncode != 0 or not is_whole
            versions = versions[-1:]

    report("kills", kills=counts["kills"], mixed=counts["left two versions mixed"])
    for name in "edits lost", "files lost", "files of no version", "updates that did not complete":
        yield Target(name, counts[name], 0)


def expected_files(version: dict[str, bytes], edits: dict[str, bytes]) -> dict[str, bytes]:
    def clashes(name: str) -> bool:
        return any(name.startswith(edit + "/") or edit.startswith(name + "/") for edit in edits)

    return {name: content for name, content in version.items() if not clashes(name)} | edits


def main() -> int:
    steps = {"follow": follow, "kills": kills}
    targets: list[Target] = []
    for name in sys.argv[1:] or steps:
        with tempfile.TemporaryDirectory() as folder, ExitStack() as running:
            targets += steps[name](Lab(Path(folder), running))
    for target in targets:
        report(target.name, value=target.value, most=target.most)
    return int(any(target.value > target.most for target in targets))


if __name__ == "__main__":
    sys.exit(main())
