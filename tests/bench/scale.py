#!/usr/bin/env python3
"""Measures how time and memory grow with a share, between two real processes on loopback.

    tests/bench/scale.py [many-files] [large-files] [real-data] [--folder DIR]

Build Spate first, or name a binary in $SPATE, and leave the machine idle. It needs about 21 GiB in DIR.
It prints a JSON line for each transfer and each target, and exits with 1 if a target is missed.

hash_seconds  from starting `share` until it prints the link
get_seconds   from starting `get` until it exits, with the copy synced to the disk
seconds       both together, which is what the ratios compare
"""

import argparse
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

SPATE = Path(os.environ.get("SPATE", Path(__file__).resolve().parents[2] / "build" / "spate"))
MIB = 1 << 20
GIB = 1 << 30
SMALL_FILE = 4096
FILES_PER_FOLDER = 1000


@dataclass(frozen=True)
class Transfer:
    seconds: float
    peak_mib: float  # of the larger process


@dataclass(frozen=True)
class Target:
    name: str
    value: float
    most: float


Suite = Callable[[Path], Iterator[Target]]


def report(name: str, **figures: float) -> None:
    print(json.dumps({"name": name} | {key: round(value, 2) for key, value in figures.items()}), flush=True)


def write_random(path: Path, size: int) -> Path:
    with path.open("wb") as file:
        for done in range(0, size, MIB):
            file.write(os.urandom(min(MIB, size - done)))
    return path


def write_tree(root: Path, count: int) -> Path:
    for number in range(count):
        folder = root / str(number // FILES_PER_FOLDER)
        if number % FILES_PER_FOLDER == 0:
            folder.mkdir(parents=True)
        write_random(folder / f"{number}.bin", SMALL_FILE)
    return root


def wait_for_peak_mib(process: subprocess.Popen[bytes]) -> float:
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return float(usage.ru_maxrss) / 1024


def leads_outside(path: Path, root: Path) -> bool:
    if not path.is_relative_to(root) or not path.is_symlink():
        return False
    target = path.readlink()
    return target.is_absolute() or os.path.normpath(path.parent.relative_to(root) / target).startswith("..")


def check_copy(source: Path, copy: Path) -> None:
    """Only a link that leads out of the share may be missing."""
    command = ["diff", "--recursive", "--brief", "--no-dereference", str(source), str(copy)]
    compared = subprocess.run(command, stdout=subprocess.PIPE, text=True, env=os.environ | {"LC_ALL": "C"})
    if compared.returncode > 1:
        raise subprocess.CalledProcessError(compared.returncode, command)
    for line in compared.stdout.splitlines():
        if not leads_outside(Path(*line.removeprefix("Only in ").split(": ")), source):
            sys.exit(line)


def transfer(name: str, source: Path, folder: Path) -> Transfer:
    """The copy stays in `folder`, since ext4 is slow to make files for a while after deleting many."""
    output = Path(tempfile.mkdtemp(dir=folder))
    flags = ["--no-discovery", "--listen", "127.0.0.1:0", "--state", str(output / "state")]
    os.sync()
    began = time.monotonic()
    with subprocess.Popen([SPATE, "share", source, *flags], stdout=subprocess.PIPE) as share:
        try:
            assert share.stdout is not None
            link = share.stdout.readline().strip()
            hashed = time.monotonic()
            get = subprocess.Popen([SPATE, "get", link, "-o", output, "--timeout", "60", *flags],
                                   stdout=subprocess.DEVNULL)
            get_mib = wait_for_peak_mib(get)
            ended = time.monotonic()
        finally:
            os.kill(share.pid, signal.SIGTERM)
        share_mib = wait_for_peak_mib(share)
    check_copy(source, output / source.name)
    report(name, seconds=ended - began, hash_seconds=hashed - began, get_seconds=ended - hashed,
           share_peak_mib=share_mib, get_peak_mib=get_mib)
    return Transfer(ended - began, max(share_mib, get_mib))


def transfer_file(size: int, folder: Path) -> Transfer:
    with tempfile.TemporaryDirectory(dir=folder) as own:
        return transfer(f"one file of {size} bytes", write_random(Path(own) / "file", size), Path(own))


def tar_seconds(tree: Path, folder: Path) -> float:
    command = ["bash", "-o", "pipefail", "-c", 'tar -C "$0" -cf - . | tar -C "$1" -xf -']
    os.sync()
    began = time.monotonic()
    subprocess.run([*command, str(tree), tempfile.mkdtemp(dir=folder)], check=True)
    ended = time.monotonic()
    os.sync()
    report("tar | tar", seconds=ended - began, seconds_with_sync=time.monotonic() - began)
    return ended - began


def many_files(folder: Path) -> Iterator[Target]:
    few = transfer("10,000 files", write_tree(folder / "few", 10_000), folder)
    tree = write_tree(folder / "many", 100_000)
    tar = tar_seconds(tree, folder)
    many = transfer("100,000 files", tree, folder)
    bound = tar + transfer_file(100_000 * SMALL_FILE, folder).seconds
    yield Target("time of 100,000 files over tar | tar plus one file", many.seconds / bound, 1.5)
    yield Target("time of 100,000 files over 10,000", many.seconds / few.seconds, 12)
    yield Target("peak MiB with many files", max(few.peak_mib, many.peak_mib), 256)


def large_files(folder: Path) -> Iterator[Target]:
    small, large = transfer_file(GIB, folder), transfer_file(10 * GIB, folder)
    yield Target("time of 10 GiB over 1 GiB", large.seconds / small.seconds, 12)
    yield Target("peak MiB with large files", max(small.peak_mib, large.peak_mib), 256)


def real_data(folder: Path) -> Iterator[Target]:
    yield Target("peak MiB with 4 GiB", transfer_file(4 * GIB, folder).peak_mib, 256)
    headers = Path("/usr/include")
    yield Target(f"peak MiB with {headers}", transfer(str(headers), headers, folder).peak_mib, 256)


SUITES: dict[str, Suite] = {"many-files": many_files, "large-files": large_files, "real-data": real_data}


def parse_arguments(parser: argparse.ArgumentParser, suites: Collection[str]) -> argparse.Namespace:
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"of {', '.join(suites)}; all by default")
    parser.add_argument("--folder", type=Path, metavar="DIR", help="where the data goes; $TMPDIR by default")
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(suites):
        parser.error(f"no such suite: {', '.join(sorted(unknown))}")
    return arguments


def run_suites(suites: dict[str, Suite], arguments: argparse.Namespace) -> int:
    """Returns 1 if a target is missed."""
    missed = False
    for suite in arguments.suites or suites:
        with tempfile.TemporaryDirectory(prefix="spate-bench-", dir=arguments.folder) as folder:
            for target in suites[suite](Path(folder)):
                report(target.name, value=target.value, most=target.most)
                missed |= target.value > target.most
    return int(missed)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    return run_suites(SUITES, parse_arguments(parser, SUITES))


if __name__ == "__main__":
    sys.exit(main())
