"""Checks that the project's includes follow its layers (docs/architecture.md).

    includes.py FILE...

The paths are relative to the current folder, which is the root of the tree.
"""

import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from pathlib import Path, PurePosixPath

# From the bottom up. A file belongs to the longest entry that holds it, and may include only its own layer
# and those before it.
LAYERS = [
    "codec",
    "storage/base",
    "storage/os",
    "storage",
    "net/protocol",
    "net/os",
    "net/io",
    "net/discovery",
    "net/web",
    "app/os",
    "app",
    "gui",
    "tests",
]

# The protocol does no I/O, so of storage it may use only the value types.
ALLOWED_IN_PROTOCOL = {"codec", "storage/base", "net/protocol"}

# The only places that may include the operating system's headers.
OS_FOLDERS = (
    "codec/memory/", "storage/base/sha256_windows.cpp", "storage/os/", "net/os/", "app/os/", "tests/",
)

# Every other header that ends in .h is taken to be the operating system's. So a new library has to be
# named here, and a new system header cannot slip through.
PORTABLE_HEADERS = re.compile(
    r"(curl|fmt|miniupnpc|openssl|toml\+\+)/.*"
    r"|(arm_neon|cpuid|immintrin|intel-ipsec-mb|microhttpd|qrencode|sodium|sqlite3|utf8proc|uv)\.h"
    r"|(xxh_x86dispatch|xxhash|zlib)\.h"
)

INCLUDE = re.compile(r'^\s*#\s*include\s*(?:"([^"]+)"|<([^>]+)>)', re.MULTILINE)


def layer_of(path: str) -> str | None:
    layers = [layer for layer in LAYERS if path.startswith(layer + "/")]
    return max(layers, key=len) if layers else None


def folder_of(path: str) -> str:
    return str(PurePosixPath(path).parent)


def check_file(path: str, text: str, sources: Mapping[str, str]) -> Iterator[str]:
    layer = layer_of(path)
    if layer is None:
        yield f"{path} is in no layer"
        return
    for ours, theirs in INCLUDE.findall(text):
        is_system_header = theirs.endswith(".h") and not PORTABLE_HEADERS.fullmatch(theirs)
        if is_system_header and not path.startswith(OS_FOLDERS):
            yield f"{path} includes the system header <{theirs}>, which belongs in an os/ folder"
        if not ours:
            continue
        other = layer_of(ours)
        if ours not in sources or other is None:
            yield f'{path} includes "{ours}", which is not a path in the tree'
        elif LAYERS.index(other) > LAYERS.index(layer):
            yield f'{path} includes "{ours}", which points up from {layer} to {other}'
        elif layer == "net/protocol" and other not in ALLOWED_IN_PROTOCOL:
            yield f'{path} includes "{ours}", but the protocol may not depend on {other}'


def check_circles(sources: Mapping[str, str]) -> Iterator[str]:
    # For each pair of folders, one include that makes the first depend on the second.
    reasons: dict[tuple[str, str], str] = {}
    for path, text in sources.items():
        for ours, _ in INCLUDE.findall(text):
            if ours and folder_of(ours) != folder_of(path):
                reasons.setdefault((folder_of(path), folder_of(ours)), f'{path} includes "{ours}"')
    graph: TopologicalSorter[str] = TopologicalSorter()
    for folder, dependency in reasons:
        graph.add(folder, dependency)
    try:
        graph.prepare()
    except CycleError as error:
        circle = error.args[1][::-1]
        yield "folders include each other in a circle: " + "; ".join(
            reasons[pair] for pair in zip(circle, circle[1:])
        )


def find_problems(sources: Mapping[str, str]) -> list[str]:
    """Takes the text of each file by its path."""
    problems = [problem for path, text in sources.items() for problem in check_file(path, text, sources)]
    return problems + list(check_circles(sources))


def main(paths: Iterable[str]) -> int:
    sources = {path: Path(path).read_text() for path in paths}
    problems = find_problems(sources) if sources else ["no files were given"]
    print("\n".join(problems) or f"the includes of {len(sources)} files follow the layers")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
