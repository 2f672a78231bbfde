"""Finds a file's separator, where its edges begin, and what each column is."""

from __future__ import annotations

import itertools
import re
from collections import Counter
from dataclasses import dataclass

from .model import Unreadable, shown
from .records import COMMENT_MARK, SPACES, Record, split_line
from .values import is_number

SAMPLE_LINES = 200
SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas",
              SPACES: "spaces"}

# The names of each role's column, in groups from the surest to the least.
NAMES = {
    "source": ["source", "from src", "origin start node1 vertex1 u"],
    "target": ["target", "to dst", "destination dest end node2 vertex2 v"],
    "weight": ["weight", "cost length", "distance dist len km miles w"],
    "id": ["id", "edge edgeid gid"],
}
UNIT = re.compile(r"\s*[(\[].*[)\]]$|[ _](m|km|mi|ft|meters|metres)$")
ENDPOINT_SUFFIX = re.compile(r"(node|vertex|bus)?(id)?$")

# An edge between spaces, which a decimal comma or a stray tab would otherwise
# split in the wrong place.
SPACED_EDGE = re.compile(
    r"-?\d+\s+-?\d+|(-?\d+\s+-?\d+\s+|([^\s,;|]+ +){2})[-+]?[\d.]+(,\d+)?")

NAME_THE_COLUMNS = "name the columns with --source, --target and --weight"


@dataclass
class Layout:
    separator: str
    width: int
    columns: dict[str, int]  # by role
    header: list[str]  # empty when there is none
    first_line: int  # of the edges
    titles: list[int]

    def describe(self) -> str:
        names = [shown(name) for name in self.header] or [
            f"column {number + 1}" for number in range(self.width)]
        roles = [f"{role} = {names[index]}"
                 for role, index in self.columns.items()]
        unused = [name for index, name in enumerate(names)
                  if index not in self.columns.values() and name != "''"]
        return (f"Separated by {SEPARATORS[self.separator]}"
                + (": " if self.header else ", no header: ") + ", ".join(roles)
                + (f"; not used: {', '.join(unused)}." if unused else "."))


def plain_name(name: str, role: str) -> str:
    name = re.sub(r"[\W_]", "", UNIT.sub("", name.lower()))
    if role in ("source", "target"):
        return ENDPOINT_SUFFIX.sub("", name, count=1)
    return name


def columns_named(fields: list[str], role: str,
                  chosen: dict[str, str]) -> list[int]:
    """Return the columns whose names fit a role best."""
    if role in chosen and not chosen[role].isdecimal():
        return [index for index, name in enumerate(fields)
                if name.casefold() == chosen[role].casefold()]
    names = [plain_name(name, role) for name in fields]
    for group in NAMES[role]:
        found = [index for index, name in enumerate(names)
                 if name in group.split()]
        if found:
            return found
    return []


def names_endpoints(fields: list[str], chosen: dict[str, str]) -> bool:
    return all(columns_named(fields, role, chosen)
               for role in ("source", "target"))


def is_header(record: Record, following: Record | None, separator: str,
              chosen: dict[str, str]) -> bool:
    fields = record.fields[:record.filled()]
    if not names_endpoints(fields, chosen):
        return False
    # "start,end,3" is an edge.
    if len(fields) == 3 and is_number(fields[2]):
        return False
    # So is "node1,node2" or "u,v" among other words.
    if (len(fields) == 2 and not chosen and following
            and plain_name(fields[0], "source") in NAMES["source"][-1].split()
            and not is_number(following.fields[0])):
        return False
    # "Roads from A to B" is a title.
    if separator == SPACES and not all(
            any(columns_named([name], role, chosen) for role in NAMES)
            for name in fields):
        return following is not None and following.filled() == len(fields)
    return True


def chosen_position(role: str, position: str, record: Record) -> int:
    if not 1 <= int(position) <= record.filled():
        raise Unreadable(f"there is no column {position} for --{role}",
                         record.line)
    return int(position) - 1


