"""Draws the README's network, from the extension's answers about it."""

from database import fresh_database, query
from page import CHECKOUT, Page

WIDTH, HEIGHT = 720, 270
PLACES = {"1": (45, 115), "2": (165, 40), "3": (165, 190), "4": (285, 115),
          "5": (410, 115), "6": (480, 40), "7": (550, 115), "8": (675, 115)}
INK, PAPER = "#1f2328", "#ffffff"

OTHER = 'stroke="#8c959f" stroke-width="2" stroke-dasharray="6 5"'
FOREST = 'stroke="#0969da" stroke-width="4"'
BRIDGE = 'stroke="#ffb454" stroke-width="16"'

ROADS = """
SELECT source, target, km,
    id IN (SELECT id FROM dg_msf('roads')),
    id IN (SELECT id FROM dg_bridges('roads'))
FROM roads ORDER BY id
"""


def line(start, end, style):
    return (f'<line x1="{start[0]}" y1="{start[1]}"'
            f' x2="{end[0]}" y2="{end[1]}" {style}/>')


def disc(place, radius, style):
    return f'<circle cx="{place[0]}" cy="{place[1]}" r="{radius}" {style}/>'


def text(place, words, style=""):
    return f'<text x="{place[0]}" y="{place[1] + 5}"{style}>{words}</text>'


def draw_road(source, target, km, in_forest, is_bridge):
    start, end = PLACES[source], PLACES[target]
    middle = (start[0] + end[0]) // 2, (start[1] + end[1]) // 2
    if is_bridge == "t":
        yield line(start, end, BRIDGE)
    yield line(start, end, FOREST if in_forest == "t" else OTHER)
    yield disc(middle, 11, f'fill="{PAPER}"')
    yield text(middle, km)


def draw_vertex(name):
    yield disc(PLACES[name], 16, f'fill="{INK}"')
    yield text(PLACES[name], name, f' fill="{PAPER}" font-weight="bold"')


def draw_legend(forest_weight):
    y = HEIGHT - 28
    for x, style, words in (
            (30, FOREST, f"minimum spanning forest, {forest_weight} km"),
            (370, BRIDGE, "bridge"), (530, OTHER, "other road")):
        yield line((x, y), (x + 40, y), style)
        yield text((x + 50, y), words, ' text-anchor="start"')


def draw():
    with fresh_database():
        query(Page(CHECKOUT / "README.md").labelled("sql")[0].text)
        roads = query(ROADS)
        vertices = query("SELECT vertex FROM dg_components() ORDER BY 1")
        (forest_weight,), = query("SELECT dg_msf_weight()")
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}"'
        f' height="{HEIGHT}" viewBox="0 0 {WIDTH} {HEIGHT}" fill="{INK}"'
        ' font-family="sans-serif" font-size="15" text-anchor="middle">',
        "<!-- Drawn by test/docs/picture.py -->",
        f'<rect width="{WIDTH}" height="{HEIGHT}" rx="8" fill="{PAPER}"/>',
        *(shape for road in roads for shape in draw_road(*road)),
        *(shape for name, in vertices for shape in draw_vertex(name)),
        *draw_legend(forest_weight),
        "</svg>\n"])
