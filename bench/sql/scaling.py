"""The plot of a change and a question against the size of the graph."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median

import plot
from contestants import (DYNGRAPH, FLOOR, Request, check_answers,
                         reachable, rounds_of_trace)
from report import duration, heading, line
from session import Failure, Session, expect
from single import COMPONENTS, play, questions_of

SMALLEST = 1000


@dataclass(frozen=True)
class Rival:
    """A way to ask the floor's table whether {u} and {v} are connected."""

    name: str
    connected: str
    # Steps in a round at the largest size.
    steps: int


# The search's time depends on the pair, so it gets more of them.
SEARCH = Rival("recursive CTE", reachable(FLOOR.table, "{u}", "{v}"), 4)
PGROUTING = Rival("pgRouting", f"""
    {{u}} = {{v}} OR (SELECT count(*) = 2 AND count(DISTINCT component) = 1
                      FROM {COMPONENTS} WHERE node IN ({{u}}, {{v}}))""", 1)


def sizes_up_to(largest: int) -> list[int]:
    """1,000, 3,000, 10,000 and so on."""
    if largest <= SMALLEST:
        raise Failure(f"a plot needs more than {SMALLEST:,} edges")
    rungs = [SMALLEST * digit * 10**power
             for power in range(7) for digit in (1, 3)]
    return [size for size in rungs if size < largest] + [largest]


def play_noting(session: Session, table: str, after: int, last: int,
                connected: str) -> tuple[float, str]:
    """The seconds that a step takes, and all the answers."""
    session.run("SET bench.answers = ''")
    seconds = play(session, table, after, last, f"""
        PERFORM set_config('bench.answers',
            current_setting('bench.answers') || ({connected})::int, false);""")
    return seconds, session.run("SHOW bench.answers")


def play_round(session: Session, after: int, last: int,
               turns: dict[Rival, int]) -> Iterator[float]:
    """Each rival plays some steps, and dyngraph the rest.  Yield the times.

    Every step is made on both tables.  Off the clock, dyngraph answers the
    rivals' questions too.
    """
    session.run(f"VACUUM {FLOOR.table}")
    for rival, steps in turns.items():
        seconds, answers = play_noting(session, FLOOR.table, after,
                                       after + steps, rival.connected)
        expect(f"answers of {rival.name}", answers, play_noting(
            session, DYNGRAPH.table, after, after + steps,
            DYNGRAPH.connected)[1])
        after += steps
        yield seconds
    play(session, FLOOR.table, after, last)
    yield play(session, DYNGRAPH.table, after, last,
               questions_of(DYNGRAPH, all_layers=False))
    check_answers(session, last, all_layers=False)


def check_island(session: Session, rivals: list[Rival]) -> None:
    """Few random pairs are apart, so make one."""
    session.run(f"INSERT INTO {FLOOR.table} VALUES (-1, -1, -2, 1)")
    for rival in rivals:
        expect(f"answers of {rival.name} about an island", session.run(
            f"SELECT {rival.connected.format(u='u', v='v')} FROM (VALUES"
            " (-2::bigint, -1::bigint), (1, -1)) pairs (u, v)").split(),
            ["t", "f"])


def measure(request: Request, edges: int, rivals: list[Rival]) -> list[float]:
    """The median seconds of each rival, and then of dyngraph."""
    # A trace much longer than the table would fill it with dead rows.
    operations = max(min(request.operations, max(edges, 5 * SMALLEST)), 200)
    more = min(max(request.edges // (10 * edges), 1), operations // 100, 20)
    turns = {rival: rival.steps * more for rival in rivals}
    rounds = []
    with Session() as session:
        for workload in replace(request, edges=edges, operations=operations
                                ).workloads("random", "connectivity"):
            workload.create_tables(session)
        session.run(f"CREATE INDEX ON {FLOOR.table} (target, source)")
        check_answers(session, 0, all_layers=False)
        for after, last in rounds_of_trace(session):
            rounds.append(list(play_round(session, after, last, turns)))
        if edges == SMALLEST:
            check_island(session, rivals)
    return [median(times) for times in zip(*rounds)]


def scaling(request: Request) -> Iterator[str]:
    """the plot: a change and a question, from 1,000 edges to --edges"""
    rivals = [SEARCH] if request.smoke else [SEARCH, PGROUTING]
    names = ["dyngraph"] + [rival.name for rival in rivals]
    times: dict[str, list[float]] = {name: [] for name in names}
    sizes = sizes_up_to(request.edges)
    yield heading("edges", *names)
    for edges in sizes:
        *theirs, ours = measure(request, edges, rivals)
        for name, seconds in zip(names, [ours, *theirs]):
            times[name].append(seconds)
        yield line(f"{edges:,}", *map(duration, [ours, *theirs]))
    title = "One committed change, then: are two vertices connected?"
    picture = plot.draw(title, "edges in a random graph", sizes, times)
    if not request.smoke:
        Path(os.environ["PLOT_DIRECTORY"], "scaling.svg").write_text(
            picture, encoding="utf-8")
        yield f"\n![{title}](scaling.svg)"
