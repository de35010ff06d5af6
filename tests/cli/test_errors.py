"""How errors look: the source line, positions, the chain of calls, hints, warnings and -g."""

import os
import pty
import re
import shutil
import subprocess
import unittest

from support import ARL, ARL2C, ROOT, CommandTest

TYPO = """\
(define check-item
  (lambda (total)
    (cat total "")
    (if (> total 5) (cat totl) total)))
(define walk
  (lambda (n)
    (check-item n)
    (+ 1 (walk (+ n 1)))))
(walk 1)
"""
TYPO_ERROR = "p.arl:4:26: error: object 'totl' not found\n"
TYPO_LINE = "    4 |     (if (> total 5) (cat totl) total)))\n      |                          ^\n"
TYPO_HINT = "  hint: did you mean total?\n"
TYPO_CHAIN = """\
  in check-item, at p.arl:4:26
  in walk, at p.arl:7:5
  in walk, at p.arl:8:10
  ... the same call 4 more times
  at top level, p.arl:9:1
"""


class ErrorTest(CommandTest):
    def error_of(self, *command, **options):
        done = self.run_command(*command, **options)
        self.assertEqual(done.returncode, 1, done.stderr)
        return done.stderr

    def report(self, program):
        self.write("p.arl", program)
        return self.error_of(ARL, "p.arl")


class SourceLine(ErrorTest):
    def assert_caret_under(self, word, report, wide=0):
        _, line, caret = report.split("\n")[:3]
        self.assertEqual(caret.index("^"), line.index(word) + wide, report)

    def test_whole_report(self):
        self.assertEqual(self.report(TYPO), TYPO_ERROR + TYPO_LINE + TYPO_HINT + TYPO_CHAIN)

    def test_every_input(self):
        self.write("other.arl", "1\n(list zork)")
        self.assert_caret_under("zork", self.error_of(ARL, "-e", "(list zork)"))
        self.assert_caret_under("zork", self.error_of(ARL, stdin="1\r\n(list zork)"))
        self.assert_caret_under("zork", self.report('(load "other.arl")'))

    def test_read_and_expansion_errors(self):
        self.assert_caret_under("(list", self.report("(cat 1)\n(cat (list 1\n"))
        self.assert_caret_under('"open', self.report('(cat "open)\n'))
        self.assert_caret_under("(if", self.report("(list (if))"))

    def test_stack_overflow(self):
        report = self.report("(define f (lambda (n) (+ 1 (f n))))\n(f 1)")
        self.assertRegex(report, r"^p\.arl:1:\d+: error: stack overflow.*\n    1 \| \(define f")
        self.assertLess(report.count("\n"), 10)

    def test_tabs_wide_and_control_characters(self):
        self.assert_caret_under("zork", self.report("\t(list 1\tzork)"))
        self.assert_caret_under("zork", self.report('(list "日本語" zork)'), wide=3)
        self.assertNotIn("\033", self.report('(list "\033[2J" zork)'))

    def test_long_line_is_cut_around_the_place(self):
        report = self.report(f"(list {'1 ' * 500}zork {'2 ' * 500})")
        self.assert_caret_under("zork", report)
        self.assertRegex(report.split("\n")[1], r"^ +1 \| \.\.\..{50,120}\.\.\.$")

    def test_colour_on_a_terminal_alone(self):
        def on_terminal(**env):
            outer, inner = pty.openpty()
            self.addCleanup(os.close, outer)
            self.addCleanup(os.close, inner)
            subprocess.run([ARL, "-e", "zork"], stderr=inner, env={"TERM": "xterm", **env}, check=False)
            return os.read(outer, 4096)

        self.assertIn(b"\033[1;31merror:\033[0m", on_terminal())
        self.assertNotIn(b"\033", on_terminal(NO_COLOR="1"))
        self.assertNotIn(b"\033", on_terminal(TERM="dumb"))


class Positions(ErrorTest):
    def test_a_name_keeps_its_place_through_macros(self):
        for program in ["(let ((a 1) (b zork)) (list a b))", "(let* ((a 1) (b zork)) b)", "(when zork (list zork))",
                        "(cond (#f 1) (zork 2))", "(cond (#f 1) (else zork))", "(-> zork (+ 2) list)",
                        "(case 1 ((1) zork))", "(defmacro m (x) `(list 1 ,x)) (m zork)",
                        "(defmacro m (x) (as.call (list 'list x))) (m zork)", "(eval 1) (when #t zork)"]:
            self.assertRegex(self.report(program), rf"^p\.arl:1:{program.index('zork') + 1}: error: object", program)

    def test_a_threading_step_has_its_own(self):
        self.assertRegex(self.report("(-> 1 (+ 2) (car 3) list)"), r"^p\.arl:1:13: ")

    def test_an_expansion_fails_at_the_use(self):
        self.assertRegex(self.report('(defmacro m (x) `(stop ,x))\n(list (m "no"))'), r"^p\.arl:2:7: error: no")

    def test_a_macro_body_names_the_use(self):
        self.assertRegex(self.report('(defmacro m (x) (error "bad"))\n(list (m 1))'),
                         r"(?s)^p\.arl:1:17: error: bad.*  in the expansion of m, at p\.arl:2:7\n")


