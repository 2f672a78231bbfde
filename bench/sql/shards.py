"""The row that runs examples/shards, each shard a database of one server."""

import os
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median

from contestants import (Request, Workload, check_answers, dyngraph_on,
                         rounds_of_trace)
from relay import relay
from report import duration, heading, line, size
from session import Session, expect, run_together
from single import play

EXAMPLE = Path(__file__).resolve().parents[2] / "examples" / "shards"
NAMES = ("north", "south", "east")
K = 3
CHANGES = 100
LIVE, KEPT, ALL = map(dyngraph_on, ("live_graph", "kept_graph", "all_edges"))
REFRESH = "SELECT inserted + deleted FROM refresh_kept_graph()"


def run_file(session: Session, file: str, **variables: object) -> None:
    session.run("".join(f"\\set {name} '{value}'\n"
                        for name, value in variables.items())
                + (EXAMPLE / file).read_text(encoding="utf-8"))


def count(session: Session, table: str) -> int:
    return int(session.run(f"SELECT count(*) FROM {table}"))


def footprint(session: Session, table: str) -> tuple[float, float]:
    """Bytes an edge on disk, with indexes, and in memory."""
    disk, memory, edges = map(int, session.run(f"""
        SELECT pg_total_relation_size(edge_table), memory_bytes, edges
        FROM dg_graphs WHERE edge_table = '{table}'::regclass""").split("|"))
    return disk / edges, memory / edges


def wire_bytes(coordinator: Session, sql: str) -> int:
    """What passes between the servers for a statement, connecting apart."""
    port = int(os.environ["PGPORT"])

    def connect_to(port: int) -> None:
        for name in NAMES:
            coordinator.run(f"ALTER SERVER {name} OPTIONS (SET port '{port}');"
                            f" SELECT FROM {name}_edges LIMIT 1")

    with relay(port + 1) as sizes:
        connect_to(port + 1)
        sizes.clear()
        coordinator.run(sql)
        total = sum(sizes)
        connect_to(port)
    return total


@dataclass(frozen=True)
class Deployment:
    coordinator: Session
    shards: list[Session]

    def fill(self, workload: Workload) -> None:
        """Deal the edges by id.  `all_edges` fetches every one of them."""
        workload.create_trace(self.coordinator)
        run_file(self.coordinator, "coordinator.sql")
        self.coordinator.run("CREATE TABLE all_rows (LIKE certificates);"
                             " CREATE VIEW all_edges AS TABLE all_rows")
        work = {}
        for number, (name, shard) in enumerate(zip(NAMES, self.shards)):
            workload.create_trace(shard)
            shard.run("SET search_path = public, bench")
            run_file(shard, "shard.sql", k=K)
            run_file(self.coordinator, "add_shard.sql", name=name, dbname=name,
                     host=os.environ["PGHOST"], port=os.environ["PGPORT"])
            self.coordinator.run(f"""
                CREATE FOREIGN TABLE {name}_edges () INHERITS (all_rows)
                SERVER {name}
                OPTIONS (schema_name 'public', table_name 'edges')""")
            own = f"id % {len(NAMES)} = {number}"
            work[shard] = f"""
                {workload.copy("edges", "edges")} WHERE {own};
                DELETE FROM steps WHERE NOT {own};
                ALTER TABLE edges ADD PRIMARY KEY (id);
                VACUUM ANALYZE edges"""
        run_together(work)

    def change(self, after: int, last: int) -> None:
        for shard in self.shards:
            play(shard, "edges", after, last)

    def play_rounds(self, repeats: int) -> dict[str, list[float]]:
        """Half of a round precedes a question, and half a refresh."""
        session = self.coordinator
        figures: dict[str, list[float]] = defaultdict(list)
        for after, last in rounds_of_trace(session):
            middle = (after + last) // 2
            self.change(after, middle)
            pull = len(figures[ALL.table]) < repeats
            for graph in [LIVE, ALL] if pull else [LIVE]:
                figures[graph.table].append(session.time(
                    f"SELECT set_config('bench.{graph.table}',"
                    f" {graph.msf_weight}::text, false)"))
                expect("weight of the forest",
                       session.run(f"SHOW bench.{graph.table}"),
                       session.run(f"SHOW bench.{LIVE.table}"))
            session.run(REFRESH)
            self.change(middle, last)
            figures["refresh"].append(session.time(
                f"SELECT set_config('bench.rows', ({REFRESH})::text, false)"))
            figures["written"].append(int(session.run("SHOW bench.rows")))
            figures[KEPT.table].append(
                session.time(f"SELECT {KEPT.msf_weight}"))
            for graph in (LIVE, KEPT):
                check_answers(session, last, True, graph)
        return figures


