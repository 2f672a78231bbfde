"""From the bytes of a file to its edges."""

from __future__ import annotations

import re

from .decoding import read_lines
from .layout import SEPARATORS, Layout, find_layout
from .model import Edge, EdgeList, Options, Unreadable, shown
from .records import COMMENT_MARK, Record, read_records, split_line
from .values import (first_lines, is_number, read_ids, read_vertices,
                     read_weights)

TOTAL = re.compile(r"(grand |sub-?)?(totals?|sum|average|mean):?", re.I)


def fits(record: Record, layout: Layout) -> bool:
    return record.filled() <= layout.width <= len(record.fields)


def read_rows(lines: list[str], layout: Layout) -> list[Record]:
    rows = []
    for record in read_records(lines, layout.first_line, layout.separator):
        if not fits(record, layout):
            raise Unreadable(
                f"expected {layout.width} fields separated by"
                f" {SEPARATORS[layout.separator]}, found {record.filled()}:"
                f" {shown(lines[record.line - 1])}", record.line)
        # Files that were joined repeat their header.
        if record.fields[:layout.width] != layout.header:
            rows.append(record)
    return rows


def check_no_total(rows: list[Record]) -> None:
    """Refuse the row of sums that a spreadsheet has under its numbers."""
    *others, last = rows
    if (others and TOTAL.fullmatch(last.fields[0])
            and all(is_number(row.fields[0]) for row in others)):
        raise Unreadable("this looks like a row of totals; remove it, or start"
                         " it with '# '", last.line)


def check_comments(lines: list[str], layout: Layout, vertex_type: str) -> None:
    """Refuse a line such as "#python,#sql,3", which may be an edge."""
    start = layout.first_line - 1 if layout.header else 0
    numbers = [column for role, column in layout.columns.items()
               if role == "weight" or (vertex_type == "bigint" and column > 0)]
    for number, line in enumerate(lines[start:], start + 1):
        mark = COMMENT_MARK.match(line)
        if not mark or not line[mark.end():mark.end() + 1].strip():
            continue
        fields = split_line(line[mark.end():], layout.separator)
        if (fits(Record(number, fields), layout)
                and all(fields[column] for column in layout.columns.values())
                and all(is_number(fields[column]) for column in numbers)
                and (vertex_type == "text" or not is_number(fields[0]))):
            raise Unreadable(
                f"{shown(line)} could be a comment or an edge; put a space"
                f" after {shown(mark[1])}, or quotes around the first field",
                number)


def read_edge_list(data: bytes, options: Options) -> EdgeList:
    notes: list[str] = []
    lines = read_lines(data, options.encoding, notes)
    layout = find_layout(lines, options.columns)
    notes += [f"Line {number} is taken as a title: {shown(lines[number - 1])}."
              for number in layout.titles]
    notes.append(layout.describe())

    rows = read_rows(lines, layout)
    if not rows:
        raise Unreadable("there are no edges in it")
    check_no_total(rows)
    numbers = [row.line for row in rows]
    column = {role: [row.fields[index] for row in rows]
              for role, index in layout.columns.items()}

    names = first_lines(
        (number for number in numbers for _ in range(2)),
        (name for pair in zip(column["source"], column["target"])
         for name in pair))
    vertex_type, vertex = read_vertices(names, options.text_vertices, notes)
    check_comments(lines, layout, vertex_type)

    if "weight" in column:
        weights = read_weights(numbers, column["weight"], layout.separator,
                               options.decimal, notes)
    else:
        weights = [1.0] * len(rows)
        notes.append("Every edge weighs 1" + (
            "; --weight names a column of weights."
            if layout.width > len(column) else "."))

    ids = read_ids(column["id"]) if "id" in column else None
    if ids is None:
        notes.append("An edge's id is its line number" + (
            ", as the file's ids are not all different integers."
            if "id" in column else "."))

    edges = list(map(Edge, ids or numbers,
                     (vertex[name] for name in column["source"]),
                     (vertex[name] for name in column["target"]), weights))
    return EdgeList(edges, vertex_type, notes)
