"""Runs clang-tidy on a unity build, which parses each target's headers once a unit and not once a file.

    tidy.py BUILD_FOLDER SOURCE...

Every SOURCE is checked: as part of its target's unit or, if it has none, by itself.
"""

import json
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# The static analyzer follows paths only through the main file, unless that has this in its name: then it
# follows them through the .cpp files that the main file includes, too.
UNITY_MARK = "UnifiedSource"

# The analyzer's default budget of 225,000 nodes a function would be most of CI's time. Tests get less
# still: each assertion doubles their paths, and following those into GoogleTest finds nothing.
PRODUCT_ANALYSIS = "max-nodes=60000"
TEST_ANALYSIS = "mode=shallow,max-nodes=10000"


@dataclass
class Unit:
    path: Path
    sources: list[Path]

    def size(self) -> int:
        return sum(source.stat().st_size for source in self.sources)

    def is_test(self) -> bool:
        return all(source.is_relative_to(ROOT / "tests") for source in self.sources)


def mark_units(build: Path, marked: Path) -> list[Unit]:
    """Copies the build's units to `marked` under names with the mark, with a compilation database."""
    marked.mkdir(exist_ok=True)
    entries = json.loads((build / "compile_commands.json").read_text())
    units = []
    for entry in entries:
        path = Path(entry["file"])
        if path.parent.name != "Unity":
            units.append(Unit(path, [path.resolve()]))
            continue
        text = path.read_text()
        copy = marked / f"{UNITY_MARK}-{path.parent.parent.stem}-{path.stem}.cpp"
        copy.write_text(text)
        entry["command"] = entry["command"].replace(str(path), str(copy))
        entry["file"] = str(copy)
        units.append(Unit(copy, [Path(name).resolve() for name in re.findall(r'#include "(.+)"', text)]))
    (marked / "compile_commands.json").write_text(json.dumps(entries))
    return units


def check(unit: Unit, database: Path) -> bool:
    started = time.monotonic()
    analysis = TEST_ANALYSIS if unit.is_test() else PRODUCT_ANALYSIS
    extra = [f"--extra-arg={word}" for word in ("-Xclang", "-analyzer-config", "-Xclang", analysis)]
    command = ["clang-tidy", "--quiet", f"-p={database}", *extra, str(unit.path)]
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    passed = result.returncode == 0
    summary = f"{unit.path.name}: {len(unit.sources)} files, {time.monotonic() - started:.0f} s"
    print(summary if passed else f"{result.stdout}{summary}, FAILED", flush=True)
    return passed


def main(build: str, *sources: str) -> int:
    database = Path(build).resolve() / "tidy"
    wanted = {Path(source).resolve() for source in sources}
    units = []
    in_targets: set[Path] = set()
    # Some sources are in several targets, as the codec's are, and need checking only once.
    for unit in mark_units(Path(build), database):
        if wanted.intersection(unit.sources) - in_targets:
            units.append(unit)
            in_targets.update(unit.sources)
    units += [Unit(source, [source]) for source in sorted(wanted - in_targets)]
    units.sort(key=Unit.size, reverse=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(lambda unit: check(unit, database), units))
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
