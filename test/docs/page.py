"""A Markdown page of the manual: its code blocks, links and headings."""

import re
from dataclasses import dataclass, field
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]

FENCE = re.compile(r"(\s*)(`{3,}|~{3,})\s*([^`]*)$")
LINK = re.compile(r'\]\(([^)\s]+)|^\[[^]]+\]:\s+(\S+)|(?:src|href)="([^"]+)"')


@dataclass
class Block:
    """Fenced code.  The label is what follows the opening fence."""

    label: str
    fence_line: int
    lines: list = field(default_factory=list)
    closed: bool = False

    @property
    def text(self):
        return "\n".join(self.lines)

    def numbered(self):
        return enumerate(self.lines, self.fence_line + 1)


class Page:
    def __init__(self, path):
        self.path = Path(path).resolve()
        self.blocks = []
        self.prose = []
        block = None
        text = self.path.read_text(encoding="utf-8")
        for number, line in enumerate(text.splitlines(), 1):
            fence = FENCE.match(line)
            if block is None and fence:
                indent, opening = fence[1], fence[2]
                block = Block(fence[3].strip(), number)
                self.blocks.append(block)
            elif block is None:
                self.prose.append((number, line))
            elif fence and fence[2].startswith(opening) and not fence[3]:
                block.closed = True
                block = None
            else:
                block.lines.append(line.removeprefix(indent))

    def labelled(self, label):
        return [block for block in self.blocks if block.label == label]

    def links(self):
        """Yield the line and target of each link within the repository."""
        for number, line in self.prose:
            for link in LINK.finditer(re.sub(r"`[^`]*`", "", line)):
                target = link[link.lastindex]
                if not re.match(r"[a-z]+:", target):
                    yield number, target

    def anchors(self):
        """Return the headings' names in links, by GitHub's rules."""
        names = set()
        for _, line in self.prose:
            if heading := re.match(r"#+ (.*)", line):
                title = re.sub(r"\]\([^)]*\)", "", heading[1]).lower()
                name = stem = re.sub(r"[^\w -]", "", title).replace(" ", "-")
                repeats = 0
                while name in names:
                    repeats += 1
                    name = f"{stem}-{repeats}"
                names.add(name)
        return names
