"""Run generated programs with the passes off and on, and compare what they do. See ../README.md."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from programs import Program, generate

BUILD = Path(os.environ.get("ARL_BUILD", Path(__file__).resolve().parents[2] / "build"))
SECONDS = 120


@dataclass(frozen=True)
class Mode:
    name: str
    every: int  # it takes one program in so many
    is_executable: bool = False
    is_optimised: bool = True
    collects_often: bool = False


# Of the default programs, the executables take three closed ones and an open one.
REFERENCE = Mode("in memory, passes off", 1, is_optimised=False)
MODES = [Mode("in memory", 1),
         Mode("in memory, collecting often", 7, collects_often=True),
         Mode("executable", 17, is_executable=True),
         Mode("executable, collecting often", 44, is_executable=True, collects_often=True),
         Mode("executable, passes off", 47, is_executable=True, is_optimised=False)]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tests/generated", description=__doc__)
    parser.add_argument("--bin", type=Path, default=BUILD, help="the build folder")
    parser.add_argument("--programs", type=int, default=48, help="how many to run (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="that of the first program (default: %(default)s)")
    parser.add_argument("--checks", type=int, default=20, help="how many in each program (default: %(default)s)")
    parser.add_argument("--only", choices=["memory", "executables"], help="run every program, in these modes alone")
    return parser.parse_args()


def execute(command: list[str | Path], settings: dict[str, str]) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(command, env={**os.environ, **settings}, stdin=subprocess.DEVNULL, capture_output=True,
                              text=True, errors="replace", timeout=SECONDS, check=False)
    except subprocess.TimeoutExpired:
        return subprocess.CompletedProcess(command, -1, "", f"error: still running after {SECONDS} seconds")


def outcome(build: Path, source: Path, mode: Mode) -> list[str]:
    """The lines of the output, the messages of the warnings and of an error, and the exit status."""
    settings = {"ARL_OPTIMISE": str(int(mode.is_optimised))}
    command: list[str | Path] = [build / "arl", source]
    if mode.is_executable:
        command = [source.with_suffix("")]
        strict = {"CC": os.environ.get("CC", "cc") + " -Wall -Wextra -Werror"}
        built = execute([build / "arl2c", "--exe", source, "-o", *command], settings | strict)
        if built.returncode != 0:
            return [f"arl2c gave status {built.returncode}: {built.stderr}"]
    done = execute(command, settings | ({"ARL_COLLECT_EVERY": "20000"} if mode.collects_often else {}))
    messages = re.findall(r"^(?:\S+ )?error: .*|(?<=^Warning message:\n).*", done.stderr, re.MULTILINE)
    return [*done.stdout.splitlines(), *messages, f"status {done.returncode}"]


def difference(expected: list[str], actual: list[str]) -> str | None:
    check = "the start"
    for wanted, given in zip_longest(expected, actual):
        if wanted != given:
            return f"after {check}\n    expected {wanted}\n    but got  {given}\n    {actual[-1]}"
        check = wanted if wanted.startswith("== ") else check
    return None


def faults(build: Path, source: Path, program: Program, modes: list[Mode]) -> list[str]:
    expected = outcome(build, source, REFERENCE)
    if "== end" not in expected:
        return [f"{REFERENCE.name}: it stops early: {expected[-2:]}"]
    found = [f"{mode.name}: {text}" for mode in modes if (text := difference(expected, outcome(build, source, mode)))]
    # `arl` compiles a program whole just if it is closed. Were it not, most of the passes would go untested.
    if not program.is_open:
        emitted = execute([build / "arl2c", "--emit", "c", source], {"ARL_OPTIMISE": "1"})
        if emitted.returncode != 0 or "ARL_LOOK_UP_FUNCTION" in emitted.stdout:
            found.append(f"it does not compile as a closed program {emitted.stderr}")
    return found


def main() -> int:
    args = parse_arguments()
    build = args.bin.resolve()
    print(f"generated: {args.programs} programs from --seed {args.seed}", flush=True)
    failed = 0
    for seed in range(args.seed, args.seed + args.programs):
        program = generate(seed, args.checks)
        modes = [MODES[2 if args.only == "executables" else 0]] if args.only else [
            mode for mode in MODES if seed % mode.every == 0]
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "program.arl")
            source.write_text(program.text())
            found = faults(build, source, program, modes)
        if found:
            failed += 1
            kept = build / f"generated-{seed}.arl"
            kept.write_text(program.text())
            print(f"FAIL --seed {seed}, kept as {kept}", *found, sep="\n  ", flush=True)
    print(f"{args.programs - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
