"""The REPL, through a pseudo-terminal."""

import fcntl
import os
import pty
import select
import subprocess
import termios
import time
import unittest

from support import ARL, HAS_R, CommandTest

PATIENCE = 60


class Repl(CommandTest):
    def start(self, *flags, **env):
        self.terminal, inner = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        self.child = subprocess.Popen(
            [ARL, *flags], cwd=self.folder, env={**self.env, "TERM": "xterm", **env}, stdin=inner, stdout=inner,
            stderr=inner, start_new_session=True, preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
        os.close(inner)
        self.addCleanup(self.child.wait)
        self.addCleanup(self.child.kill)
        return self.read_to("arc> " if "arc" in flags else "arl> ")

    def read_to(self, prompt):
        """All that is shown until the editor waits behind the prompt on a new line."""
        seen = b""
        while not seen.rsplit(b"\n", 1)[-1].endswith(prompt.encode()):
            self.assertTrue(select.select([self.terminal], [], [], PATIENCE)[0], f"no prompt after {seen!r}")
            seen += os.read(self.terminal, 4096)
        deadline = time.monotonic() + PATIENCE
        while termios.tcgetattr(self.terminal)[3] & termios.ICANON and time.monotonic() < deadline:
            time.sleep(0.01)
        return seen.decode().replace("\r", "").replace("\033[?2004h", "").replace("\033[?2004l", "")

    def enter(self, keys, prompt="arl> "):
        """The lines that follow the echo of the input."""
        os.write(self.terminal, f"{keys}\r".encode())
        return self.read_to(prompt).split("\n")[1:-1]

    def leave(self, keys):
        os.write(self.terminal, keys.encode())
        return self.child.wait(PATIENCE)

    def history(self):
        return self.folder / ".local/share/R/arl/arl_history"

    def test_banner_unless_quiet(self):
        self.assertRegex(self.start(), r"(?s)^Arl REPL \d.*\(license\).*\(quit\)")
        self.assertEqual(self.start("-q"), "arl> ")
        self.assertEqual(self.start(ARL_REPL_QUIET="yes"), "arl> ")

    def test_prints_every_value_but_nil(self):
        self.start()
        self.assertEqual(self.enter("(define x 2) #nil (* x 3)"), ["2", "6"])
        self.assertEqual(self.enter('(nchar "né")'), ["2"])

    @unittest.skipUnless(HAS_R, "needs R")
    def test_calls_r(self):
        self.start()
        self.assertEqual(self.enter("(pnorm 0)"), ["0.5"])
        self.assertEqual(self.enter('(library tools) (file_ext "a.c")')[-1], '"c"')
        self.assertEqual(self.enter("(rle (c 1 1))")[0], "Run Length Encoding")

    def test_imports_arc(self):
        self.start()
        self.assertEqual(self.enter("(import arc) (arc/expt 2L 70L)"), [str(2 ** 70)])

    def test_arc(self):
        self.assertRegex(self.start("--dialect", "arc"), r"^Arc REPL \d")
        self.enter("(def bisect (xs) (map [/ _", "...> ")
        self.assertEqual(self.enter("2] xs))", "arc> "), ["#<procedure: bisect>"])
        self.assertEqual(self.enter("(bise\t '(1 2)) nil", "arc> "), ["(1/2 1)", "nil"])
        self.assertEqual(self.enter("(+ 1 (ccc [do (= k _) 1]))", "arc> "), ["2"])
        self.assertEqual(self.enter("(k 5)", "arc> "), ["6"])
        self.assertRegex(self.enter("(car 1)", "arc> ")[0], "<repl>:6:1.*error")
        for code in "(while t)", "(sleep 999)", "((fn (f) (f f)) [_ _])":
            self.assertIn("interrupted", self.interrupt(code, "(do (ero:upcase 'running)", "arc> "))
        self.assertEqual(self.leave("(quit)\r"), 0)

    def test_arc_threads_run_at_the_prompt_and_outlive_ctrl_c(self):
        self.start("--dialect", "arc")
        self.enter("(= th (thread (while t)))", "arc> ")
        for code in ("(while t)", "(sleep 999)"):
            self.assertIn("interrupted", self.interrupt(code, "(do (ero:upcase 'running)", "arc> "))
        self.enter("(+ 1", "...> ")
        os.write(self.terminal, b"\x03")
        self.read_to("arc> ")
        self.assertEqual(self.enter("(dead th)", "arc> "), ["nil"])
        self.enter('(thread (until (file-exists "stop") (sleep 0.01)) (quit 3))', "arc> ")
        self.write("stop", "")
        self.assertEqual(self.child.wait(PATIENCE), 3)
        self.assertTrue(termios.tcgetattr(self.terminal)[3] & termios.ICANON)

    def test_is_interactive(self):
        self.start()
        self.assertEqual(self.enter("(interactive)"), ["TRUE"])

    def test_open_form_continues(self):
        self.start()
        self.enter("(+ 1 ; one", "...> ")
        self.assertEqual(self.enter("   2)"), ["3"])

    def test_error_keeps_the_definitions(self):
        self.start(NO_COLOR="1")
        self.enter("(define x 5) (define f (lambda () (stop x)))")
        self.assertEqual(self.enter('(stop "boom") x'),
                         ["<repl>:2:1: error: boom", '    2 | (stop "boom") x', "      | ^"])
        self.assertRegex(self.enter(")")[0], "^<repl>:3:1: error: ")
        self.assertRegex(self.enter("(f)")[1], r"^    1 \| \(define x 5\)")
        self.assertEqual(self.enter("x"), ["5"])

    def test_earlier_code_sees_a_redefinition(self):
        self.start()
        self.enter("(define f (lambda () 1)) (define g (lambda () (f)))")
        self.enter("(define f (lambda () 2))")
        self.assertEqual(self.enter("(g)"), ["2"])

    def test_ways_to_leave(self):
        for keys, status in (("\x04", 0), ("(quit)\r", 0), ("(exit)\r", 0), ("quit\r", 0), ("exit\r", 0),
                             ("(quit :status 3)\r", 3)):
            self.start()
            self.assertEqual(self.leave(keys), status, keys)

    def test_editing(self):
        self.start()
        self.assertEqual(self.enter("+ 1 2)\x01("), ["3"])

    def test_editing_goes_by_characters(self):
        self.start(LC_ALL="C")
        self.assertEqual(self.enter('(paste0 "λé\x7f😀")'), ['"λ😀"'])

    def test_help(self):
        self.start()
        self.assertIn("Topic: map", self.enter("(help map)"))

    def test_tab_completes_names(self):
        self.start()
        self.enter("(define größe-a 1) (define größe-b 2) (import strings) (import math :refer (clamp))")
        for keys, value in (("(+ grö\tb 1)", "3"), ("(strre\t \"a\" 2)", '"aa"'), ("(quasiq\t a)", "a"),
                            ("(clam\t 5 0 1)", "1"), ('(strings/string-upc\t "a")', '"A"')):
            self.assertEqual(self.enter(keys), [value], keys)

    def test_tab_lists_the_choices(self):
        self.start()
        self.enter("(define größe-a 1) (define größe-b 2)")
        os.write(self.terminal, "größe-\t".encode())
        self.assertIn("\ngröße-a  größe-b\n", self.read_to("arl> größe-"))
        self.assertEqual(self.enter("b"), ["2"])

    def interrupt(self, code, start='(begin (message (toupper "running"))', prompt="arl> "):
        """What is shown after Ctrl-C, pressed once the code is under way."""
        os.write(self.terminal, f"{start} {code})\r".encode())
        seen = b""
        while b"RUNNING" not in seen:
            self.assertTrue(select.select([self.terminal], [], [], PATIENCE)[0], seen)
            seen += os.read(self.terminal, 4096)
        time.sleep(0.2)
        os.write(self.terminal, b"\x03")
        return self.read_to(prompt)

    def test_ctrl_c_stops_running_code_and_keeps_definitions(self):
        self.start()
        self.enter("(define x 5) (define spin (lambda (n) (spin (+ n 1))))")
        self.enter("(define ping (lambda () (pong))) (define pong (lambda () (ping)))")
        self.enter("(define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))")
        for code in ("(while #t 1)", "(spin 0)", "(ping)", "(fib 99)", "(Sys.sleep 999)", "(readLines)",
                     '(while #t (cat "y"))', '(cat (strrep "y\\n" 1e7))', "(capture.output (spin 0))",
                     "(for-each Sys.sleep (list 999))"):
            shown = self.interrupt(code)
            self.assertTrue(shown.endswith("\ninterrupted\narl> "), (code, shown[-200:]))
            self.assertLess(len(shown), 1e6)
            self.assertEqual(self.enter("x"), ["5"], code)

    def test_ctrl_c_passes_catch_by_and_runs_finally(self):
        self.start()
        shown = self.interrupt('(try-catch (while #t 1) (catch e (cat "caught")) (finally (cat "cleaned")))')
        self.assertRegex(shown, "^(?s:(?!.*caught).*)cleaned\ninterrupted\n")

    @unittest.skipUnless(HAS_R, "needs R")
    def test_ctrl_c_passes_through_r(self):
        self.start()
        self.enter('(define r (lambda (text) (r-eval (str2lang (paste0 "base::evalq(" text ", baseenv())")))))')
        self.enter("(pnorm 0)")
        for code in ('(r "try(repeat NULL)")', '(r "Sys.sleep(999)")', "(optimize (lambda (x) (while #t 1)) (c 0 1))"):
            self.assertTrue(self.interrupt(code).endswith("\ninterrupted\narl> "), code)
            self.assertEqual(self.enter("(pnorm 0)"), ["0.5"], code)

    def test_ctrl_c_at_the_prompt_drops_the_input(self):
        self.start()
        self.enter("(+ 1", "...> ")
        time.sleep(0.2)
        os.write(self.terminal, b"\x03")
        self.read_to("arl> ")
        self.assertEqual(self.enter("7"), ["7"])

    def test_goes_on_with_a_full_heap(self):
        self.start(ARL_HEAP_LIMIT="32")
        self.assertIn("is full", "".join(self.enter("(define xs (list)) (while #t (set! xs (cons 1 xs)))")))
        self.assertEqual(self.enter("(car xs)"), ["1"])

    def test_paste_runs_as_one_input(self):
        self.start()
        self.assertEqual(self.enter("\033[200~(define a\r\t1)\r(+ a 41)\033[201~")[-2:], ["1", "42"])
        self.assertEqual(self.history().read_text(), "(define a 1) (+ a 41)\n")

    def test_history_has_an_input_on_each_line_and_lasts(self):
        self.start()
        self.enter("1")
        self.enter("1")
        self.enter('(nchar ; counts', "...> ")
        self.enter('  "a;', "...> ")
        self.enter('b")')
        self.leave("\x04")
        self.assertEqual(self.history().read_text(), '1\n(nchar "a;\\nb")\n')
        self.start()
        self.assertEqual(self.enter("\x10"), ["4"])

    def test_history_keeps_the_last_thousand(self):
        history = self.write("data/R/arl/arl_history", "".join(f"{n}\n" for n in range(1000)))
        self.start(XDG_DATA_HOME=str(self.folder / "data"))
        self.enter("1000")
        self.assertEqual(history.read_text().split(), [str(n) for n in range(1, 1001)])

    def test_history_can_be_turned_off(self):
        self.start(ARL_REPL_USE_HISTORY="0")
        self.enter("1")
        self.assertFalse(self.history().exists())
