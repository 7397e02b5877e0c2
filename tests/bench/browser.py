#!/usr/bin/env python3
"""Downloads a 5 GiB folder from `spate share --http` as a ZIP archive, and checks it with unzip.

    tests/bench/browser.py [--folder DIR]

One file is larger than 4 GiB, and others follow it, so both kinds of ZIP64 field are used. The download is
cut in the middle of that file, and resumed. Build Spate first, or name a binary in $SPATE. It needs 15 GiB
in DIR. It prints a JSON line, and exits with 1 if the copy differs or the sharer's memory passes 256 MiB.
"""

import argparse
import http.client
import json
import re
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.parse import SplitResult, urlsplit

from scale import GIB, MIB, SPATE, check_copy, report, wait_for_peak_mib, write_random, write_tree

MOST_MIB = 256


def write_share(root: Path) -> Path:
    write_tree(root / "small", 4096)
    write_random(root / "huge.bin", 4 * GIB + 512 * MIB)
    write_random(root / "later.bin", 496 * MIB)
    return root


def await_url(sharer: subprocess.Popen[bytes]) -> SplitResult:
    assert sharer.stdout is not None
    for line in sharer.stdout:
        event = json.loads(line)
        if event["event"] == "http":
            return urlsplit(str(event["url"]))
    sys.exit("the sharer exited without an address for browsers")


def get(url: SplitResult, path: str, headers: dict[str, str], status: int) -> http.client.HTTPResponse:
    connection = http.client.HTTPConnection(url.netloc, timeout=600)
    connection.request("GET", path, headers=headers | {"Connection": "close"})
    response = connection.getresponse()
    if response.status != status:
        sys.exit(f"{path} gave status {response.status}, not {status}")
    return response


def download(url: SplitResult, archive: Path) -> None:
    with get(url, url.path, {}, 200) as page:
        path = re.findall(r'class="button" href="([^"]+)"', page.read().decode())[0]
    with archive.open("wb") as file:
        with get(url, path, {}, 200) as first:
            tag = first.headers["ETag"]
            for _ in range(GIB // MIB):
                file.write(first.read(MIB))
        with get(url, path, {"Range": f"bytes={file.tell()}-", "If-Range": tag}, 206) as rest:
            while piece := rest.read(MIB):
                file.write(piece)


def measure(folder: Path) -> float:
    """Returns the sharer's peak memory in MiB."""
    source = write_share(folder / "share")
    archive = folder / "share.zip"
    command = [str(SPATE), "share", str(source), "--json", "--no-discovery", "--state", str(folder / "state")]
    command += ["--listen", "127.0.0.1:0", "--http", "127.0.0.1:0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as sharer:
        try:
            url = await_url(sharer)
            started = time.monotonic()
            download(url, archive)
            seconds = time.monotonic() - started
        finally:
            sharer.send_signal(signal.SIGTERM)
        peak_mib = wait_for_peak_mib(sharer)
    subprocess.run(["unzip", "-q", str(archive), "-d", str(folder / "out")], check=True)
    check_copy(source, folder / "out" / "share")
    size = archive.stat().st_size
    report("zip", gib=size / GIB, seconds=seconds, mib_per_second=size / MIB / seconds, peak_mib=peak_mib)
    return peak_mib


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--folder", type=Path, help="where the data is written")
    with tempfile.TemporaryDirectory(dir=parser.parse_args().folder) as folder:
        return 0 if measure(Path(folder)) < MOST_MIB else 1


if __name__ == "__main__":
    sys.exit(main())
