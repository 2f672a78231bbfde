"""Times against sizes, on logarithmic axes, as SVG.

The picture has its own background, so it reads on a light page and on a dark
one.  Each line is named at its end and has its own mark as well as its color.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from math import ceil, floor, log10

from report import duration

WIDTH, HEIGHT = 720, 420
LEFT, RIGHT, TOP, BOTTOM = 72, 550, 50, 362
LABEL_HEIGHT = 18
INK, GRID = "#24292f", "#dde1e6"
# Okabe and Ito's colors, which the color-blind can tell apart.
STYLES = [("#0072b2", "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"),
          ("#d55e00", "m-4-4h8v8h-8z"),
          ("#009e73", "m0-5l5 9h-10z")]


@dataclass(frozen=True)
class Axis:
    """Powers of ten from `low` to `high`, between two coordinates."""

    low: float
    high: float
    start: int
    end: int

    def place(self, value: float) -> float:
        share = (log10(value) - self.low) / (self.high - self.low)
        return round(self.start + share * (self.end - self.start), 1)

    def ticks(self) -> list[float]:
        return [10.0**power
                for power in range(ceil(self.low), floor(self.high) + 1)]


def text(x: float, y: float, words: str, attributes: str) -> str:
    return f'<text x="{x:g}" y="{y:g}" {attributes}>{escape(words)}</text>'


def grid(across: Axis, up: Axis) -> Iterator[str]:
    for tick in across.ticks():
        x = across.place(tick)
        yield f'<path d="M{x} {TOP}V{BOTTOM}" stroke="{GRID}"/>'
        yield text(x, BOTTOM + 20, f"{tick:,.0f}", 'text-anchor="middle"')
    for tick in up.ticks():
        y = up.place(tick)
        yield f'<path d="M{LEFT} {y}H{RIGHT}" stroke="{GRID}"/>'
        yield text(LEFT - 8, y + 4, duration(tick), 'text-anchor="end"')


def curves(across: Axis, up: Axis, sizes: Sequence[int],
           times: Mapping[str, Sequence[float]]) -> Iterator[str]:
    styles = dict(zip(times, STYLES))
    label = 0.0
    for name in sorted(times, key=lambda name: -times[name][-1]):
        color, mark = styles[name]
        points = [f"{across.place(size)} {up.place(seconds)}"
                  for size, seconds in zip(sizes, times[name])]
        yield (f'<path d="M{"L".join(points)}" fill="none" stroke="{color}"'
               ' stroke-width="2"/>')
        marks = "".join(f"M{point}{mark}" for point in points)
        yield f'<path d="{marks}" fill="{color}"/>'
        label = max(label + LABEL_HEIGHT, up.place(times[name][-1]) + 4)
        yield text(RIGHT + 12, label, name,
                   f'fill="{color}" font-weight="bold"')


def draw(title: str, unit: str, sizes: Sequence[int],
         times: Mapping[str, Sequence[float]]) -> str:
    """`times` has up to three lines, each with its seconds at every size."""
    every = [seconds for line in times.values() for seconds in line]
    across = Axis(log10(sizes[0]), log10(sizes[-1]), LEFT, RIGHT)
    up = Axis(floor(log10(min(every))), floor(log10(max(every))) + 1,
              BOTTOM, TOP)
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}"'
        f' height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}" role="img"'
        f' font-family="sans-serif" font-size="13" fill="{INK}">',
        f"<title>{escape(title)}</title>",
        f'<rect width="{WIDTH}" height="{HEIGHT}" rx="8" fill="#fff"/>',
        text(LEFT, TOP - 22, title, 'font-size="15" font-weight="bold"'),
        *grid(across, up),
        text((LEFT + RIGHT) / 2, BOTTOM + 42, unit, 'text-anchor="middle"'),
        *curves(across, up, sizes, times),
        "</svg>\n"])
