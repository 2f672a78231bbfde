"""The row for a graph of ten times the core suite's size."""

import os
import shutil
from collections.abc import Iterator
from dataclasses import replace
from statistics import median

from contestants import (BOTH, DYNGRAPH, FLOOR, Request, Workload,
                         check_answers, rounds_of_trace)
from report import duration, heading, line, number, size
from session import Failure, Session, expect, restart_server, run_together
from single import play_rounds

# Ten times the core suite's graph, which is four times this suite's.
FACTOR = 40
# Over twice what the graph takes, so that its arrays can grow.
BYTES_AN_EDGE = 200
SHARED_MEMORY = "/dev/shm"
FIRST_QUESTION = "SELECT " + DYNGRAPH.ask("1", "2")


def beside_floor(work: str, ours: float, floor: float) -> str:
    return line(work, duration(ours), duration(floor),
                f"{number(ours / floor)} ×")


def alone(work: str, figure: str) -> str:
    return line(work, figure, "", "")


def load(session: Session, workload: Workload) -> Iterator[str]:
    """Fill both tables, doing side by side whatever is not timed."""
    edge = workload.create_trace(session)
    fill = {contestant: f"BEGIN; CREATE TABLE {contestant.table} ({edge});"
            f" {workload.copy(contestant.table, 'edges', freeze=True)}; COMMIT"
            for contestant in BOTH}
    key = {contestant: f"ALTER TABLE {contestant.table} ADD PRIMARY KEY (id);"
           f" ANALYZE {contestant.table}" for contestant in BOTH}
    room = "SET maintenance_work_mem = '1GB'"
    session.run(room)
    yield alone("`COPY`, before any index",
                duration(session.time(fill[DYNGRAPH])))
    with Session() as other:
        run_together({session: key[DYNGRAPH],
                      other: f"{room}; {fill[FLOOR]}; {key[FLOOR]}"})
    floor, ours = [session.time(
        f"CREATE INDEX ON {contestant.table} USING {contestant.index}")
        for contestant in BOTH]
    yield beside_floor("`CREATE INDEX`", ours, floor)


def check_island(session: Session) -> None:
    """Few random pairs are apart, so cut two vertices off from the rest."""
    session.run("""
        DELETE FROM indexed WHERE source IN (1, 2) OR target IN (1, 2);
        INSERT INTO indexed VALUES (-1, 1, 2, 1)""")
    expect("size of an island",
           session.run("SELECT dg_component_size(1, 'indexed')"), "2")


def measure(workload: Workload, edges: int) -> Iterator[str]:
    with Session() as session:
        yield from load(session, workload)
    with Session() as session:
        yield alone("the first answer", duration(session.time(FIRST_QUESTION)))
        vertices, held, memory = map(int, session.run(
            "SELECT vertices, edges, memory_bytes FROM dg_graphs"
            " WHERE edge_table = 'indexed'::regclass").split("|"))
        expect("number of edges", held, edges)
        yield alone(f"memory, for {vertices:,} vertices and {edges:,} edges",
                    f"{size(memory)}, {memory / edges:.0f} bytes an edge")
        yield alone("the most that the loading backend had resident",
                    size(session.peak_bytes()))
        ours, floor = zip(*play_rounds(session, all_layers=False))
        yield beside_floor("a change, then `dg_connected`", median(ours),
                           median(floor))
        yield beside_floor("the same in the slowest round", max(ours),
                           max(floor))
    restart_server()
    with Session() as session:
        yield alone("the first answer after a restart",
                    duration(session.time(FIRST_QUESTION)))
        check_answers(session, rounds_of_trace(session)[-1][1], False)
        check_island(session)


def prepare_server(edges: int) -> None:
    """Make room, or fail now and not after minutes of loading.

    WAL for the bulk load would push the tables out of the system's cache.
    """
    room = BYTES_AN_EDGE * edges
    if (os.path.isdir(SHARED_MEMORY)
            and shutil.disk_usage(SHARED_MEMORY).free < room):
        raise Failure(f"{edges:,} edges need {size(room)} free in"
                      f" {SHARED_MEMORY}; lower --edges")
    limit = max(8192, room >> 20)
    with Session() as session:
        session.run(f"""
            LOAD 'dyngraph';
            ALTER SYSTEM SET dyngraph.memory_limit = '{limit}MB';
            ALTER SYSTEM SET wal_level = minimal;
            ALTER SYSTEM SET max_wal_senders = 0""")
    restart_server()


def large(request: Request) -> Iterator[str]:
    """40 times --edges: loading, memory, a change, a restart"""
    request = replace(request, edges=FACTOR * request.edges)
    prepare_server(request.edges)
    yield heading("work", "dyngraph", "the floor", "ratio")
    for workload in request.workloads("random", "connectivity"):
        yield from measure(workload, request.edges)
