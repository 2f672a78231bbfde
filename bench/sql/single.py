"""The rows that one connection measures.  Each yields lines of the table."""

from collections.abc import Iterator
from dataclasses import dataclass

from contestants import (BOTH, DYNGRAPH, FLOOR, Contestant, Workload,
                         check_answers, pgrouting, rounds_of_trace)
from report import Comparison, memory
from session import Session, expect, restart_server

COMPONENTS = pgrouting("pgr_connectedComponents")


@dataclass(frozen=True)
class Trial:
    workload: Workload
    repeats: int


def questions_of(contestant: Contestant, all_layers: bool) -> str:
    questions = f"answer := {contestant.connected};"
    if all_layers:
        questions += (f"answer := {contestant.two_edge};"
                      f"total := {contestant.msf_weight};")
    return questions


def play(session: Session, table: str, after: int, last: int,
         questions: str = "") -> float:
    """The seconds that a committed step and its questions take on average.

    The questions are PL/pgSQL statements about {u} and {v}.
    """
    return float(session.run(f"""
        SET enable_seqscan = off;
        DO $$
        DECLARE
            trace steps[] := ARRAY(SELECT steps FROM steps
                WHERE step > {after} AND step <= {last} ORDER BY step);
            s steps;
            answer boolean;
            total float8;
            start timestamptz := clock_timestamp();
        BEGIN
            FOREACH s IN ARRAY trace LOOP
                IF s.inserts THEN
                    INSERT INTO {table}
                        VALUES (s.id, s.source, s.target, s.weight);
                ELSE
                    DELETE FROM {table} WHERE id = s.id;
                END IF;
                COMMIT;
                {questions.format(u="s.u", v="s.v")}
            END LOOP;
            PERFORM set_config('bench.seconds',
                extract(epoch FROM clock_timestamp() - start)::text, false);
        END $$;
        RESET enable_seqscan;
        SHOW bench.seconds""")) / (last - after)


def play_rounds(session: Session,
                all_layers: bool) -> Iterator[tuple[float, float]]:
    """Play the trace on both tables in turn; yield our time and the floor's.

    The first check loads the graph and builds its layers, off the clock.
    """
    check_answers(session, 0, all_layers)
    for after, last in rounds_of_trace(session):
        floor, ours = [play(session, contestant.table, after, last,
                            questions_of(contestant, all_layers))
                       for contestant in BOTH]
        check_answers(session, last, all_layers)
        yield ours, floor


def change(trial: Trial) -> Iterator[str]:
    """a committed one-row change, then dg_connected"""
    rounds = []
    rival: list[float] = []
    with Session() as session:
        trial.workload.create_tables(session)
        for times in play_rounds(session, all_layers=False):
            rounds.append(times)
            if len(rival) < trial.repeats:
                rival.append(session.time(
                    f"SELECT count(*) FROM {COMPONENTS}"))
    ours, floor = zip(*rounds)
    work = "a change, then `dg_connected`"
    name = trial.workload.name
    yield Comparison(work, name, ours, "the floor", floor).at_most(2)
    yield Comparison(work, name, ours, "`pgr_connectedComponents`",
                     rival).faster(50000)


def layers(trial: Trial) -> Iterator[str]:
    """the same, then dg_two_edge and dg_msf_weight too; on each family"""
    with Session() as session:
        trial.workload.create_tables(session)
        ours, floor = zip(*play_rounds(session, all_layers=True))
    yield Comparison("a change, then three questions", trial.workload.name,
                     ours, "the floor", floor).at_most(10)


