"""Arl programs that import Arc: what they link, and what they need at run time."""

from support import ARL, ARL2C, CommandTest

FIB = "(def fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))\n"


class Imports(CommandTest):
    def links(self):
        return self.succeed("nm", "program")

    def expect(self, text, output, *flags):
        """Runs a program in memory, and then as an executable without any .arc file."""
        self.write("p.arl", text)
        self.assertEqual(self.succeed(ARL, "p.arl"), output)
        self.succeed(ARL2C, "--exe", *flags, "-o", "program", "p.arl")
        for source in self.folder.rglob("*.arc"):
            source.unlink()
        self.assertEqual(self.succeed("./program"), output)

    def test_other_programs_link_no_arc(self):
        self.expect('(+ (eval 1) (get (paste0 "p" "i")) (- pi))', "1\n")
        self.assertIn("tcc_new", self.links())
        self.assertNotRegex(self.links(), "arl_arc_|arl_library_arc|__gmp")

    def test_needs_neither_source_nor_compiler(self):
        self.write("a/util.arc", FIB + "(prn 'once) (mac square (x) `(* ,x ,x))")
        self.write("b/util.arc", "(def fib-squared (n) (square (fib n)))")
        self.write("b/m.arl", '(module m (export f) (import "util.arc" :rename ((fib-squared f))))')
        self.expect("""(import arc) (import "a/util.arc") (import "a/util.arc" :as u) (import "b/m" :as m)
                       (defmacro known () (arc/+ (fib 5L) (u/fib 6L)))
                       (list (known) (m/f 25L))""",
                    f"once\n(13 {75025 ** 2})\n", "--no-defer")
        self.assertNotIn("tcc_new", self.links())

    def test_arcs_eval_may_redefine_what_a_file_uses(self):
        self.write("f.arc", "(def inner () 1) (def outer () (inner))")
        self.expect("""(import arc) (import "f.arc") (arc/eval '(assign inner (fn () 2L))) (outer)""", "2\n")

    def test_arcs_eval_in_a_method(self):
        self.expect("""(import arc) (define format.sum (lambda (x) (arc/eval '(+ 1L 2L))))
                       (format (structure (list) :class "sum"))""", "3\n")

    def test_imports_at_run_time(self):
        self.write("f.arc", FIB)
        self.expect("""(import "f.arc" :as f) (eval '(import arc)) (list (arc/expt 2L 3L) (module-exports f))""",
                    '(8 ("fib"))\n')

    def test_executable_without_arc_cannot_import_it(self):
        self.write("p.arl", "(eval '(import arc))")
        self.succeed(ARL2C, "--exe", "-o", "program", "p.arl")
        self.fail_with("cannot import arc: this executable holds no Arc", "./program")

    def test_a_module_of_the_users_hides_arc(self):
        self.write("arc.arl", "(module arc (export length) (define length 3))")
        self.assertEqual(self.succeed(ARL, "-e", "(import arc) arc/length"), "3\n")

    def test_macros_with_effects_are_deferred(self):
        self.write("f.arc", "(= n* 0) (def next () (++ n*)) (mac noisy () (prn 'expanding) 7) (def seven () (noisy))")
        self.write("p.arl", '(import "f.arc")\n(next)\n(defmacro m () (next))\n(list (m) (seven))')
        self.fail_with(r"(?s)f.arc:1:\d+: error: .*it calls .*p.arl:4:1: error: ", ARL2C, "--no-defer", "p.arl")
        self.assertEqual(self.run_command(ARL2C, "--exe", "-o", "program", "p.arl").returncode, 0)
        for command in (ARL, "p.arl"), ("./program",):
            self.assertEqual(self.succeed(*command), "expanding\n(2 7)\n")

    def test_mistakes_have_positions(self):
        self.write("open.arc", "(prn 1)\n(def f (x)")
        self.assertEqual(self.fail_with("^open.arc:2:1: error: ", ARL, "-e", '(import "open.arc")'), "1\n")
        self.write("f.arc", "(def f (x)\n  (car x))\n(def g () (nowhere))")
        self.write("p.arl", '(import "f.arc") (f 1)')
        self.fail_with("^f.arc:2:3: error: Can't take car", ARL, "p.arl")
        self.assertRegex(self.run_command(ARL2C, "--check", "p.arl").stderr, "^f.arc:3:11: warning: .*nowhere")
        self.fail_with("does not export 'when'", ARL, "-e", "(import arc :refer (when))")

    def test_cache_notices_a_changed_file(self):
        self.write("p.arl", '(import "f.arc") answer')
        for answer in 1, 2:
            self.write("f.arc", f"(= answer {answer})")
            self.assertEqual(self.succeed(ARL, "-O", "p.arl"), f"{answer}\n")

    def test_reload(self):
        self.write("f.arc", "(= answer 1)")
        text = """(import "f.arc") (print answer) (writeLines "(= answer 2)" "f.arc")
                  (import "f.arc" :reload) answer"""
        self.assertEqual(self.succeed(ARL, "-e", text), "[1] 1\n2\n")
