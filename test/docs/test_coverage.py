"""The manual leaves nothing out."""

import re
import unittest

from database import fresh_database, query
from page import CHECKOUT, Page

FUNCTIONS = """
SELECT DISTINCT proname FROM pg_proc p
JOIN pg_depend ON (classid, objid) = ('pg_proc'::regclass, p.oid)
JOIN pg_extension e ON refobjid = e.oid AND deptype = 'e'
WHERE extname = 'dyngraph';
"""
SETTINGS = """
LOAD 'dyngraph';
SELECT name FROM pg_settings WHERE name LIKE 'dyngraph.%';
"""


def listed(pattern):
    """Return the names in the first column of the reference's tables."""
    reference = Page(CHECKOUT / "docs" / "sql-reference.md")
    return {name for _, line in reference.prose if line.startswith("|")
            for name in re.findall(pattern, line.split("|")[1])}


def installed(sql):
    with fresh_database():
        return {name for name, in query("CREATE EXTENSION dyngraph;" + sql)}


class CoverageTest(unittest.TestCase):
    def test_reference_has_every_function(self):
        self.assertEqual(listed(r"`(\w+)\("), installed(FUNCTIONS))

    def test_reference_has_every_setting(self):
        self.assertEqual(listed(r"`(dyngraph\.\w+)`"), installed(SETTINGS))

    def test_readme_links_every_page(self):
        linked = {CHECKOUT / target.partition("#")[0]
                  for _, target in Page(CHECKOUT / "README.md").links()}
        self.assertEqual(set(CHECKOUT.glob("docs/*.md")) - linked, set())
