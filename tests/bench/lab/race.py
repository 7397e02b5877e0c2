#!/usr/bin/env python3
"""Races Spate against libtorrent on emulated networks, and prints one JSON line a run.

    sudo tests/bench/lab/race.py far-lossy many-sources --with spate,lt-bbr

Build Spate first. The lab needs root, iproute2, g++ and python3-libtorrent, and an otherwise idle
machine. Its hosts are network namespaces with no route out.

seconds          until the last receiver has the whole file; null if it never does, or its bytes differ
bound            the least seconds that the links' rates and loss allow, with no headers and no delay
wire_ratio       IP bytes delivered to the receivers, over the bytes that they wanted
origin_ratio     IP bytes that the seeds sent, over the file's size
origin_queue_ms  the mean wait in a seed's uplink queue, for the worst seed
origin_drops     packets that found a seed's uplink queue full
stolen_seconds   CPU time that a virtual machine's host withheld; more than a second or so spoils the run
"""

from __future__ import annotations

import argparse
import filecmp
import json
import os
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from network import BUILD, Link, Network, Process

MIB = 1 << 20
PORT = 7400
PEER = Path(__file__).with_name("libtorrent_peer.py")
CONTENDERS = ["spate", "spate-repair-only", "lt-default", "lt-cubic", "lt-bbr"]


@dataclass(frozen=True)
class Scenario:
    size: int
    seeds: list[Link]
    receivers: list[Link]
    loopback: bool = False  # every peer on host 0, past the emulator

    def bound(self) -> float | None:
        if self.loopback:
            return None
        origin = sum(seed.up_mbit * (1 - seed.loss) for seed in self.seeds)
        count = len(self.receivers)
        shared = (origin + sum(r.up_mbit for r in self.receivers)) / count
        mbit = min(origin, shared, *(r.down_mbit for r in self.receivers))
        return self.size * 8 / 1e6 / mbit


SCENARIOS = {
    "loopback": Scenario(1024 * MIB, [Link()], [Link()], loopback=True),
    "broadband": Scenario(128 * MIB, [Link(100, 100, 15)], [Link()]),
    "far-lossy": Scenario(128 * MIB, [Link(100, 100, 100, 0.02)], [Link()]),
    "bad-radio": Scenario(32 * MIB, [Link(30, 30, 40, 0.2)], [Link()]),
    "small-file": Scenario(2 * MIB, [Link(100, 100, 50, 0.01)], [Link()]),
    "many-sources": Scenario(
        96 * MIB,
        [Link(up, 100, delay, loss) for up, delay, loss in [
            (0.5, 150, 0.05), (1, 20, 0), (2, 120, 0.02), (4, 60, 0.01),
            (8, 10, 0), (16, 90, 0.03), (24, 40, 0.01), (32, 130, 0.02)]],
        [Link(20, 200, 5)],
    ),
    "flash-crowd": Scenario(24 * MIB, [Link(20, 100, 15, 0.005)], [Link(20, 100, 15, 0.005)] * 12),
}


class Libtorrent:
    def __init__(self, transport: str, work: Path, file: Path) -> None:
        self.transport, self.torrent, self.file = transport, work / "file.torrent", file
        subprocess.run([PEER, "make", self.torrent, file], check=True)

    def seed(self, listen: str) -> list[object]:
        return [PEER, "seed", self.torrent, self.file.parent, self.transport, listen]

    def get(self, ready: str, folder: Path, listen: str, peers: list[str]) -> list[object]:
        return [PEER, "get", self.torrent, folder, self.transport, listen, *peers]

    def seconds(self, process: Process, started: float) -> float | None:
        """Its own clock, which leaves out Python's start; it is also handed the metadata."""
        assert process.stdout
        line = process.stdout.readline()
        return float(line) if line else None


class Spate:
    def __init__(self, binary: Path, repair_only: bool, work: Path, file: Path) -> None:
        self.binary, self.work, self.file = binary, work, file
        self.get_flags = ["--seed", "--json"] + (["--repair-only"] if repair_only else [])

    def common(self, listen: str) -> list[object]:
        state = self.work / f"state-{listen.replace(':', '-')}"
        return ["--state", state, "--listen", listen, "--no-discovery"]

    def seed(self, listen: str) -> list[object]:
        return [self.binary, "share", self.file, *self.common(listen)]

    def get(self, ready: str, folder: Path, listen: str, peers: list[str]) -> list[object]:
        named = [word for peer in peers for word in ("--peer", peer)]
        return [self.binary, "get", ready, "-o", folder, *self.get_flags, *named, *self.common(listen)]

    def seconds(self, process: Process, started: float) -> float | None:
        assert process.stdout
        for line in process.stdout:
            if json.loads(line)["event"] == "complete":
                return time.monotonic() - started
        return None


