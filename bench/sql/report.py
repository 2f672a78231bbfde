"""Figures beside their targets, as a Markdown table."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

HEADER = ("| work | family | dyngraph | against | its figure | ratio | target"
          " | shortfall | our slowest round |\n"
          "|---|---|--:|---|--:|--:|--:|--:|--:|")


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def duration(seconds: float) -> str:
    if seconds < 1e-3:
        return f"{number(seconds * 1e6)} µs"
    if seconds < 1:
        return f"{number(seconds * 1e3)} ms"
    return f"{number(seconds)} s"


def size(count: float) -> str:
    """Of bytes, in PostgreSQL's units."""
    for unit in ("bytes", "kB", "MB"):
        if count < 1024:
            return f"{number(count)} {unit}"
        count /= 1024
    return f"{number(count)} GB"


def line(*cells: str) -> str:
    return "| " + " | ".join(cells) + " |"


def heading(first: str, *others: str) -> str:
    """Of a table whose first column is words, and the others figures."""
    return f"{line(first, *others)}\n|---|{'--:|' * len(others)}"


@dataclass(frozen=True)
class Comparison:
    """The seconds that some work took in each round, for us and a rival."""

    work: str
    family: str
    ours: Sequence[float]
    rival: str
    theirs: Sequence[float]

    def at_most(self, target: float) -> str:
        ratio = median(self.ours) / median(self.theirs)
        return self._line(f"{number(ratio)} ×", f"≤ {target:g} ×",
                          ratio / target)

    def faster(self, target: float) -> str:
        ratio = median(self.theirs) / median(self.ours)
        return self._line(f"{number(ratio)} × faster", f"≥ {target:,} ×",
                          target / ratio)

    def beside(self) -> str:
        """For a rival against which there is no target."""
        ratio = median(self.theirs) / median(self.ours)
        return line(self.work, self.family, duration(median(self.ours)),
                    self.rival, duration(median(self.theirs)),
                    f"{number(ratio)} × faster", "", "",
                    duration(max(self.ours)))

    def throughput(self, target: float) -> str:
        ratio = median(self.theirs) / median(self.ours)
        return self._line(f"{ratio:.0%} of its rate", f"≥ {target:.0%}",
                          target / ratio)

    def _line(self, ratio: str, target: str, shortfall: float) -> str:
        mark = "**" if shortfall > 1 else ""
        return line(self.work, self.family, duration(median(self.ours)),
                    self.rival, duration(median(self.theirs)), ratio, target,
                    f"{mark}{shortfall:.2f}{mark}", duration(max(self.ours)))


def memory(work: str, family: str, ours: int, floor: int) -> str:
    return line(work, family, f"{ours / 2**20:.1f} MB", "the floor",
                f"{floor / 2**20:.1f} MB", "", "bounded", "", "")
