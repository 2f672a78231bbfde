"""Runs a page's examples, and compares the results that it shows.

docs/testing.md has the convention.  Each function here that checks something
yields a line number and a complaint for every fault.
"""

import os
import re
import subprocess
import tempfile
from dataclasses import dataclass, field

from database import CLIENT_ENVIRONMENT, PSQL, fresh_database, query

ARROW = "-->"
END_OF_STEP = "end-of-step"
TIME_LIMIT = 300

PROGRAMS = {
    "python": [os.environ.get("DYNGRAPH_PYTHON", "python3"), "-c"],
    "js": ["node", "--eval"],
    "sh run": ["sh", "-ec"],
}
RUN_LABELS = {"sql", *PROGRAMS}


@dataclass
class Step:
    """Statements up to an arrow or a block's end, and what the page shows."""

    last_line: int
    shown: list = field(default_factory=list)


def same_line(shown, actual):
    """Spacing does not count, and three dots stand for any text."""
    def squeeze(line):
        return " ".join(line.replace("|", " | ").split())

    parts = map(re.escape, squeeze(shown).split("..."))
    return re.fullmatch(".+".join(parts), squeeze(actual)) is not None


def same_lines(shown, actual):
    return len(shown) == len(actual) and all(map(same_line, shown, actual))


def difference(shown, actual):
    return "\n".join(["the page shows", *indented(shown),
                      "but the result is", *indented(actual)])


def indented(lines):
    return [f"    {line}" for line in lines or ["nothing"]]


def sql_script(blocks):
    """Return psql's input, with the page's line numbers, and its steps."""
    script, steps = [], []
    for block in blocks:
        script += [""] * (block.fence_line - len(script))
        after_arrow = False
        for number, line in block.numbered():
            code, arrow, shown = line.partition(ARROW)
            if arrow and (code.strip() or not after_arrow):
                steps.append(Step(number if code.strip() else number - 1))
                code += rf" \echo {END_OF_STEP}"
            if arrow:
                steps[-1].shown.append(shown.strip())
            after_arrow = bool(arrow)
            script.append(code)
        script.append(rf"\echo {END_OF_STEP}")
        steps.append(Step(len(script)))
    return "\n".join(script) + "\n", steps


def run_psql(script):
    """Return each step's output, and each message with its line number."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8") as file:
        file.write(script)
        file.flush()
        done = subprocess.run(
            [*PSQL, "--field-separator= | ", "--pset=null=NULL",
             "--set=SHOW_CONTEXT=never", "--file", file.name],
            env=CLIENT_ENVIRONMENT, capture_output=True, encoding="utf-8",
            timeout=TIME_LIMIT)
    stray, *parts = re.split(rf"(?m)^psql:{re.escape(file.name)}:(\d+): ",
                             done.stderr)
    if stray:
        raise RuntimeError(stray)
    messages = [(int(number), text.splitlines())
                for number, text in zip(parts[::2], parts[1::2])]
    return done.stdout.split(END_OF_STEP + "\n")[:-1], messages


def readings(output):
    """Return a step's rows with their column names, and without."""
    named, bare = [], []
    *tables, rest = re.split(r"(?m)^\(\d+ rows?\)\n", output)
    for table in tables:
        names, *rows = table.splitlines()
        # A function that returns void has nothing to show.
        if not rows or any(rows):
            bare += rows or ["(no rows)"]
            named += [names, *(rows or ["(no rows)"])]
    return named + rest.splitlines(), bare + rest.splitlines()


def check_step(step, output, messages):
    """The first line of an error or warning must be shown; others may be."""
    labels = {line.partition(":")[0] for line in step.shown}
    said = []
    for number, lines in messages:
        if lines[0].startswith("NOTICE:") and "NOTICE" not in labels:
            continue
        if number != step.last_line:
            yield number, "\n".join(lines)
            continue
        said += [lines[0], *(line for line in lines[1:]
                             if line.partition(":")[0] in labels)]
    named, bare = readings(output)
    if not any(same_lines(step.shown, said + rows) for rows in (named, bare)):
        yield step.last_line, difference(step.shown, said + named)


def check_sql(blocks):
    script, steps = sql_script(blocks)
    outputs, messages = run_psql(script)
    first_line = 0
    for step, output in zip(steps, outputs):
        yield from check_step(step, output, [
            message for message in messages
            if first_line < message[0] <= step.last_line])
        first_line = step.last_line
    if len(outputs) < len(steps):
        yield steps[len(outputs)].last_line, "psql did not get this far"
    yield from ((number, "\n".join(lines)) for number, lines in messages
                if number > first_line)


def check_program(command, blocks):
    source = "\n".join(block.text for block in blocks)
    shown = re.findall(rf"{ARROW} *(.*)", source)
    done = subprocess.run([*command, source], env=CLIENT_ENVIRONMENT,
                          capture_output=True, encoding="utf-8",
                          stdin=subprocess.DEVNULL, timeout=TIME_LIMIT)
    printed = done.stdout.splitlines()
    if done.returncode != 0:
        yield blocks[0].fence_line, f"the program failed\n{done.stderr}"
    elif not same_lines(shown, printed):
        yield blocks[0].fence_line, difference(shown, printed)


def check_examples(page):
    sql = page.labelled("sql")
    with fresh_database():
        if not any("CREATE EXTENSION dyngraph" in block.text for block in sql):
            query("CREATE EXTENSION dyngraph")
        yield from check_sql(sql)
        for label, command in PROGRAMS.items():
            if blocks := page.labelled(label):
                yield from check_program(command, blocks)
