"""The manual pages and the completion of bash keep up with the commands and the language."""

import re
import sys

from support import ARL, ARL2C, BUILD, ROOT, CommandTest

FLAG = re.compile(r"(?<![\w-])--?[A-Za-z][A-Za-z-]*")
ESCAPES = {r"\-": "-", r"\(aq": "'", r"\(dq": '"', r"\(ga": "`"}
COMPLETE = """
source "$0"
COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
read -r _ _ function _ < <(complete -p "$1")
"$function"
printf '%s\\n' "${COMPREPLY[@]}"
"""


def page(name):
    text = (ROOT / "man" / name).read_text("utf-8")
    for escape, character in ESCAPES.items():
        text = text.replace(escape, character)
    return text


def section(name, title):
    return page(name).split(f".SH {title}\n")[1].split(".SH ")[0]


def tags(text):
    """The lines that head the items of a list."""
    return "\n".join(re.findall(r"^\.TP.*\n(.*)", text, re.M))


class FlagTest(CommandTest):
    def flags_in_help(self, command):
        heads = re.findall(r"^ {2,6}((?:-\w, )?-\S+)", self.succeed(command, "--help"), re.M)
        self.assertIn("-h, --help", heads)
        return set(FLAG.findall(" ".join(heads)))


class Pages(FlagTest):
    def test_options_are_those_of_help(self):
        for command in ARL, ARL2C:
            with self.subTest(command.name):
                described = FLAG.findall(tags(section(f"{command.name}.1", "OPTIONS")))
                self.assertEqual(set(described), self.flags_in_help(command))

    def test_help_has_every_flag_that_is_read(self):
        for command in ARL, ARL2C:
            with self.subTest(command.name):
                source = (ROOT / f"src/cli/{command.name}.c").read_text("utf-8")
                read = set(FLAG.findall(" ".join(re.findall(r"arl_take_(?:flag|value)\((.*?)\)", source))))
                self.assertIn("--no-stdlib", read)
                self.assertLessEqual(read, self.flags_in_help(command))

    def test_the_language_page_lists_every_module(self):
        listed = re.findall(r"^\.B (\S+)$", tags(section("arl.7", "THE LIBRARY")), re.M)
        self.assertEqual(set(listed), {path.stem for path in ROOT.glob("stdlib/*.arl")})

    def test_the_language_page_has_true_examples(self):
        examples = "".join(re.findall(r"^\.EX\n(.*?)^\.EE", page("arl.7"), re.M | re.S))
        self.assertIn(";=>", examples)
        self.succeed(sys.executable, "-B", ROOT / "tests/cases/run", "--bin", BUILD, self.write("page.arl", examples))


class Completion(FlagTest):
    SOURCES = {"a.arl", "b c.arc", "lib", "odd.arl"}

    def setUp(self):
        super().setUp()
        for name in "a.arl", "b c.arc", "notes.txt", "lib/m.arl", "odd.arl/x":
            self.write(name, "")

    def offers(self, *words):
        lines = self.succeed("bash", "-c", COMPLETE, BUILD / "completions" / words[0], *words).splitlines()
        self.assertEqual(len(lines), len(set(lines)))
        return set(lines) - {""}

    def test_flags_are_those_of_help(self):
        for command in ARL, ARL2C:
            self.assertEqual(self.offers(command.name, "-"), self.flags_in_help(command))
        self.assertEqual(self.offers("arl2c", "--e"), {"--emit", "--exe"})

    def test_values(self):
        self.assertEqual(self.offers("arl", "--dialect", ""), {"arl", "arc"})
        self.assertEqual(self.offers("arl2c", "--emit", "="), {"expanded", "ir", "c"})
        self.assertEqual(self.offers("arl2c", "--emit", "=", "i"), {"ir"})
        self.assertEqual(self.offers("arl2c", "-I", ""), {"lib", "odd.arl"})
        self.assertEqual(self.offers("arl2c", "-o", "n"), {"notes.txt"})
        self.assertEqual(self.offers("arl", "-e", ""), set())

    def test_files(self):
        self.assertEqual(self.offers("arl", ""), self.SOURCES)
        self.assertEqual(self.offers("arl", "-f", ""), self.SOURCES)
        self.assertEqual(self.offers("arl2c", "--exe", "lib/"), {"lib/m.arl"})

    def test_no_flags_after_the_options_end(self):
        self.write("-odd.arl", "")
        self.assertEqual(self.offers("arl2c", "--", "-"), {"-odd.arl"})
        self.assertEqual(self.offers("arl", "a.arl", "--args", "--h"), set())
        self.assertEqual(self.offers("arl", "a.arl", "--args", "n"), {"notes.txt"})
