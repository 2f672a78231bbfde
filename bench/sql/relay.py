"""A second socket for the benchmark's server, which counts bytes."""

import os
import socket
import socketserver
import threading
from collections.abc import Iterator
from contextlib import contextmanager


def socket_path(port: int) -> str:
    return f"{os.environ['PGHOST']}/.s.PGSQL.{port}"


def pump(source: socket.socket, sink: socket.socket, sizes: list[int]) -> None:
    try:
        while data := source.recv(1 << 16):
            sizes.append(len(data))
            sink.sendall(data)
        sink.shutdown(socket.SHUT_WR)
    except OSError:
        pass  # One end has gone, and the other will say so.


@contextmanager
def relay(port: int) -> Iterator[list[int]]:
    """Listen on `port`; give the sizes of all that has passed, either way."""
    sizes: list[int] = []

    class Connection(socketserver.BaseRequestHandler):
        def handle(self) -> None:
            with socket.socket(socket.AF_UNIX) as server:
                server.connect(socket_path(int(os.environ["PGPORT"])))
                threading.Thread(target=pump, daemon=True,
                                 args=(self.request, server, sizes)).start()
                pump(server, self.request, sizes)

    path = socket_path(port)
    with socketserver.ThreadingUnixStreamServer(path, Connection) as listener:
        listener.daemon_threads = True
        # As with the server's own socket, the directory keeps others out.
        os.chmod(path, 0o777)
        threading.Thread(target=listener.serve_forever).start()
        try:
            yield sizes
        finally:
            listener.shutdown()
            os.unlink(path)
