#!/usr/bin/env python3
"""Measures what an update costs, between real processes in network namespaces that have no way out.

    tests/bench/updates.py [SUITE...] [--pair OLD NEW]... [--folder DIR]

Build Spate first, or name a binary in $SPATE. It needs root, iproute2, nftables, git and rsync, and for
`large` 32 GiB in DIR. It prints a JSON line for each target, and exits with 1 if one is missed.

Bytes are those of whole IP packets, in both directions. `bytes` compares Spate with rsync on each --pair of
folders or files. Without any, it takes commits of this repository, their tar files, and an SQLite database.
"""

import argparse
import json
import os
import random
import shutil
import signal
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path

from broadcast import Process, Room, bytes_sent, next_event
from scale import (GIB, MIB, SPATE, Suite, Target, check_copy, parse_arguments, report, run_suites,
                   wait_for_peak_mib, write_random)

ETHERNET_HEADER = 14
Pair = tuple[Path, Path]


class TwoHosts(Room):
    """A sender and a receiver. The sender's address is the first that Room gives out."""

    def __init__(self, folder: Path, rate: str = "", whole_bursts: bool = False) -> None:
        super().__init__(folder, whole_bursts)
        self.sender, self.receiver_host = self.host(), self.host()
        self.sender_ip = "10.74.0.1"
        for host in (self.switch, self.sender, self.receiver_host):
            self.run(host, "sysctl", "-qw", "net.ipv6.conf.all.disable_ipv6=1")
        if rate:
            shaping = f"tc qdisc add dev eth0 root tbf rate {rate} burst 256k latency 20ms"
            self.run(self.sender, *shaping.split())

    def run(self, host: str, *command: object) -> None:
        subprocess.run(["ip", "netns", "exec", host, *map(str, command)], check=True)

    def spawn(self, host: str, *command: object) -> Process:
        process = subprocess.Popen(["ip", "netns", "exec", host, *map(str, command)], stdout=subprocess.PIPE)
        self.enter_context(process)
        self.callback(process.kill)
        return process

    def spate(self, host: str, *arguments: object) -> Process:
        state = tempfile.mkdtemp(dir=self.folder)
        return self.spawn(host, SPATE, *arguments, "--no-discovery", "--json", "--state", state)

    def share(self, path: Path) -> tuple[Process, str]:
        process = self.spate(self.sender, "share", path)
        return process, next_event(process, "link")["link"]

    def ip_bytes(self) -> int:
        shown = subprocess.check_output(["ip", "-n", self.receiver_host, "-s", "-j", "link", "show", "eth0"])
        counts = json.loads(shown)[0]["stats64"]
        return sum(counts[way]["bytes"] - ETHERNET_HEADER * counts[way]["packets"] for way in ("rx", "tx"))

    def get(self, link: str, output: Path, *flags: object) -> tuple[int, float, float]:
        """Returns the bytes, the seconds and the peak memory in MiB."""
        before, started = self.ip_bytes(), time.monotonic()
        process = self.spate(self.receiver_host, "get", link, "-o", output, "--timeout", 60, *flags)
        next_event(process, "complete")
        peak = wait_for_peak_mib(process)
        seconds = time.monotonic() - started
        return self.ip_bytes() - before, seconds, peak

    def rsync(self, new: Path, output: Path) -> int:
        settings = self.folder / "rsyncd.conf"
        settings.write_text(f"use chroot = no\nuid = 0\nreverse lookup = no\n[all]\npath = {new.parent}\n")
        server = self.spawn(self.sender, "rsync", "--daemon", "--no-detach", "--config", settings)
        while b":873 " not in subprocess.check_output(["ip", "netns", "exec", self.sender, "ss", "-ltn"]):
            time.sleep(0.05)
        before = self.ip_bytes()
        self.run(self.receiver_host, "rsync", "-qrc", "--no-whole-file",
                 f"rsync://{self.sender_ip}/all/{new.name}", output)
        server.kill()
        return self.ip_bytes() - before


def copy_as(old: Path, path: Path) -> Path:
    """Returns the folder that holds the copy."""
    path.parent.mkdir(exist_ok=True)
    subprocess.run(["cp", "-a", old, path], check=True)
    return path.parent


def edited(old: Path, path: Path, edit: Callable[[bytearray], None]) -> Path:
    content = bytearray(old.read_bytes())
    edit(content)
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content)
    return path