def billion(on_shard: tuple[float, float], on_wire: float,
            kept: tuple[float, float]) -> Iterator[str]:
    """Multiply the bytes for each row by the rows of a larger deployment."""
    edges, shard_count = 10**9, 10
    disk, memory = (size(edges / shard_count * each) for each in on_shard)
    yield (f"At those rates, a billion edges on {shard_count} shards take"
           f" {disk} of disk and {memory} of memory on each. With k = {K},"
           " and each certificate as large as it can be, the coordinator"
           " has:\n")
    yield heading("vertices", "rows", "moved by a refresh", "disk", "memory")
    for vertices in (10**5, 10**6, 10**7):
        rows = shard_count * K * vertices
        yield line(f"{vertices:,}", f"{rows:,}",
                   *(size(rows * each) for each in (on_wire, *kept)))


def measure(deployment: Deployment, repeats: int) -> Iterator[str]:
    session = deployment.coordinator
    first = session.time(f"SELECT {LIVE.msf_weight}")
    first_refresh = session.time(REFRESH)
    first_rows = count(session, KEPT.table)
    check_answers(session, 0, True, KEPT)
    kept = footprint(session, KEPT.table)
    figures = deployment.play_rounds(repeats)
    on_shard = footprint(deployment.shards[0], "edges")
    edges = sum(count(shard, "edges") for shard in deployment.shards)
    vertices = count(session, f"dg_components('{KEPT.table}')")
    rows = count(session, LIVE.table)
    pulled, asked, refreshed = (wire_bytes(session, sql) for sql in (
        f"SELECT {ALL.msf_weight}", f"SELECT {LIVE.msf_weight}", REFRESH))
    written = median(figures["written"])

    yield (f"{edges:,} edges on {vertices:,} vertices, over {len(NAMES)}"
           f" shards with k = {K}.\n")
    yield heading("work", "rows moved", "bytes moved", "rows written", "time")
    for work, moved, wire, wrote, seconds in [
            ("pulling all edges, and asking", edges, pulled, 0,
             figures[ALL.table]),
            ("asking `live_graph`, while the shards load", rows, asked, 0,
             [first]),
            (f"asking `live_graph`, after {CHANGES} changes", rows, asked, 0,
             figures[LIVE.table]),
            ("the first refresh", rows, refreshed, first_rows,
             [first_refresh]),
            (f"a refresh after {CHANGES} changes", rows, refreshed, written,
             figures["refresh"]),
            ("asking `kept_graph` after that", 0, 0, 0, figures[KEPT.table])]:
        yield line(work, f"{moved:,}", size(wire), f"{wrote:,.0f}",
                   duration(median(seconds)))
    yield "\n" + heading("bytes for", "on the wire", "on disk", "in memory")
    for what, each in [("an edge of a shard", (pulled / edges, *on_shard)),
                       ("a row of the union", (refreshed / rows, *kept))]:
        yield line(what, *(f"{figure:.0f}" for figure in each))
    yield ""
    yield from billion(on_shard, refreshed / rows, kept)


def shards(request: Request) -> Iterator[str]:
    """three shards of --edges each, on a dense graph, beside pulling all"""
    request = replace(request, edges=len(NAMES) * request.edges,
                      operations=10 * CHANGES)
    with Session() as coordinator, ExitStack() as stack:
        for name in NAMES:
            coordinator.run(f"CREATE DATABASE {name}")
        deployment = Deployment(coordinator, [
            stack.enter_context(Session(name)) for name in NAMES])
        for workload in request.workloads("dense-250k"):
            deployment.fill(workload)
        yield from measure(deployment, request.repeats)
