"""A small internet in network namespaces: homes with nftables NATs, round one router. Needs root.

Nothing in it has a route to the real network. Each home is 10 ms from the router, so the round
trip between two homes is 40 ms.
"""

from __future__ import annotations

import ctypes
import fcntl
import itertools
import json
import os
import select
import struct
import subprocess
import threading
import time
from collections import deque
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from typing import Any

from network import Traffic

Process = subprocess.Popen[str]

DELAY_S = 0.010
TUNSETIFF, IFF_TUN, IFF_NO_PI = 0x400454CA, 0x1, 0x1000
CLONE_NEWNET = 0x40000000


@dataclass(frozen=True)
class Kind:
    """What stands between a host and the internet."""

    layers: int = 1
    has_firewall: bool = True  # whether a router drops unasked datagrams before conntrack keeps them
    changes_ports: bool = False
    picks_ports: bool = False
    blocks_udp: bool = False
    has_ipv4: bool = True
    has_ipv6: bool = False


KINDS = {
    "open": Kind(layers=0),
    "keeps": Kind(),
    "no-firewall": Kind(has_firewall=False),
    "changes": Kind(changes_ports=True),
    "picks": Kind(picks_ports=True),
    "two-layers": Kind(layers=2, has_firewall=False),
    "ipv6": Kind(has_ipv6=True),
    "blocked": Kind(blocks_udp=True),
    "ipv6-only": Kind(has_ipv4=False, has_ipv6=True),
}


class Namespace:
    """It lasts until `undo` is closed, which also ends the processes that were started in it."""

    numbers = itertools.count()

    def __init__(self, undo: ExitStack) -> None:
        self.undo = undo
        self.name = f"homes{os.getpid()}-{next(self.numbers)}"
        subprocess.run(["ip", "netns", "add", self.name], check=True)
        undo.callback(subprocess.check_call, ["ip", "netns", "delete", self.name])
        self.ip("link set lo up")

    def ip(self, commands: str) -> None:
        subprocess.run(["ip", "-n", self.name, "-batch", "-"], input=commands, text=True, check=True)

    def run(self, *command: str) -> None:
        subprocess.run(["ip", "netns", "exec", self.name, *command], check=True)

    def forward(self) -> None:
        self.run("sysctl", "-q", "net.ipv4.ip_forward=1", "net.ipv6.conf.all.forwarding=1")

    def start(self, *command: object, **options: Any) -> Process:
        options.setdefault("stdout", subprocess.PIPE)
        process = subprocess.Popen(
            ["ip", "netns", "exec", self.name, *map(str, command)], text=True, **options
        )
        self.undo.enter_context(process)
        self.undo.callback(process.kill)
        return process


class DelayLines:
    """Carries packets between pairs of TUN devices, each DELAY_S late."""

    def __init__(self) -> None:
        self.other_end: dict[int, int] = {}
        self.lock = threading.Lock()
        self.poller = select.epoll()
        threading.Thread(target=self._carry, daemon=True).start()

    def join(self, one: Namespace, other: Namespace, device: str) -> None:
        """Both ends are called `device`, and last as long as `one` does."""
        ends = [self._open(namespace, device) for namespace in (one, other)]
        with self.lock:
            self.other_end.update(zip(ends, reversed(ends)))
        for end in ends:
            self.poller.register(end, select.EPOLLIN)
        one.undo.callback(self._close, ends)

    @staticmethod
    def _open(namespace: Namespace, device: str) -> int:
        """A TUN device is made in the namespace of the thread that opens it."""
        def open_inside() -> int:
            with open(f"/run/netns/{namespace.name}", "rb") as handle:
                if ctypes.CDLL(None, use_errno=True).setns(handle.fileno(), CLONE_NEWNET) != 0:
                    raise OSError(ctypes.get_errno(), "setns")
            return os.open("/dev/net/tun", os.O_RDWR | os.O_NONBLOCK)

        with ThreadPoolExecutor(1) as thread:
            end = thread.submit(open_inside).result()
        fcntl.ioctl(end, TUNSETIFF, struct.pack("16sH22x", device.encode(), IFF_TUN | IFF_NO_PI))
        return end

    def _close(self, ends: list[int]) -> None:
        with self.lock:
            for end in ends:
                del self.other_end[end]
                self.poller.unregister(end)
        # Removing a device can take a minute, and the other lines must not wait for it.
        for end in ends:
            os.close(end)

    def _carry(self) -> None:
        queue: deque[tuple[float, int, bytes]] = deque()
        while True:
            ready = self.poller.poll(max(0, queue[0][0] - time.monotonic()) if queue else 1)
            with self.lock:
                for end, _ in ready:
                    with suppress(OSError):
                        while end in self.other_end:
                            packet = os.read(end, 2048)
                            queue.append((time.monotonic() + DELAY_S, self.other_end[end], packet))
                while queue and queue[0][0] <= time.monotonic():
                    _, end, packet = queue.popleft()
                    if end in self.other_end:
                        with suppress(OSError):
                            os.write(end, packet)


