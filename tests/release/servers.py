"""A name server and an HTTPS server on loopback, which serve until their block ends."""

import contextlib
import re
import socket
import socketserver
import ssl
import struct
import subprocess
import threading
from collections.abc import Iterator
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

NAME_SERVER = "127.0.0.53"


@contextlib.contextmanager
def serving(server: socketserver.BaseServer) -> Iterator[None]:
    with server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield
        finally:
            server.shutdown()


class Names(socketserver.BaseRequestHandler):
    """Answers that every name is 127.0.0.1, and has no other address (RFC 1035, 4.1)."""

    def handle(self) -> None:
        query, listener = self.request
        question = query[12:query.index(0, 12) + 5]
        wants_ipv4 = question[-4:-2] == b"\0\1"
        reply = query[:2] + struct.pack("!5H", 0x8180, 1, int(wants_ipv4), 0, 0) + question
        if wants_ipv4:
            reply += struct.pack("!3HIH", 0xC00C, 1, 1, 60, 4) + socket.inet_aton("127.0.0.1")
        listener.sendto(reply, self.client_address)


def name_server() -> contextlib.AbstractContextManager[None]:
    return serving(socketserver.UDPServer((NAME_SERVER, 53), Names))


@contextlib.contextmanager
def https_server(content: bytes, host: str, certificate: Path) -> Iterator[str]:
    """Serves ranges of one file, and yields its URL. It writes its self-signed certificate to that path."""
    class Ranges(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"

        def do_GET(self) -> None:
            first, last = map(int, re.findall(r"\d+", self.headers["Range"]))
            self.send_response(206)
            self.send_header("content-range", f"bytes {first}-{last}/{len(content)}")
            self.send_header("content-length", str(last + 1 - first))
            self.end_headers()
            self.wfile.write(content[first:last + 1])

        def log_message(self, *arguments: object) -> None:
            pass

    key = certificate.with_suffix(".key")
    subprocess.run(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", f"/CN={host}",
                    "-addext", f"subjectAltName=DNS:{host}", "-keyout", key, "-out", certificate],
                   check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    server = ThreadingHTTPServer(("127.0.0.1", 0), Ranges)
    server.socket = tls.wrap_socket(server.socket, server_side=True)
    with serving(server):
        yield f"https://{host}:{server.server_port}/file"
