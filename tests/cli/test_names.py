"""Functions given by name work in a closed program, which links all names only if it must."""

from support import ARL2C, CommandTest

TWICE = "(define twice (lambda (x) (* 2 x)))\n"

# Each prints 8, and gets "twice" on its standard input.
WITHOUT_NAMES = [
    "(sapply 4 (lambda (x) (* 2 x)))",
    "(sapply 4 twice)",
    '(sapply 4 "twice")',
    "(do.call 'sum (list 3 5))",
    '(let ((inner twice)) (sapply 4 "inner"))',
    '(Reduce "+" (list 3 5))',
    "(define each (lambda (xs f) (sapply xs f))) (each 4 twice)",
    "(define spread (lambda (f . args) (funcall f args))) (spread * (spread twice 1) 4)",
    "(sapply 4 (partial * 2))",
    '(module m (export f) (define own (lambda (x) 8)) (define f (lambda () (sapply 1 "own")))) (import m) (m/f)',
]
WITH_NAMES = [
    '(sapply 4 (readLines "stdin"))',
    '(do.call (paste0 "s" "um") (list 3 5))',
    '(funcall (as.symbol (paste0 "tw" "ice")) (list 4))',
    '(define each (lambda (xs f) (sapply xs f))) (each 1 twice) (each 4 (readLines "stdin"))',
    '(car (map mapply (list (paste0 "a" "bs")) (list -8)))',
    "(define eight 8) (do.call identity (list 'eight))",
    '(r-call (paste0 "m" "ax") (list 8 1))',
    '((get (paste0 "a" "bs")) -8)',
    '(do.call "eval" (list \'(when #t 8)) :quote #t)',
]


class Names(CommandTest):
    def check(self, programs, links_all):
        for program in programs:
            with self.subTest(program):
                source = self.write("names.arl", TWICE + program)
                self.assertEqual("arl_link_all_names" in self.succeed(ARL2C, "-o", "-", source), links_all)
                for command in self.both_ways(source):
                    self.assertEqual(self.succeed(*command, stdin="twice\n"), "8\n")

    def test_a_known_function_links_no_names(self):
        self.check(WITHOUT_NAMES, False)

    def test_a_computed_name_links_them_all(self):
        self.check(WITH_NAMES, True)

    def test_a_module_prefers_its_own_method_in_an_open_program(self):
        source = self.write("open.arl", """
            (toplevel-env)
            (module m (export f) (define f (lambda (x) (format x))) (define format.a (lambda (x) 'module)))
            (import m)
            (define format.a (lambda (x) 'program))
            (let ((x (structure 1 :class "a"))) (list (m/f x) (format x)))""")
        for command in self.both_ways(source):
            self.assertEqual(self.succeed(*command), "(module program)\n")
