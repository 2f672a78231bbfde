"""Takes scripts/demo's arguments, and writes the edges for psql to load.

The first argument is a directory, which gets edges.csv and vertex_type.
"""

from __future__ import annotations

import argparse
import csv
import sys
import textwrap
from pathlib import Path

from .model import EdgeList, Options, Unreadable
from .reader import read_edge_list
from .roads import generate_roads
from .values import DECIMAL_MARKS

ROLES = ("source", "target", "weight")

BOTH_DIRECTIONS = (
    "Every edge is listed in both directions.  Each row is an edge of its own,"
    " so none is a bridge.  To count each link once, create the index with"
    " WHERE source <= target.")


def parse_arguments(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/demo", allow_abbrev=False,
        description="Index an edge list in a throw-away PostgreSQL cluster,"
                    " and ask about it.  See docs/demo.md.")
    parser.add_argument("file", metavar="FILE", nargs="?",
                        help="the edges, or - for standard input (default: a"
                             " generated road network)")
    parser.add_argument("--psql", action="store_true",
                        help="end at a psql prompt on the demo's database")
    for role in ROLES:
        parser.add_argument(f"--{role}", metavar="COLUMN",
                            help=f"name or number of the {role} column")
    parser.add_argument("--decimal", choices=list(DECIMAL_MARKS),
                        help="the decimal mark of the weights")
    parser.add_argument("--encoding", help="the file's encoding, as cp1250")
    parser.add_argument("--text-vertices", action="store_true",
                        help="keep vertices as written, so that 07 is not 7")
    return parser.parse_args(words)


def read_file(arguments: argparse.Namespace) -> EdgeList:
    options = Options(
        {role: getattr(arguments, role) for role in ROLES
         if getattr(arguments, role) is not None},
        arguments.decimal, arguments.encoding, arguments.text_vertices)
    try:
        data = (sys.stdin.buffer.read() if arguments.file == "-"
                else Path(arguments.file).read_bytes())
        return read_edge_list(data, options)
    except OSError as error:
        sys.exit(f"demo: {arguments.file}: {error.strerror}")
    except Unreadable as error:
        sys.exit(f"demo: {arguments.file}: {error}")


def main() -> None:
    directory = Path(sys.argv[1])
    arguments = parse_arguments(sys.argv[2:])
    if arguments.file is None:
        edge_list = generate_roads()
        print(f"Generated {len(edge_list.edges):,} edges.")
    else:
        edge_list = read_file(arguments)
        print(f"Read {len(edge_list.edges):,} edges from {arguments.file}.")
    if edge_list.lists_both_directions():
        edge_list.notes.append(BOTH_DIRECTIONS)
    for note in edge_list.notes:
        print(textwrap.fill(note, 79, initial_indent="  ",
                            subsequent_indent="    ", break_on_hyphens=False))

    (directory / "vertex_type").write_text(edge_list.vertex_type)
    with open(directory / "edges.csv", "w", encoding="utf-8",
              newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(edge_list.edges)


if __name__ == "__main__":
    main()
