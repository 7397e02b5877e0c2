"""Compiles the product for Windows with mingw-w64, for its errors and warnings. It makes no code.

    windows.py SOURCE...

It reads this system's headers of the portable libraries, so no library has to be cross-built first.
"""

import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

COMPILER = "x86_64-w64-mingw32-g++-posix"
FLAGS = (
    "-std=c++20 -fsyntax-only -Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wnon-virtual-dtor "
    "-Wold-style-cast -Wno-missing-field-initializers -D_WIN32_WINNT=0x0A00 -DNOMINMAX -DNOGDI "
    '-DWIN32_LEAN_AND_MEAN -D_GLIBCXX_USE_POSIX_SEMAPHORE -DSPATE_VERSION="0" -I.'
).split()

# Only these are taken from /usr/include, whose other headers are Linux's own.
LIBRARY_HEADERS = (
    "CLI curl fmt microhttpd.h miniupnpc nlohmann qrencode.h sodium sodium.h sqlite3.h tl toml++ utf8proc.h "
    "uv uv.h xxhash.h zconf.h zlib.h"
).split()


def for_windows(sources: list[str]) -> list[str]:
    """The same choice as spate_sources() makes in CMakeLists.txt."""
    replaced = {name.replace("_windows.cpp", ".cpp") for name in sources if name.endswith("_windows.cpp")}
    return [source for source in sources if source not in replaced and not source.endswith("_linux.cpp")]


def library_of(source: str) -> str:
    parts = Path(source).parts
    return "-".join(parts[:2]) if parts[0] == "net" else parts[0]


def link_library_headers(folder: Path) -> None:
    system = Path("/usr/include")
    for name in LIBRARY_HEADERS:
        (folder / name).symlink_to(next(path for path in (system / name, *system.glob(f"*-linux-gnu/{name}"))
                                        if path.exists()))


def compiles(unit: Path) -> bool:
    return subprocess.run([COMPILER, *FLAGS, "-isystem", str(unit.parent), str(unit)]).returncode == 0


def main(sources: list[str]) -> int:
    libraries: dict[str, list[str]] = {}
    for source in for_windows(sources):
        libraries.setdefault(library_of(source), []).append(source)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        link_library_headers(folder)
        units = []
        for library, members in sorted(libraries.items(), key=lambda item: -len(item[1])):
            units.append(folder / f"{library}.cpp")
            units[-1].write_text("".join(f'#include "{member}"\n' for member in members))
        with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
            results = list(pool.map(compiles, units))
    return 0 if results and all(results) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
