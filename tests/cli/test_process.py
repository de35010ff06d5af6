"""How a program ends, which is the same in memory and as an executable."""

import resource
import signal
import subprocess

from support import ARL, ARL2C, TIMEOUT, CommandTest


def cap_address_space():
    resource.setrlimit(resource.RLIMIT_AS, (512 << 20, 512 << 20))


class Endings(CommandTest):
    def commands(self, text):
        return self.both_ways(self.write("p.arl", text).name)

    def test_last_value_is_printed(self):
        for command in self.commands('(cat "a\\n") (list 1 "b")'):
            self.assertEqual(self.succeed(*command), 'a\n(1 "b")\n')

    def test_quit_gives_its_status_and_flushes(self):
        for command in self.commands('(cat "before") (quit :status 7) (cat "after")'):
            done = self.run_command(*command)
            self.assertEqual((done.returncode, done.stdout), (7, "before"))

    def test_uncaught_error_has_its_position_and_runs_cleanups(self):
        text = '(cat "a")\n(try-catch\n  (stop "boom")\n  (finally (cat "b")))\n(cat "c")'
        for command in self.commands(text):
            self.assertEqual(self.fail_with(r"^p\.arl:3:3: error: boom\n", *command), "ab")

    def test_read_and_expansion_errors_have_positions(self):
        for text, place in (("1\n  (+ 1", "2:3"), ("1 )", "1:3"), ("1\n(lambda)", "2:1")):
            self.write("p.arl", text)
            for command in (ARL, ARL2C):
                self.fail_with(rf"^p\.arl:{place}: error: ", command, "p.arl")

    def test_warning_changes_nothing(self):
        for command in self.commands('(warning "careful") 1'):
            done = self.run_command(*command)
            self.assertEqual((done.returncode, done.stdout), (0, "1\n"))
            self.assertRegex(done.stderr, "^Warning message:\ncareful\n")

    def test_closed_pipe_ends_quietly(self):
        for command in self.commands('(while #t (cat "y\\n"))'):
            with subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
                self.assertEqual(child.stdout.readline(), b"y\n")
                child.stdout.close()
                self.assertEqual(child.wait(TIMEOUT), 128 + signal.SIGPIPE)
                self.assertEqual(child.stderr.read(), b"")

    def test_failed_write_is_an_error(self):
        for command in self.commands('(cat "text")'):
            with open("/dev/full", "wb") as full:
                self.fail_with("cannot write to standard output", *command, stdout=full)

    def test_exhaustion_is_caught_under_a_cap_on_memory(self):
        text = """
            (define report (lambda (thunk) (try-catch (thunk) (catch e (cat (conditionMessage e) "\\n")))))
            (define deeper (lambda (n) (cons n (deeper (+ n 1)))))
            (report (lambda () (deeper 0)))
            (report (lambda () (length (double 1e9))))
            (report (lambda () (define xs (list)) (while #t (set! xs (cons (double 1e4) xs)))))"""
        for command in self.commands(text):
            output = self.succeed(*command, preexec_fn=cap_address_space)
            self.assertRegex(output, "^stack overflow.*\n(cannot allocate memory.*\n){2}$")
