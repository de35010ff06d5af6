"""arl -O: it runs a program as arl does, and builds it again exactly when it must."""

import hashlib
import os
import re
import shutil
import stat
import unittest
from concurrent.futures import ThreadPoolExecutor

from support import ARL, ARL2C, BUILD, CommandTest

MAIN = "(import shapes)\n(shapes/sides)\n"


def shapes(body):
    return f"(module shapes (export sides) (define sides (lambda () {body})))\n"


class CacheTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.cache = self.folder / ".cache/arl"
        self.builds = self.write("builds", "")
        compiler = self.env.get("CC", "cc")
        script = self.write("counting-cc", f'#!/bin/sh\necho >>"{self.builds}"\nexec {compiler} "$@"\n')
        script.chmod(0o755)
        self.env["CC"] = str(script)
        self.write("sum.arl", "(+ 1 2)\n")

    def expect(self, output, builds, *words, **options):
        """Runs arl -O, which must print this and call the C compiler so many times."""
        self.builds.write_text("")
        self.assertEqual(self.succeed(ARL, "-O", *words, **options), output)
        self.assertEqual(len(self.builds.read_text()), builds)

    def entry(self):
        [entry] = self.cache.iterdir()
        return entry


class Running(CacheTest):
    def check_same(self, *words, **options):
        expected = self.run_command(ARL, *words, **options)
        for _ in range(2):
            done = self.run_command(ARL, "-O", *words, **options)
            self.assertEqual((done.returncode, done.stdout, done.stderr),
                             (expected.returncode, expected.stdout, expected.stderr))
        return expected

    def test_arguments_streams_and_status(self):
        self.write("echo.arl", """(cat (commandArgs #t) (readLines "stdin") (Sys.getenv "ARL_FIRST_ARGUMENT") "\\n")
            (message "aside") (quit :status 3)""")
        done = self.check_same("echo.arl", "--args", "-O", "two words", stdin="line\n")
        self.assertEqual((done.returncode, done.stderr), (3, "aside\n"))
        self.assertIn("-O two words line", done.stdout)
        self.check_same("echo.arl")
        self.assertEqual(self.builds.read_text(), "\n")

    def test_a_script_gets_the_words_after_it(self):
        self.write("script", '#!/usr/bin/env -S arl -O\n(cat (commandArgs #t) :sep ",")')
        self.expect("-e,x", 1, "script", "-e", "x")

    def test_several_files_an_expression_and_standard_input(self):
        self.expect("3\n3\n", 1, "sum.arl", "sum.arl")
        self.expect("4\n", 1, "-e", "(* 2 2)")
        self.expect("5\n", 1, stdin="(+ 2 3)")

    def test_errors_come_after_earlier_effects(self):
        for form in ('(error "boom")', "(lambda)", "(import absent)", "(car"):
            self.write("bad.arl", f'(cat "before\\n")\n{form}')
            self.assertRegex(self.check_same("bad.arl").stderr, r"^bad\.arl:2:\d+: error")

    def test_forms_compiled_at_run_time_search_the_same_folders(self):
        self.write("lib/shapes.arl", shapes(3))
        self.write("late.arl", '(defmacro noisy () (cat "expanding\\n") 1)\n(noisy)\n'
                   "(eval '(import shapes))\n(eval '(shapes/sides))")
        self.assertEqual(self.check_same("-I", "lib", "late.arl").stdout, "expanding\n3\n")
        self.assertEqual(self.builds.read_text(), "\n")

    def test_a_module_that_the_program_writes(self):
        self.write("shapes.arl", shapes(3))
        self.write("writer.arl", f'(writeLines "{shapes(4)}" "shapes.arl")\n{MAIN}')
        self.expect("4\n", 0, "writer.arl")

    def test_no_compiler(self):
        self.fail_with("cannot run the C compiler absent-cc.*set CC", ARL, "-O", "sum.arl", env={"CC": "absent-cc"})
        self.assertEqual(list(self.cache.iterdir()), [])