class Chain(ErrorTest):
    def calls(self, program):
        return re.findall(r"^  (?:in (\S+), at|at top level,) p\.arl:(\d+)", self.report(program), re.MULTILINE)

    def test_inlined_functions_and_callbacks(self):
        program = ('(define g (lambda (x) (stop "no")))\n'
                   "(define f (lambda (xs)\n(map (lambda (y)\n(g y)) xs)))\n(f '(1))")
        self.assertEqual(self.calls(program), [("g", "1"), ("lambda", "4"), ("f", "3"), ("", "5")])

    def test_a_let_names_its_lambda(self):
        self.assertEqual(self.calls('(let ((g (lambda ()\n(stop "no"))))\n(g))'), [("g", "2"), ("", "3")])

    def test_thunks_add_no_calls(self):
        for guarded in ["(try-catch\n(g) (finally 1))", "(tryCatch\n(g) :warning identity)"]:
            program = f'(define g (lambda () (stop "no")))\n(define f (lambda () {guarded}))\n(f)'
            self.assertEqual(self.calls(program), [("g", "1"), ("f", "3"), ("", "4")])

    def test_mutual_recursion_is_folded(self):
        report = self.report("(define a (lambda (n) (if (= n 0) (stop 1) (+ 1 (b n)))))\n"
                             "(define b (lambda (n) (+ 1 (a (- n 1)))))\n(a 5000)")
        self.assertRegex(report, r"\.\.\. the same \d+ calls \d+ more times")
        self.assertLess(report.count("\n"), 20)


class Hints(ErrorTest):
    def assert_hints(self, hints):
        for program, hint in hints.items():
            self.assertRegex(self.report(program), rf"\n  hint: .*{re.escape(hint)}", program)

    def test_nearest_name(self):
        for opening in ["", "(eval 1) "]:
            self.assert_hints({
                opening + "((lambda (total) totl) 1)": "did you mean total?",
                opening + "(define counter 1) countr": "did you mean counter?",
                opening + "(define tally 1) (set! taly 2)": "did you mean tally?",
                opening + "(lenght 1)": "did you mean length?",
                opening + "(lamda (x) x)": "did you mean lambda?",
                opening + "(import math :refer (clamp)) (clmap 1 2 3)": "did you mean clamp?",
            })
        self.assert_hints({"((lambda (total) (eval 1) totl) 1)": "did you mean total?"})
        self.assertNotIn("hint", self.report("qqqqq"))

    def test_imports(self):
        self.write("shapes.arl", "(module shapes (export area) (define area 1) (define secret 2))")
        self.assert_hints({
            '(string-split "a" " ")': "add (import strings :refer (string-split))",
            '(eval 1) (string-split "a" " ")': "add (import strings :refer (string-split))",
            '(strings/trim "a")': "add (import strings)",
            "(import shapes) area": "add (import shapes :refer (area))",
            "(import shapes) secret": "does not export it",
            "(import strings :refer (trmi))": "did you mean trim?",
            "(import strings) strings/trmi": "did you mean trim?",
            "(import string)": "did you mean strings?",
        })

    def test_habits(self):
        self.assert_hints({
            "(define (f x) (* x x))": "(define f (lambda (x) ...))",
            "(eval 1) (define (f x) (* x x))": "(define f (lambda (x) ...))",
            "(define (f x) (cat x) x)": "(define f (lambda (x) ...))",
            '(define (f) (cat ""))': "(define f (lambda () ...))",
            "(define (f) 1) (f)": "(define f (lambda () ...))",
            "(let again ((i 0)) i)": "no named let",
            "(cat “a”)": "curly",
            "(defun f (x) x)": "(define name (lambda",
            "(setq x 1)": "set!",
            "(let ([a 1]) a)": "square brackets",
            "(list [1 2])": "square brackets",
            "(cat #\\a)": "no characters",
            "nil": "#nil",
            "(if 1 2 else 3)": "else",
            "(cond (1 => car))": "if-let",
            "(lambda args 1)": "(lambda (. args) ...)",
        })

    def test_a_real_pattern_gets_none(self):
        self.assertNotIn("hint", self.report("(define (a b) (list 1 2 3))"))

    def test_the_message_stays_bare(self):
        self.assertEqual(self.succeed(ARL, "-e", "(try-catch lenght (catch e (cat (conditionMessage e))))"),
                         "object 'lenght' not found")


