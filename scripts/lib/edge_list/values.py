"""From fields to vertices, weights and ids.

What a field means is settled by its whole column, never by the field alone.
"""

from __future__ import annotations

import math
import re
import unicodedata
from typing import Iterable, Sequence

from .model import Unreadable, shown

INTEGER = re.compile(r"\+?(0|-?[1-9][0-9]{0,18})(\.0)?")
RESPELLED_INTEGER = re.compile(
    r"\+?0*([0-9]+|[0-9]{1,3}(?:[., ][0-9]{3})+)(?:[.,]0{1,2})?")
MISSING = {"null", "na", "n/a", "#n/a", "nan", "none", "\\n", "-", "?"}
ROUNDED_BY_SPREADSHEET = re.compile(r"[0-9][.,][0-9]{1,5}E\+[0-9]{2}")
CONTROL_CHARACTER = re.compile(r"[\x00-\x08\x0a-\x1f\x7f-\x9f]")
INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f"))

DECIMAL_MARKS = {"point": ".", "comma": ","}
GROUP_MARKS = " '\u2019\u00a0\u202f"


def number_pattern(mark: str, other: str) -> re.Pattern[str]:
    grouped = f"[1-9][0-9]{{0,2}}(?:[{other}{GROUP_MARKS}][0-9]{{3}})+"
    return re.compile(
        f"([-+\u2212]?)(?=[{mark}]?[0-9])({grouped}|[0-9]*)"
        f"(?:[{mark}]([0-9]*))?([eE][-+]?[0-9]+)?")


NUMBERS = {"point": number_pattern(".", ","),
           "comma": number_pattern(",", ".")}


def parse_number(text: str, decimal: str) -> float | None:
    match = NUMBERS[decimal].fullmatch(text)
    if not match:
        return None
    sign, whole, fraction, exponent = match.groups("")
    return float(sign.replace("\u2212", "-")
                 + "".join(filter(str.isdigit, whole))
                 + f".{fraction}{exponent}")


def is_number(text: str) -> bool:
    return any(pattern.fullmatch(text) for pattern in NUMBERS.values())


def parse_bigint(text: str) -> int | None:
    match = INTEGER.fullmatch(text)
    if match and -2**63 <= int(match[1]) < 2**63:
        return int(match[1])
    return None


def first_lines(lines: Iterable[int], fields: Iterable[str]) -> dict[str, int]:
    """Map each distinct field to the first line that has it."""
    found: dict[str, int] = {}
    for line, text in zip(lines, fields):
        found.setdefault(text, line)
    return found


def detect_decimal(weights: dict[str, int], separator: str) -> str:
    """Tell the decimal mark by a weight that reads only one way."""
    doubtful = None
    for text in weights:
        point, comma = parse_number(text, "point"), parse_number(text, "comma")
        if (point is None) != (comma is None):
            return "comma" if point is None else "point"
        if point != comma:
            doubtful = doubtful or text
    if doubtful is None:
        return "point"

    # Semicolons separate fields where the comma is the decimal mark.
    usual = "comma" if separator == ";" else "point"
    if DECIMAL_MARKS[usual] in doubtful:
        return usual
    raise Unreadable(
        f"weight {shown(doubtful)} is {parse_number(doubtful, 'point'):g} with"
        f" --decimal point and {parse_number(doubtful, 'comma'):g} with"
        " --decimal comma; give one of them", weights[doubtful])


def read_weights(lines: Sequence[int], fields: Sequence[str], separator: str,
                 decimal: str | None, notes: list[str]) -> list[float]:
    distinct = first_lines(lines, fields)
    decimal = decimal or detect_decimal(distinct, separator)
    values = {}
    for text, line in distinct.items():
        value = parse_number(text, decimal)
        if value is None and is_number(text):
            raise Unreadable(f"weight {shown(text)} does not fit the decimal"
                             f" {decimal} of this file", line)
        if value is None or not math.isfinite(value):
            raise Unreadable(f"weight {shown(text)} is not a finite number"
                             if text else "the weight is empty", line)
        values[text] = value
    if decimal == "comma":
        notes.append("Weights have decimal commas.")
    return [values[text] for text in fields]


def check_names_are_not_numbers(names: dict[str, int]) -> None:
    """Refuse numbered vertices that, as text, would make another graph."""
    advice = "; mend it, or give --text-vertices to take it as a name"
    numbered = all(is_number(name) or name.lower() in MISSING
                   for name in names)
    spellings: dict[str, str] = {}
    for name, line in names.items():
        if numbered and name.lower() in MISSING:
            raise Unreadable(f"vertex {shown(name)} looks like a missing"
                             f" value{advice}", line)
        if ROUNDED_BY_SPREADSHEET.fullmatch(name):
            raise Unreadable(f"vertex {shown(name)} looks like a number that a"
                             f" spreadsheet has rounded{advice}", line)
        match = RESPELLED_INTEGER.fullmatch(name)
        if not match:
            continue
        other = spellings.setdefault(re.sub("[., ]", "", match[1]), name)
        if other != name:
            raise Unreadable(f"vertex {shown(name)} is the same number as"
                             f" {shown(other)} of line {names[other]}{advice}",
                             line)


def read_vertices(names: dict[str, int], as_text: bool,
                  notes: list[str]) -> tuple[str, dict[str, str]]:
    """Return the SQL type of the vertices, and the value of each name."""
    integers = {name: parse_bigint(name) for name in names}
    words = [name for name in names if integers[name] is None]
    if not words and not as_text:
        return "bigint", {name: str(integers[name]) for name in names}

    values = {}
    for name, line in names.items():
        values[name] = unicodedata.normalize("NFC", name.translate(INVISIBLE))
        if not values[name]:
            raise Unreadable("the source or the target is empty", line)
        if CONTROL_CHARACTER.search(name):
            raise Unreadable(f"vertex {shown(name)} has a line break or a"
                             " control character in it", line)
    if not as_text:
        check_names_are_not_numbers(names)
        notes.append(f"Vertices are text, such as {shown(words[0])} on line"
                     f" {names[words[0]]}.")
    return "text", values


def read_ids(fields: Sequence[str]) -> list[int] | None:
    """Return the ids, unless they are not all different integers."""
    ids = [value for value in map(parse_bigint, fields) if value is not None]
    return ids if len(set(ids)) == len(fields) else None