class Staleness(CacheTest):
    def test_content_decides_and_not_time(self):
        self.write("main.arl", MAIN)
        self.write("shapes.arl", '(module shapes (export sides) (import "deep/count" :refer :all)\n'
                   "  (define sides (lambda () count)))")
        module = self.write("deep/count.arl", "(module count (export count) (define count 3))")
        self.expect("3\n", 1, "main.arl")
        os.utime(module, (1, 1))
        self.expect("3\n", 0, "main.arl")
        module.write_text(module.read_text().replace("3", "4"))
        os.utime(module, (1, 1))
        self.expect("4\n", 1, "main.arl")
        self.write("main.arl", MAIN + "5")
        self.expect("5\n", 1, "main.arl")

    def test_an_import_that_finds_another_file(self):
        self.write("main.arl", MAIN)
        self.write("far/shapes.arl", shapes(3))
        command, env = ("-I", "near", "main.arl"), {"ARL_PATH": "far"}
        self.expect("3\n", 1, *command, env=env)
        self.write("near/shapes.arl", shapes(4))
        self.expect("4\n", 1, *command, env=env)
        self.expect("4\n", 0, *command, env=env)
        self.fail_with("Module not found: shapes", ARL, "-O", "main.arl")

    def test_the_name_in_positions(self):
        self.write("bad.arl", '(error "boom")')
        self.fail_with(r"^bad\.arl:1:1", ARL, "-O", "bad.arl")
        self.fail_with(r"^\./bad\.arl:1:1", ARL, "-O", "./bad.arl")

    def test_the_compiler_and_the_prelude(self):
        self.expect("3\n", 1, "sum.arl")
        self.expect("3\n", 1, "sum.arl", env={"CC": self.env["CC"] + " -DOTHER"})
        self.expect("3\n", 1, "-n", "sum.arl")
        self.expect("3\n", 0, "sum.arl")

    def test_the_key_is_a_sha_256_of_the_runtime_and_the_source(self):
        """The lengths lie on both sides of where the padding takes another block."""
        runtime = re.search('"(.*)"', (BUILD / "generated/build-digest.h").read_text())[1]
        for length in (55, 56, 64, 200):
            text = "1".ljust(length)
            self.expect("1\n", 1, "-e", text)
            fields = [runtime, self.env["CC"], "", "", "1 1 0", "<cli>", "", hashlib.sha256(text.encode()).hexdigest()]
            key = hashlib.sha256("".join(field + "\0" for field in fields).encode()).hexdigest()
            self.assertTrue((self.cache / key).exists())

    def test_c_from_another_runtime_does_not_link(self):
        text = self.succeed(ARL2C, "-o", "-", "sum.arl")
        self.write("old.c", re.sub("arl_main_[0-9a-f]{16}", "arl_main_" + "0" * 16, text))
        flags = self.succeed("pkg-config", "--cflags", "--libs", "arl", env={"PKG_CONFIG_PATH": str(BUILD)})
        self.fail_with("arl_main_0{16}", "cc", "old.c", *flags.split())


class Folder(CacheTest):
    def test_it_is_private(self):
        self.expect("3\n", 1, "sum.arl", umask=0)
        self.assertEqual([stat.S_IMODE(path.stat().st_mode) for path in (self.cache, self.entry())], [0o700] * 2)
        self.cache.chmod(0o777)
        self.entry().chmod(0o777)
        self.expect("3\n", 1, "sum.arl")
        self.assertEqual([stat.S_IMODE(path.stat().st_mode) for path in (self.cache, self.entry())], [0o700] * 2)

    def test_xdg_cache_home(self):
        self.expect("3\n", 1, "sum.arl", env={"XDG_CACHE_HOME": str(self.folder / "a/b")})
        self.assertEqual(len(list((self.folder / "a/b/arl").iterdir())), 1)
        self.assertFalse(self.cache.exists())

    def test_damage_and_deletion(self):
        self.expect("3\n", 1, "sum.arl")
        whole = self.entry().read_bytes()
        for damaged in (b"", whole[:5000], whole[:5000] + bytes([whole[5000] ^ 1]) + whole[5001:]):
            self.entry().write_bytes(damaged)
            self.expect("3\n", 1, "sum.arl")
        shutil.rmtree(self.cache)
        self.expect("3\n", 1, "sum.arl")
        self.expect("3\n", 0, "sum.arl")

    def test_runs_at_once(self):
        with ThreadPoolExecutor() as pool:
            outputs = list(pool.map(lambda _: self.succeed(ARL, "-O", "sum.arl"), range(4)))
        self.assertEqual(outputs, ["3\n"] * 4)
        self.assertRegex(self.entry().name, "^[0-9a-f]{64}$")

    def test_the_least_recently_used_go(self):
        self.expect("3\n", 1, "sum.arl")
        os.utime(self.entry(), (1, 1))
        older, newer, foreign = (self.write(f".cache/arl/{name}", "") for name in ("a" * 64, "b" * 64, "notes"))
        for time, path in enumerate((foreign, older, newer), 2):
            os.truncate(path, 200 << 20)
            os.utime(path, (time, time))
        self.expect("3\n", 0, "sum.arl")
        self.expect("1\n", 1, "-e", "1")
        self.assertEqual([path.exists() for path in (older, newer, foreign)], [False, True, True])
        self.expect("3\n", 0, "sum.arl")

    def check_runs_uncached(self, reason):
        done = self.run_command(ARL, "-O", "sum.arl")
        self.assertEqual((done.returncode, done.stdout), (0, "3\n"))
        self.assertRegex(done.stderr, f"not cached: .*{reason}")

    def test_no_place_for_it(self):
        self.write(".cache", "")
        self.check_runs_uncached("Not a directory")
        del self.env["HOME"]
        self.check_runs_uncached("HOME")

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a folder away")
    def test_one_of_another_user_is_left_alone(self):
        self.cache.mkdir(parents=True)
        os.chown(self.cache, 12345, 12345)
        self.check_runs_uncached("another user")
        self.assertEqual(list(self.cache.iterdir()), [])
