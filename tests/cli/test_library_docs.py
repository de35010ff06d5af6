"""docs/library.md is what the doc strings give, and its examples hold."""

import re
import sys

from support import ARL, BUILD, ROOT, CommandTest

PAGE = ROOT / "docs/library.md"
# An example would end the program, or wait for input.
WITHOUT_EXAMPLE = {"exit", "q", "quit", "read-line"}
# Their examples count on being called by name: for unevaluated operands, or for the caller's scope.
SYNTAX = {"capture.output", "exists", "local", "suppressMessages", "suppressWarnings", "tryCatch", "with",
          "withCallingHandlers"}


def sections():
    """The title and the text of each section."""
    parts = re.split(r"^## (.*)\n", PAGE.read_text("utf-8"), flags=re.M)
    return list(zip(parts[1::2], parts[2::2]))


def examples(text):
    """The lines of the examples that give a value."""
    blocks = re.findall(r"^```lisp\n(.*?)^```", text, re.M | re.S)
    return [line for block in blocks if " ; => " in block for line in block.splitlines()]


class LibraryDocs(CommandTest):
    def check_cases(self, *flags):
        done = self.run_command(sys.executable, "-B", ROOT / "tests/cases/run", "--bin", BUILD, *flags, "examples")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_page_is_up_to_date(self):
        # The generator stops at a public name that has no description.
        page = self.succeed(ARL, ROOT / "build-aux/library-docs.arl", "--args", ROOT / "stdlib")
        self.assertTrue(page == PAGE.read_text("utf-8"), "run `make library-docs` in the build folder")

    def test_every_module_and_export_is_there(self):
        modules = [text for title, text in sections() if title.startswith("Module ")]
        self.assertEqual((len(modules), sum(text.count("\n### ") for text in modules)), (23, 310))

    def test_every_entry_has_an_example(self):
        entries = [entry for _, text in sections() for entry in text.split("\n### ")[1:]]
        lacking = {re.match(r"`\(?([^ )`]+)", entry)[1] for entry in entries if " ; => " not in entry}
        self.assertEqual(lacking, WITHOUT_EXAMPLE)

    def test_examples_give_their_values(self):
        for title, text in sections():
            forms = [f"(import {module} :refer :all)" for module in re.findall(r"needs `\(import (\S+) ", text)]
            # A line without a value prepares for the next.
            forms += ["\n;=> ".join(line.rsplit(" ; => ", 1)) for line in examples(text)]
            self.write(f"examples/{title.replace(' ', '-')}.arl", "\n".join(forms) + "\n")
        self.check_cases()
        self.check_cases("--aot")

    def test_base_functions_work_by_a_computed_name(self):
        forms = []
        for entry in dict(sections())["Base R"].split("\n### ")[1:]:
            name = re.match(r"`\(?([^ )`]+)", entry)[1]
            for line in examples(entry) if name not in SYNTAX else []:
                call = f'(r-call (paste0 "{name}") (list'
                if match := re.fullmatch(rf"\((?:base::)?{re.escape(name)}( .*)?\) ; => (.*)", line):
                    forms.append(f"{call}{match[1] or ''}))\n;=> {match[2]}\n")
        self.assertGreater(len(forms), 150)
        self.write("examples/by-name.arl", "".join(forms))
        self.check_cases()
        self.check_cases("--aot")

    def test_help_knows_every_kind_of_name(self):
        for name, expected in [
            ("while", "Usage: (while test body...)\n"),
            ("car", "Usage: (car "),
            ("strrep", "Usage: (strrep x times)\n"),
            ("pi", "Description: The ratio"),
            ("when", "Usage: (when test body...)\n"),
            ("dict-get", "\nModule: dict, as in (import dict :refer (dict-get))\n"),
            ("cbind", "Usage: (cbind ... [deparse.level 1])\n"),
            ("current-env", "Usage: (current-env)\n"),
        ]:
            self.assertIn(expected, self.succeed(ARL, "-e", f"(help {name})"))

    def test_doc_knows_every_kind_of_name(self):
        program = "(map string? (list (doc if) (doc car) (doc when) (doc 'dict-get) (doc 'pi) (doc sum \"signature\")))"
        self.assertEqual(self.succeed(ARL, "-e", program), "(TRUE TRUE TRUE TRUE TRUE TRUE)\n")
