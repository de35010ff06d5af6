"""Compile damaged copies of Arl and Arc sources, and expect C or an error with a position. See ../README.md."""

import argparse
import os
import random
import re
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from dialects import BY_SUFFIX
from mutate import mutate

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ARL_BUILD", ROOT / "build"))
FOLDERS = ["examples", "stdlib", "tests/bench/programs", "tests/cases"]
PLACED_ERROR = re.compile(r"^.+:\d+:\d+: error: \S", re.M)
# The limit is on processor time, so a busy machine does not pass for a hang. The address sanitizer
# cannot start in a capped address space.
LIMITS = "ulimit -c 0; ulimit -S -t 10;" + ("" if "ASAN_OPTIONS" in os.environ else "ulimit -v 2000000;")
CHECK_C_EVERY = 8


def run(folder: Path, *command: str | Path) -> tuple[int, str]:
    done = subprocess.run(["sh", "-c", f'{LIMITS} exec "$@"', "sh", *command], cwd=folder, stdin=subprocess.DEVNULL,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    return done.returncode, done.stderr.decode(errors="replace")


def has_endless_macro(build: Path, mutant: Path) -> bool:
    """A macro is a program, and the damage may have made it one that never ends."""
    return (BY_SUFFIX[mutant.suffix].macro_mark in mutant.read_bytes()
            and run(mutant.parent, build / "arl2c", "--emit", "expanded", mutant.name)[0] == -signal.SIGXCPU)


def fault(build: Path, mutant: Path, checks_c: bool) -> str | None:
    folder = mutant.parent
    status, messages = run(folder, build / "arl2c", "-o", "mutant.c", mutant.name)
    if status == -signal.SIGXCPU:
        return None if has_endless_macro(build, mutant) else "arl2c does not end"
    if status not in (0, 1) or "Sanitizer" in messages or "internal error" in messages:
        return f"arl2c broke down with status {status}\n{messages}"
    if status == 1:
        return None if PLACED_ERROR.search(messages) else f"the error has no position\n{messages}"
    if checks_c:
        status, messages = run(folder, "cc", "-fsyntax-only", "-Werror", "-I", build / "include", "mutant.c")
    return f"the C does not compile\n{messages}" if status else None


def try_mutant(build: Path, sources: list[Path], seed: int, number: int) -> str | None:
    """Each source has its turn. The mutant stands among the files that its original may import."""
    source = sources[number % len(sources)]
    text = mutate(source.read_text("utf-8"), BY_SUFFIX[source.suffix], random.Random(f"{seed} {number}"))
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        fixtures = source.parent / "fixtures"
        for entry in (fixtures if fixtures.is_dir() else source.parent).iterdir():
            (folder / entry.name).symlink_to(entry)
        mutant = folder / f"mutant{source.suffix}"
        mutant.write_bytes(text)
        problem = fault(build, mutant, number // len(sources) % CHECK_C_EVERY == number % CHECK_C_EVERY)
    if not problem:
        return None
    kept = build / "mutants" / f"{seed}-{number}{source.suffix}"
    kept.parent.mkdir(exist_ok=True)
    kept.write_bytes(text)
    return f"{kept}, from {source.relative_to(ROOT)}: {problem[:1500].rstrip()}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="tests/mutants", description=__doc__)
    parser.add_argument("--bin", type=Path, default=BUILD, help="the build folder")
    parser.add_argument("--count", type=int, default=1000, help="how many mutants to try (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="selects the mutants (default: %(default)s)")
    parser.add_argument("--only", choices=["arl", "arc"], help="one dialect")
    args = parser.parse_args()
    suffixes = [f".{args.only}"] if args.only else list(BY_SUFFIX)
    sources = sorted(path for folder in FOLDERS for path in (ROOT / folder).rglob("*")
                     if path.suffix in suffixes and "fixtures" not in path.parts)
    failed = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for report in pool.map(lambda n: try_mutant(args.bin.resolve(), sources, args.seed, n), range(args.count)):
            if report:
                failed += 1
                print(report, flush=True)
    print(f"mutants with --seed {args.seed}: {args.count - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
