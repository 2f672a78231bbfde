"""The rows that pgbench measures.  Each yields lines of the table."""

import re
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from contestants import (BOTH, DYNGRAPH, FLOOR, Contestant, check_answers,
                         pgrouting)
from report import Comparison
from session import Failure, Session, expect
from single import Trial

SECONDS = 4


def run_pgbench(contestant: Contestant, vertices: int, edges: int) -> float:
    """Seconds per transaction; one in ten moves an edge, the others ask."""
    pick = (f"\\set u random(0, {vertices - 1})\n"
            f"\\set v random(0, {vertices - 1})\n")
    with tempfile.TemporaryDirectory() as directory:
        read, write = Path(directory, "read"), Path(directory, "write")
        read.write_text(
            f"{pick}SELECT {contestant.ask(':u::bigint', ':v::bigint')};\n")
        write.write_text(
            f"{pick}\\set id random(0, {edges - 1})\nUPDATE {contestant.table}"
            " SET source = :u, target = :v WHERE id = :id;\n")
        result = subprocess.run(
            ["pgbench", "-n", "-M", "prepared", "-c", "4", "-j", "2",
             "-T", str(SECONDS), "-f", f"{read}@9", "-f", f"{write}@1"],
            stdout=subprocess.PIPE, text=True, check=False)
    rate = re.search(r"^tps = ([\d.]+)", result.stdout, re.MULTILINE)
    if result.returncode != 0 or not rate:
        raise Failure("pgbench failed")
    return 1 / float(rate[1])


def keep_asking(contestant: Contestant, vertices: int) -> str:
    """Asks, a statement at a time, for as long as pgbench runs."""
    vertex = f"(random() * {vertices - 1})::bigint"
    return f"""
        DO $$
        BEGIN
            WHILE clock_timestamp() < statement_timestamp() + '{SECONDS} s'
            LOOP
                PERFORM {contestant.ask(vertex, vertex)};
            END LOOP;
        END $$"""


def compete(session: Session, trial: Trial, work: str,
            bystanders: dict[Contestant, list[Session]]) -> str:
    times: dict[Contestant, list[float]] = {FLOOR: [], DYNGRAPH: []}
    vertices, edges = map(int, session.run(
        "SELECT max(source) + 1, count(*) FROM plain").split("|"))
    check_answers(session, 0, all_layers=False)
    for _ in range(trial.repeats):
        for contestant in BOTH:
            for bystander in bystanders.get(contestant, []):
                bystander.send(keep_asking(contestant, vertices))
            times[contestant].append(run_pgbench(contestant, vertices, edges))
            for bystander in bystanders.get(contestant, []):
                bystander.receive()
    check_components(session, "after pgbench")
    return Comparison(work, trial.workload.name, times[DYNGRAPH], "the floor",
                      times[FLOOR]).throughput(0.7)


def check_components(session: Session, where: str) -> None:
    """Compare every vertex's component with pgRouting's for the same rows."""
    misplaced = session.run(f"""
        SELECT count(*) FROM {pgrouting("pgr_connectedComponents", DYNGRAPH)}
        WHERE dg_component(node, 'indexed') IS DISTINCT FROM component""")
    expect(f"number of misplaced vertices {where}", misplaced, "0")


def pgbench(trial: Trial) -> Iterator[str]:
    """4 clients, 10% writes, prepared statements"""
    with Session() as session:
        trial.workload.create_tables(session)
        yield compete(session, trial, "pgbench, per transaction", {})


def bystanders(trial: Trial) -> Iterator[str]:
    """the same beside an old REPEATABLE READ reader and an open writer"""
    with Session() as session, ExitStack() as stack:
        trial.workload.create_tables(session)
        others = {}
        for contestant in BOTH:
            reader = stack.enter_context(Session())
            writer = stack.enter_context(Session())
            reader.run("BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1")
            writer.run(f"BEGIN; INSERT INTO {contestant.table}"
                       " SELECT -i, -i, i, 1 FROM generate_series(1, 100) i")
            others[contestant] = [reader, writer]
        yield compete(session, trial, "the same beside a reader and a writer",
                      others)
        reader, writer = others[DYNGRAPH]
        check_components(reader, "for the old reader")
        check_components(writer, "for the open writer")
