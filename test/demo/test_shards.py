"""examples/shards/run from end to end.  test/t/130_shards.pl tests its SQL."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from test_command import tables

RUN = Path(__file__).resolve().parents[2] / "examples" / "shards" / "run"


class Shards(unittest.TestCase):
    def test_tour(self):
        report = subprocess.run(
            [RUN, "--psql"], input="\\echo :HOST\n", stdout=subprocess.PIPE,
            env={**os.environ, "PSQLRC": os.devnull}, encoding="utf-8",
            check=True).stdout
        (sent, apart, bridges, first, one_link, second,
         *two_links) = tables(report)

        self.assertEqual([row[0] for row in sent], ["north", "south", "east"])
        for _, rows in sent:
            # In each town, three spanning trees and at most one more edge.
            self.assertIn(int(rows) - 2 * 3 * 999, (0, 1, 2))
        self.assertEqual(apart, [["f", "f"]])
        self.assertEqual(bridges, [["100001", "7", "1007", "50"]])
        self.assertEqual(first, [[str(sum(int(n) for _, n in sent) + 1), "0"]])
        self.assertEqual(one_link, [["t", "f"]])
        self.assertEqual(second, [["1", "0"]])
        # The coordinator, two replicas, and the coordinator without a shard.
        self.assertEqual(two_links, 4 * [[["t", "t"]]])
        self.assertEqual(re.findall("ERROR: +(.*)", report),
                         2 * ['could not connect to server "south"'])
        sockets = Path(report.splitlines()[-1])
        self.assertTrue(sockets.is_absolute() and not sockets.exists())
