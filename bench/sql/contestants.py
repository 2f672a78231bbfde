"""The two tables that are compared, and the workloads that fill them."""

import os
import re
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from session import Failure, Session, expect


@dataclass(frozen=True)
class Contestant:
    """An edge table, its index, and the questions about {u} and {v}."""

    table: str
    index: str
    connected: str
    two_edge: str
    msf_weight: str

    def ask(self, u: str, v: str) -> str:
        return self.connected.format(u=u, v=v)


FLOOR = Contestant("plain", "btree (source, target)",
                   "{u} = {v}", "{u} <> {v}", "0")
DYNGRAPH = Contestant("indexed",
                      "dyngraph (source, target, weight) INCLUDE (id)",
                      "dg_connected({u}, {v}, 'indexed')",
                      "dg_two_edge({u}, {v}, 'indexed')",
                      "dg_msf_weight('indexed')")
BOTH = (FLOOR, DYNGRAPH)


def pgrouting(function: str, contestant: Contestant = FLOOR) -> str:
    return (f"{function}('SELECT id, source, target, weight AS cost"
            f" FROM {contestant.table}')")


@dataclass(frozen=True)
class Workload:
    """The files of one family; bench/core/export.h describes them."""

    stem: Path

    @property
    def name(self) -> str:
        return self.stem.name

    def vertex_type(self) -> str:
        with open(f"{self.stem}.edges", encoding="utf-8") as edges:
            numeric = all(re.match(r"\d+,-?\d+,-?\d+,", line)
                          for line in edges.readlines(1 << 20))
        return "bigint" if numeric else "text"

    def copy(self, table: str, extension: str) -> str:
        return f"COPY {table} FROM '{self.stem}.{extension}' (FORMAT csv)"

    def create_tables(self, session: Session, filled: bool = True) -> None:
        """Make the contestants' tables anew, and `steps` and `answers`."""
        vertex = self.vertex_type()
        edge = f"id bigint, source {vertex}, target {vertex}, weight float8"
        session.run(f"""
            DROP SCHEMA IF EXISTS bench CASCADE;
            CREATE SCHEMA bench;
            CREATE TABLE steps (step integer, inserts boolean, {edge},
                                u {vertex}, v {vertex});
            CREATE TABLE answers (step integer, u {vertex}, v {vertex},
                                  connected boolean, two_edge boolean,
                                  msf_weight float8);
            {self.copy("steps", "steps")};
            {self.copy("answers", "answers")}""")
        for contestant in BOTH:
            table = contestant.table
            session.run(f"CREATE TABLE {table} ({edge})")
            if filled:
                session.run(self.copy(table, "edges"))
            session.run(f"""
                ALTER TABLE {table} ADD PRIMARY KEY (id);
                CREATE INDEX ON {table} USING {contestant.index};
                VACUUM ANALYZE {table}""")


def export(family: str, options: list[str]) -> Iterator[Workload]:
    """Generate the workloads of a family, or of a group of them."""
    os.umask(0o022)
    with tempfile.TemporaryDirectory() as directory:
        os.chmod(directory, 0o755)
        if subprocess.run([os.environ["CORE_BENCH"], "--export", directory,
                           *options, family], check=False).returncode != 0:
            raise Failure("could not generate the workload")
        for path in sorted(Path(directory).glob("*.edges")):
            yield Workload(path.with_suffix(""))


def check_answers(session: Session, step: int, all_layers: bool) -> None:
    """Compare with what the generator recomputed for this step."""
    right = DYNGRAPH.ask("u", "v") + " = connected"
    if all_layers:
        right += (f" AND {DYNGRAPH.two_edge.format(u='u', v='v')} = two_edge"
                  f" AND abs({DYNGRAPH.msf_weight} - msf_weight)"
                  " <= 3e-16 * abs(msf_weight)")
    expect(f"answers after {step} steps", session.run(
        f"SELECT bool_and(({right}) IS TRUE) FROM answers"
        f" WHERE step = {step}"), "t")
