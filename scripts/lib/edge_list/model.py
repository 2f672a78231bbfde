"""What the reader is told, what it returns, and how it fails."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple


class Unreadable(Exception):
    """The file is no edge list, or could be read as two different ones."""

    def __init__(self, problem: str, line: int | None = None) -> None:
        where = "" if line is None else f"line {line}: "
        super().__init__(where + problem)
        self.line = line


@dataclass
class Options:
    """The user's answers to what a file leaves open."""

    columns: dict[str, str] = field(default_factory=dict)  # by role
    decimal: str | None = None  # "point" or "comma"
    encoding: str | None = None
    text_vertices: bool = False


class Edge(NamedTuple):
    id: int
    source: str
    target: str
    weight: float


@dataclass
class EdgeList:
    edges: list[Edge]
    vertex_type: str  # in SQL
    notes: list[str]  # how the file was read

    def lists_both_directions(self) -> bool:
        arcs = {(e.source, e.target) for e in self.edges
                if e.source != e.target}
        return bool(arcs) and all((v, u) in arcs for u, v in arcs)


def shown(text: str) -> str:
    """Quote a piece of the file for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")
