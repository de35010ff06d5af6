"""The limits of docs/limits.md: each is an error that a program can catch, and go on from."""

import os
import resource
import subprocess

from support import ARL, ARL2C, CommandTest

REPORT = '(define report (lambda (thunk) (try-catch (thunk) (catch e (cat (conditionMessage e)))) (cat "\\n")))\n'


def cap_address_space():
    resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))


class Limits(CommandTest):
    def test_each_is_caught_under_a_cap_of_4_gb(self):
        self.write("p.arl", REPORT + """
            (defmacro endless (x) `(+ 1 (endless ,x)))
            (define deeper (lambda (n) (cons n (deeper (+ n 1)))))
            (define again (lambda () (+ 1 (eval '(again)))))
            (report (lambda () (read (strrep "(" 1e6))))
            (report (lambda () (eval '(endless 1))))
            (report (lambda () (deeper 0)))
            (report again)
            (report (lambda () (double 1e9)))
            (cat (eval '(+ 1 2)))""")
        for command in self.both_ways("p.arl"):
            self.assertRegex(self.succeed(*command, preexec_fn=cap_address_space),
                             "^.*nested more than 10000 deep\n.*endless does not end.*\nstack overflow.*\n"
                             ".*eval and load are nested 10000 deep\n.*no room for 7629 MB in a heap of .*\n3$")

    def test_program_goes_on_from_a_full_heap(self):
        self.write("p.arl", REPORT + """
            (define xs (list))
            (define fill (lambda () (while #t (set! xs (cons 1 xs)))))
            (define churn (lambda (n) (when (> n 0) (double 500) (churn (- n 1)))))
            (define turn (lambda () (report fill) (churn 2000) (set! xs (list)) (cat (length (double 1e6)))))
            (turn) (turn) (turn) (turn)
            (fill)""")
        full = "cannot allocate memory: the heap of 32 MB is full"
        for command in self.both_ways("p.arl"):
            self.assertEqual(self.fail_with(full, *command, env={"ARL_HEAP_LIMIT": "32"}), f"{full}\n1000000" * 4)

    def test_source_nests_up_to_the_limit(self):
        for opening, depth in (("(f ", 9990), ("(if (f #f) 2 ", 9990), ("((lambda () ", 4990)):
            closing = ")" * (opening.count("(") - opening.count(")"))
            self.write("p.arl", f"(define f identity) (set! f f) {opening * depth} 1 {closing * depth}")
            self.assertEqual(self.succeed(ARL, "p.arl"), "1\n")
        self.write("p.arl", "(f " * 10001 + "1" + ")" * 10001)
        for command in (ARL, ARL2C):
            self.fail_with(r"^p\.arl:1:\d+: error: forms are nested more than 10000 deep", command, "p.arl")

    def test_deep_function_builds(self):
        self.write("p.arl", f"(define f identity) (set! f f) (cat {'(f ' * 600} 1 {')' * 600})")
        self.assertIn("ARL_LIGHTLY_OPTIMISED", self.succeed(ARL2C, "-o", "-", "p.arl"))
        for command in self.both_ways("p.arl"):
            self.assertEqual(self.succeed(*command), "1")

    def test_evals_that_have_ended_do_not_count_as_nested(self):
        self.write("p.arl", """
            (define loop (lambda (n) (if (= n 0) 0 (eval `(loop ,(- n 1))))))
            (define down (lambda (n) (if (= n 0) (loop 10100) (+ (eval '(identity 1)) (down (- n 1))))))
            (down 10100)""")
        self.assertEqual(self.succeed(ARL, "p.arl"), "10100\n")

    def test_data_nested_a_million_deep(self):
        self.write("p.arl", REPORT + """
            (import display :refer (format-value))
            (define nest (lambda (x n) (if (= n 0) x (nest (list x) (- n 1)))))
            (define a (nest 1 1e6))
            (define b (nest 1 1e6))
            (for-each (lambda (f) (report (lambda () (cat (f a b)))))
                      (list identical equal? (lambda (a b) (length (unique (list a b))))
                            (lambda (a b) (nchar (write a))) (lambda (a b) (nchar (format-value a)))
                            (lambda (a b) (length (deparse a)))))
            (cat (max (nchar (capture.output (print (nest 1 1e4))))))""")
        answers = ("TRUE", "TRUE", "1", "2000001", "2000001", "1")
        self.assertRegex(self.succeed(ARL, "p.arl"),
                         "^" + "".join(f"({answer}|stack overflow.*)\n" for answer in answers) + "260$")

    def test_evals_take_little_memory(self):
        self.write("p.arl", """
            (define i 0)
            (while (< i 50000) ((eval `(lambda (x) (+ x ,i))) 1) (set! i (+ i 1)))""")
        with subprocess.Popen([ARL, "p.arl"], cwd=self.folder, env=self.env) as child:
            _, status, usage = os.wait4(child.pid, 0)
        self.assertEqual(status, 0)
        self.assertLess(usage.ru_maxrss, 200 << 10)

    def test_eval_lets_go_of_its_frame_and_its_constants(self):
        self.write("p.arl", """
            (define total (lambda (v) (eval `(+ (length v) (sum (rev ,v))))))
            (sum (sapply (seq_len 200) (lambda (i) (total (double 1e5)))))""")
        self.assertEqual(float(self.succeed(ARL, "p.arl", env={"ARL_HEAP_LIMIT": "32"})), 2e7)