def pairs(trial: Trial) -> Iterator[str]:
    """dg_connected over a table of as many pairs as there are edges"""
    times: dict[Contestant, list[float]] = {FLOOR: [], DYNGRAPH: []}
    count = "SELECT count(*) FROM pairs WHERE "
    with Session() as session:
        trial.workload.create_tables(session)
        session.run(f"""
            CREATE TABLE pairs AS
                SELECT floor(random() * vertices)::bigint AS u,
                       floor(random() * vertices)::bigint AS v
                FROM plain, (SELECT max(source) + 1 FROM plain) n (vertices);
            CREATE TABLE components AS SELECT * FROM {COMPONENTS};
            VACUUM ANALYZE pairs, components""")
        expect("number of connected pairs",
               session.run(count + DYNGRAPH.ask("u", "v")),
               session.run("""
                   SELECT count(*) FROM pairs
                   LEFT JOIN components a ON a.node = u
                   LEFT JOIN components b ON b.node = v
                   WHERE u = v OR a.component = b.component"""))
        for _ in range(2 * trial.repeats + 1):
            for contestant in BOTH:
                times[contestant].append(
                    session.time(count + contestant.ask("u", "v")))
    yield Comparison("`dg_connected` over a table of pairs",
                     trial.workload.name, times[DYNGRAPH], "the bare scan",
                     times[FLOOR]).at_most(3)


def restart(trial: Trial) -> Iterator[str]:
    """the first answer after a restart"""
    ours, rival = [], []
    with Session() as session:
        trial.workload.create_tables(session)
    for _ in range(trial.repeats):
        restart_server()
        with Session() as session:
            ours.append(session.time("SELECT " + DYNGRAPH.ask("1", "2")))
            rival.append(session.time(f"SELECT count(*) FROM {COMPONENTS}"))
            check_answers(session, 0, all_layers=False)
    yield Comparison("the first answer after a restart", trial.workload.name,
                     ours, "`pgr_connectedComponents`", rival).faster(10)


def msf(trial: Trial) -> Iterator[str]:
    """all of dg_msf()"""
    ours, rival = [], []
    forest = "dg_msf('indexed')"
    kruskal = pgrouting("pgr_kruskal")
    with Session() as session:
        trial.workload.create_tables(session)
        expect("number of edges on which the forests differ", session.run(
            f"SELECT count(*) FROM {forest} FULL JOIN {kruskal} ON id = edge"
            " WHERE id IS NULL OR edge IS NULL"), "0")
        for _ in range(trial.repeats):
            ours.append(session.time(f"SELECT sum(weight) FROM {forest}"))
            rival.append(session.time(f"SELECT sum(cost) FROM {kruskal}"))
    yield Comparison("all of `dg_msf()`", trial.workload.name, ours,
                     "`pgr_kruskal`", rival).faster(50)


def write_in_bulk(statement: str) -> tuple[float, int]:
    """Seconds up to the commit's end, and the backend's growth before it."""
    with Session() as session:
        before = session.private_bytes()
        seconds = session.time(f"BEGIN; {statement}")
        growth = session.private_bytes() - before
        return seconds + session.time("COMMIT"), growth


def bulk(trial: Trial) -> Iterator[str]:
    """COPY, UPDATE and DELETE of every row"""
    # The update renames every vertex, and so keeps the forest's weight.
    weight = "(SELECT min(msf_weight) FROM answers WHERE step = 0)"
    works = [
        ("`COPY`", trial.workload.copy("{}", "edges"), weight, 1.2),
        ("`UPDATE` of endpoints",
         "UPDATE {} SET source = source + 1, target = target + 1", weight,
         1.2),
        ("`DELETE`", "DELETE FROM {}", "0", 3.5)]
    runs: dict[tuple[str, Contestant], list[tuple[float, int]]] = {}
    with Session() as session:
        for _ in range(trial.repeats):
            trial.workload.create_tables(session, filled=False)
            session.run(f"SELECT {DYNGRAPH.msf_weight}; CHECKPOINT")
            for work, statement, wanted, _ in works:
                for contestant in BOTH:
                    runs.setdefault((work, contestant), []).append(
                        write_in_bulk(statement.format(contestant.table)))
                expect(f"answer to whether {work} left the right forest",
                       session.run(f"SELECT abs({DYNGRAPH.msf_weight}"
                                   f" - {wanted}) <= 3e-16 * {wanted}"), "t")
    name = trial.workload.name
    for work, _, _, target in works:
        ours, our_growth = zip(*runs[work, DYNGRAPH])
        floor, floor_growth = zip(*runs[work, FLOOR])
        yield Comparison(f"{work}, all rows", name, ours, "the floor",
                         floor).at_most(target)
        yield memory(f"{work}: backend memory", name, max(our_growth),
                     max(floor_growth))
