"""Compare generated calls of the base functions in arl and in R. See ../README.md."""

import argparse
import os
import random
import sys
from collections import defaultdict
from pathlib import Path

import runners
from forms import Form, arl_text, expand, function_name
from shapes import SHAPES

BUILD = Path(os.environ.get("ARL_BUILD", Path(__file__).resolve().parents[2] / "build"))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="tests/differential", description=__doc__)
    parser.add_argument("--bin", type=Path, default=BUILD, help="the build folder")
    parser.add_argument("--calls", type=int, default=3000, help="how many calls to make (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="selects the calls (default: %(default)s)")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="call only these functions")
    parser.add_argument("--show", type=int, default=2, help="differences to show per function (default: %(default)s)")
    return parser.parse_args()


def generate(shapes: list[Form], count: int, seed: int) -> list[Form]:
    """Each shape has its turn, so that a short run leaves none out."""
    rng = random.Random(seed)
    return [expand(shapes[i % len(shapes)], rng) for i in range(count)]


def report(differences: list[tuple[Form, str, str]], limit: int) -> None:
    """Show the shortest calls of each function, and where their outcomes part."""
    by_function: dict[str, set[tuple[str, str, str]]] = defaultdict(set)
    for call, ours, theirs in differences:
        by_function[function_name(call)].add((arl_text(call), ours, theirs))
    for name, found in sorted(by_function.items()):
        print(f"== {name}: {len(found)}")
        for text, ours, theirs in sorted(found, key=lambda entry: (len(entry[0]), entry))[:limit]:
            start = max(0, len(os.path.commonprefix([ours, theirs])) - 50)
            print(f"{text}\n    arl {ours[start:start + 140]!r}\n    R   {theirs[start:start + 140]!r}")


def main() -> int:
    args = parse_arguments()
    if not runners.has_r():
        print(f"differential: skipped, since R {runners.R_VERSION} is not installed\n0 passed, 0 failed")
        return 0
    shapes = [shape for shape in SHAPES if not args.only or function_name(shape) in args.only]
    if not shapes:
        sys.exit(f"differential: no shape calls {' or '.join(args.only)}")
    print(f"differential: {args.calls} calls with --seed {args.seed}", flush=True)
    calls = generate(shapes, args.calls, args.seed)
    outcomes = zip(calls, runners.in_arl(args.bin.resolve(), calls), runners.in_r(calls))
    differences = [(call, ours, theirs) for call, ours, theirs in outcomes if not runners.agree(ours, theirs)]
    report(differences, args.show)
    print(f"{len(calls) - len(differences)} passed, {len(differences)} failed")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
