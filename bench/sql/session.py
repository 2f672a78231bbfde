"""Connections to the benchmark's cluster, through psql."""

import subprocess
import time
from types import TracebackType
from typing import Optional

END_OF_RESULT = "-- end of result --"


class Failure(Exception):
    """A statement failed, or an answer was wrong."""


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        raise Failure(f"wrong {what}: {found}, not {wanted}")


class Session:
    """One backend.  The first error ends it; psql shows the message."""

    def __init__(self, database: str = "postgres") -> None:
        self.psql = subprocess.Popen(
            ["psql", "-XqAt", "-v", "ON_ERROR_STOP=1", "-d", database],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.run("SET client_min_messages = warning")

    def __enter__(self) -> "Session":
        return self

    def __exit__(self, kind: Optional[type[BaseException]],
                 error: Optional[BaseException],
                 trace: Optional[TracebackType]) -> None:
        self.psql.communicate()

    def send(self, sql: str) -> None:
        assert self.psql.stdin
        self.psql.stdin.write(f"{sql};\n\\echo '{END_OF_RESULT}'\n")
        self.psql.stdin.flush()

    def receive(self) -> str:
        assert self.psql.stdout
        lines: list[str] = []
        for line in self.psql.stdout:
            if line == END_OF_RESULT + "\n":
                return "".join(lines).strip()
            lines.append(line)
        raise Failure("a statement failed")

    def run(self, sql: str) -> str:
        self.send(sql)
        return self.receive()

    def time(self, sql: str) -> float:
        """The seconds that a long statement takes, as the client sees it."""
        start = time.perf_counter()
        self.run(sql)
        return time.perf_counter() - start

    def private_bytes(self) -> int:
        """The backend's resident memory that is not shared; 0 off Linux."""
        return self._status_bytes("RssAnon")

    def peak_bytes(self) -> int:
        """The most that it has had resident, shared or not; 0 off Linux."""
        return self._status_bytes("VmHWM")

    def _status_bytes(self, field: str) -> int:
        return 1024 * int(self.run(
            r"SELECT coalesce(substring(pg_read_file('/proc/self/status', 0,"
            rf" 8192, true) FROM '{field}:\s*(\d+)'), '0')"))


def run_together(work: dict[Session, str]) -> None:
    for session, sql in work.items():
        session.send(sql)
    for session in work:
        session.receive()


def restart_server() -> None:
    subprocess.run(["bash", "-c", "cluster_restart"], check=True,
                   stdin=subprocess.DEVNULL)
