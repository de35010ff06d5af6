"""What the end-to-end tests share: the built commands, and a scratch folder to run them in."""

import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ARL_BUILD", ROOT / "build")).resolve()
ARL = BUILD / "arl"
ARL2C = BUILD / "arl2c"
TIMEOUT = 300
WITHOUT_R = {"R_HOME": "/nonexistent"}
HAS_R = Path(os.environ["R_HOME"]).is_dir() if "R_HOME" in os.environ else shutil.which("R") is not None


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(("ARL_", "XDG_"))}
        self.env["HOME"] = str(self.folder)

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
        return path

    def run_command(self, *command, stdin="", env=None, **options):
        options = {"stdout": subprocess.PIPE, **options}
        return subprocess.run(
            [str(word) for word in command], cwd=self.folder, env={**self.env, **(env or {})}, input=stdin,
            stderr=subprocess.PIPE, encoding="utf-8", errors="replace", timeout=TIMEOUT, check=False, **options)

    def succeed(self, *command, **options):
        """The output of a command, which must end well and be silent on standard error."""
        done = self.run_command(*command, **options)
        self.assertEqual((done.returncode, done.stderr), (0, ""), command)
        return done.stdout

    def fail_with(self, pattern, *command, **options):
        """The output of a command, which must end with status 1 and this on standard error."""
        done = self.run_command(*command, **options)
        self.assertRegex(done.stderr, pattern)
        self.assertEqual(done.returncode, 1, command)
        return done.stdout

    def both_ways(self, source, *flags):
        """The commands that run a source file in memory and as an executable."""
        self.succeed(ARL2C, "--exe", *flags, "-o", "program", source)
        return [(ARL, source), ("./program",)]
