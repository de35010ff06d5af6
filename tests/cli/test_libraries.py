"""arl2c --lib, and the project in examples/embed."""

import os
import re
import shutil

from support import ARL2C, BUILD, ROOT, CommandTest

HOST = r"""
#include <stdio.h>
#define N arl_from_double
static void show(ArlRef value) {
    const char *text;
    ArlRef result = arl_get_string(arl_show(value), &text);
    if (arl_failed(result)) {
        printf("%%s! %%s\n", arl_failure_position(result), arl_failure_message(result));
    } else {
        puts(text);
    }
}
int main(void) {
%s
}
"""

GEO = r"""
(module geo (export area valid? ->list bump! count scale total size next-id twice nchar)
  (cat "loading\n")
  (define count 0)
  ;;' @description The area */ of a square ??/
  ;;' in C:\
  ;;' @param class Its side.
  (define area (lambda (class) (* class class)))
  (define size area)
  (define valid? (lambda (x) (> x 0)))
  (define ->list (lambda ((pattern (a b)) a-b a_b) (list a b a-b a_b)))
  (define bump! (lambda () (set! count (+ count 1)) count))
  (define scale (lambda (count (by 2)) (* count by)))
  (define total (lambda (. more) (reduce + more)))
  (define next-id (let ((id 0)) (lambda () (set! id (+ id 1)) id)))
  (defmacro twice (x) `(begin ,x ,x))
  "not printed")
"""

TWIN = """
(define outside "{name}")
(module {name} (export tick name describe-it)
  (import counter :refer (step))
  (define secret "{name}")
  (define tick (lambda () (step)))
  (define name (lambda () {read}))
  (define describe (lambda (x) (UseMethod "describe")))
  (define describe.thing (lambda (x) secret))
  (define describe-it (lambda () (describe (structure 1 :class "thing")))))
"""


