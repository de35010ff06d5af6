"""The command line of arl2c, and what it writes."""

import re
import shutil

from support import ARL2C, BUILD, ROOT, CommandTest

SQUARE = "(define square (lambda (x) (* x x)))\n(square 12)\n"
WITH_EVAL = "(define operands (list 6 7))\n((eval `(lambda () (* ,@operands))))\n"
WITH_EFFECT = '(defmacro noisy () (cat "expanding\\n") 1)\n(noisy)\n'


class Output(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("square.arl", SQUARE)

    def test_default_names(self):
        self.write("sub/other.arl", SQUARE)
        self.succeed(ARL2C, "sub/other.arl")
        self.assertIn("#include <arl/generated.h>", (self.folder / "other.c").read_text())
        self.succeed(ARL2C, "--exe", "sub/other.arl")
        self.assertEqual(self.succeed("./other"), "144\n")

    def test_the_same_bytes_on_every_run(self):
        self.succeed(ARL2C, "-o", "out.c", "square.arl")
        text = (self.folder / "out.c").read_text()
        self.assertEqual(self.succeed(ARL2C, "-o", "-", "square.arl"), text)
        self.assertEqual(self.succeed(ARL2C, "--emit", "c", "square.arl"), text)

    def test_emit_prints_each_stage(self):
        self.write("when.arl", "(define f (lambda (ready) (when ready 1)))\n(map f (list #t))")
        expanded = self.succeed(ARL2C, "--emit", "expanded", "when.arl")
        self.assertIn("(if ready", expanded)
        self.assertNotIn("(when", expanded)
        self.assertIn("square", self.succeed(ARL2C, "--emit=ir", "square.arl"))

    def test_line_directives_only_under_g(self):
        self.assertNotIn("#line", self.succeed(ARL2C, "-o", "-", "square.arl"))
        self.assertRegex(self.succeed(ARL2C, "-g", "-o", "-", "square.arl"), r'#line 1 ".*square\.arl"')

    def test_compiling_runs_no_effect(self):
        self.write("effect.arl", '(cat "ran\\n" :file "trace")\n(cat "ran\\n")')
        self.assertEqual(self.succeed(ARL2C, "effect.arl"), "")
        self.assertFalse((self.folder / "trace").exists())

    def test_deferral_is_a_note_or_an_error(self):
        self.write("noisy.arl", WITH_EFFECT)
        self.fail_with(r"^noisy\.arl:2:1: error: .*cat", ARL2C, "--no-defer", "noisy.arl")
        self.assertFalse((self.folder / "noisy.c").exists())
        done = self.run_command(ARL2C, "--exe", "noisy.arl")
        self.assertEqual((done.returncode, done.stdout), (0, ""))
        self.assertRegex(done.stderr, r"^noisy\.arl:2:1: note: .*cat")
        self.assertEqual(self.succeed("./noisy"), "expanding\n1\n")

    def test_failure_keeps_the_earlier_output_and_leaves_nothing(self):
        self.write("bad.arl", "(lambda)")
        output = self.write("out", "earlier")
        (self.folder / "tmp").mkdir()
        before = sorted(self.folder.rglob("*"))
        self.fail_with("error: ", ARL2C, "-o", "out", "bad.arl")
        for compiler, message in (("false", "failed with status 1"), ("no-such-cc", "cannot run the C compiler")):
            env = {"CC": compiler, "TMPDIR": str(self.folder / "tmp")}
            self.fail_with(message, ARL2C, "--exe", "-o", "out", "square.arl", env=env)
        self.fail_with("cannot write absent/out.c", ARL2C, "-o", "absent/out.c", "square.arl")
        self.assertEqual(output.read_text(), "earlier")
        self.assertEqual(sorted(self.folder.rglob("*")), before)

    def test_never_overwrites_its_input(self):
        source = self.write("script", SQUARE)
        (self.folder / "link").symlink_to("script")
        self.fail_with("would overwrite", ARL2C, "--exe", "script")
        self.fail_with("would overwrite", ARL2C, "-o", "link", "script")
        self.assertEqual(source.read_text(), SQUARE)

    def test_odd_file_names_stay_text(self):
        name = "a b; $(c) '\"*é"
        self.write(f"{name}.arl", SQUARE)
        self.succeed(ARL2C, "--exe", "-g", f"{name}.arl")
        self.assertEqual(self.succeed(f"./{name}"), "144\n")

    def test_usage(self):
        self.assertRegex(self.succeed(ARL2C, "--help"), "^Usage: arl2c ")
        self.assertRegex(self.succeed(ARL2C, "--version"), r"^arl2c \d+\.\d+\.\d+\n$")
        for words in ([], ["absent.arl"], ["square.arl"] * 2, ["--emit", "asm", "square.arl"], ["-x", "square.arl"],
                      ["--emit", "c", "--exe", "square.arl"]):
            self.fail_with("^Error: ", ARL2C, *words)


class Executables(CommandTest):
    def libraries(self, program):
        lines = self.succeed("readelf", "-d", program).splitlines()
        return {line.split("[")[1].split(".")[0] for line in lines if "(NEEDED)" in line}

    def test_needs_no_source_and_only_the_c_library(self):
        self.write("lib/twice.arl", "(module twice (export twice) (define twice (lambda (x) (* 2 x))))")
        source = self.write("main.arl", "(import twice :refer (twice)) (twice 21)")
        self.succeed(ARL2C, "--exe", "-I", "lib", "main.arl")
        source.unlink()
        shutil.rmtree(self.folder / "lib")
        self.assertEqual(self.succeed("./main"), "42\n")
        self.assertLessEqual(self.libraries("main"), {"libc", "libm"})

    def test_carries_libtcc_only_for_eval(self):
        for text, has_eval in ((SQUARE, False), (WITH_EVAL, True)):
            self.write("p.arl", text)
            self.succeed(ARL2C, "--exe", "p.arl")
            self.assertEqual("tcc_new" in self.succeed("nm", "p"), has_eval)
            self.assertLessEqual(self.libraries("p"), {"libc", "libm"})

    def test_static(self):
        for text, expected in ((SQUARE, "144\n"), (WITH_EVAL, "42\n")):
            self.write("p.arl", text)
            self.succeed(ARL2C, "--exe", "--static", "p.arl")
            self.assertEqual(self.libraries("p"), set())
            self.assertEqual(self.succeed("./p", env={"PATH": ""}), expected)

    def test_cc_may_have_several_words(self):
        self.write("p.arl", SQUARE)
        self.succeed(ARL2C, "--exe", "p.arl", env={"CC": "env  cc -Wall -Wextra"})
        self.assertEqual(self.succeed("./p"), "144\n")

    def build_by_hand(self, compiler, source, stdin=""):
        self.succeed(ARL2C, "-o", "out.c", source)
        flags = self.succeed("pkg-config", "--cflags", "--libs", "arl", env={"PKG_CONFIG_PATH": str(BUILD)})
        more = re.findall(r"^// Link it with these flags too: (.*)", (self.folder / "out.c").read_text("utf-8"), re.M)
        self.succeed(compiler, "-Wall", "-Wextra", "out.c", *" ".join([flags, *more]).split())
        return self.succeed("./a.out", stdin=stdin)

    def check_silent_with(self, compiler):
        if not shutil.which(compiler):
            self.skipTest(f"{compiler} is not installed")
        data = shutil.copytree(ROOT / "examples/data", self.folder / "data")
        stdin = (data / "harbour.txt").read_text("utf-8")
        for expected in sorted((ROOT / "tests/cli/expected").glob("*.out")):
            with self.subTest(expected.stem):
                source = next((ROOT / "examples").glob(f"{expected.stem}.ar[lc]"))
                self.assertEqual(self.build_by_hand(compiler, source, stdin), expected.read_text())
        self.assertEqual(self.build_by_hand(compiler, self.write("p.arl", WITH_EVAL)), "42\n")

    def test_c_is_silent_with_gcc(self):
        self.check_silent_with("gcc")

    def test_c_is_silent_with_clang(self):
        self.check_silent_with("clang")


class Size(CommandTest):
    def setUp(self):
        super().setUp()
        source = self.write("hello.arl", '(import display :refer (println))\n(println (nchar "hello" "width"))\n')
        self.succeed(ARL2C, "--exe", "-o", "hello", source)

    def test_printing_links_no_large_library(self):
        symbols = self.succeed("nm", "hello")
        self.assertIn("arl_display_width", symbols)
        self.assertNotRegex(symbols, "utf8proc_|pcre2_|tcc_")

    def test_hello_world_is_small(self):
        if not re.search(r"^CFLAGS =.* -O[23s]", (BUILD / "Makefile").read_text("utf-8"), re.MULTILINE):
            self.skipTest("the runtime is not optimised")
        self.succeed("strip", "hello")
        self.assertLess((self.folder / "hello").stat().st_size, 500_000)
