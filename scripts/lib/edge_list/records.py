"""From lines to fields."""

from __future__ import annotations

import csv
import itertools
import re
from typing import Iterator, NamedTuple

from .model import Unreadable

SPACES = " "  # as a separator: any run of spaces and tabs
COMMENT_MARK = re.compile(r"\s*(#+|%+|//)")
TRAILING_COMMENT = re.compile(r'(?<=\d)\s+# [^,;|\t"]*$')

csv.field_size_limit(2**30)


class Record(NamedTuple):
    line: int
    fields: list[str]

    def filled(self) -> int:
        """Count the fields up to the last that is not empty."""
        count = len(self.fields)
        while count and not self.fields[count - 1]:
            count -= 1
        return count


def split_quoted(lines: Iterator[str], separator: str) -> list[str]:
    """Take as many lines as one record spans.  Raises csv.Error."""
    if separator == SPACES:
        lines = (line.replace("\t", " ").strip() for line in lines)
    reader = csv.reader((line.rstrip(" ") + "\n" for line in lines),
                        delimiter=separator, skipinitialspace=True,
                        strict=True)
    return [field.strip() for field in next(reader)]


def split_line(line: str, separator: str) -> list[str]:
    """Split one line alone, taking unbalanced quotes as they stand."""
    if '"' in line:
        try:
            return split_quoted(iter([line]), separator)
        except csv.Error:
            pass
    if "#" in line:
        line = TRAILING_COMMENT.sub("", line)
    if separator == SPACES:
        return line.split()
    return [field.strip() for field in line.split(separator)]


def read_records(lines: list[str], first_line: int,
                 separator: str) -> Iterator[Record]:
    """Yield what is neither empty nor a comment, from first_line on."""
    numbered = enumerate(lines[first_line - 1:], first_line)
    for number, line in numbered:
        if COMMENT_MARK.match(line):
            continue
        if '"' not in line:
            fields = split_line(line, separator)
        else:
            rest = (text for _, text in numbered)
            try:
                fields = split_quoted(itertools.chain([line], rest), separator)
            except csv.Error:
                raise Unreadable("a quoted field is not closed, or has text"
                                 " after its closing quote", number) from None
        if any(fields):
            yield Record(number, fields)
