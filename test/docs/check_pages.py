"""Checks the pages named as arguments, on the server that psql reaches."""

import re
import sys

from examples import ARROW, RUN_LABELS, check_examples
from page import CHECKOUT, Page

UNRUN_LABELS = {"", "text", "sh", "c", "ini", "make"}
STATEMENT = (r"(?:SELECT|INSERT INTO|DELETE FROM|UPDATE \S+ SET|SET \S+ ="
             r"|(?:CREATE|ALTER|DROP) [A-Z]+|WITH RECURSIVE|GRANT|REINDEX)\s")


def check_excerpt(block, name):
    path = CHECKOUT / name
    if not path.is_file():
        yield block.fence_line, f"there is no file {name}"
    elif block.text not in path.read_text(encoding="utf-8"):
        yield block.fence_line, f"{name} does not have this text"


def check_nothing_unrun(page):
    for block in page.blocks:
        excerpt = re.fullmatch(r"\w+ file=(\S+)", block.label)
        if not block.closed:
            yield block.fence_line, "this block has no end"
        elif excerpt:
            yield from check_excerpt(block, excerpt[1])
        elif block.label in UNRUN_LABELS:
            if (re.search(STATEMENT, block.text)
                    or re.search(r"(?im)^\s*select\s", block.text)):
                yield block.fence_line, "this block has SQL that is not run"
            elif block.label == "sh" and ARROW in block.text:
                yield block.fence_line, "this block's result is not checked"
        elif block.label not in {*RUN_LABELS, "synopsis"}:
            yield block.fence_line, f"unknown kind of block: {block.label}"
    for number, line in page.prose:
        if re.match(rf"(?:[\s>]|<\w+>)*(?:{STATEMENT}|```)", line):
            yield number, "code outside a fenced block is not run"


def check_links(page):
    for number, target in page.links():
        name, _, anchor = target.partition("#")
        path = (page.path.parent / name).resolve() if name else page.path
        if not path.exists():
            yield number, f"there is no file {name}"
        elif anchor and anchor not in Page(path).anchors():
            yield number, f"there is no heading {target}"


def faults(page):
    yield from check_nothing_unrun(page)
    yield from check_links(page)
    if any(block.label in RUN_LABELS for block in page.blocks):
        yield from check_examples(page)


def main():
    status = 0
    for name in sys.argv[1:]:
        found = list(faults(Page(name)))
        print("not ok" if found else "ok", "-", name)
        for number, complaint in found:
            status = 1
            print(f"# {name}:{number}: {complaint}".replace("\n", "\n# "))
        sys.stdout.flush()
    return status


if __name__ == "__main__":
    sys.exit(main())
