"""What decides that a program needs R: the notes and flags of arl2c, and running with and without it."""

import unittest

from support import ARL, ARL2C, HAS_R, ROOT, WITHOUT_R, CommandTest

NEEDS = """(define data 1)
(define fit (lambda (step) (step (lm 1) (lm 2) iris)))
(list tools::file_ext (stats::median 1) (sapply 1 "qnorm"))
(sort 1 :partial 1)
(library stats)
(library splines)
(bs data)
"""

MODEL_OUTPUT = """Each 1000 lb costs 5.34 miles a gallon.
Weight explains 75% of the variance.
For 25 miles a gallon, stay under 2299 lb.
Wrote model.png.
"""

# Each line prints the message of its error.
LACKS = {
    "(lm 1)": "'lm' is not native, and needs R",
    "iris": "'iris' is not native, and needs R",
    "(tools::file_ext 1)": "'tools::file_ext' is not native, and needs R",
    "(library tools)": "library: the package 'tools' needs R",
    "(sort 1 :partial 1)": "sort: the option :partial needs R",
    '(format 1 :decimal.mark ",")': "format: the option :decimal.mark needs R",
    "(quantile 1 :type 1)": "quantile: a :type other than 7 needs R",
    "(summary (list 1))": "summary: a value of class list needs R",
    "(print (structure 1 :dim (c 1L 1L 1L)))": "print: an array of 3 dimensions needs R",
    "(+ (Sys.Date) 1)": "+ of a date needs R",
    "(sort 1 :colour 1)": "sort: unused argument :colour",
    "(stats::lmm 1)": "object 'lmm' not found in the package stats",
    "irs": "object 'irs' not found",
}


def reporting(forms):
    return "".join(f'(tryCatch {form} :error (lambda (e) (cat (conditionMessage e) "\\n")))\n' for form in forms)


class NeedsR(CommandTest):
    def built(self, source, *flags):
        """As both_ways, for a program that gets notes."""
        done = self.run_command(ARL2C, "--exe", *flags, "-o", "program", source)
        self.assertEqual(done.returncode, 0, done.stderr)
        return [(ARL, source), ("./program",)]

    def reports(self, *flags):
        done = self.run_command(ARL2C, *flags, "needs.arl")
        return done.returncode, [line for line in done.stderr.splitlines() if line.startswith("needs.arl")]

    def test_each_need_has_one_note(self):
        self.write("needs.arl", NEEDS)
        self.assertEqual(self.reports("--check"), (0, [
            "needs.arl:2:34: note: 'lm' is not native, and needs R",
            "needs.arl:2:48: note: 'iris' is not native, and needs R",
            "needs.arl:3:7: note: 'tools::file_ext' is not native, and needs R",
            "needs.arl:3:41: note: 'qnorm' is not native, and needs R",
            "needs.arl:4:1: note: sort: the option :partial needs R",
            "needs.arl:6:1: note: the package 'splines' needs R"]))

    def test_no_r_and_static_refuse_them(self):
        for program in ["(lm 1)", "(lm (eval 1))"]:
            self.write("needs.arl", program)
            for flag in ["--no-r", "--static"]:
                error = f"needs.arl:1:1: error: 'lm' is not native, and needs R, which {flag} rules out"
                self.assertEqual(self.reports(flag, "-o", "out"), (1, [error]))
                self.assertFalse((self.folder / "out").exists())

    def test_a_program_built_without_r_never_uses_it(self):
        self.built(self.write("late.arl", '(r-call (paste0 "p" "norm") (list 0))'), "--no-r")
        self.fail_with("'pnorm' is not native, and needs R: this program was built without it", "./program")

    def test_the_bridge_is_linked_where_it_can_be_reached(self):
        for program, links in [("(cat (+ 1 2))", False), ("(pnorm 0)", True), ("(+ (Sys.Date) 1)", True)]:
            text = self.run_command(ARL2C, "-o", "-", self.write("p.arl", program)).stdout
            self.assertEqual("arl_link_r()" in text, links, program)

    def test_names_of_r_keep_a_program_closed(self):
        source = self.write("p.arl", "(library tools) (cat (file_ext 1) (tools::file_ext (lm (~ mpg wt) mtcars)))")
        text = self.run_command(ARL2C, "-o", "-", source).stdout
        self.assertIn("arl_link_r()", text)
        self.assertNotIn("arl_link_all_names", text)

    def test_without_r_the_error_names_the_function(self):
        for command in self.built(self.write("lacks.arl", reporting(LACKS))):
            lines = self.succeed(*command, env=WITHOUT_R).splitlines()
            self.assertEqual([line[:len(start)] for line, start in zip(lines, LACKS.values())], list(LACKS.values()))

    def test_the_error_has_its_position(self):
        self.fail_with(r"<cli>:1:6: error: 'iris' .*needs R", ARL, "-e", "(dim iris)", env=WITHOUT_R)

    @unittest.skipUnless(HAS_R, "needs R")
    def test_r_starts_only_when_it_is_needed(self):
        source = self.write("lazy.arl", """
            (define is-loaded (lambda () (any (grepl "libR" (readLines "/proc/self/maps")))))
            (define quietly (lambda (thunk) (tryCatch (thunk) :error (lambda (e) #f))))
            (cat (exists "lmm") (exists "lm") (quietly (lambda () (lmm 1))) (quietly (lambda () stats::lmm))
                 (quietly (lambda () (sort 1 :colour 1))) (is.character (library stats)) (is-loaded)
                 (pnorm 0) (is-loaded))""")
        for command in self.built(source):
            self.assertEqual(self.succeed(*command), "FALSE TRUE FALSE FALSE FALSE TRUE FALSE 0.5 TRUE")

    @unittest.skipUnless(HAS_R, "needs R")
    def test_a_macro_that_uses_r_is_deferred(self):
        source = self.write("needs.arl", '(defmacro half () (pnorm 0))\n(cat (half))')
        self.assertRegex("\n".join(self.reports("--check")[1]), "2:1: note: this form is compiled at run time.*'pnorm'")
        for command in self.built(source):
            self.assertEqual(self.succeed(*command), "0.5")

    @unittest.skipUnless(HAS_R, "needs R")
    def test_r_prints_the_last_value(self):
        for flags in [(), ("-O",)]:
            self.assertIn("Run Length Encoding", self.succeed(ARL, *flags, "-e", "(rle (c 1 1))"))

    @unittest.skipUnless(HAS_R, "needs R")
    def test_the_example_fits_a_model_and_writes_a_plot(self):
        for command in self.built(ROOT / "examples/model.arl", "--no-defer"):
            self.assertEqual(self.succeed(*command), MODEL_OUTPUT)
            plot = self.folder / "model.png"
            self.assertTrue(plot.read_bytes().startswith(b"\x89PNG"))
            plot.unlink()
