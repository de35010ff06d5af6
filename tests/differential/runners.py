"""Run calls in arl and in R. An outcome is the text that outcome.arl or outcome.R writes for one."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from forms import Form, arl_text, r_text

HERE = Path(__file__).resolve().parent
R_VERSION = "4.2"  # The base functions follow this one; later ones changed is.atomic, && and more.
END = "\n@@end\n"
FAILED = "@@error"
TIMEOUT = 1200


def has_r() -> bool:
    if not shutil.which("Rscript"):
        return False
    done = subprocess.run(["Rscript", "--version"], capture_output=True, text=True, check=False)
    return f"version {R_VERSION}." in done.stdout + done.stderr


def run(command: list[str], driver: str, lines: list[str]) -> list[str]:
    """One process makes all the calls. If it dies, that is the outcome of one, and another goes on."""
    outcomes: list[str] = []
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, driver)
        while len(outcomes) < len(lines):
            script.write_text("\n".join([(HERE / driver).read_text("utf-8"), *lines[len(outcomes):], ""]), "utf-8")
            done = subprocess.run(
                [*command, driver], cwd=folder, env={**os.environ, "LC_ALL": "C.UTF-8", "TZ": "UTC"},
                stdin=subprocess.DEVNULL, capture_output=True, timeout=TIMEOUT, check=False)
            finished = done.stdout.decode(errors="replace").split(END)[:-1]
            death = f"ended with status {done.returncode}: {done.stderr.decode(errors='replace')[-200:]}"
            if not finished:
                raise SystemExit(f"{command[0]} {death}\nIts first call was {lines[len(outcomes)]}")
            outcomes += finished
            if len(outcomes) < len(lines):
                outcomes.append(death)
    return outcomes


def in_arl(build: Path, calls: list[Form]) -> list[str]:
    arl = ["env", "R_HOME=/nonexistent", str(build / "arl")]  # so that no call reaches R through the bridge
    return run(arl, "outcome.arl", [f"(outcome (lambda () {arl_text(call)}))" for call in calls])


def in_r(calls: list[Form]) -> list[str]:
    return run(["Rscript", "--vanilla"], "outcome.R", [f"outcome(function() {r_text(call)})" for call in calls])


def agree(ours: str, theirs: str) -> bool:
    """The wording of errors is free, and so is what a call prints before it fails."""
    return ours == theirs or (FAILED in ours and FAILED in theirs)
