"""What Arc's threads and continuations do to the process as a whole."""

import resource

from support import ARL, CommandTest

JOIN = "(def join-thread (th) (until (dead th) (sleep 0.001)))\n"


def cap_address_space():
    resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))


class ArcThreads(CommandTest):
    def test_an_error_ends_its_thread_and_the_last_form_ends_all(self):
        self.write("p.arc", JOIN + '(thread (while t))\n(join-thread (thread (err "boom" 1)))\n(prn "end")')
        for command in self.both_ways("p.arc"):
            done = self.run_command(*command)
            self.assertEqual((done.returncode, done.stdout), (0, "end\n"))
            self.assertRegex(done.stderr, r"^p.arc:3:\d+: error: boom 1\n")

    def test_the_program_ends_with_its_main_thread(self):
        program = '(let main (current-thread) (thread ({} main)) (after (sleep 1000) (prn "cleanup")))'
        self.write("kill.arc", program.format("kill-thread"))
        self.assertEqual(self.succeed(ARL, "kill.arc"), "")
        self.write("break.arc", program.format("break-thread"))
        self.assertEqual(self.fail_with("user break", ARL, "break.arc"), "cleanup\n")

    def test_stacks_run_out_with_an_error_under_a_cap_of_4_gb(self):
        self.write("p.arc", JOIN + """
            (def depth (n) (if (is n 0) 0 (+ 1 (depth (- n 1)))))
            (join-thread (thread (prn (depth 1000000)) (prn (on-err details (fn () (depth -1))))))
            (let ths nil
              (prn (on-err details (fn () (while t (push (thread (sleep 1000)) ths)))))
              (prn (len> ths 200))
              (map kill-thread ths))
            (join-thread (thread (prn 'again)))""")
        self.assertRegex(self.succeed(ARL, "p.arc", preexec_fn=cap_address_space),
                         "^1000000\nstack overflow.*\nnew-thread: cannot allocate memory.*\nt\nagain\n$")

    def test_a_generator_runs_in_constant_space(self):
        self.write("p.arc", """
            (with (resume nil return nil n 0)
              (def next ()
                (ccc (fn (k)
                       (= return k)
                       (if resume (resume nil) (while t (ccc [do (= resume _) (return (++ n))])))))))
            (repeat 300000 (next))
            (prn (next))""")
        for command in self.both_ways("p.arc"):
            self.assertEqual(self.succeed(*command, env={"ARL_HEAP_LIMIT": "16"}), "300001\n")
