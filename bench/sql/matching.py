"""The row that compares a first maximum matching with pgRouting's."""

from collections.abc import Iterator

from contestants import export, pgrouting
from report import Comparison
from session import Session, expect, restart_server
from single import Trial

# pgRouting's time grows with the square of the size.
MOST_EDGES = 200000


def matching(trial: Trial) -> Iterator[str]:
    """the first dg_matching_size after a restart, on a smaller graph"""
    ours, rival = [], []
    size = "SELECT dg_matching_size('indexed')"
    with open(f"{trial.workload.stem}.edges", encoding="utf-8") as rows:
        edges = min(sum(1 for _ in rows), MOST_EDGES)
    with Session() as session:
        for workload in export(trial.workload.name,
                               [f"--edges={edges}", "--operations=16"]):
            workload.create_tables(session)
    for _ in range(trial.repeats):
        restart_server()
        with Session() as session:
            ours.append(session.time(size))
            rival.append(session.time(
                "SELECT set_config('bench.size', count(*)::text, false)"
                f" FROM {pgrouting('pgr_maxCardinalityMatch')}"))
            expect("size of a maximum matching", session.run(size),
                   session.run("SHOW bench.size"))
    yield Comparison(f"the first `dg_matching_size`, {edges:,} edges",
                     trial.workload.name, ours, "`pgr_maxCardinalityMatch`",
                     rival).faster(5)