def router_rules(kind: Kind, outside: str) -> str:
    firewall = f'iifname "{outside}" ct state new drop;'
    # Swapping some bits of the port on the inside gives every socket another port, the same for all peers.
    change = """
        chain going { type filter hook prerouting priority raw;
            iifname "lan" udp sport set udp sport ^ 0x1555; };
        chain coming { type filter hook postrouting priority 200;
            oifname "lan" udp dport set udp dport ^ 0x1555; };
    """
    return f"""add table inet home {{
        chain input {{ type filter hook input priority filter; {firewall if kind.has_firewall else ""} }};
        chain through {{ type filter hook forward priority filter; {firewall} }};
        chain translate {{ type nat hook postrouting priority srcnat;
            meta nfproto ipv4 oifname "{outside}" masquerade {"fully-random" if kind.picks_ports else ""}; }};
        {change if kind.changes_ports else ""}
    }}"""


@dataclass(frozen=True)
class Home:
    host: Namespace
    edge: Namespace  # the outermost router, or the host itself if there is none
    ipv4: str

    def traffic(self) -> Traffic:
        """The IP bytes so far between this home and the internet."""
        devices = json.loads(subprocess.check_output(["ip", "-n", self.edge.name, "-json", "-stats", "link"]))
        counters = next(device["stats64"] for device in devices if device["ifname"].startswith("wan"))
        return Traffic(counters["rx"]["bytes"], counters["tx"]["bytes"])

    def block_udp(self) -> None:
        self.edge.run("nft", "insert rule inet home through meta l4proto udp drop")


class Internet:
    def __init__(self, undo: ExitStack) -> None:
        self.router = Namespace(undo)
        self.router.forward()
        self.lines = DelayLines()
        self.numbers = itertools.count(1)

    def connect(self, edge: Namespace, number: int, ipv4: list[str], ipv6: list[str]) -> str:
        """Gives `edge` the addresses, and routes 2a00:NUMBER::/32 to it. Returns its device."""
        device = f"wan{number}"
        self.lines.join(edge, self.router, device)
        there = [f"link set {device} up", f"route add 2a00:{number}::/32 dev {device}"]
        here = [f"link set {device} up"]
        for address in ipv4:
            there.append(f"route add {address} dev {device}")
            here.append(f"address add {address}/32 dev {device}")
        here += [f"address add {address}/128 dev {device} nodad" for address in ipv6]
        here += [f"route add {everything} dev {device}"
                 for everything, wanted in (("0.0.0.0/0", ipv4), ("::/0", ipv6)) if wanted]
        self.router.ip("\n".join(there))
        edge.ip("\n".join(here))
        return device

    def add_home(self, kind: Kind, undo: ExitStack) -> Home:
        number = next(self.numbers)
        # libtorrent ignores some networks, such as 11.0.0.0/8, which were long unused.
        ipv4 = f"13.{number // 250}.{number % 250}.1"
        edge = inner = Namespace(undo)
        outside = self.connect(edge, number, [ipv4] * kind.has_ipv4, [f"2a00:{number}::1"] * kind.has_ipv6)
        for layer in range(kind.layers):
            router, inner = inner, Namespace(undo)
            router.forward()
            router.run("nft", router_rules(kind, outside))
            outside = "eth0"
            router.ip(f"link add lan up type veth peer name eth0 netns {inner.name}")
            inner.ip("link set eth0 up")
            if kind.has_ipv4:
                router.ip(f"address add 192.168.{layer}.1/24 dev lan")
                inner.ip(f"address add 192.168.{layer}.2/24 dev eth0")
                inner.ip(f"route add default via 192.168.{layer}.1")
            if kind.has_ipv6:
                lan = f"2a00:{number}:1::"
                router.ip(f"address add {lan}1/64 dev lan nodad")
                inner.ip(f"address add {lan}2/64 dev eth0 nodad\nroute add ::/0 via {lan}1")
        return Home(inner, edge, ipv4)
