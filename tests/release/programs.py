"""Runs the release's programs, each as its system would, with JSON output and no discovery."""

import hashlib
import json
import os
import random
import socket
import subprocess
import tempfile
import unittest
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
DIST = ROOT / "dist"
Event = dict[str, Any]

# Only so that a hang ends. Emulation on a busy machine is slow.
PATIENCE = 300


@dataclass
class Program:
    command: list[str]
    # Spells a path as the program sees it.
    path: Callable[[Path], str] = str


class Process:
    def __init__(self, command: list[str], log: Path) -> None:
        self.log = log
        with log.open("wb") as errors:
            limited = ["timeout", "--foreground", "--signal=KILL", str(PATIENCE), *command]
            self.child = subprocess.Popen(limited, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                                          stderr=errors)

    def until(self, name: str, wanted: Callable[[Event], object] = lambda event: True) -> Event:
        assert self.child.stdout is not None
        for line in self.child.stdout:
            event: Event = json.loads(line)
            if event.get("event") == name and wanted(event):
                return event
        raise AssertionError(f"it ended without the event {name}:\n{self.errors()}")

    def errors(self) -> str:
        return self.log.read_text(errors="replace")

    def send(self, signal: int) -> None:
        """Signals the program itself, and not `timeout`."""
        for child in Path(f"/proc/{self.child.pid}/task/{self.child.pid}/children").read_text().split():
            os.kill(int(child), signal)

    def status(self) -> int:
        self.child.communicate()
        return self.child.returncode

    def end(self) -> None:
        if self.child.poll() is None:
            self.send(9)
        if self.child.stdout is not None and not self.child.stdout.closed:
            self.child.stdout.close()
        self.child.wait()


class ReleaseTest(unittest.TestCase):
    def setUp(self) -> None:
        if [name for _, name in socket.if_nameindex() if name != "lo" and is_up(name)]:
            self.fail("run this in a network namespace of its own, as .ci/release does")
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="spate-release-")))
        self.started = 0

    def spawn(self, command: list[str]) -> Process:
        self.started += 1
        process = Process(command, self.folder / f"{self.started}.log")
        self.addCleanup(process.end)
        return process

    def start(self, program: Program, *words: str | Path, state: str = "",
              discovery: bool = False) -> Process:
        """Starts a command with a state folder of that name, or else a new one."""
        arguments = [*words, "--json", "--state", self.folder / "states" / (state or str(self.started))]
        if words[0] in ("share", "get", "daemon") and not discovery:
            arguments.append("--no-discovery")
        spelt = [program.path(word) if isinstance(word, Path) else word for word in arguments]
        return self.spawn([*program.command, *spelt])

    def finish(self, process: Process, name: str = "complete") -> Event:
        event = process.until(name)
        self.assertEqual(process.status(), 0, process.errors())
        return event


def is_up(interface: str) -> bool:
    return bool(subprocess.check_output(["ip", "-brief", "link", "show", "dev", interface, "up"]).strip())


def write_random(path: Path, size: int) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(random.Random(os.fsencode(path.name) + bytes(size % 251)).randbytes(size))


def contents(folder: Path) -> dict[str, str]:
    """The hash of each file, by its path inside the folder."""
    return {str(path.relative_to(folder)): hashlib.sha256(path.read_bytes()).hexdigest()
            for path in folder.rglob("*") if path.is_file()}
