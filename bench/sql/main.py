"""The command line of the SQL suite, which bench/run gives a cluster.

To add a row, write a function that yields its lines, and list it in ROWS; or
in STUDIES, if it makes its own workloads and tables.
"""

import argparse
import os
import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Union

import clients
import constraints
import cuts
import large
import matching
import scaling
import shards
import single
from contestants import Request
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


@dataclass(frozen=True)
class Study:
    """A row that runs only when named, and has its own block in the docs."""

    measure: Callable[[Request], Iterator[str]]
    needs_pgrouting: bool = False


STUDIES = {study.measure.__name__: study for study in [
    Study(large.large),
    Study(scaling.scaling, needs_pgrouting=True),
    Study(shards.shards),
]}


def positive(text: str) -> int:
    if float(text) < 1:
        raise ValueError(text)
    return int(float(text))


def describe(rows: Mapping[str, Union[Row, Study]]) -> str:
    return "\n".join(f"  {name:12}{row.measure.__doc__}"
                     for name, row in rows.items())


def parse_arguments() -> argparse.Namespace:
    rows, studies = describe(ROWS), describe(STUDIES)
    parser = argparse.ArgumentParser(
        prog="bench/run sql",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        epilog=f"rows:\n{rows}\n\nrows that run only when named, and alone:\n"
        f"{studies}\n\nFamilies, as in the core suite, apply to the row"
        " \"layers\".\n--update-docs puts what was run into its place in"
        " docs/.")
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
                        " rows that can do without pgRouting")
    parser.add_argument("--print-needs", action="store_true",
                        help=argparse.SUPPRESS)
    parser.add_argument("--print-block", action="store_true",
                        help=argparse.SUPPRESS)
    options = parser.parse_intermixed_args()
    if options.smoke:
        options.edges, options.operations, options.repeats = 4000, 200, 1
    options.studies = [word for word in options.words if word in STUDIES]
    if options.studies:
        if len(options.words) > 1:
            parser.error(f"{options.studies[0]} runs alone")
        options.rows = []
        return options
    if options.smoke and not options.words:
        options.studies = list(STUDIES)
    options.rows = [word for word in options.words if word in ROWS]
    options.families = [word for word in options.words if word not in ROWS]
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


def run_row(name: str, family: str, request: Request) -> bool:
    try:
        for workload in request.workloads(family):
            family = workload.name
            lines = list(ROWS[name].measure(
                single.Trial(workload, request.repeats)))
            if request.smoke:
                lines = [f"ok - SQL answers: {name} on {family}"]
            print(*lines, sep="\n", flush=True)
    except Failure as failure:
        print(f"not ok - {name} on {family}: {failure}", file=sys.stderr)
        return False
    return True


def run_study(name: str, request: Request) -> bool:
    try:
        for line in STUDIES[name].measure(request):
            if not request.smoke:
                print(line, flush=True)
    except Failure as failure:
        print(f"not ok - {name}: {failure}", file=sys.stderr)
        return False
    if request.smoke:
        print(f"ok - SQL answers: {name}", flush=True)
    return True


def main() -> int:
    options = parse_arguments()
    with_pgrouting = any(ROWS[name].needs_pgrouting for name in options.rows)
    if not options.smoke:
        with_pgrouting |= any(STUDIES[name].needs_pgrouting
                              for name in options.studies)
    if options.print_block:
        print("sql" if options.rows else options.studies[0])
        return 0
    if options.print_needs:
        print("pgrouting" if with_pgrouting else "")
        return 0
    versions = prepare_database(with_pgrouting)
    request = Request(options.edges, options.operations, options.repeats,
                      options.seed, options.smoke)
    if not options.smoke:
        table = (f"; {options.edges:,} edges; traces of {options.operations:,}"
                 f" changes.\n\n{HEADER}" if options.rows else ".\n")
        print(f"{versions}. Seed {options.seed}{table}", flush=True)
    passed = True
    for name in options.rows:
        families = ["random"]
        if ROWS[name].on_each_family:
            families = options.families or default_families(options.smoke)
        for family in families:
            passed &= run_row(name, family, request)
    for name in options.studies:
        passed &= run_study(name, request)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
