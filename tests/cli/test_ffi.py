"""The module ffi: what the cases cannot show. Errors in the C, libraries, the REPL, and the C that is written."""

import re

from support import ARL, ARL2C, CommandTest

IMPORT = "(import ffi :refer :all)\n"
COUNTER = '(c-code "static int count = 10; static int next(void) { return ++count; }")\n'
ZLIB = IMPORT + """(c-include "<zlib.h>")
(c-link "z")
(c-code "static const char *line_of(gzFile f) { static char line[80]; return gzgets(f, line, 80); }")
(define open (c-function "gzopen" (string string) pointer))
(define close (c-function "gzclose" (pointer) int))
(define line-of (c-function "line_of" (pointer) string))
(define out (open "a.gz" "wb"))
((c-function "gzprintf" (pointer string int double) int) out "%d and %.1f" 1 2.5)
(close out)
(define in (open "a.gz" "rb"))
(cat (line-of in) (null? (line-of in)) (close in) (null? (open "no/such.gz" "rb"))
     ((c-function "crc32" (long string int) long) 0 "123456789" 9)
     ((c-function "compressBound" (long) long) 1000)
     (substr ((c-function "zlibVersion" () string)) 1 2))
"""
FROM_ZLIB = "1 and 2.5 TRUE 0 TRUE 3421780262 1013 1."


class Ffi(CommandTest):
    def test_zlib_from_a_module_in_every_use(self):
        self.write("z.arl", f"(module z (export open)\n{ZLIB})")
        self.write("a.arl", "(import z)")
        self.succeed(ARL2C, "--static", "--no-defer", "a.arl")
        for command in (ARL, "a.arl"), (ARL, "-O", "a.arl"), ("./a",):
            self.assertEqual(self.succeed(*command), FROM_ZLIB)
        self.assertRegex(self.succeed(ARL2C, "-o", "-", "a.arl").split("\n\n")[0], r"// Link .* -lz")

    def test_an_error_in_the_c_has_its_arl_line(self):
        for line, word, source in (
                (4, "expected", '(c-code "int f(void) {\n  int a = 1;\n  return a +* ) 2; }")'),
                (3, "nothing", '(c-code\n "int f(void) {\\n\\n return nothing; }")'),
                (2, "no_such.h", '(c-include "<no_such.h>")'),
                (2, "no_such", '(c-link "no_such")'),
                (3, "no_such", '(c-link "m")\n(define f (c-function "no_such" () int))'),
                (3, "too few", '(c-include "<math.h>")\n(c-function "pow" (double) double)'),
                (3, "pointer", '(c-include "<stdlib.h>")\n(c-function "atoi" (int) int)'),
                (3, "pointer", '(c-code "int f(const int *v) { return *v; }")\n(c-function "f" (doubles) int)'),
                (2, "", '(c-code "int f(void) { return 1;")\n\n(c-function "f" () int)'),
                (2, "name of a library", '(c-link "z; touch x")'),
                (2, "name of a C function", '(c-function "f(); g" () int)'),
                (2, "not float", '(c-function "f" (float) int)'),
                (2, "written out", '(c-code (paste "int" "x;"))')):
            self.write("a.arl", IMPORT + source)
            for command in (ARL,), (ARL2C, "--exe"):
                with self.subTest(source=source, command=command):
                    self.fail_with(rf"a\.arl:{line}:\d+: (fatal )?error: .*{word}", *command, "a.arl")

    def test_a_wrong_argument_is_reported_at_the_call(self):
        self.write("a.arl", IMPORT + '(define f (c-function "abs" (int) int))\n(f 1.5)')
        for command in self.both_ways("a.arl"):
            self.fail_with(r"a\.arl:3:1: error: abs: argument 1 must be a whole number", *command)

    def test_typed_code_calls_c_directly(self):
        self.write("a.arl", IMPORT + """(c-include "<math.h>")
            (define cbrt (c-function "cbrt" (double) double))
            (define add (lambda (x sum) (if (> x 1000) sum (add (+ x 1) (+ sum (cbrt x))))))
            (cat (add 1 0))""")
        text = self.succeed(ARL2C, "-o", "-", "a.arl")
        self.assertRegex(text, r"double \w+ = arl_ffi_cbrt\(x\w*\);")
        self.assertIsNone(re.search("arl_to_c_|arl_link_compiler", text))

    def test_eval_shares_the_statics_of_the_program(self):
        self.write("a.arl", IMPORT + COUNTER + """(define next (c-function "next" () int))
            (eval '(c-code "static int twice(void) { return 2 * count; }"))
            (cat (next) ((eval '(c-function "next" () int))) (next) ((eval '(c-function "twice" () int))))""")
        for command in self.both_ways("a.arl"):
            self.assertEqual(self.succeed(*command), "11 12 13 26")

    def test_code_that_fails_is_forgotten(self):
        self.write("a.arl", IMPORT + """(tryCatch (eval '(c-code "int f(void) { oops }")) :error (lambda (e) #nil))
            (c-code "int f(void) { return 7; }") (cat ((c-function "f" () int)))""")
        self.assertEqual(self.succeed(ARL, "a.arl"), "7")

    def test_a_macro_that_calls_c_is_deferred(self):
        self.write("a.arl", IMPORT + COUNTER + """(define next (c-function "next" () int))
            (defmacro soon () (next))
            (cat (soon) (next))""")
        self.fail_with("calls C", ARL2C, "--no-defer", "a.arl")
        self.assertEqual(self.run_command(ARL2C, "--exe", "a.arl").returncode, 0)
        for command in (ARL, "a.arl"), ("./a",):
            self.assertEqual(self.succeed(*command), "11 12")

    def test_a_header_beside_the_source_and_a_library_with_only_a_version(self):
        self.write("lib/seven.c", "int seven(void) { return 7; }")
        self.succeed("cc", "-shared", "-fPIC", "-o", "lib/libseven.so.2", "lib/seven.c")
        self.env["LIBRARY_PATH"] = self.env["LD_LIBRARY_PATH"] = str(self.folder / "lib")
        self.write("src/a.arl", IMPORT + '(c-include "own.h") (c-link "seven") (cat ((c-function "OWN" () int)))')
        for extra in 1, 2:
            self.write("src/own.h", f"int seven(void);\n#define OWN() (seven() + {extra})\n")
            for flags in (), ("-O",):
                self.assertEqual(self.succeed(ARL, *flags, "src/a.arl"), str(7 + extra))

    def test_other_programs_link_none_of_it(self):
        self.write("a.arl", '(cat "hello")')
        self.succeed(ARL2C, "--exe", "a.arl")
        self.assertNotRegex(self.succeed("nm", "a"), "arl_ffi|arl_to_c_|tcc_")
