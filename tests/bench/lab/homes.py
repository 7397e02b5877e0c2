"""Fetches a small file between every two kinds of home, with nothing but a link and a private DHT.

    homes.py [KIND:KIND]... [--repeat N] [--spate PATH] [--code | --against PATH | --shares N]

A pair is the sharer's kind and then the receiver's. Each run has new homes and new identities. It
prints a JSON line for each run, and then a table. Needs root, nftables, aria2 and libtorrent.
"""

from __future__ import annotations

import argparse
import itertools
import json
import os
import random
import signal
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import asdict, dataclass
from functools import partial
from pathlib import Path

from internet import KINDS, Home, Internet, Namespace, Process
from network import BUILD

DHT_PORT = 6881
LIBTORRENT_NODES, ARIA2_NODES, DEAD_NODES = 32, 4, 8
# A run with UDP open gets this long, and this many tries, to learn the relays that the DHT lists.
LEARNING_S, LEARNING_TRIES = 8, 20
# Each Spate joins the private DHT and soon leaves it. After this many runs, most of its nodes are dead ones.
RUNS_IN_ONE_DHT = 130
# A person needs at least this long to pass a link on.
PASSING_S = 3
FILE_SIZE = 20_000
TRAFFIC_S = 60

Pair = tuple[str, str]


@dataclass(frozen=True)
class Run:
    sharer: str
    receiver: str
    seconds: float  # from the start of `get` to its end
    carrier: str  # "udp", "tcp", "relay", or "failed"
    error: str = ""


@dataclass(frozen=True)
class User:
    kind: str
    spate: Path
    home: Home
    folder: Path

    def write_file(self, name: str) -> Path:
        file = self.folder / name
        file.write_bytes(os.urandom(FILE_SIZE))
        return file


def start_dht(internet: Internet, undo: ExitStack, folder: Path) -> list[str]:
    """Returns the nodes to start from. Some nodes are silenced once the others have listed them."""
    host = Namespace(undo)
    number = next(internet.numbers)
    count = LIBTORRENT_NODES + ARIA2_NODES
    ipv4 = [f"12.{node}.0.1" for node in range(count)]
    ipv6 = [f"2a00:{number}:{node}::1" for node in range(LIBTORRENT_NODES)]
    internet.connect(host, number, ipv4, ipv6)
    for address in ipv4[LIBTORRENT_NODES:]:
        # aria2 runs its DHT only while it has a download, so it gets one that nobody has.
        host.start("aria2c", "--quiet", "--no-conf", "--disable-ipv6", f"--interface={address}",
                   f"--dht-listen-port={DHT_PORT}", f"--dht-entry-point={ipv4[0]}:{DHT_PORT}",
                   f"--dht-file-path={folder / address}", "magnet:?xt=urn:btih:" + "1" * 40, cwd=folder)
    script = Path(__file__).resolve().parents[2] / "lan" / "dht_nodes.py"
    for entrance, addresses in ((ipv4[-1], ipv4[:LIBTORRENT_NODES]), (ipv6[0], ipv6)):
        first_line(host.start(sys.executable, script, DHT_PORT, entrance, *addresses))
    dead = slice(LIBTORRENT_NODES - DEAD_NODES, LIBTORRENT_NODES)
    host.run("nft", f"""add table inet dead {{ chain input {{ type filter hook input priority filter;
        ip daddr {{ {",".join(ipv4[dead])} }} drop; ip6 daddr {{ {",".join(ipv6[dead])} }} drop; }}; }}""")
    return [f"{address}:{DHT_PORT}" for address in (ipv4[0], ipv4[1], f"[{ipv6[0]}]")]


def first_line(process: Process) -> str:
    assert process.stdout
    return process.stdout.readline().strip()


def add_shares(daemon: Process, files: list[Path]) -> Iterator[str]:
    """Yields each file's link."""
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(json.loads(first_line(daemon))["socket"])
        stream = connection.makefile("rw")
        for file in files:
            params = {"path": str(file), "wait": True}
            request = {"jsonrpc": "2.0", "id": 1, "method": "add", "params": params}
            print(json.dumps(request), file=stream, flush=True)
            yield json.loads(stream.readline())["result"]["link"]


