"""The scripts beside the benchmarks work. Nothing here looks at a time."""

import json
import runpy
import shutil
import sys
import unittest
from xml.etree import ElementTree

from support import BUILD, ROOT, CommandTest

BENCH = ROOT / "tests/bench"


class Scripts(CommandTest):
    def test_chart(self):
        seconds = {"start-up": {"aot": 9, "c": 1}, "a": {"aot": 1, "c": 1, "chez": 1}, "b": {"aot": 8, "c": 2}}
        self.write("results.json", json.dumps({"seconds": seconds}))
        chart = ElementTree.fromstring(self.succeed(sys.executable, BENCH / "chart", "results.json"))
        self.assertEqual([text.text for text in chart.findall("{*}text")][2:], ["C", "1.00", "arl2c --exe", "2.00"])

    def test_every_pattern_of_scaling_gives_its_result(self):
        patterns = ",".join(runpy.run_path(str(BENCH / "scaling"))["PATTERNS"])
        done = self.run_command(sys.executable, BENCH / "scaling", "--bin", BUILD, "--mode", "jit", "--size", "100",
                                "--only", patterns)
        self.assertEqual(done.stderr, "")
        self.assertIn("| dict |", done.stdout)
        self.assertNotIn("FAIL", done.stdout)

    @unittest.skipUnless(shutil.which("Rscript"), "needs R")
    def test_vectors_agree_with_r(self):
        table = self.succeed(sys.executable, BENCH / "vectors", "--bin", BUILD, "--seconds", "0.001")
        self.assertIn("| order(i) |", table)
