"""docs/arc-library.md is what the sources give, and agrees with the names that a program has."""

import re
import sys

from support import ARL, ROOT, CommandTest

PAGE = ROOT / "docs/arc-library.md"


def entries():
    """Each name on the page, with the type that its row shows: fn, mac, or None for a variable."""
    rows = re.findall(r"^\| (\*\*`|`\(|`)([^ )`]+)", PAGE.read_text("utf-8"), re.M)
    return {name: {"**`": "mac", "`(": "fn", "`": None}[opening] for opening, name in rows}


class ArcLibraryDocs(CommandTest):
    def test_page_is_up_to_date(self):
        # The generator stops at a public name that has no description.
        page = self.succeed(sys.executable, "-B", ROOT / "build-aux/arc-library-docs")
        self.assertTrue(page == PAGE.read_text("utf-8"), "run `make arc-library-docs` in the build folder")

    def test_every_entry_is_a_global_of_that_type(self):
        expected = entries()
        source = self.write("types.arc", f"(each name '({' '.join(expected)}) (prn (type (eval name))))")
        types = [kind if kind in ("fn", "mac") else None for kind in self.succeed(ARL, source).split()]
        self.assertEqual(dict(zip(expected, types)), expected)

    def test_every_public_signature_has_an_entry(self):
        names = self.succeed(ARL, self.write("names.arc", "(map prn (keys sig))")).split()
        self.assertIn("map", names)
        self.assertEqual({name for name in names if not name.startswith("%")} - set(entries()), set())