class Libraries(CommandTest):
    def setUp(self):
        super().setUp()
        self.env["PKG_CONFIG_PATH"] = str(BUILD)

    def flags(self, *kinds):
        return self.succeed("pkg-config", *kinds, "arl").split()

    def build_host(self, modules, expressions, compiler="cc"):
        for module in modules:
            self.succeed(ARL2C, "--lib", f"{module}.arl")
        includes = "".join(f'#include "{module}.h"\n' for module in modules)
        self.write("host.c", includes + HOST % "\n".join(f"show({code});" for code in expressions))
        self.succeed(compiler, "-Wall", "-Wextra", "-o", "host", "host.c", *(f"{module}.c" for module in modules),
                     *self.flags("--cflags", "--libs"))

    def check_host(self, modules, results):
        self.build_host(modules, [code for code, _ in results])
        self.assertEqual(self.succeed("./host").splitlines(), "\n".join(text for _, text in results).splitlines())

    def test_each_kind_of_export(self):
        self.write("geo.arl", GEO)
        self.check_host(["geo"], [
            ("(arl_start(), N(1))", "1"),
            ("geo_area(N(3))", "loading\n9"),
            ("geo_size(geo_area(N(2)))", "16"),
            ("geo_valid_p(N(-1))", "#f"),
            ("geo_to_list(arl_from_list(2, (ArlRef[]){N(1), N(2)}, NULL), N(3), N(4))", "(1 2 3 4)"),
            ("geo_count()", "0"), ("geo_bump_x()", "1"), ("geo_count()", "1"),
            ("geo_scale(N(5), 0, NULL)", "10"), ("geo_scale(N(5), 1, (ArlRef[]){N(3)})", "15"),
            ("geo_total(10, (ArlRef[]){N(1), N(1), N(1), N(1), N(1), N(1), N(1), N(1), N(1), N(2)})", "11"),
            ("geo_total(1, NULL)", "! geo: `more` cannot hold 1 arguments"),
            ("geo_next_id()", "1"), ("geo_next_id()", "2"),
            ('geo_nchar(arl_from_string("abc"), 0, NULL)', "3L"),
            ('geo_area(arl_fail("earlier"))', "! earlier"),
            ('geo_area(arl_from_string("a"))',
             'geo.arl:8:32! non-numeric argument to binary operator: * got the string "a"'),
            ("(arl_stop(), geo_count())", "1")])
        self.assertNotIn("tcc_", self.succeed("nm", "host"))
        header = (self.folder / "geo.h").read_text()
        for text in ("The area */ of a square", "class — Its side.", "(scale count [by 2])", "twice is a macro"):
            self.assertIn(text, header)

    def test_is_silent_exports_only_its_functions_and_needs_its_own_runtime(self):
        self.write("geo.arl", GEO)
        self.succeed(ARL2C, "--lib", "geo.arl")
        self.write("user.c", '#include "geo.h"\nint main(void) { return arl_failed(geo_count()); }\n')
        for compiler in filter(shutil.which, ("gcc", "clang")):
            self.succeed(compiler, "-std=c11", "-Wall", "-Wextra", "-c", "geo.c", "user.c", *self.flags("--cflags"))
        declared = re.findall(r"^ArlRef (\w+)", (self.folder / "geo.h").read_text(), re.MULTILINE)
        self.assertCountEqual(self.succeed("nm", "-gj", "--defined-only", "geo.o").split(), declared)
        self.write("old.c", re.sub(r"arl_use_\w+", "arl_use_0", (self.folder / "geo.c").read_text()))
        self.fail_with("arl_use_0", "cc", "old.c", "user.o", *self.flags("--cflags", "--libs"))

    def test_modules_and_the_host_keep_their_names_apart(self):
        self.write("counter.arl", "(module counter (export step) (define n 0)"
                                  " (define step (lambda () (set! n (+ n 1)) n)))")
        reads = {"a": "secret", "b": "secret", "c": '(base::get "secret")',
                 "d": "(eval 'secret)", "e": "(eval 'secret)"}
        results = [("arl_start()", "#nil"),
                   ('arl_eval_text("(import counter :refer (step)) (define outside 7) (step)")', "1")]
        for name, read in reads.items():
            self.write(f"{name}.arl", TWIN.format(name=name, read=read))
            results += [(f"{name}_tick()", "1"), (f"{name}_name()", f'"{name}"')]
        results += [(f"{name}_describe_it()", f'"{name}"') for name in reads]
        results += [('arl_eval_text("(list (step) outside)")', "(2 7)"),
                    ('arl_eval_text("(import counter :reload) 0")', "0"), ("d_tick()", "2")]
        self.check_host(reads, results)

    def test_modules_that_import_arc(self):
        for name, factor in (("a", 2), ("b", 3)):
            self.write(f"{name}-half.arc", f"(def times{factor} (x) (* {factor} x))")
            self.write(f"{name}.arl", f'(module (export f) (import "{name}-half.arc" :refer :all)'
                                      f" (define f (lambda (x) (times{factor} x))))")
        self.check_host("ab", [("a_f(N(5))", "10"), ("b_f(N(5))", "15"), ("a_f(N(1))", "2")])

    def test_modules_that_call_c(self):
        self.write("own.h", "static double prepare(double x) { return x + 1; }\n")
        for name in ("a", "b", "own"):
            self.write(f"{name}.arl", '(module (export f) (import ffi :refer :all) (c-include "own.h")'
                                      ' (define f (c-function "prepare" (double) double)))')
        self.check_host("ab", [("b_f(a_f(N(1)))", "3")])
        self.fail_with("would overwrite own.h", ARL2C, "--lib", "own.arl")
        self.succeed(ARL2C, "--lib", "-MD", "-o", "a.c", "a.arl")
        self.assertEqual((self.folder / "a.d").read_text(), "a.c a.h: a.arl own.h\na.arl:\nown.h:\n")

    def test_a_deferred_definition_is_exported(self):
        self.write("m.arl", '(module (export-all) (defmacro noisy (x) (cat "") x)'
                            " (define f (lambda (x) (noisy x))) (define _hidden (noisy 1)))")
        self.assertEqual(self.run_command(ARL2C, "--lib", "m.arl").returncode, 0)
        self.assertEqual(re.findall("ArlRef .*", (self.folder / "m.h").read_text()), ["ArlRef m_f(ArlRef x);"])

    def test_a_top_level_that_fails_runs_once(self):
        self.write("bad.arl", '(module bad (export x)\n(cat "once\\n")\n(stop "no")\n(define x 1))')
        self.check_host(["bad"], [("bad_x()", "once\nbad.arl:3:1! no"), ("bad_x()", "bad.arl:3:1! no")])

    def test_refusals_write_nothing(self):
        sources = {"plain.arl": "(define x 1)", "p.arc": "(= x 1)", "arl.arl": "(module (export))",
                   "m.h": "(module m (export))", "n.arl": '(module n (export) (import "m.h"))',
                   "twins.arl": "(module (export a-b a_b)\n(define a-b 1)\n(define a_b 2))"}
        for name, text in sources.items():
            self.write(name, text)
        for pattern, *words in (
                (r"needs a \(module \.\.\.\) form, and plain.arl has none", "plain.arl"),
                ("p.arc is Arc", "p.arc"),
                ("cannot go with --exe", "--exe", "n.arl"),
                ("--lib writes two files", "-o", "-", "n.arl"),
                ("--lib writes x.h beside", "-o", "x.h", "n.arl"),
                ("would overwrite m.h", "-o", "m.c", "n.arl"),
                ("would start with arl_", "arl.arl"),
                ("^twins.arl:3:1: error: the exports 'a-b' and 'a_b' would both be twins_a_b", "twins.arl")):
            self.fail_with(pattern, ARL2C, "--lib", *words)
        self.assertCountEqual(os.listdir(self.folder), sources)


class Example(CommandTest):
    def make(self, *words):
        return self.succeed("make", "--no-print-directory", *words)

    def test_builds_against_an_installation_and_follows_imports(self):
        stage = self.folder / "stage"
        self.env["MAKEFLAGS"] = ""
        self.make("-s", "-C", BUILD, "install", f"DESTDIR={stage}")
        [arl2c], [package] = (list(stage.rglob(name)) for name in ("bin/arl2c", "arl.pc"))
        self.env.update(PATH=f"{arl2c.parent}:{self.env['PATH']}", PKG_CONFIG_PATH=str(package.parent),
                        PKG_CONFIG_SYSROOT_DIR=str(stage))
        for name in ("Makefile", "host.c", "geo.arl", "stats.arl", "numbers.arl"):
            self.write(name, (ROOT / "examples/embed" / name).read_text())

        self.make("-j2")
        self.assertEqual(self.succeed("./host").splitlines(), [
            'unit: "m"', "area: 12.5663706143592", "area failed: a radius cannot be negative", "in the plane: 5",
            "in space: 13", "spread: 2", "outlier: #t", "prices: (31 126 283)"])
        self.make("-q")

        for path in self.folder.iterdir():
            os.utime(path, (1, 1))
        self.write("numbers.arl", "(module numbers (export square) (define square (lambda (x) (* 4 x x))))")
        self.make()
        self.assertRegex(self.succeed("./host"), "in the plane: 10\n.*\nspread: 4\n")
