"""The self-contained Linux files, each in a root that holds at most some names and certificates."""

import json
import re
import shutil
import subprocess
import sys
from pathlib import Path

from programs import DIST, ROOT, Process, Program, ReleaseTest, contents, write_random
from servers import NAME_SERVER, https_server, name_server


class Amd64(ReleaseTest):
    target = "linux-x86_64"
    emulator: list[str] = []

    def setUp(self) -> None:
        super().setUp()
        shutil.copy(DIST / f"spate-{self.target}", self.folder / "spate")
        for name in self.emulator:
            shutil.copy(f"/usr/bin{name}", self.folder)
        self.spate = Program(["env", "-i", "/usr/sbin/chroot", str(self.folder), *self.emulator, "/spate"],
                             lambda path: f"/{path.relative_to(self.folder)}")
        self.file = self.folder / "from/file"
        write_random(self.file, 3_000_000)

    def put(self, path: str, text: str) -> None:
        (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / path).write_text(text)

    def use_name_server(self) -> None:
        self.enterContext(name_server())
        self.put("etc/resolv.conf", f"nameserver {NAME_SERVER}\n")
        # As on a desktop. Left to itself, the C library would stop at the plugin that it cannot load.
        self.put("etc/nsswitch.conf", "hosts: files resolve [UNAVAIL=return] dns\n")

    def bare_link(self, *flags: str, discovery: bool = False) -> str:
        """Shares the file, and returns a link whose addresses lead nowhere."""
        first = self.start(self.spate, "share", self.file, "--listen", "127.0.0.1:7001")
        link: str = first.until("link")["link"]
        first.end()
        self.start(self.spate, "share", self.file, "--listen", "127.0.0.1:7002", *flags,
                   discovery=discovery).until("link")
        return link

    def fetch_with_web_seed(self, url: str, output: str) -> Process:
        return self.start(self.spate, "get", self.link, "-o", self.folder / output, "--web-seed", url)

    def test_is_under_20_mb(self) -> None:
        self.assertLess((self.folder / "spate").stat().st_size, 20_000_000)

    def test_shares_and_fetches_with_nothing_else_in_the_root(self) -> None:
        link = self.start(self.spate, "share", self.file, "--listen", "127.0.0.1:0").until("link")["link"]
        self.finish(self.start(self.spate, "get", link, "-o", self.folder / "to", "--repair-only"))
        self.assertEqual(contents(self.folder / "to"), contents(self.folder / "from"))

    def test_finds_a_peer_by_its_name(self) -> None:
        self.use_name_server()
        self.finish(self.start(self.spate, "get", self.bare_link(), "-o", self.folder / "to",
                               "--peer", "seed.example:7002"))
        self.assertEqual(contents(self.folder / "to"), contents(self.folder / "from"))

    def test_finds_a_peer_in_a_private_dht(self) -> None:
        addresses = [f"127.0.1.{number}" for number in range(1, 10)]
        script = str(ROOT / "tests/lan/dht_nodes.py")
        nodes = self.spawn([sys.executable, script, "6881", addresses[0], *addresses])
        assert nodes.child.stdout is not None
        self.assertTrue(nodes.child.stdout.readline(), nodes.errors())
        entrance = ["--dht-node", f"{addresses[0]}:6881"]
        link = self.bare_link(*entrance, discovery=True)
        self.finish(self.start(self.spate, "get", link, "-o", self.folder / "to", *entrance, discovery=True))

    def test_fetches_over_https_only_if_the_host_trusts_the_server(self) -> None:
        self.use_name_server()
        certificate = self.folder / "server.pem"
        url = self.enterContext(https_server(self.file.read_bytes(), "web.example", certificate))
        sharer = self.start(self.spate, "share", self.file, "--listen", "127.0.0.1:0", "--up-limit", "10K")
        self.link = sharer.until("link")["link"]

        self.put("etc/ssl/cert.pem", Path("/etc/ssl/certs/ca-certificates.crt").read_text())
        refused = self.fetch_with_web_seed(url, "refused")
        refused.until("progress", lambda event: "certificate does not verify" in refused.errors())
        refused.end()

        subject = subprocess.check_output(["openssl", "x509", "-noout", "-hash", "-in", certificate])
        places = ["etc/pki/tls/certs/ca-bundle.crt", f"etc/ssl/certs/{subject.decode().strip()}.0"]
        for index, place in enumerate(places):
            self.put(place, certificate.read_text())
            sources = self.finish(self.fetch_with_web_seed(url, f"to{index}"))["sources"]
            self.assertIn(url, [source["address"] for source in sources if source["symbols"] > 0])
            self.assertEqual(contents(self.folder / f"to{index}"), contents(self.folder / "from"))
            (self.folder / place).unlink()

    def test_seeds_with_the_user_home_and_command_of_the_container(self) -> None:
        recipe = dict(re.findall(r"^(\w+) (.*)$", (DIST / "Containerfile").read_text(), re.MULTILINE))
        self.folder.chmod(0o755)
        (self.folder / "data").mkdir()
        shutil.chown(self.folder / "data", int(recipe["USER"].split(":")[0]))
        inside = ["env", "-i", recipe["ENV"], "/usr/sbin/chroot", f"--userspec={recipe['USER']}",
                  str(self.folder), *self.emulator, *json.loads(recipe["ENTRYPOINT"])]
        self.spawn([*inside, *json.loads(recipe["CMD"]), "--no-discovery", "--json"]).until("ready")
        added = subprocess.check_output([*inside, "add", "/from/file"], text=True)
        link = re.findall(r"spate:\S+", added)[0]
        self.finish(self.start(self.spate, "get", link, "-o", self.folder / "to"))


class Arm64(Amd64):
    target = "linux-arm64"
    emulator = ["/qemu-aarch64-static"]