def stolen_seconds() -> float:
    return int(Path("/proc/stat").read_text().split()[8]) / os.sysconf("SC_CLK_TCK")


def race(name: str, contender: str, spate: Path = BUILD / "spate", limit: float = 120) -> dict[str, Any]:
    scenario = SCENARIOS[name]
    links = scenario.seeds + scenario.receivers
    first_receiver = len(scenario.seeds)
    hosts = [0 if scenario.loopback else i for i in range(len(links))]
    listens = [
        f"127.0.0.1:{PORT + i}" if scenario.loopback else f"{Network.address(i)}:{PORT}"
        for i in range(len(links))
    ]
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        file = work / "file.bin"
        with file.open("wb") as out:
            for _ in range(scenario.size // MIB):
                out.write(os.urandom(MIB))
        os.sync()
        tool: Spate | Libtorrent = (
            Spate(spate, contender == "spate-repair-only", work, file) if contender.startswith("spate")
            else Libtorrent("default" if contender == "lt-default" else "tcp", work, file)
        )
        outputs = [work / f"out{i}" for i in range(first_receiver, len(links))]
        with ThreadPoolExecutor(len(outputs)) as pool, \
                Network(links, tcp="bbr" if contender == "lt-bbr" else "cubic") as network:
            seeds = [network.start(hosts[i], *tool.seed(listens[i])) for i in range(first_receiver)]
            ready = [seed.stdout.readline().strip() for seed in seeds if seed.stdout][0]
            waits, stolen_before = [], stolen_seconds()
            for i, output in enumerate(outputs, first_receiver):
                started = time.monotonic()
                process = network.start(hosts[i], *tool.get(ready, output, listens[i], listens[:i]))
                waits.append(pool.submit(tool.seconds, process, started))
            deadline = time.monotonic() + limit
            while time.monotonic() < deadline and not all(wait.done() for wait in waits):
                time.sleep(0.02)
            stolen = stolen_seconds() - stolen_before
        times = [seconds for wait in waits if (seconds := wait.result()) is not None]
        whole = len(times) == len(outputs) and all(
            filecmp.cmp(file, output / file.name, shallow=False) for output in outputs
        )
    result: dict[str, Any] = {
        "scenario": name, "contender": contender, "seconds": round(max(times), 2) if whole else None,
        "stolen_seconds": round(stolen, 2),
    }
    if bound := scenario.bound():
        delivered = sum(host["down"]["bytes"] for host in network.counters[first_receiver:])
        uplinks = [host["up"] for host in network.counters[:first_receiver]]
        result |= {
            "bound": round(bound, 2),
            "wire_ratio": round(delivered / (scenario.size * len(outputs)), 3),
            "origin_ratio": round(sum(up["bytes"] for up in uplinks) / scenario.size, 3),
            "origin_queue_ms": max(up["mean_queue_ms"] for up in uplinks),
            "origin_drops": sum(up["drops"] for up in uplinks),
        }
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("scenarios", nargs="+", choices=SCENARIOS, metavar="SCENARIO",
                        help=", ".join(SCENARIOS))
    parser.add_argument("--with", dest="contenders", default="spate,lt-default,lt-cubic,lt-bbr",
                        help="any of " + ",".join(CONTENDERS))
    parser.add_argument("--spate", type=Path, default=BUILD / "spate", help="the program to race")
    parser.add_argument("--limit", type=float, default=120, help="seconds before a run is given up")
    arguments = parser.parse_args()
    contenders = arguments.contenders.split(",")
    for contender in contenders:
        if contender not in CONTENDERS:
            parser.error(f"there is no contender {contender}")
        if contender.startswith("spate") and not arguments.spate.exists():
            parser.error(f"{arguments.spate} is not built")
    if os.geteuid() != 0:
        parser.error("only root can make network namespaces")
    for scenario in arguments.scenarios:
        for contender in contenders:
            row = race(scenario, contender, arguments.spate.resolve(), arguments.limit)
            print(json.dumps(row), flush=True)


if __name__ == "__main__":
    main()
