"""spate.exe under Wine, with the Linux file as its peer."""

import os
import pty
import signal
import subprocess
import urllib.request
from pathlib import Path

from programs import DIST, PATIENCE, Event, Program, ReleaseTest, contents, write_random
from servers import https_server


def windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


LINUX = Program([str(DIST / "spate-linux-x86_64")])
WINDOWS = Program(["wine", str(DIST / "spate-windows-x86_64.exe")], windows_path)

ORDINARY_NAMES = [
    "plain.txt", "Gr\u00fc\u00dfe \u65e5\u672c \U0001f600.txt", "sub/inner", "/".join(["n" * 100] * 5),
]
AWKWARD_NAMES = [
    "aux.h", "AUX.tar.gz", "con/nul", "what?.txt", 'a<b>|"*', "line\nbreak", "dot.", "space ", "...",
    "PROGRA~1", "Readme", "README", "Case/a", "case/a", os.fsdecode(b"latin-\xe9"),
    "..\\x", "..\\..\\x", "\\x", "C:x", "C:\\x", "Z:x", "a", "a:stream",
]


class Windows(ReleaseTest):
    def share(self, program: Program, path: Path, *flags: str) -> Event:
        return self.start(program, "share", path, "--listen", "127.0.0.1:0", *flags).until("link")

    def make_share(self, names: list[str]) -> Path:
        folder = self.folder / "from/share"
        for index, name in enumerate(names):
            write_random(folder / name, 1000 + index + 600_000 * (index % 5 == 0))
        return folder

    def test_the_same_folder_has_the_same_id_and_arrives_from_windows(self) -> None:
        folder = self.make_share(ORDINARY_NAMES)
        shared = self.share(WINDOWS, folder)
        self.assertEqual(shared["id"], self.share(LINUX, folder)["id"])
        self.finish(self.start(LINUX, "get", shared["link"], "-o", self.folder / "to", "--repair-only"))
        self.assertEqual(contents(self.folder / "to/share"), contents(folder))

    def test_awkward_names_arrive_inside_the_output_folder_and_go_back_as_they_were(self) -> None:
        folder = self.make_share(ORDINARY_NAMES + AWKWARD_NAMES)
        sharer = self.start(LINUX, "share", folder, "--listen", "127.0.0.1:0")
        shared = sharer.until("link")
        output = self.folder / "deep/in/out"
        seed = self.start(WINDOWS, "get", shared["link"], "-o", output, "--seed", "--listen", "127.0.0.1:73")
        seed.until("complete")
        sharer.end()

        arrived = contents(output / "share")
        self.assertEqual(sorted(arrived.values()), sorted(contents(folder).values()))
        self.assertEqual(len(contents(self.folder / "deep")), len(arrived))
        self.assertEqual(len({name.lower() for name in arrived}), len(arrived))
        self.assertLessEqual(set(ORDINARY_NAMES), set(arrived))
        for name in arrived:
            self.assertNotRegex(name.lower(), r'[\\:*?"<>|\n]|[. ]$|(^|/)(aux|con|nul)(\.|/|$)')

        back = self.start(LINUX, "get", shared["link"], "-o", self.folder / "back", "--peer", "127.0.0.1:73")
        self.finish(back)
        self.assertEqual(contents(self.folder / "back/share"), contents(folder))
        self.assertEqual(self.share(LINUX, self.folder / "back/share")["id"], shared["id"])

    def test_a_share_whose_own_name_is_a_path_stays_in_the_output_folder(self) -> None:
        for index, name in enumerate(["..\\x", "Z:x", os.fsdecode(b"\xff")]):
            write_random(self.folder / "from" / name, 100)
            link = self.share(LINUX, self.folder / "from" / name)["link"]
            self.finish(self.start(WINDOWS, "get", link, "-o", self.folder / f"{index}/out"))
            self.assertEqual([path.split("/")[0] for path in contents(self.folder / str(index))], ["out"])

    def test_a_killed_download_resumes(self) -> None:
        size = 24 << 20
        write_random(self.folder / "from/file", size)
        link = self.share(LINUX, self.folder / "from/file")["link"]
        get: list[str | Path] = ["get", link, "-o", self.folder / "to"]
        first = self.start(WINDOWS, *get, "--down-limit", "2M", state="receiver")
        first.until("progress", lambda event: event["phase"] == "fetching" and event["done"] > size / 2)
        first.end()
        second = self.finish(self.start(WINDOWS, *get, state="receiver"))
        self.assertLess(second["symbols_needed"] * 1024, size * 0.8)
        self.assertEqual(contents(self.folder / "to"), contents(self.folder / "from"))

    def test_ctrl_c_ends_a_seed_cleanly(self) -> None:
        seed = self.start(WINDOWS, "share", self.make_share(["a"]), "--listen", "127.0.0.1:0")
        seed.until("progress", lambda event: event["phase"] == "seeding")
        seed.send(signal.SIGINT)
        self.assertEqual(seed.status(), 0, seed.errors())

    def test_a_console_shows_progress_and_unicode(self) -> None:
        file = self.folder / "from" / "Gr\u00fc\u00dfe"
        write_random(file, 2 << 20)
        link = self.share(LINUX, file, "--up-limit", "500K")["link"]
        ours, theirs = pty.openpty()
        command = [*WINDOWS.command, "get", link, "--no-discovery", "-o", windows_path(self.folder / "to")]
        shown = b""
        child = subprocess.Popen(command, stdin=theirs, stdout=theirs, stderr=theirs)
        with child, open(ours, "rb", 0) as screen:
            os.close(theirs)
            try:
                while piece := screen.read(4096):
                    shown += piece
            except OSError:
                pass  # This is how a terminal ends.
        self.assertEqual(child.returncode, 0, shown)
        self.assertIn("Gr\u00fc\u00dfe", shown.decode())
        self.assertRegex(shown.decode(), "[\u2501\u2588]")

    def test_fetches_over_https(self) -> None:
        file = self.folder / "from/file"
        write_random(file, 3_000_000)
        url = self.enterContext(https_server(file.read_bytes(), "localhost", self.folder / "server.pem"))
        link = self.share(LINUX, file, "--up-limit", "10K")["link"]
        trust = f"SSL_CERT_FILE={windows_path(self.folder / 'server.pem')}"
        trusting = Program(["env", trust, *WINDOWS.command], windows_path)
        get = self.start(trusting, "get", link, "-o", self.folder / "to", "--web-seed", url)
        sources = self.finish(get)["sources"]
        self.assertIn(url, [source["address"] for source in sources if source["symbols"] > 0])

    def test_serves_a_browser(self) -> None:
        file = self.make_share(["a"]) / "a"
        sharer = self.start(WINDOWS, "share", file, "--listen", "127.0.0.1:0", "--http", "127.0.0.1:0")
        browser = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with browser.open(sharer.until("http")["file_url"], timeout=PATIENCE) as answer:
            self.assertEqual(answer.read(), file.read_bytes())

    def test_the_daemon_answers_on_a_pipe_and_uses_the_usual_folders(self) -> None:
        def ask(*words: str) -> str:
            return subprocess.check_output([*WINDOWS.command, *words], text=True, timeout=PATIENCE)

        folder = self.make_share(["a", "b"])
        shared = self.share(LINUX, folder)
        flags = ["--no-discovery", "--listen", "127.0.0.1:0", "--json"]
        daemon = self.spawn([*WINDOWS.command, "daemon", *flags])
        self.assertRegex(daemon.until("ready")["socket"], r"^\\\\\.\\pipe\\spate-")
        ask("add", shared["link"])
        while '"seeding"' not in (status := ask("status", "--json")):
            self.assertNotIn('"state":"error"', status)
        self.assertIn(shared["id"], status)
        users = Path(os.environ["WINEPREFIX"], "drive_c/users")
        profile = next(path for path in users.iterdir() if path.name != "Public")
        self.assertEqual(contents(profile / "Downloads/share"), contents(folder))
        self.assertTrue((profile / "AppData/Local/spate/keys").is_dir())
        ask("remove", shared["id"], "--delete-files")
        self.assertFalse((profile / "Downloads/share").exists())
        ask("stop")
        self.assertEqual(daemon.status(), 0, daemon.errors())