def commit_pairs(folder: Path) -> Iterator[Pair]:
    def export(commits_ago: int) -> Pair:
        tree, tar = folder / f"tree-{commits_ago}", folder / f"tree-{commits_ago}.tar"
        tree.mkdir()
        subprocess.run(["git", "-C", Path(__file__).parents[2], "archive", "-o", tar, f"HEAD~{commits_ago}"],
                       check=True)
        subprocess.run(["tar", "-xf", tar, "-C", tree], check=True)
        # With one time for all members, the tar files differ only where the files do.
        subprocess.run(["tar", "-cf", tar, "--sort=name", "--mtime=@0", "-C", tree, "."], check=True)
        return tree, tar

    newest = export(0)
    for commits_ago in (1, 20, 100):
        yield from zip(export(commits_ago), newest)


def database_pair(folder: Path) -> Pair:
    old, new = folder / "old.db", folder / "new.db"
    with closing(sqlite3.connect(old)) as database, database:
        database.execute("create table readings (id integer primary key, place text, note text)")
        database.execute("create index by_place on readings (place)")
        insert = "insert into readings (place, note) values (hex(randomblob(6)), hex(randomblob(90)))"
        database.executemany(insert, [()] * 200_000)
    shutil.copy(old, new)
    with closing(sqlite3.connect(new)) as database, database:
        database.execute("update readings set note = hex(randomblob(100)) where abs(random()) % 1000 = 0")
        database.execute("delete from readings where abs(random()) % 2000 = 0")
        database.executemany(insert, [()] * 300)
    return old, new


def against_rsync(folder: Path, pairs: list[Pair]) -> Iterator[Target]:
    for old, new in pairs or [*commit_pairs(folder), database_pair(folder)]:
        with tempfile.TemporaryDirectory(dir=folder) as work, TwoHosts(Path(work)) as hosts:
            output = copy_as(old, Path(work, "spate", new.name))
            ours = hosts.get(hosts.share(new)[1], output, "--overwrite")[0]
            theirs = hosts.rsync(new, copy_as(old, Path(work, "rsync", new.name)))
            # Neither removes the files that the new version lacks.
            differences = subprocess.run(["diff", "-rq", "--no-dereference", new, output / new.name],
                                         capture_output=True, text=True).stdout.splitlines()
            assert all(line.startswith(f"Only in {output}") for line in differences), differences
            report(f"{old} to {new}", spate_bytes=ours, rsync_bytes=theirs)
            yield Target("bytes against rsync", ours / theirs, 1.5)


def moved(folder: Path) -> Iterator[Target]:
    size = 64 * MIB
    old = write_random(folder / "old", size)

    def insert_at(*offsets: int) -> Callable[[bytearray], None]:
        def insert(content: bytearray) -> None:
            for offset in offsets:
                content[offset:offset] = os.urandom(1 if offset == 0 else random.randint(1, 5000))
        return insert

    cases = {"renamed": ("report", insert_at()), "one byte inserted at the start": ("data", insert_at(0)),
             "ten insertions": ("data", insert_at(*random.sample(range(size), 10)))}
    for name, (old_name, edit) in cases.items():
        with tempfile.TemporaryDirectory(dir=folder) as work, TwoHosts(Path(work)) as hosts:
            new = edited(old, Path(work, "new", "data"), edit)
            output = copy_as(old, Path(work, "out", old_name))
            cost = hosts.get(hosts.share(new)[1], output, "--overwrite")[0]
            check_copy(new, output / "data")
            yield Target(f"{name}: percent of the size", 100 * cost / size, 1.5)


def unrelated(folder: Path) -> Iterator[Target]:
    """The old file has the new one's name and size. It is kept, so that deleting it is not timed."""
    for rate, size in {"100mbit": 32 * MIB, "1gbit": 256 * MIB, "": GIB}.items():
        with tempfile.TemporaryDirectory(dir=folder) as work, TwoHosts(Path(work), rate, True) as hosts:
            link = hosts.share(write_random(Path(work, "data"), size))[1]
            old = write_random(Path(work, "old"), size)

            def seconds(has_old: bool) -> float:
                with tempfile.TemporaryDirectory(dir=work) as output:
                    if has_old:
                        os.link(old, Path(output, "data"))
                    os.sync()
                    return hosts.get(link, Path(output), "--overwrite")[1]

            ratio = statistics.median(seconds(True) / seconds(False) for _ in range(7))
            yield Target(f"time against an empty folder, at {rate or 'full speed'}", ratio, 1.05)