def check_distinct(columns: dict[str, int], line: int) -> None:
    for one, other in itertools.combinations(columns, 2):
        if columns[one] == columns[other]:
            raise Unreadable(f"column {columns[one] + 1} cannot be both {one}"
                             f" and {other}; {NAME_THE_COLUMNS}", line)


def columns_of_header(header: Record,
                      chosen: dict[str, str]) -> dict[str, int]:
    columns: dict[str, int] = {}
    for role in NAMES:
        found = columns_named(header.fields, role, chosen)
        if chosen.get(role, "").isdecimal():
            found = [chosen_position(role, chosen[role], header)]
        if role in chosen and not found:
            raise Unreadable(f"no column is called {shown(chosen[role])}",
                             header.line)
        if role == "id":
            found = [i for i in found if i not in columns.values()][:1]
        if len(found) > 1:
            rivals = " and ".join(shown(header.fields[i]) for i in found)
            raise Unreadable(f"{rivals} could each be the {role}; choose with"
                             f" --{role}", header.line)
        if found:
            columns[role] = found[0]
    check_distinct(columns, header.line)
    return columns


def columns_by_position(row: Record, chosen: dict[str, str]) -> dict[str, int]:
    for name in chosen.values():
        if not name.isdecimal():
            raise Unreadable(f"no header names {shown(name)} beside a source"
                             f" and a target; {NAME_THE_COLUMNS}")
    if not chosen and row.filled() > 3:
        raise Unreadable(f"{row.filled()} columns, and no header that names a"
                         f" source and a target; {NAME_THE_COLUMNS}", row.line)
    columns = {"source": 0, "target": 1}
    if row.filled() == 3 and not chosen:
        columns["weight"] = 2
    for role, position in chosen.items():
        columns[role] = chosen_position(role, position, row)
    check_distinct(columns, row.line)
    return columns


def split_sample(sample: dict[int, str], separator: str) -> list[Record]:
    records = (Record(number, split_line(line, separator))
               for number, line in sample.items())
    return [record for record in records if any(record.fields)]


def layout_under_header(header: Record, above: list[Record], separator: str,
                        chosen: dict[str, str]) -> Layout:
    columns = columns_of_header(header, chosen)
    for record in above:
        if record.filled() == header.filled() and is_number(
                record.fields[columns.get("weight", columns["source"])]):
            raise Unreadable(f"an edge above the header of line {header.line};"
                             " start it with '# ' if it is none", record.line)
    return Layout(separator, header.filled(), columns,
                  header.fields[:header.filled()], header.line + 1,
                  [record.line for record in above])


def find_header(sample: dict[int, str], separators: list[str],
                chosen: dict[str, str]) -> Layout | None:
    for separator in separators:
        records = split_sample(sample, separator)
        for index, record in enumerate(records):
            following = next(iter(records[index + 1:index + 2]), None)
            if is_header(record, following, separator, chosen):
                return layout_under_header(record, records[:index], separator,
                                           chosen)
    return None


def find_commented_header(comments: list[str], row: Record, separator: str,
                          chosen: dict[str, str]) -> Layout | None:
    """Look for a header such as "# FromNodeId ToNodeId" above the edges."""
    for number, line in reversed(list(enumerate(comments, 1))):
        mark = COMMENT_MARK.match(line)
        for between in (separator, SPACES) if mark else ():
            text = COMMENT_MARK.sub("", line, count=1).strip()
            header = Record(number, split_line(text, between))
            if (header.filled() == row.filled()
                    and not any(map(is_number, header.fields))
                    and sum(bool(columns_named(header.fields, role, chosen))
                            for role in NAMES) >= min(3, row.filled())
                    and names_endpoints(header.fields, chosen)):
                return layout_under_header(header, [], separator, chosen)
    return None


