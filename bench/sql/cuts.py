"""The row that lists weak points after a change, beside pgRouting."""

from collections.abc import Iterator
from dataclasses import dataclass

from contestants import BOTH, pgrouting
from report import Comparison
from session import Session, expect
from single import Trial

# Bridges are listed on at most so many edges, which pgr_bridges finishes.
BRIDGES_EDGES = 50000


@dataclass(frozen=True)
class Listing:
    """Two functions, and how to write their rows so that they compare."""

    function: str
    rival: str
    our_rows: str
    their_rows: str

    @property
    def ours(self) -> str:
        return f"{self.function}('indexed')"


BRIDGES = Listing("dg_bridges", "pgr_bridges", "id FROM {}", "* FROM {}")
OTHERS = [
    Listing("dg_articulation_points", "pgr_articulationPoints",
            "* FROM {}", "* FROM {}"),
    Listing("dg_biconnected_components", "pgr_biconnectedComponents",
            "id, min(id) OVER (PARTITION BY block) FROM {}",
            "edge, min(edge) OVER (PARTITION BY component) FROM {}")]


def change_both(session: Session, statement: str) -> None:
    for contestant in BOTH:
        session.run(statement.format(contestant.table))


def drop_parallel_edges(session: Session) -> None:
    """pgRouting's blocks do not account for them, so rows would differ."""
    change_both(session, """
        DELETE FROM {0} WHERE id IN (
            SELECT unnest((array_agg(id ORDER BY id))[2:]) FROM {0}
            GROUP BY least(source, target), greatest(source, target))""")


def weaken(session: Session) -> None:
    """Leave a vertex with one edge: a change that no kept answer survives."""
    edge = session.run("""
        SELECT min(id) FROM plain, LATERAL (VALUES (source), (target)) e (v)
        GROUP BY v HAVING count(*) = 2 ORDER BY 1 LIMIT 1""")
    change_both(session, f"DELETE FROM {{}} WHERE id = {edge}")


def delete_some_edge(session: Session) -> None:
    edge = session.run(
        "SELECT id FROM plain ORDER BY hashint8(id) LIMIT 1")
    change_both(session, f"DELETE FROM {{}} WHERE id = {edge}")


def compare(session: Session, listing: Listing, family: str,
            repeats: int) -> Iterator[str]:
    """Our time includes taking in the change."""
    theirs = pgrouting(listing.rival)
    changes = {"a random delete": delete_some_edge,
               "a delete that makes a bridge": weaken}
    ours: dict[str, list[float]] = {name: [] for name in changes}
    rival = []
    session.run(f"SELECT count(*) FROM {listing.ours}")
    for _ in range(repeats):
        for name, change in changes.items():
            change(session)
            ours[name].append(
                session.time(f"SELECT count(*) FROM {listing.ours}"))
        rival.append(session.time(f"SELECT count(*) FROM {theirs}"))
    expect(f"number of rows on which {listing.function} differs", session.run(
        f"""WITH a AS (SELECT {listing.our_rows.format(listing.ours)}),
                 b AS (SELECT {listing.their_rows.format(theirs)})
            SELECT count(*) FROM ((TABLE a EXCEPT ALL TABLE b)
                UNION ALL (TABLE b EXCEPT ALL TABLE a)) d"""), "0")
    for name, times in ours.items():
        yield Comparison(f"{name}, then `{listing.function}`", family, times,
                         f"`{listing.rival}`", rival).faster(20)


def cuts(trial: Trial) -> Iterator[str]:
    """a change, then all bridges, articulation points or blocks"""
    name = trial.workload.name
    with Session() as session:
        trial.workload.create_tables(session)
        drop_parallel_edges(session)
        for listing in OTHERS:
            yield from compare(session, listing, name, trial.repeats)
        # Fold the first edges onto a quarter as many vertices.
        vertices = BRIDGES_EDGES // 4
        change_both(session, f"""
            DELETE FROM {{0}} WHERE id >= {BRIDGES_EDGES}
                OR source % {vertices} = target % {vertices};
            UPDATE {{0}} SET source = source % {vertices},
                target = target % {vertices};
            VACUUM FULL ANALYZE {{0}}""")
        drop_parallel_edges(session)
        yield from compare(session, BRIDGES,
                           f"{name}, {BRIDGES_EDGES:,} edges", trial.repeats)
