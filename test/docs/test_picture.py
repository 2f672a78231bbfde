"""The README's picture shows what the extension answers."""

import unittest

from page import CHECKOUT
from picture import draw

COMMITTED = "docs/network.svg"
DRAWN = "build/test/docs/network.svg"


class PictureTest(unittest.TestCase):
    def test_is_current(self):
        picture = draw()
        (CHECKOUT / DRAWN).parent.mkdir(parents=True, exist_ok=True)
        (CHECKOUT / DRAWN).write_text(picture)
        self.assertEqual((CHECKOUT / COMMITTED).read_text(), picture,
                         f"look at {DRAWN}, and copy it to {COMMITTED}")
