"""Fetches a small file between every two kinds of home, with nothing but a link and a private DHT.

    homes.py [KIND:KIND]... [--repeat N] [--code] [--spate PATH]

A pair is the sharer's kind and then the receiver's. Each run has new homes and new identities. It
prints a JSON line for each run, and then a table. Needs root, nftables, aria2 and libtorrent.
"""

from __future__ import annotations

import argparse
import itertools
import json
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import asdict, dataclass
from pathlib import Path

from internet import KINDS, Home, Internet, Kind, Namespace, Process
from network import BUILD

DHT_PORT = 6881
LIBTORRENT_NODES, ARIA2_NODES, DEAD_NODES = 32, 4, 8
# A run with UDP open gets this long, and this many tries, to learn the relays that the DHT lists.
LEARNING_S, LEARNING_TRIES = 8, 20
# Each Spate joins the private DHT and soon leaves it. After this many runs, most of its nodes are dead ones.
RUNS_IN_ONE_DHT = 130
# A person needs at least this long to pass a link on.
PASSING_S = 3


@dataclass(frozen=True)
class Run:
    sharer: str
    receiver: str
    seconds: float  # from the start of `get` to its end
    carrier: str  # "udp", "tcp", "relay", or "failed"
    error: str = ""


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


class Lab:
    def __init__(self, undo: ExitStack, spate: Path, uses_code: bool) -> None:
        self.spate, self.uses_code = spate, uses_code
        self.folder = Path(undo.enter_context(tempfile.TemporaryDirectory()))
        self.internet = Internet(undo)
        self.dht_flags = [f"--dht-node={node}" for node in start_dht(self.internet, undo, self.folder)]
        relay = self.internet.add_home(KINDS["open"], undo)
        first_line(self.start(relay, self.folder / "relay", "daemon", "--relay", "--list-relay", "--json"))
        # Dead nodes delay the relay's announcement.
        self.learn_relays(self.internet.add_home(KINDS["keeps"], undo), self.folder / "scout")

    def start(self, home: Home, state: Path, *arguments: object) -> Process:
        environment = {"PATH": os.environ["PATH"], "HOME": str(state)}
        return home.host.start(self.spate, *arguments, "--state", state, *self.dht_flags,
                               stderr=subprocess.DEVNULL, env=environment)

    def learn_relays(self, home: Home, state: Path) -> None:
        for _ in range(LEARNING_TRIES):
            earlier = self.start(home, state, "share", "--text", "an earlier run")
            time.sleep(LEARNING_S)
            earlier.terminate()
            earlier.wait()
            if any(state.glob("dht/*-relays")):
                return
        raise RuntimeError("the DHT does not list the relay")

    def add_home(self, kind: Kind, state: Path, undo: ExitStack) -> Home:
        home = self.internet.add_home(kind, undo)
        if kind.blocks_udp:
            self.learn_relays(home, state)
            home.block_udp()
        return home

    def run(self, pair: tuple[str, str]) -> Run:
        with ExitStack() as undo:
            folder = Path(undo.enter_context(tempfile.TemporaryDirectory(dir=self.folder)))
            content = os.urandom(20_000)
            (folder / "file").write_bytes(content)
            states = [folder / "sharer", folder / "receiver"]
            homes = [self.add_home(KINDS[kind], state, undo) for kind, state in zip(pair, states)]
            command = "send" if self.uses_code else "share"
            link = first_line(self.start(homes[0], states[0], command, folder / "file"))
            time.sleep(PASSING_S)
            began = time.monotonic()
            get = self.start(homes[1], states[1], "get", link, "-o", folder / "out", "--json",
                             "--timeout", 60)
            assert get.stdout
            events = map(json.loads, get.stdout)
            last = next(event for event in events if event["event"] in ("complete", "error"))
            seconds = round(time.monotonic() - began, 2)
            if last["event"] == "error":
                run = Run(*pair, seconds, "failed", last["message"])
            elif (folder / "out" / "file").read_bytes() != content:
                run = Run(*pair, seconds, "failed", "the copy differs")
            else:
                run = Run(*pair, seconds, last["sources"][0]["carrier"])
        print(json.dumps(asdict(run)), flush=True)
        return run


def summarize(runs: list[Run]) -> str:
    """Such as "8d 1r 1x 3.2": eight were direct, one was relayed and one failed, in a median of 3.2 s."""
    if not runs:
        return ""
    letters = [{"relay": "r", "failed": "x"}.get(run.carrier, "d") for run in runs]
    counts = [f"{letters.count(letter)}{letter}" for letter in "drx" if letter in letters]
    return " ".join([*counts, f"{statistics.median(run.seconds for run in runs):.1f}"])


def print_table(runs: list[Run]) -> None:
    kinds = [kind for kind in KINDS if any(kind in (run.sharer, run.receiver) for run in runs)]
    print("| sharer \\ receiver | " + " | ".join(kinds) + " |\n" + "| --- " * (len(kinds) + 1) + "|")
    for sharer in kinds:
        cells = [summarize([run for run in runs if (run.sharer, run.receiver) == (sharer, receiver)])
                 for receiver in kinds]
        print(f"| {sharer} | " + " | ".join(cells) + " |")


def parse_pair(text: str) -> tuple[str, str]:
    sharer, _, receiver = text.partition(":")
    if sharer not in KINDS or receiver not in KINDS:
        raise argparse.ArgumentTypeError(f"a pair is two of {', '.join(KINDS)}, joined by a colon")
    return sharer, receiver


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("pairs", nargs="*", type=parse_pair)
    parser.add_argument("--repeat", type=int, default=10)
    parser.add_argument("--at-once", type=int, default=12)
    parser.add_argument("--code", action="store_true", help="use `send` and a short code, not a link")
    parser.add_argument("--spate", type=Path, default=BUILD / "spate")
    options = parser.parse_args()
    with_ipv4 = [name for name, kind in KINDS.items() if kind.has_ipv4]
    pairs = options.pairs or [*itertools.product(with_ipv4, repeat=2), ("ipv6-only", "ipv6-only")]
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    waiting = pairs * options.repeat
    runs: list[Run] = []
    for first in range(0, len(waiting), RUNS_IN_ONE_DHT):
        with ExitStack() as undo:
            lab = Lab(undo, options.spate.resolve(), options.code)
            with ThreadPoolExecutor(options.at_once) as pool:
                runs += pool.map(lab.run, waiting[first:first + RUNS_IN_ONE_DHT])
    print_table(runs)


if __name__ == "__main__":
    main()
