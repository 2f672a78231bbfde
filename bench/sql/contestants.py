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


def dyngraph_on(table: str) -> Contestant:
    return Contestant(table, "dyngraph (source, target, weight) INCLUDE (id)",
                      f"dg_connected({{u}}, {{v}}, '{table}')",
                      f"dg_two_edge({{u}}, {{v}}, '{table}')",
                      f"dg_msf_weight('{table}')")


FLOOR = Contestant("plain", "btree (source, target)",
                   "{u} = {v}", "{u} <> {v}", "0")
DYNGRAPH = dyngraph_on("indexed")
BOTH = (FLOOR, DYNGRAPH)


def pgrouting(function: str, contestant: Contestant = FLOOR) -> str:
    return (f"{function}('SELECT id, source, target, weight AS cost"
            f" FROM {contestant.table}')")


def reachable(table: str, u: str, v: str) -> str:
    """A breadth-first search from u that stops at v.

    It wants B-trees on (source, target) and on (target, source).
    """
    return f"""EXISTS (
        WITH RECURSIVE reached (vertex) AS (
            SELECT {u}
            UNION
            SELECT next FROM reached, LATERAL (
                SELECT target FROM {table} WHERE source = vertex
                UNION ALL
                SELECT source FROM {table} WHERE target = vertex) n (next))
        SELECT FROM reached WHERE vertex = {v})"""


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

    def copy(self, table: str, extension: str, freeze: bool = False) -> str:
        return (f"COPY {table} FROM '{self.stem}.{extension}'"
                f" (FORMAT csv, FREEZE {freeze})")

    def create_trace(self, session: Session) -> str:
        """Start anew with `steps` and `answers`; return an edge's columns."""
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
        return edge

    def create_tables(self, session: Session, filled: bool = True) -> None:
        """The same, and the contestants' tables."""
        edge = self.create_trace(session)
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


@dataclass(frozen=True)
class Request:
    """What the command line asks of every row."""

    edges: int
    operations: int
    repeats: int
    seed: int
    smoke: bool

    def workloads(self, family: str, *options: str) -> Iterator[Workload]:
        return export(family, [
            f"--edges={self.edges}", f"--seed={self.seed}",
            f"--operations={self.operations}", "--seconds=60", *options])


def rounds_of_trace(session: Session) -> list[tuple[int, int]]:
    """The step before each round, and its last, for which answers exist."""
    ends = [int(step) for step in session.run(
        "SELECT DISTINCT step FROM answers ORDER BY step").split()]
    return list(zip(ends, ends[1:]))


def check_answers(session: Session, step: int, all_layers: bool,
                  graph: Contestant = DYNGRAPH) -> None:
    """Compare with what the generator recomputed for this step."""
    right = graph.ask("u", "v") + " = connected"
    if all_layers:
        right += (f" AND {graph.two_edge.format(u='u', v='v')} = two_edge"
                  f" AND abs({graph.msf_weight} - msf_weight)"
                  " <= 3e-16 * abs(msf_weight)")
    expect(f"answers after {step} steps", session.run(
        f"SELECT bool_and(({right}) IS TRUE) FROM answers"
        f" WHERE step = {step}"), "t")
