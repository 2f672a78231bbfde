"""scripts/demo from end to end: its answers, and that it leaves nothing."""

import gzip
import os
import re
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

from edge_list.roads import generate_roads

DEMO = Path(__file__).resolve().parents[2] / "scripts" / "demo"

# Two triangles, and the bridge 3-4 between them.
BARBELL = "1 2 1\n2 3 2\n3 1 4\n3 4 10\n4 5 8\n5 6 16\n6 4 32\n"


def tables(report):
    """Return the rows of each table that psql printed."""
    return [[[cell.strip() for cell in row.split("|")]
             for row in rows.splitlines()]
            for rows in re.findall(r"^-[-+]*\n((?: .*\n)+)", report, re.M)]


def kruskal(edges):
    """Return the number of components, and the weight of the forest."""
    parent = {vertex: vertex for edge in edges for vertex in edge[1:3]}

    def root(vertex):
        while parent[vertex] != vertex:
            parent[vertex] = parent[parent[vertex]]
            vertex = parent[vertex]
        return vertex

    weights = []
    for _, u, v, weight in sorted(edges, key=lambda edge: edge.weight):
        if root(u) != root(v):
            parent[root(u)] = root(v)
            weights.append(weight)
    return len(parent) - len(weights), sum(weights)


class Command(unittest.TestCase):
    def setUp(self):
        directory = tempfile.TemporaryDirectory(prefix="")
        self.addCleanup(directory.cleanup)
        self.home = Path(directory.name)
        self.scratch = self.home / "t"
        self.scratch.mkdir()
        for path in (self.home, self.scratch):
            path.chmod(0o755)
        # The demo must not go where the caller's settings point.
        self.settings = dict(
            cwd=self.home, encoding="utf-8",
            env={**os.environ, "TMPDIR": str(self.scratch),
                 "PGHOST": str(self.home), "PGDATABASE": "elsewhere",
                 "PSQLRC": os.devnull, "PGCLIENTENCODING": "LATIN1"})

    def tearDown(self):
        self.assertEqual(list(self.scratch.iterdir()), [])

    def run_demo(self, data, *options, typed=""):
        if data is not None:
            (self.home / "my edges").write_bytes(data)
            options += ("my edges",)
        return subprocess.run([DEMO, *options], input=typed,
                              capture_output=True, **self.settings)

    def report(self, data, *options, typed=""):
        result = self.run_demo(data, *options, typed=typed)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def test_report_and_prompt(self):
        report = self.report(BARBELL.encode(), "--psql",
                             typed="SELECT sum(weight) FROM edges;\n")
        summary, trees, before, cut, after, graphs, asked = tables(report)
        self.assertEqual(summary, [["1", "37", "f", "1"]])
        self.assertEqual([row[1] for row in trees],
                         ["37", "39", "40", "53", "55"])
        self.assertEqual(before, [["t", "f", "1", "37"]])
        self.assertEqual(cut, [["f", "f", "2", "27"]])
        self.assertEqual(after, before)
        self.assertEqual(graphs[0][:2] + graphs[0][3:], ["6", "7", "1"])
        self.assertEqual(asked, [["73"]])
        self.assertIn("DELETE FROM edges WHERE id = 4;", report)
        self.assertRegex(report, r"Time: [\d.,]+ ms")
        self.assertNotIn("both directions", report)

    def test_text_vertices_in_both_directions(self):
        text = ("Trains\r\nFrom;To;Length\r\nZürich;L'Isle;1,5\r\n"
                "L'Isle;Zürich;2,5\r\n")
        report = self.report(gzip.compress(text.encode("utf-16")))
        summary, trees, before, cut, *_ = tables(report)
        self.assertEqual(summary, [["1", "1.5", "t", "0"]])
        self.assertEqual([row[1] for row in trees], ["1.5", "2.5"])
        self.assertEqual(before, [["t", "t", "1", "1.5"]])
        self.assertEqual(cut, [["t", "f", "1", "2.5"]])
        self.assertIn("dg_connected('Zürich', 'L''Isle')", report)
        self.assertIn("listed in both directions", report)

    def test_generated_network(self):
        components, weight = kruskal(generate_roads().edges)
        summary, trees, before, cut, after, _ = tables(self.report(None))
        self.assertEqual(int(summary[0][0]), components)
        self.assertAlmostEqual(float(summary[0][1]), weight, places=4)
        self.assertEqual(len(trees), 5)
        self.assertEqual(cut[0][:3], ["f", "f", str(components + 1)])
        self.assertEqual(after, before)

    def test_bad_line(self):
        result = self.run_demo(b"1,2,3\n\n2,3,far\n")
        self.assertEqual(result.returncode, 1)
        self.assertIn("my edges: line 3: weight 'far'", result.stderr)

    def test_missing_file(self):
        result = self.run_demo(None, "nowhere.csv")
        self.assertEqual(result.returncode, 1)
        self.assertIn("nowhere.csv: No such file", result.stderr)

    def test_missing_pg_config_is_named(self):
        self.settings["env"]["PG_CONFIG"] = "/nowhere/pg_config"
        result = self.run_demo(None)
        self.assertEqual(result.returncode, 1)
        self.assertIn("/nowhere/pg_config not found", result.stderr)

    def test_interrupt_stops_the_server(self):
        with subprocess.Popen(
                [DEMO], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL, start_new_session=True,
                preexec_fn=lambda: signal.signal(signal.SIGINT,
                                                 signal.SIG_DFL),
                **self.settings) as demo:
            self.assertIn("== Index the edges\n", demo.stdout)
            pid_file, = self.scratch.glob("*/cluster/data/postmaster.pid")
            server = pid_file.read_text().split()[0]
            os.killpg(demo.pid, signal.SIGINT)
            demo.communicate()
        self.assertEqual(demo.returncode, 130)
        # A server that has ended may linger until its parent collects it.
        command_line = Path("/proc", server, "cmdline")
        self.assertFalse(command_line.exists() and command_line.read_bytes())
