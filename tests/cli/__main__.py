"""Run the end-to-end tests against the folder in ARL_BUILD, or else build/."""

import sys
import unittest
from pathlib import Path

arguments = [sys.argv[0], "discover", "-s", str(Path(__file__).parent), *sys.argv[1:]]
result = unittest.main(module=None, argv=arguments, exit=False).result
# A test with subtests can fail more than once.
failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
print(f"commands: {result.testsRun - failed - len(result.skipped)} passed, {failed} failed")
sys.exit(1 if failed or not result.testsRun else 0)