def guess_separator(sample: dict[int, str], separators: list[str]) -> str:
    spaced = list(filter(SPACED_EDGE.fullmatch,
                         map(str.strip, sample.values())))
    if (SPACES in separators and 2 * len(spaced) > len(sample)
            and any(" " in line for line in spaced)):
        return SPACES
    # The later lines decide, since titles come first.
    later = dict(list(sample.items())[len(sample) // 2:])
    for separator in separators:
        records = split_sample(later, separator)
        splits = sum(record.filled() > 1 for record in records)
        if splits and 2 * splits >= len(records):
            return separator
    return separators[-1]


def is_title(record: Record, row: Record, separator: str) -> bool:
    """Is this line too unlike row to be even a miswritten edge?"""
    fields = [field for field in record.fields if field]
    words = sum(any(map(str.isalpha, field)) for field in fields)
    if not words or is_number(fields[0]):
        return False
    numbered = is_number(row.fields[0]) and is_number(row.fields[1])
    if len(fields) == 1:
        if not numbered and any(len(fields[0].split(other)) == row.filled()
                                for other in SEPARATORS if other != SPACES):
            return False
        return len(record.fields) != row.filled() or " " in fields[0]
    if numbered:
        if separator == SPACES:
            return words > 1 and not any(
                columns_named(fields[:1], role, {}) for role in NAMES)
        return " " in fields[0] and len(fields) != row.filled()
    return (separator == SPACES and row.filled() == 3 and len(fields) > 3
            and not is_number(fields[-1]))


def typical_row(records: list[Record]) -> Record:
    """Pick the last record of the commonest width.

    Lines that begin with a number are edges if any are, whatever the titles.
    """
    rows = [record for record in records if record.filled() > 1]
    if not rows:
        raise Unreadable("an edge needs a source and a target, separated by a"
                         " comma, a semicolon, a tab or spaces",
                         records[0].line)
    rows = [row for row in rows if is_number(row.fields[0])] or rows
    width = Counter(row.filled() for row in rows).most_common(1)[0][0]
    return [row for row in rows if row.filled() == width][-1]


def check_is_no_header(first: Record, rest: list[Record],
                       layout: Layout) -> None:
    """Refuse a first line of words in columns that go on with numbers."""
    if first.filled() != layout.width or any(map(is_number, first.fields)):
        return
    for column in layout.columns.values():
        if rest and all(is_number(row.fields[column]) for row in rest
                        if row.filled() == layout.width):
            raise Unreadable(
                f"{shown(layout.separator.join(first.fields))} looks like a"
                f" header, but names no source and target; {NAME_THE_COLUMNS}"
                " (by number, if it is an edge)", first.line)


def layout_without_header(lines: list[str], sample: dict[int, str],
                          separator: str, chosen: dict[str, str]) -> Layout:
    records = split_sample(sample, separator)
    if not records:
        raise Unreadable("there are no edges in it")
    row = typical_row(records)
    titles = list(itertools.takewhile(
        lambda record: is_title(record, row, separator), records[:-1]))
    first, *rest = records[len(titles):]

    layout = find_commented_header(lines[:first.line - 1], row, separator,
                                   chosen)
    if layout is None:
        layout = Layout(separator, row.filled(),
                        columns_by_position(row, chosen), [], 0, [])
        if not chosen:
            check_is_no_header(first, rest, layout)
    layout.first_line = first.line
    layout.titles = [title.line for title in titles]
    return layout


def find_layout(lines: list[str], chosen: dict[str, str]) -> Layout:
    sample = dict(itertools.islice(
        ((number, line) for number, line in enumerate(lines, 1)
         if line.strip() and not COMMENT_MARK.match(line)), SAMPLE_LINES))
    separators = list(SEPARATORS)

    # Excel's way to name the separator.
    hint = re.match(r'"?sep=([\t;|, ])', sample.get(1, ""))
    if hint:
        separators = [hint[1]]
        del sample[1]

    return (find_header(sample, separators, chosen)
            or layout_without_header(
                lines, sample, guess_separator(sample, separators), chosen))
