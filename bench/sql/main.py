"""The command line of the SQL suite, which bench/run gives a cluster.

To add a row, write a function that yields its lines, and list it in ROWS.
"""

import argparse
import os
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import clients
import constraints
import cuts
import matching
import single
from contestants import export
from report import HEADER
from session import Failure, Session

FAMILIES = ["random", "skewed", "grid", "path", "ring", "stars", "halves",
            "crossing", "dense-250k", "real", "extra"]


@dataclass(frozen=True)
class Row:
    measure: Callable[[single.Trial], Iterator[str]]
    needs_pgrouting: bool = True
    on_each_family: bool = False


ROWS = {row.measure.__name__: row for row in [
    Row(single.change),
    Row(single.layers, needs_pgrouting=False, on_each_family=True),
    Row(single.pairs),
    Row(single.restart),
    Row(single.msf),
    Row(cuts.cuts),
    Row(matching.matching),
    Row(single.bulk, needs_pgrouting=False),
    Row(constraints.acyclic, needs_pgrouting=False),
    Row(clients.pgbench),
    Row(clients.bystanders),
]}


def positive(text: str) -> int:
    if float(text) < 1:
        raise ValueError(text)
    return int(float(text))


def parse_arguments() -> argparse.Namespace:
    rows = "\n".join(f"  {name:12}{row.measure.__doc__}"
                     for name, row in ROWS.items())
    parser = argparse.ArgumentParser(
        prog="bench/run sql",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog=f"rows:\n{rows}\n\nFamilies, as in the core suite, apply to"
        " the row \"layers\".\n--update-docs puts the table into"
        " docs/benchmarks.md.")
    parser.add_argument("words", nargs="*", metavar="ROW|FAMILY")
    parser.add_argument("--edges", type=positive, default=1000000,
                        help="in each generated graph (1e6)")
    parser.add_argument("--operations", type=positive, default=40000,
                        help="the length of a trace (4e4)")
    parser.add_argument("--repeats", type=positive, default=3,
                        help="rounds of the rows that play no trace (3)")
    parser.add_argument("--seed", type=int, default=1,
                        help="of graphs and traces (1)")
    parser.add_argument("--smoke", action="store_true",
                        help="only check answers, at a small scale, in the"
                        " rows that need no pgRouting")
    parser.add_argument("--print-needs", action="store_true",
                        help=argparse.SUPPRESS)
    options = parser.parse_intermixed_args()
    options.rows = [word for word in options.words if word in ROWS]
    options.families = [word for word in options.words if word not in ROWS]
    if options.smoke:
        options.edges, options.operations, options.repeats = 4000, 200, 1
    options.rows = options.rows or [
        name for name, row in ROWS.items()
        if (row.on_each_family or not options.families)
        and not (options.smoke and row.needs_pgrouting)]
    return options


def default_families(smoke: bool) -> list[str]:
    """Real graphs keep their size, which is too much for a smoke test."""
    data = Path(os.environ["DYNGRAPH_DATA"])
    if not smoke and any(data.glob("*.csv.gz")):
        return FAMILIES
    print("Real graphs are skipped.", file=sys.stderr)
    return [family for family in FAMILIES if family != "real"]


def prepare_database(with_pgrouting: bool) -> str:
    """Returns the versions of what is measured."""
    with Session() as session:
        session.run("CREATE EXTENSION dyngraph;"
                    " ALTER ROLE CURRENT_USER SET search_path = bench, public;"
                    " ALTER ROLE CURRENT_USER SET statement_timeout = '5min'")
        versions = "PostgreSQL " + session.run("SHOW server_version")
        if with_pgrouting:
            session.run("CREATE EXTENSION pgrouting CASCADE")
            versions += ", pgRouting " + session.run("SELECT pgr_version()")
        return versions


def run_row(name: str, family: str, options: argparse.Namespace) -> bool:
    generator_options = [f"--edges={options.edges}", f"--seed={options.seed}",
                         f"--operations={options.operations}", "--seconds=60"]
    try:
        for workload in export(family, generator_options):
            family = workload.name
            lines = list(ROWS[name].measure(
                single.Trial(workload, options.repeats)))
            if options.smoke:
                lines = [f"ok - SQL answers: {name} on {family}"]
            print(*lines, sep="\n", flush=True)
    except Failure as failure:
        print(f"not ok - {name} on {family}: {failure}", file=sys.stderr)
        return False
    return True


def main() -> int:
    options = parse_arguments()
    with_pgrouting = any(ROWS[name].needs_pgrouting for name in options.rows)
    if options.print_needs:
        print("pgrouting" if with_pgrouting else "")
        return 0
    versions = prepare_database(with_pgrouting)
    if not options.smoke:
        print(f"{versions}. Seed {options.seed}; {options.edges:,} edges;"
              f" traces of {options.operations:,} changes.\n\n{HEADER}",
              flush=True)
    passed = True
    for name in options.rows:
        families = ["random"]
        if ROWS[name].on_each_family:
            families = options.families or default_families(options.smoke)
        for family in families:
            passed &= run_row(name, family, options)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
