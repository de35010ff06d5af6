"""Arc through the commands: flags, errors, whole programs, and macros ahead of time."""

from support import ARL, ARL2C, CommandTest


class ArcTest(CommandTest):
    def gives(self, program, expected, *flags, errors=""):
        """In memory, form by form with the passes off, and as an executable."""
        source = self.write("program.arc", program)
        built = self.run_command(ARL2C, "--exe", *flags, "-o", "program", source)
        self.assertEqual(built.returncode, 0, built.stderr)
        for command, env in ((ARL, source), {}), ((ARL, source), {"ARL_OPTIMISE": "0"}), (("./program",), {}):
            done = self.run_command(*command, env=env)
            self.assertEqual((done.stdout, done.stderr, done.returncode), (expected, errors, 0), (command, env))
        return built.stderr

    def links(self, name):
        return name in self.succeed("nm", "program").split()


class Commands(ArcTest):
    def test_dialect_flag(self):
        self.assertEqual(self.succeed(ARL, "--dialect", "arc", "-e", "(prn 1/2) 5"), "1/2\n")
        self.assertEqual(self.succeed(ARL, "--dialect=arc", stdin="(prn (expt 2 70))"), f"{2 ** 70}\n")
        self.write("script", "#!/usr/bin/env -S arl --dialect arc\n(prn 'a.b)")
        self.assertEqual(self.succeed(ARL, "--dialect", "arc", "script"), "a.b\n")
        self.assertIn("<arl/arc.h>", self.succeed(ARL2C, "--dialect", "arc", "-o", "-", "script"))
        self.fail_with("--dialect takes arl or arc, not lisp", ARL, "--dialect", "lisp")

    def test_files_share_their_globals_and_their_dialect(self):
        first, second = self.write("a.arc", "(mac m () 1) (= x 2)"), self.write("b.arc", "(prn (m) x)")
        self.assertEqual(self.succeed(ARL, first, second), "12\n")
        self.assertEqual(self.succeed(ARL, "-O", first, second), "12\n")
        self.fail_with("different dialects", ARL, first, self.write("c.arl", "1"))

    def test_primitives_alone(self):
        source = self.write("a.arc", """(assign do (annotate 'mac (fn body `((fn () ,@body)))))
                                        (assign no (fn (x) (if x 'mine t)))
                                        (sref sig '(x) 'no)
                                        (do (write (cons (bound 'map) (cons (no 1) (sig 'no)))))""")
        self.succeed(ARL2C, "-n", "--no-defer", "--exe", "-o", "program", source)
        for command in (ARL, "-n", source), ("./program",):
            self.assertEqual(self.succeed(*command), "(nil mine x)")

    def test_stages(self):
        source = self.write("a.arc", "(def f (x) (when x (car x)))\n(prn:f (read))")
        self.assertIn("(assign f (fn (x) (if x", self.succeed(ARL2C, "--emit", "expanded", source))
        self.assertIn("#arc-car", self.succeed(ARL2C, "--emit", "ir", source))

    def test_generated_c_is_silent_and_the_same_each_time(self):
        source = self.write("a.arc", """(def |*/ a| (int (o ARC_NIL "??/%n") . |x y|) (list int ARC_NIL |x y|))
                                        (each x '(1 #\\a 2.5) (thread x) (write (|*/ a| x)))""")
        text = self.succeed(ARL2C, "-o", "-", source)
        self.assertEqual(text, self.succeed(ARL2C, "-o", "-", source))
        self.write("a.c", text)
        self.succeed("cc", "-fsyntax-only", "-Wall", "-Wextra", "-I", ARL.parent / "include", "a.c")


class Errors(ArcTest):
    def test_position_and_chain(self):
        source = self.write("a.arc", '(prn "before")\n(def f (x)\n  (+ 1 (car x)))\n(map f (list 5))').name
        for command in self.both_ways(source):
            self.assertEqual(self.fail_with(r"^a\.arc:3:8: error: Can't take car of 5\n", *command), "before\n")
        self.fail_with(r"\| +\^\n +in f, at a\.arc:3:8\n", ARL, source)

    def test_forms_before_a_mistake_run(self):
        for rest, message in ("(prn 2", "2:1: error"), ("(assign 1 2)", "2:9: error"), ("(if . 1)", "2:1: error"):
            source = self.write("a.arc", "(prn 1)\n" + rest)
            self.assertEqual(self.fail_with(message, ARL, source), "1\n")
            self.fail_with(message, ARL2C, source)

    def test_unknown_name(self):
        for prefix in "", "(eval 1)":
            self.fail_with(r"the variable totl is undefined(.|\n)*did you mean total\?",
                           ARL, "--dialect", "arc", "-e", prefix + "(= total 1) (prn totl)")
        self.fail_with(r"hint: a function is \(fn", ARL, "--dialect", "arc", "-e", "(lambda (x) x)")

    def test_warnings(self):
        source = self.write("a.arc", "(def f (a) (m a))\n(mac m (x) x)\n(f 1 2)\n(car)\n(prnn 1)").name
        lines = [line for line in self.run_command(ARL2C, "--check", source).stderr.splitlines() if "warning" in line]
        self.assertEqual(lines, ["a.arc:1:12: warning: the macro m is used before its definition",
                                 "a.arc:3:1: warning: f: expected 1 argument, but got 2",
                                 "a.arc:4:1: warning: car: expected 1 argument, but got 0",
                                 "a.arc:5:1: warning: the variable prnn is undefined"])

    def test_limits(self):
        for program, message in (("(mac m () '(m)) (m)", "the expansion does not end"),
                                 ("(def f () (+ 1 (f))) (f)", "stack overflow"),
                                 ("(def f () (+ 1 (eval '(f)))) (f)", "too deep"),
                                 ("(let x (list '+ 1) (scdr (cdr x) x) (eval x))", "circular")):
            self.fail_with(message, ARL, "--dialect", "arc", "-e", program)


