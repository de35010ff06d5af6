"""The code in the docs does what they say, and their links lead somewhere. ../README.md gives the rules."""

import os
import re
import sys

from support import BUILD, ROOT, WITHOUT_R, CommandTest

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
# test_library_docs.py runs the examples of the reference, which have a form of their own.
WRITTEN_PAGES = [page for page in PAGES if page.name != "library.md"]
SUFFIXES = {"lisp": ".arl", "arc": ".arc"}
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.M | re.S)
EXAMPLE_TABLE = re.compile(r"^\|.*\| Example \| Gives \|\n.*\n((?:\|.*\n)+)", re.M)
# A check that only a program which has run to its end can pass.
LAST_FORM = "\n1\n;=> 1\n"


def blocks(page, *languages):
    """The language and the text of each fenced block, or of those in these languages."""
    return [block for block in FENCED.findall(page.read_text("utf-8")) if not languages or block[0] in languages]


def file_name(code):
    """The name that a block gives itself, in a comment on its first line."""
    match = re.match(r"(?:;+|//|#) *([\w/-]+\.\w+)\n", code)
    return match and match[1]


def table_examples(page):
    """The rows of the tables that end in the columns Example and Gives, as cases."""
    for table in EXAMPLE_TABLE.findall(page.read_text("utf-8")):
        for row in table.splitlines():
            example, gives = (cell.strip().strip("`").strip() for cell in row.split("|")[-3:-1])
            if example:
                yield f"{example}\n" + (";!!\n" if gives == "an error" else f";=> {gives}\n")


def programs(page):
    """The text of each program on a page, by its path as a case."""
    found = {}
    for language, code in blocks(page, *SUFFIXES) + [("lisp", case) for case in table_examples(page)]:
        name = file_name(code) or "page" + SUFFIXES[language]
        folder = "r-bridge" if re.search(r"^;; .*needs R", code, re.M) else "native"
        path = f"{folder}/{name.replace('/', '-')}"
        # A file that is shown twice runs as it was shown last, which is also how it is saved.
        found[path] = code if file_name(code) else found.get(path, "") + code
    return found


def prose(page):
    return re.sub(r"`[^`\n]*`", lambda code: re.sub(r"[][()]", "", code[0]), FENCED.sub("", page.read_text("utf-8")))


def anchors(page):
    titles = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles}


class Docs(CommandTest):
    def save_files(self, page, folder):
        for _, code in blocks(page):
            if name := file_name(code):
                self.write(f"{folder}/{name}", code)

    def check_programs(self, *flags):
        for page in WRITTEN_PAGES:
            for path, code in programs(page).items():
                case = self.write(f"{page.stem}/{path}", code + LAST_FORM)
                self.save_files(page, case.parent / "fixtures")
        done = self.run_command(sys.executable, "-B", ROOT / "tests/cases/run", "--bin", BUILD, *flags, ".")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def test_programs_in_memory(self):
        self.check_programs()

    def test_programs_as_executables(self):
        self.check_programs("--aot")

    def test_commands_print_what_is_shown(self):
        env = {**WITHOUT_R, "PATH": f"{BUILD}:{os.environ['PATH']}", "PKG_CONFIG_PATH": str(BUILD)}
        for page in WRITTEN_PAGES:
            self.save_files(page, page.stem)
            for _, session in blocks(page, "console"):
                (self.folder / page.stem).mkdir(exist_ok=True)
                for command, output in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.M):
                    with self.subTest(page=page.name, command=command):
                        done = self.run_command("sh", "-c", f"exec 2>&1; cd {page.stem}; {command}", env=env)
                        self.assertEqual((done.stdout, done.returncode != 0), (output, "error:" in output))

    def test_c_in_the_internals_compiles(self):
        folders = [f"-I{folder}" for folder in (BUILD, ROOT / "runtime/include", ROOT / "runtime", ROOT / "src")]
        for _, code in blocks(ROOT / "docs/internals.md", "c"):
            self.succeed("cc", "-std=c11", "-D_GNU_SOURCE", "-Wall", "-Wextra", "-fsyntax-only", *folders,
                         self.write("example.c", code))

    def test_links_lead_to_files_and_headings(self):
        for page in PAGES + [ROOT / "tests/README.md", ROOT / "tests/bench/README.md"]:
            for path, anchor in re.findall(r"\]\((?!\w+:)([^)#\s]*)#?([^)\s]*)\)", prose(page)):
                with self.subTest(page=page.name, link=f"{path}#{anchor}"):
                    target = page.parent / path if path else page
                    self.assertTrue(target.exists())
                    self.assertTrue(not anchor or anchor in anchors(target))

    def test_readme_lists_every_page(self):
        readme = (ROOT / "README.md").read_text("utf-8")
        pages = [str(page.relative_to(ROOT)) for page in [*PAGES[1:], *ROOT.glob("man/*.[1-8]")]]
        self.assertEqual([page for page in pages if page not in readme], [])
