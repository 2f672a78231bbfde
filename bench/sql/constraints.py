"""The row that times an insert under an acyclic rule."""

from collections.abc import Iterator

from contestants import reachable
from report import Comparison
from session import Session, expect
from single import Trial

# What is written without dyngraph: is the target reachable from the source by
# the other edges?  It takes no lock, so two transactions can defeat it.
RECURSIVE_TRIGGER = f"""
    CREATE INDEX ON walked (source, target);
    CREATE INDEX ON walked (target, source);
    CREATE FUNCTION refuse_cycle() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        IF {reachable("walked", "NEW.source", "NEW.target")} THEN
            RAISE check_violation;
        END IF;
        RETURN NEW;
    END $$;
    CREATE TRIGGER acyclic BEFORE INSERT ON walked
        FOR EACH ROW EXECUTE FUNCTION refuse_cycle()"""


def create_trees(session: Session, edges: int) -> None:
    """Each vertex hangs from a random earlier one."""
    session.run(f"""
        DROP SCHEMA IF EXISTS bench CASCADE;
        CREATE SCHEMA bench;
        SELECT setseed(0);
        CREATE TABLE plain AS
            SELECT floor(random() * i)::bigint AS source, i::bigint AS target
            FROM generate_series(1, {edges}) i;
        CREATE TABLE indexed AS TABLE plain;
        CREATE TABLE walked AS TABLE plain;
        CREATE INDEX ON plain (source, target);
        CREATE INDEX ON indexed USING dyngraph (source, target);
        {RECURSIVE_TRIGGER};
        VACUUM ANALYZE plain, indexed, walked;
        SELECT dg_add_constraint('indexed', 'acyclic')""")


def grow(session: Session, table: str, first: int, count: int,
         columns: str = "source, target") -> float:
    """The seconds that adding and committing one leaf takes on average."""
    return session.time(f"""
        DO $$
        BEGIN
            PERFORM setseed(0);
            FOR i IN {first} .. {first + count - 1} LOOP
                INSERT INTO {table} ({columns})
                    VALUES (floor(random() * i), i);
                COMMIT;
            END LOOP;
        END $$""") / count


def refuses_cycle(session: Session, table: str) -> str:
    return session.run(f"""
        SET bench.refused = 'no';
        DO $$
        BEGIN
            INSERT INTO {table} VALUES (2, 1);
        EXCEPTION WHEN check_violation THEN
            SET bench.refused = 'yes';
        END $$;
        SHOW bench.refused""")


def acyclic(trial: Trial) -> Iterator[str]:
    """a committed insert under an acyclic rule, on a random tree"""
    with open(f"{trial.workload.stem}.edges", encoding="utf-8") as rows:
        edges = sum(1 for _ in rows)
    count = max(edges // 100, 1)
    ours, floor, from_tree, from_leaf = [], [], [], []
    with Session() as session:
        create_trees(session, edges)
        for turn in range(trial.repeats):
            first = edges + 1 + turn * (count + 1)
            floor.append(grow(session, "plain", first, count + 1))
            ours.append(grow(session, "indexed", first, count + 1))
            from_tree.append(grow(session, "walked", first, 1))
            from_leaf.append(grow(session, "walked", first + 1, count,
                                  "target, source"))
        for table in ("indexed", "walked"):
            expect(f"answer to whether {table} refuses a cycle",
                   refuses_cycle(session, table), "yes")
        expect("tree", session.run(
            "SELECT dg_verify('indexed'), dg_component_size(0, 'indexed')"),
            f"t|{edges + 1 + trial.repeats * (count + 1)}")
    work = "an insert under an `acyclic` rule"
    yield Comparison(work, "tree", ours, "the floor", floor).at_most(3)
    yield Comparison(work, "tree", ours, "a recursive CTE, from the old end",
                     from_tree).beside()
    yield Comparison(work, "tree", ours, "a recursive CTE, from the new leaf",
                     from_leaf).beside()
