"""The checker of pages finds each kind of fault, at its line."""

import tempfile
import unittest
from pathlib import Path

from check_pages import faults
from page import Page

# A line ends in "!" if a fault is to be reported there.
RESULTS = r"""
```sql
SELECT 1, NULL;  --> 1 | NULL
SELECT 1;  --> 2!
SELECT 12;  --> 1!
SELECT generate_series(1, 2) AS n;
--> n
--> 1
--> 2
SELECT generate_series(1, 2);!
--> 2
--> 1
SELECT generate_series(1, 2);  --> 1!
SELECT 1 WHERE false;  --> (no rows)
SELECT random(), 1;  --> ... | 1
SELECT random(), 1;  --> ... | 2!
SELECT pg_sleep(0);
SELECT 1 / 0;  --> ERROR:  division by zero
SELECT 1 / 0;  --> ERROR:  something else!
SELECT 1 / 1;  --> ERROR:  division by zero!
SELECT 1 / 0;!
RESET ALL;  --> ERROR:  division by zero!
DO $$ BEGIN RAISE 'a' USING DETAIL = 'b', HINT = 'c'; END $$;
--> ERROR:  a
--> HINT:  c
DO $$ BEGIN RAISE 'a' USING DETAIL = 'b'; END $$;!
--> ERROR:  a
--> DETAIL:  c
COMMIT;!
```
- In a list:

  ~~~sql
  SELECT 'a result that is not shown';
  ~~~!

```sql
\quit
SELECT 1;  --> 1!
```
"""

PROGRAMS = """
```python!
print(1)  # --> 2
```
```sh run!
echo 1  # --> 1
false
```
"""

UNRUN = """
```!
SELECT 1;
```
```sh!
psql -c 'CREATE TABLE t ()'
```
```SQL!
TABLE t;
```
```synopsis
CREATE INDEX ON table
```
```python file=test/docs/page.py
class Page:
```
```python file=test/docs/page.py!
class Leaf:
```

    SELECT 1;!

> ```sql!

```text!
"""

LINKS = """
# A `title`, twice
# A `title`, twice
[a](#a-title-twice), [b](page.md#a-title-twice-1), `[c](code)`
[d](#a-title)!
[e](other.md)!
"""


class CheckerTest(unittest.TestCase):
    def check(self, text):
        lines = text.splitlines()
        with tempfile.TemporaryDirectory() as directory:
            path = Path(directory, "page.md")
            path.write_text(text.replace("!\n", "\n"))
            found = sorted(faults(Page(path)))
        self.assertEqual([number for number, _ in found],
                         [number for number, line in enumerate(lines, 1)
                          if line.endswith("!")], found)

    def test_results(self):
        self.check(RESULTS)

    def test_programs(self):
        self.check(PROGRAMS)

    def test_unrun(self):
        self.check(UNRUN)

    def test_links(self):
        self.check(LINKS)
