"""The examples and the benchmarks give the right output, in memory and as executables."""

import shutil

from support import ROOT, CommandTest


class Programs(CommandTest):
    def check_all(self, folder, outputs, stdin=""):
        # The server never ends, and the model needs R. They have tests of their own.
        others = {ROOT / "examples/web-server.arc", ROOT / "examples/model.arl"}
        sources = sorted({*folder.glob("*.arl"), *folder.glob("*.arc")} - others)
        self.assertTrue(sources)
        for source in sources:
            with self.subTest(source.name):
                expected = (outputs / f"{source.stem}.out").read_text("utf-8")
                for command in self.both_ways(source, "--no-defer"):
                    self.assertEqual(self.succeed(*command, stdin=stdin), expected)

    def test_examples(self):
        data = shutil.copytree(ROOT / "examples/data", self.folder / "data")
        self.check_all(ROOT / "examples", ROOT / "tests/cli/expected", (data / "harbour.txt").read_text("utf-8"))

    def test_benchmarks(self):
        self.check_all(ROOT / "tests/bench/programs", ROOT / "tests/bench/programs")

    def test_other_styles(self):
        self.check_all(ROOT / "tests/bench/styles", ROOT / "tests/bench/styles")