class Lab:
    def __init__(self, undo: ExitStack, options: argparse.Namespace) -> None:
        self.options = options
        self.folder = Path(undo.enter_context(tempfile.TemporaryDirectory()))
        self.internet = Internet(undo)
        self.dht_flags = [f"--dht-node={node}" for node in start_dht(self.internet, undo, self.folder)]
        relay = self.add_user("open", options.spate, undo)
        first_line(self.start(relay, "daemon", "--relay", "--list-relay", "--json"))
        # Dead nodes delay the relay's announcement.
        self.learn_relays(self.add_user("keeps", options.spate, undo))

    def start(self, user: User, *arguments: object) -> Process:
        environment = {"PATH": os.environ["PATH"], "HOME": str(user.folder)}
        return user.home.host.start(user.spate, *arguments, "--state", user.folder / "state", *self.dht_flags,
                                    stderr=subprocess.DEVNULL, env=environment)

    def learn_relays(self, user: User) -> None:
        for _ in range(LEARNING_TRIES):
            earlier = self.start(user, "share", "--text", "an earlier run")
            time.sleep(LEARNING_S)
            earlier.terminate()
            earlier.wait()
            if any(user.folder.glob("state/dht/*-relays")):
                return
        raise RuntimeError("the DHT does not list the relay")

    def add_user(self, kind: str, spate: Path, undo: ExitStack) -> User:
        folder = Path(undo.enter_context(tempfile.TemporaryDirectory(dir=self.folder)))
        user = User(kind, spate, self.internet.add_home(KINDS[kind], undo), folder)
        if KINDS[kind].blocks_udp:
            # The first release knows nothing of listed relays.
            if spate == self.options.spate:
                self.learn_relays(user)
            user.home.block_udp()
        return user

    def fetch(self, sharer: User, receiver: User, link: str, file: Path) -> Run:
        began = time.monotonic()
        get = self.start(receiver, "get", link, "-o", receiver.folder / "out", "--json",
                         "--timeout", self.options.timeout)
        assert get.stdout
        events = map(json.loads, get.stdout)
        last = next(event for event in events if event["event"] in ("complete", "error"))
        outcome = partial(Run, sharer.kind, receiver.kind, round(time.monotonic() - began, 2))
        if last["event"] == "error":
            run = outcome("failed", last["message"])
        elif (receiver.folder / "out" / file.name).read_bytes() != file.read_bytes():
            run = outcome("failed", "the copy differs")
        else:
            run = outcome(last["sources"][0]["carrier"])
        print(json.dumps(asdict(run)), flush=True)
        return run

    def run(self, programs: tuple[Path, Path], pair: Pair) -> Run:
        with ExitStack() as undo:
            sharer, receiver = (self.add_user(kind, spate, undo) for kind, spate in zip(pair, programs))
            file = sharer.write_file("file")
            link = first_line(self.start(sharer, "send" if self.options.code else "share", file))
            time.sleep(PASSING_S)
            run = self.fetch(sharer, receiver, link, file)
        return run

    def run_daemon(self, pair: Pair) -> list[Run]:
        """Each minute, prints the traffic of a daemon's home, and fetches one of its shares to a new home."""
        with ExitStack() as undo:
            sharer = self.add_user(pair[0], self.options.spate, undo)
            files = [sharer.write_file(f"file-{number}") for number in range(self.options.shares)]
            links = list(add_shares(self.start(sharer, "daemon", "--json"), files))
            runs = []
            for _ in range(self.options.repeat):
                before = sharer.home.traffic()
                time.sleep(TRAFFIC_S)
                after = sharer.home.traffic()
                rates = {"sent_per_s": (after.sent - before.sent) // TRAFFIC_S,
                         "received_per_s": (after.received - before.received) // TRAFFIC_S}
                print(json.dumps(rates), flush=True)
                with ExitStack() as leave:
                    receiver = self.add_user(pair[1], self.options.spate, leave)
                    runs.append(self.fetch(sharer, receiver, *random.choice(list(zip(links, files)))))
        return runs


def run_pairs(options: argparse.Namespace, programs: tuple[Path, Path], pairs: list[Pair]) -> list[Run]:
    waiting = pairs * options.repeat
    runs: list[Run] = []
    for first in range(0, len(waiting), RUNS_IN_ONE_DHT):
        with ExitStack() as undo:
            run = partial(Lab(undo, options).run, programs)
            with ThreadPoolExecutor(options.at_once) as pool:
                runs += pool.map(run, waiting[first:first + RUNS_IN_ONE_DHT])
    return runs


def connected_pairs(runs: list[Run]) -> set[Pair]:
    return {(run.sharer, run.receiver) for run in runs if run.carrier != "failed"}


def compare_releases(options: argparse.Namespace, pairs: list[Pair]) -> None:
    """Tries an old peer with a new one, both ways round, in each pair of homes where two old ones connect."""
    old, new = options.against, options.spate
    baseline = run_pairs(options, (old, old), pairs)
    print_table(baseline, "old sharer \\ old receiver")
    wanted = connected_pairs(baseline)
    lost: set[Pair] = set()
    for programs, title in (((old, new), "old sharer \\ new receiver"),
                            ((new, old), "new sharer \\ old receiver")):
        runs = run_pairs(options, programs, sorted(wanted))
        print_table(runs, title)
        lost |= wanted - connected_pairs(runs)
    if lost:
        sys.exit(f"no longer connect: {sorted(lost)}")


def summarize(runs: list[Run]) -> str:
    """Such as "8d 1r 1x 3.2": eight were direct, one was relayed and one failed, in a median of 3.2 s."""
    if not runs:
        return ""
    letters = [{"relay": "r", "failed": "x"}.get(run.carrier, "d") for run in runs]
    counts = [f"{letters.count(letter)}{letter}" for letter in "drx" if letter in letters]
    return " ".join([*counts, f"{statistics.median(run.seconds for run in runs):.1f}"])


def print_table(runs: list[Run], title: str = "sharer \\ receiver") -> None:
    kinds = [kind for kind in KINDS if any(kind in (run.sharer, run.receiver) for run in runs)]
    print(f"| {title} | " + " | ".join(kinds) + " |\n" + "| --- " * (len(kinds) + 1) + "|")
    for sharer in kinds:
        cells = [summarize([run for run in runs if (run.sharer, run.receiver) == (sharer, receiver)])
                 for receiver in kinds]
        print(f"| {sharer} | " + " | ".join(cells) + " |", flush=True)


def parse_pair(text: str) -> Pair:
    sharer, _, receiver = text.partition(":")
    if sharer not in KINDS or receiver not in KINDS:
        raise argparse.ArgumentTypeError(f"a pair is two of {', '.join(KINDS)}, joined by a colon")
    return sharer, receiver


def parse_program(text: str) -> Path:
    """The build that tests/compat makes has no DHT, so it would never connect from behind a NAT."""
    if "libtorrent" not in subprocess.run(["ldd", text], capture_output=True, text=True).stdout:
        raise argparse.ArgumentTypeError(f"{text} is not a Spate that was built with the DHT")
    return Path(text).resolve()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("pairs", nargs="*", type=parse_pair)
    parser.add_argument("--repeat", type=int, default=10)
    parser.add_argument("--at-once", type=int, default=12)
    parser.add_argument("--timeout", type=int, default=60, help="the seconds after which `get` gives up")
    parser.add_argument("--spate", type=parse_program, default=str(BUILD / "spate"))
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--code", action="store_true", help="use `send` and a short code, not a link")
    mode.add_argument("--against", type=parse_program, metavar="PATH",
                      help="check that this older Spate still connects wherever it did with itself")
    mode.add_argument("--shares", type=int, metavar="N",
                      help="share N files from a daemon, and measure its traffic before each run")
    options = parser.parse_args()
    with_ipv4 = [name for name, kind in KINDS.items() if kind.has_ipv4]
    pairs = options.pairs or [*itertools.product(with_ipv4, repeat=2), ("ipv6-only", "ipv6-only")]
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if options.against:
        compare_releases(options, pairs)
    elif options.shares:
        with ExitStack() as undo:
            lab = Lab(undo, options)
            print_table([run for pair in pairs for run in lab.run_daemon(pair)])
    else:
        print_table(run_pairs(options, (options.spate, options.spate), pairs))


if __name__ == "__main__":
    main()