class WholePrograms(ArcTest):
    def test_ordinary_macros_run_ahead_of_time(self):
        self.gives("""(= operators* '(+ *) limit* 3)
                      (def clauses (x) (map [list _ x limit*] operators*))
                      (mac all-of (x) (w/uniq g `(let ,g ,x (list ,@(clauses g)))))
                      (mac named (name) `(def ,(sym:string "get-" name) () ,(tostring:pr name)))
                      (def middle (xs) (xs 1))
                      (defset middle (x) (w/uniq g (list (list g x) `(middle ,g) `(fn (v) (sref ,g v 1)))))
                      (named size)
                      (= xs (all-of 5) h (table))
                      (++ (middle xs))
                      (each x xs (push x h!seen))
                      (declare 'atstrings t)
                      (prn "@xs @(get-size) @h!seen")""", "816 size 168\n", "--no-defer")
        self.assertFalse(self.links("tcc_new") or self.links("arl_arc_primitives"))

    def test_macros_with_state_or_effects_are_deferred(self):
        notes = self.gives("""(= n 0 seen (table) xs (list 1))
                              (mac next () (++ n))
                              (prn (next) (next))
                              (mac note (x) (= seen.x t) nil)
                              (note a)
                              (scar xs 2)
                              (mac first () (car xs))
                              (mac noisy () (pr "now ") 0)
                              (prn (first) (noisy) (keys seen) n)""", "12\nnow 20(a)2\n")
        self.assertRegex(notes, r"program\.arc:3:31: note: .* because it changes n")
        self.fail_with("cannot be compiled ahead of time", ARL2C, "--no-defer", "program.arc")

    def test_each_hazard_is_seen_alone(self):
        for program in ("(= xs (list 1)) (scar xs 2) (mac m () (car xs)) (prn (m))",
                        "(= a (list 1) b (list a)) (scar a 2) (mac m () (caar b)) (prn (m))",
                        "(= h (table)) (mac m () (= h!k 2) nil) (m) (prn h!k)",
                        "(= x 1) (def bump () (++ x)) (bump) (mac m () x) (prn (m))",
                        "(= x 2 y x x 3) (mac m () y) (prn (m))",
                        "(= f (let n 0 (fn () (++ n)))) (f) (mac m () (f)) (prn (m))",
                        "(= g (uniq)) (mac m () `',g) (prn (if (is (m) g) 2))",
                        "(= gs (n-of 2 (uniq))) (mac m () `',gs.1) (prn (if (is (m) gs.1) 2))",
                        "(= also when) (also t (prn 2))",
                        "(let n 2 (mac m () n)) (prn (m))",
                        "(def on-now () (declare 'atstrings t)) (on-now) (= x 2) (prn \"@x\")"):
            with self.subTest(program):
                source = self.write("a.arc", program)
                self.assertEqual(self.succeed(ARL, source), "2\n")
                self.fail_with("ahead of time", ARL2C, "--no-defer", source)

    def test_forms_after_load_see_its_macros(self):
        self.write("more.arc", "(mac quoted (x) `',x) (assign version (annotate 'mac (fn () 2)))")
        self.gives("(mac version () 1) (load \"more.arc\") (prn (quoted a) (version)) (prn:len '(1))", "a2\n1\n",
                   "--no-defer")

    def test_redefinition(self):
        self.gives("""(def twice (x) (+ x x))
                      (prn (twice 2) (bound 'later) (bound 'twice))
                      (let plus + (def + (a b) (plus a b 1)))
                      (def later () (def inner () 1))
                      (later) (later)
                      (def eval (x) 'own)
                      (prn (twice 2) (eval 1))""", "4nilt\n5own\n", "--no-defer",
                   errors="*** redefining +\n*** redefining inner\n*** redefining eval\n")
        self.assertFalse(self.links("tcc_new"))

    def test_continuation_from_an_earlier_form(self):
        self.gives("""(= k nil n 0)
                      (prn (ccc [do (= k _) 'first]))
                      (def f () (++ n))
                      (prn (f))
                      (do (k 'again) (prn 'skipped))
                      (prn (f))""", "first\n1\nagain\n2\n", "--no-defer")

    def test_catch_in_a_loop_is_a_jump(self):
        self.gives("(def f (xs) (catch (each x xs (if (odd x) (throw x))) 'none)) (prn (f '(2 3 5)) (f nil))",
                   "3none\n")
        self.assertFalse(self.links("arl_arc_primitive_ccc"))

    def test_constants_keep_their_identity(self):
        self.gives("""(def a () '(1)) (def b () '(1)) (def s () "x")
                      (scar (a) 2) (scar (s) #\\y)
                      (write (list (a) (b) (s) '(|a b| #\\nul "\\0" 1/3 1+2i +nan.0 -0.0 123456789012345678901)))""",
                   '((2) (1) "x" (|a b| #\\nul "\\u0000" 1/3 1+2i +nan.0 -0.0 123456789012345678901))')

    def test_names_without_the_compiler(self):
        self.gives("(mac m (x) `(f ,x)) (def f (a (o b)) a) (prn (macex '(m 1)) sig!f (bound (sym \"f\")) (type when))",
                   "(f 1)(a (o b))tmac\n", "--no-defer")
        self.assertFalse(self.links("tcc_new"))