def large(folder: Path) -> Iterator[Target]:
    """Some bytes are inserted every 16 MiB, so that every batch needs a search."""
    seconds = {}
    for size in (GIB, 10 * GIB):
        with tempfile.TemporaryDirectory(dir=folder) as work, TwoHosts(Path(work), "", True) as hosts:
            output, new = Path(work, "out"), Path(work, "data")
            output.mkdir()
            with (output / "data").open("wb") as old_file, new.open("wb") as new_file:
                for _ in range(size // (16 * MIB)):
                    part, place = os.urandom(16 * MIB), random.randrange(16 * MIB)
                    old_file.write(part)
                    new_file.write(part[:place] + os.urandom(100) + part[place:])
            os.sync()
            sender, link = hosts.share(new)
            cost, seconds[size], peak = hosts.get(link, output, "--overwrite")
            sender.send_signal(signal.SIGINT)
            check_copy(new, output / "data")
            report(f"{size // GIB} GiB", seconds=seconds[size], percent_fetched=100 * cost / size)
            yield Target("MiB of the larger process", max(peak, wait_for_peak_mib(sender)), 256)
    yield Target("time for each GiB, at 10 against at 1", seconds[10 * GIB] / seconds[GIB] / 10, 1.25)


def replace_spans(fraction: float, span: int) -> Callable[[bytearray], None]:
    """Replaces one span at a random place in each stretch, so that `fraction` of the bytes change."""
    def replace(content: bytearray) -> None:
        stretch = round(span / fraction)
        for start in range(0, len(content) - stretch + 1, stretch):
            place = start + random.randrange(stretch - span)
            content[place:place + span] = os.urandom(span)
    return replace


def mirror(folder: Path) -> Iterator[Target]:
    size = 64 * MIB
    new = write_random(folder / "data", size)
    output = edited(new, folder / "out" / "data", replace_spans(0.1, 3000)).parent
    with TwoHosts(folder) as hosts:
        sharer, link = hosts.share(new)
        next_event(hosts.spate(hosts.host(), "mirror", link, "--fraction", "26%"), "complete")
        sharer.kill()
        cost = hosts.get(link, output, "--overwrite", "--peer", "10.74.0.3:7474")[0]
        check_copy(new, output / "data")
        yield Target("copies from one mirror", cost / size, 0.26)


def broadcast(folder: Path) -> Iterator[Target]:
    size = 64 * MIB
    new = write_random(folder / "data", size)

    def cut_spans(content: bytearray) -> None:
        for place in sorted(random.sample(range(size), 64), reverse=True):
            del content[place:place + size // 20 // 64]

    edits = [replace_spans(0.05, 4096), replace_spans(0.05, 400_000), cut_spans]
    olds = [edited(new, folder / f"old-{number}" / "data", edit) for number, edit in enumerate(edits)]
    with Room(folder) as room:
        hosts = [room.host() for _ in olds]
        since = [word for old in olds for word in ("--since", old)]
        sender, link = room.start(room.host(), "broadcast", new, "--rate", "20Mbit", *since)
        before = bytes_sent(sender)
        receivers = [room.start(host, "get", link, "-o", old.parent, "--overwrite", "--timeout", 60)[0]
                     for host, old in zip(hosts, olds)]
        for receiver in receivers:
            next_event(receiver, "complete")
        yield Target("copies until all three are up to date", (bytes_sent(sender) - before) / size, 0.3)
        for old in olds:
            check_copy(new, old)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    suites: dict[str, Suite] = {
        "bytes": lambda folder: against_rsync(folder, [(old, new) for old, new in arguments.pair]),
        "moved": moved, "unrelated": unrelated, "large": large, "mirror": mirror, "broadcast": broadcast}
    parser.add_argument("--pair", nargs=2, action="append", default=[], metavar=("OLD", "NEW"),
                        type=lambda text: Path(text).resolve())
    arguments = parse_arguments(parser, suites)
    return run_suites(suites, arguments)


if __name__ == "__main__":
    sys.exit(main())
