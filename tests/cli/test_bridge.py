"""The bridge to R as part of a process: its start and end, its streams, and both collectors."""

import shutil
import sys
import unittest

from support import ARL, BUILD, HAS_R, ROOT, CommandTest

# (r "text") is the value of R's code, and (peak) the most memory that the process has had, in MB.
PRELUDE = r"""
(define r (lambda (text) ((r-eval (str2lang (paste0 "base::evalq(function() " text ", baseenv())"))))))
(define peak (lambda ()
  (/ (as.numeric (gsub "[^0-9]" "" (grep "VmHWM" (readLines "/proc/self/status") :value #t))) 1024)))
(define times (lambda (n f) (if (> n 0) (begin (f n) (times (- n 1) f)) #nil)))
"""


@unittest.skipUnless(HAS_R, "needs R")
class Bridge(CommandTest):
    def program(self, text):
        return self.write("p.arl", PRELUDE + text + "\n#nil\n")

    def growth(self, warm_up, work):
        """By how many megabytes the work raises the peak."""
        source = self.program(f"{warm_up} (define before (peak)) {work} (cat (- (peak) before))")
        return float(self.succeed(ARL, source))

    def test_found_by_its_home_or_on_the_path(self):
        source = self.program('(cat (pnorm 0) (dir.exists (file.path (R.home "share") "encodings")))')
        home = self.succeed("R", "RHOME").strip()
        self.assertEqual(self.succeed(ARL, source, env={"R_HOME": home, "PATH": "/bin:/usr/bin"}), "0.5 TRUE")
        self.assertEqual(self.succeed(ARL, source, env={"R_HOME": ""}), "0.5 TRUE")
        self.fail_with("pnorm.*needs R", ARL, source, env={"R_HOME": "", "PATH": "/nonexistent"})
        self.write("broken/library/base/DESCRIPTION", "")
        self.write("broken/lib/libR.so", "no library")
        self.fail_with("pnorm.*needs R", ARL, source, env={"R_HOME": str(self.folder / "broken")})

    def test_leaves_standard_input_and_a_saved_workspace_alone(self):
        self.write(".RData", "no workspace")
        source = self.program("(cat (readLines (stdin) 1) (pnorm 0) (readLines))")
        self.assertEqual(self.succeed(ARL, source, stdin="a\nb\nc\n"), "a 0.5 b c")
        self.assertEqual((self.folder / ".RData").read_text(), "no workspace")

    def test_text_and_numbers_do_not_follow_the_locale(self):
        source = self.program('(cat ((r "toupper") "é") (make.names "é") (as.numeric "1.5")) (str "日本")')
        self.assertEqual(self.succeed(ARL, source, env={"LC_ALL": "C"}), 'É é 1.5 chr "日本"\n')

    def test_closes_devices_and_removes_its_folder_however_it_ends(self):
        (self.folder / "tmp").mkdir()
        for ending, status in (("", 0), ("(quit :status 3)", 3), ('(optimize (lambda (x) (error "no")) (c 0 1))', 1),
                               ("(optimize (lambda (x) (quit :status 4)) (c 0 1))", 4), ('(r "q(status = 5)")', 5)):
            done = self.run_command(ARL, self.program(f'(pdf "p.pdf") (plot 1) {ending}'),
                                    env={"TMPDIR": str(self.folder / "tmp")})
            self.assertEqual(done.returncode, status, done.stderr)
            self.assertTrue((self.folder / "p.pdf").read_bytes().endswith(b"%%EOF\n"), ending)
            self.assertEqual(list((self.folder / "tmp").iterdir()), [], ending)

    def test_reports_what_nothing_handles_once(self):
        source = self.program("""(qnorm 2) (r "message('note')")
            ((r "function(f) f()") (lambda () (qnorm 3) (message "ours") (error "the end")))""")
        done = self.run_command(ARL, source)
        self.assertRegex(done.stderr,
                         r"^(Warning message:\nNaNs produced\n)note\n\1ours\n\S*p.arl:7:\d+: error: the end\n")
        self.assertEqual((done.returncode, done.stderr.count("error: the end")), (1, 1))

    def test_overflow_of_the_stack(self):
        source = self.program("""(options :expressions 500000)
            (define down (lambda (n) (+ (if (= (%% n 1000) 0) (pnorm n) 0) (down (+ n 1)))))
            (for-each (lambda (f) (cat (tryCatch (f) :error (lambda (e) (grepl "stack" (conditionMessage e)))) ""))
                      (list (lambda () (r "{ f <- function() f(); f() }")) (lambda () (down 0))))
            (cat (pnorm 0))""")
        self.assertEqual(self.succeed(ARL, source), "TRUE TRUE 0.5")

    def test_under_both_collectors_at_their_worst(self):
        source = self.program("""
            (define through (r "function(f, ...) f(...)"))
            (define catch (r "function(f) tryCatch(f(), error = function(e) e$code)"))
            (define e (new.env :parent (emptyenv)))
            (assign "n" (c 1 2) e)
            (define data (list :s (c "é" NA) :m (matrix 1 1 2) :call '(f :a x) :pair '(1 . 2) :f car :e e
                               :raw (charToRaw "ab") :frame (data.frame :a (c 1 2)) :formula (~ e x)))
            (define exercise (lambda ()
              (list (identical (through (lambda (x . more) x) data :k data) data)
                    (call-cc (lambda (leave) (through leave 1)))
                    (catch (lambda () (stop (errorCondition "odd" :code 7))))
                    (tryCatch (through (lambda () (qnorm 2))) :warning conditionMessage)
                    (begin (set.seed 1) (round (rexp 1) 2)))))
            (exercise) (exercise)
            (compiler::enableJIT 0)
            (gctorture #t)
            (define result (exercise))
            (gctorture #f)
            (cat (unlist result))""")
        self.assertEqual(self.succeed(ARL, source, env={"ARL_COLLECT_EVERY": "256"}),
                         "TRUE 1 7 NaNs produced 0.76")

    def test_calls_keep_memory_flat(self):
        step = """(define through (r "function(f, x) f(x)"))
            (define step (lambda (n)
              (let ((numbers (rep n 500)) (e (new.env :parent (emptyenv))))
                (assign "numbers" numbers e)
                (through (lambda (bytes) (list (length numbers) bytes e)) (raw 4000)))))"""
        self.assertLess(self.growth(step + "(times 25000 step)", "(times 100000 step)"), 100)

    def test_small_stand_ins_free_what_is_large(self):
        for step in ('(define make (r "function() { x <- numeric(5e5) + 1; function() x }"))'
                     "(define step (lambda (n) (make) #nil))",
                     '(define call-it (r "function(f) f()"))'
                     "(define step (lambda (n) (let ((x (rep n 5e5))) (call-it (lambda () (length x))))))"):
            self.assertLess(self.growth(step + "(times 50 step)", "(times 150 step)"), 200)

    def test_a_long_vector_is_copied_once(self):
        megabytes = 8e6 / 2 ** 20
        start = '(define x (runif 1e6)) (define last (r "function(x) x[[1e6]]")) (define make (r "numeric"))'
        self.assertLess(self.growth(start, "(last x)"), 1.5 * megabytes)
        self.assertLess(self.growth(start, "(define y (make 1e6))"), 2.5 * megabytes)

    def test_arcs_threads_and_continuations(self):
        self.write("t.arc", """(def in-thread (f) (let result nil
                                 (thread (= result (on-err details f))) (until result (sleep 0.001)) result))
                               (= saved nil)
                               (def save () (ccc [do (= saved _) 1]))
                               (def resume () (saved 2))""")
        source = self.program("""(import "t.arc")
            (define through (r "function(f) f()"))
            (cat (in-thread (lambda () (through (lambda () (pnorm 0))))) "\\n")
            (cat (through (lambda () (in-thread (lambda () (pnorm 0))))) "\\n")
            (define once (lambda () (cat (tryCatch (through save) :error conditionMessage) "\\n")))
            (define turns 0)
            (begin (once) (set! turns (+ turns 1)) (if (= turns 1) (resume) #nil))
            (cat (pnorm 0))""")
        self.assertEqual(self.succeed(ARL, source).splitlines(), [
            "0.5 ", "R is in use by another thread ", "1 ",
            "a continuation cannot return into a call of R that has ended ", "0.5"])

    @unittest.skipUnless(shutil.which("Rscript"), "needs Rscript")
    def test_the_benchmark_agrees_with_r(self):
        table = self.succeed(sys.executable, ROOT / "tests/bench/optim", "--bin", BUILD, "--seconds", "0.001",
                             "--runs", "1")
        self.assertIn("| Rosenbrock, BFGS |", table)
