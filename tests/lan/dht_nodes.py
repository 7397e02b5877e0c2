"""Runs a libtorrent DHT node at each address, as members of a private DHT, until it is killed.

    dht_nodes.py PORT ENTRANCE ADDRESS...

It prints a line once the nodes know each other. Run it only on a network with no route out.
"""

import signal
import sys
import time
from typing import Any

import libtorrent


def start_node(address: str, port: int) -> Any:
    return libtorrent.session({
        "listen_interfaces": f"[{address}]:{port}" if ":" in address else f"{address}:{port}",
        "dht_bootstrap_nodes": "",
        "enable_lsd": False,
        "enable_upnp": False,
        "enable_natpmp": False,
        # The defaults shun nodes that share a network.
        "dht_restrict_routing_ips": False,
        "dht_restrict_search_ips": False,
        # Meeting each other would use up the default, and a dropped answer costs its asker 15 s.
        "dht_upload_rate_limit": 1_000_000,
    })


def known_nodes(node: Any) -> int:
    state = node.save_state().get(b"dht state", {})
    return len(state.get(b"nodes", [])) + len(state.get(b"nodes6", []))


def main() -> None:
    port, entrance, addresses = int(sys.argv[1]), sys.argv[2], sys.argv[3:]
    nodes = [start_node(address, port) for address in addresses]
    while waiting := [node for node in nodes if known_nodes(node) < min(8, len(nodes))]:
        for node in waiting:
            for address in [entrance, *addresses]:
                node.add_dht_node((address, port))
        time.sleep(0.3)
    print("ready", flush=True)
    signal.pause()


if __name__ == "__main__":
    main()