class Warnings(ErrorTest):
    def warnings(self, program):
        self.write("p.arl", program)
        done = self.run_command(ARL2C, "--check", "p.arl")
        self.assertEqual((done.returncode, done.stdout, os.listdir(self.folder)), (0, "", ["p.arl"]))
        return re.findall(r"^p\.arl:(\d+:\d+): warning: (.*)", done.stderr, re.MULTILINE)

    def test_in_order_once_each_and_in_dead_code(self):
        self.assertEqual(self.warnings(
            "(defmacro twice (e) `(begin ,e ,e))\n(define f (lambda (a) (twice (zork))))\n"
            "(when #f\n(f)\n(f 1 :z 2)\n(nchar)\n(map car)\n(set! qqq 1)\n(let ((g (lambda () 1))) (g 1)))"), [
                ("2:30", 'could not find function "zork"'),
                ("4:1", 'f: argument "a" is missing, with no default'),
                ("5:1", "f: unused argument :z"),
                ("6:1", 'nchar: argument "x" is missing, with no default'),
                ("7:1", 'map: argument "lst" is missing, with no default'),
                ("8:1", "set!: there is no variable 'qqq' to assign to"),
                ("9:26", "lambda: unused argument: it takes 0, and was given 1")])

    def test_one_mistake_is_one_warning(self):
        for program in ["(defun f (x) (+ x x))", "(define (f x) (* x x))", "(f) (define f (lambda () 1))",
                        "(defmacro m () zork)"]:
            self.assertEqual(len(self.warnings(program)), 1, program)

    def test_none_where_the_program_may_be_right(self):
        for program in ["(eval '(define x 1)) x", '(load "other.arl") (car x 1)', '(assign "x" 1) x',
                        "(define f (lambda () (g))) (define g (lambda () 1))",
                        "(define f (lambda () 1)) (set! f (lambda (x) x)) (f 1)",
                        "(car '(1)) (define car (lambda () 1)) (car)",
                        "(define (a b) (list 1 2)) (define (a b) (list b a))",
                        "(with (list :kg 1) kg)", "(lambda (a) (if a (define b 1)) (set! b 2) b)"]:
            self.assertEqual(self.warnings(program), [], program)

    def test_none_in_the_examples_and_benchmarks(self):
        programs = [*ROOT.glob("examples/*.arl"), *ROOT.glob("tests/bench/**/*.arl")]
        self.assertTrue(programs)
        for program in programs:
            done = self.run_command(ARL2C, "--check", "-I", program.parent, program)
            reports = [line for line in done.stderr.splitlines() if not line.startswith(" ")]
            self.assertEqual((done.returncode, [line for line in reports if not line.endswith("needs R")]), (0, []))

    def test_check_fails_on_an_error(self):
        self.write("p.arl", "(if)")
        self.fail_with(r"^p\.arl:1:1: error: .*\n    1 \| \(if\)\n", ARL2C, "--check", "p.arl")


class Executables(ErrorTest):
    def build(self, *flags):
        self.write("p.arl", TYPO)
        done = self.run_command(ARL2C, "--exe", *flags, "p.arl")
        self.assertEqual((done.returncode, done.stderr),
                         (0, TYPO_ERROR.replace("error", "warning") + TYPO_LINE + TYPO_HINT))

    def test_plain_gives_the_position_and_the_hint(self):
        self.build()
        self.assertEqual(self.error_of("./p"), TYPO_ERROR + TYPO_HINT)

    def test_g_quotes_the_source_while_it_is_unchanged(self):
        self.build("-g")
        self.assertEqual(self.error_of("./p"), TYPO_ERROR + TYPO_LINE + TYPO_HINT + TYPO_CHAIN)
        source = self.write("p.arl", "\n" + TYPO)
        self.assertEqual(self.error_of("./p"), TYPO_ERROR + TYPO_HINT + TYPO_CHAIN)
        source.unlink()
        self.assertEqual(self.error_of("./p"), TYPO_ERROR + TYPO_HINT + TYPO_CHAIN)

    @unittest.skipUnless(shutil.which("gdb"), "needs gdb")
    def test_gdb_shows_lines_and_names(self):
        self.build("-g")
        script = self.write("script", "break p.arl:3\nrun\nbacktrace\n")
        shown = self.run_command("gdb", "-nx", "-batch", "-x", script, "./p").stdout
        self.assertRegex(shown, r"#0 .*check_item.*p\.arl:3\n#1 .*walk.*p\.arl:7\n#2 .*top_level.*p\.arl:9\n")
