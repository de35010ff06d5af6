"""arl.h, through hosts that are built as a user builds them. The checks are in tests/embed/host.c."""

import os
import re
import resource
import shutil
import subprocess
import tempfile
from pathlib import Path

from support import ARL, BUILD, ROOT, CommandTest

HOST = ROOT / "tests/embed/host.c"
STRICT = ("-Wall", "-Wextra", "-Werror", "-pedantic")
GROUPS = ("code", "making", "inspecting", "errors", "functions", "continuations", "keeping", "lifetime")


def build(compiler, source, output, *options):
    flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "arl"], text=True,
                                    env={**os.environ, "PKG_CONFIG_PATH": str(BUILD)})
    subprocess.run([compiler, *STRICT, *options, source, "-x", "none", "-o", output, *flags.split()], check=True)
    return output


class Host(CommandTest):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.host = build("cc", HOST, Path(scratch.name) / "host", "-std=c99", "-O2", "-pthread")

    def setUp(self):
        super().setUp()
        self.write("twice.arl", "(define twice (lambda (n) (* 2 n)))\n(twice 4)\n")
        self.write("modules/far.arl", "(module far (export distance) (define distance 7))\n")
        self.write("again.arc", "(= saved nil)\n(def mark () (ccc (fn (k) (= saved k) 1)))\n(def again () (saved 2))\n")

    def test_every_function(self):
        self.assertEqual(self.succeed(self.host, *GROUPS), "")

    def test_every_function_under_frequent_collections(self):
        self.succeed(self.host, *GROUPS, env={"ARL_COLLECT_EVERY": "20000"})

    def test_output_keeps_its_order(self):
        version = self.succeed(ARL, "--version").split()[1]
        self.assertEqual(self.succeed(self.host, "surroundings"), f"{version} two three\n")

    def test_a_full_stack_and_a_full_heap_are_results(self):
        cap = 400 << 20
        self.succeed(self.host, "exhaustion", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (cap, cap)))

    def test_a_failed_write_is_a_result(self):
        with open("/dev/full", "w", encoding="utf-8") as full:
            self.succeed(self.host, "writing", stdout=full)

    def test_the_locale_is_the_hosts_alone(self):
        if not shutil.which("localedef"):
            self.skipTest("localedef is not installed")
        self.write("comma.def", 'LC_NUMERIC\ndecimal_point ","\nthousands_sep ""\ngrouping -1\nEND LC_NUMERIC\n')
        self.run_command("localedef", "-c", "-i", "./comma.def", "./comma")
        if not (self.folder / "comma/LC_NUMERIC").exists():
            self.skipTest("localedef has no character maps")
        self.env = {name: value for name, value in self.env.items() if not name.startswith(("LC_", "LANG"))}
        self.succeed(self.host, "comma", env={"LOCPATH": str(self.folder), "LC_NUMERIC": "comma"})

    def test_from_cplusplus(self):
        if not shutil.which("c++"):
            self.skipTest("no C++ compiler is installed")
        self.succeed(build("c++", HOST, self.folder / "host", "-pthread", "-x", "c++"), "making", "functions")


class Surface(CommandTest):
    def functions(self):
        names = set(re.findall(r"^\w.*?\b(arl_\w+)\(", (ROOT / "runtime/include/arl.h").read_text(), re.MULTILINE))
        self.assertIn("arl_start", names)
        return names

    def test_each_function_is_tested_and_in_the_manual(self):
        for path in HOST, ROOT / "man/libarl.3":
            self.assertEqual(self.functions() - set(re.findall(r"\w+", path.read_text())), set(), path)

    def test_only_the_functions_for_code_link_the_compiler(self):
        names = self.functions() - set(re.findall(r"\w+", (ROOT / "src/engine/embed.c").read_text()))
        table = "".join(f"(void (*)(void)){name}, " for name in sorted(names))
        source = self.write("small.c", f"#include <arl.h>\nvoid (*volatile used[])(void) = {{{table}}};\n"
                            "int main(int count, char **words) { return !words || !used[count]; }\n")
        symbols = self.succeed("nm", build("cc", source, self.folder / "small")).split()
        self.assertIn("arl_call", symbols)
        self.assertEqual({"tcc_new", "arl_all_builtins", "arl_library"} & set(symbols), set())

    def test_the_example_in_the_docs(self):
        page = (ROOT / "docs/embedding.md").read_text()
        source, output = re.search(r"```c\n(.*?)```.*?```text\n(.*?)```", page, re.DOTALL).groups()
        self.assertEqual(self.succeed(build("cc", self.write("host.c", source), self.folder / "host")), output)
