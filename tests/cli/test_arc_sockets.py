"""Arc's sockets, on loopback alone, and what its ports look like from outside the process."""

import os
import select
import socket
import struct
import subprocess

from support import ARL, ROOT, CommandTest

LOOPBACK = "127.0.0.1"
PATIENCE = 60


def free_port():
    with socket.socket() as probe:
        probe.bind((LOOPBACK, 0))
        return probe.getsockname()[1]


def read_to_end(client):
    with client.makefile("rb") as stream:
        return stream.read()


class RunningTest(CommandTest):
    """Talks to programs while they run."""

    def start(self, *command):
        process = self.enterContext(subprocess.Popen(
            [str(word) for word in command], cwd=self.folder, env=self.env, bufsize=0,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE))
        self.addCleanup(process.kill)
        return process

    def start_arc(self, text):
        return self.start(ARL, self.write("program.arc", text))

    def expect(self, process, line):
        text = b""
        while not text.endswith(b"\n"):
            self.assertTrue(select.select([process.stdout], [], [], PATIENCE)[0], f"no line after {text}")
            byte = process.stdout.read(1)
            if not byte:
                self.fail(f"ended after {text}: {process.communicate(timeout=PATIENCE)[1]}")
            text += byte
        self.assertEqual(text.decode(), line + "\n")

    def finish(self, process, output="", stdin=b""):
        printed, errors = process.communicate(stdin, timeout=PATIENCE)
        self.assertEqual((printed.decode(), errors.decode(), process.returncode), (output, "", 0))

    def connect(self, port):
        return self.enterContext(socket.create_connection((LOOPBACK, port), PATIENCE))


class WebServer(RunningTest):
    def get(self, port, request):
        client = self.connect(port)
        client.sendall(request + b"\r\n\r\n")
        return read_to_end(client).decode()

    def test_fifty_clients_and_a_stalled_one(self):
        for command in self.both_ways(ROOT / "examples/web-server.arc", "--no-defer"):
            port = free_port()
            server = self.start(*command)
            server.stdin.write(b"%d\n" % port)
            self.expect(server, f"Listening on http://{LOOPBACK}:{port}/")
            stalled = self.connect(port)
            stalled.sendall(b"GET /hel")
            # All are in the middle of a request at once, and the last to come is the first to be answered.
            clients = [self.connect(port) for _ in range(50)]
            for number, client in enumerate(clients):
                client.sendall(b"GET /hello?name=%%ce%%bb+%d HTTP/1.1\r\nHost: here\r\n" % number)
            for number, client in reversed(list(enumerate(clients))):
                client.sendall(b"\r\n")
                self.assertRegex(read_to_end(client).decode(), f"(?s)^HTTP/1.0 200 OK\r\n.*\r\nHello, λ {number}!\n$")
            self.assertIn("\r\n\r\n/hello 50\n/visits 1\n", self.get(port, b"GET /visits HTTP/1.0"))
            self.assertIn(" 404 ", self.get(port, b"GET /absent HTTP/1.0"))
            self.assertIn(" 400 ", self.get(port, b"\xff\x00 nonsense"))
            self.assertEqual(select.select([stalled], [], [], 0)[0], [])
            server.kill()
            self.assertEqual(server.communicate(timeout=PATIENCE), (b"", b""))


class Sockets(RunningTest):
    def serve(self, text):
        """A program that has accepted a client as the ports i and o, and that client."""
        self.port = free_port()
        server = self.start_arc(f"""
            (= port {self.port} listener (open-socket port "{LOOPBACK}"))
            (prn (type listener))
            (let (from to address) (socket-accept listener) (= i from o to peer address))
            (mac failure (x) `(on-err details (fn () ,x nil)))
            (def await (th) (until (dead th) (sleep 0.001)))
            {text}""")
        self.expect(server, "socket")
        return server, self.connect(self.port)

    def test_the_ports_and_the_address(self):
        server, _ = self.serve("(write (list (type i) (type o) peer (client-ip o)))")
        self.finish(server, f'(input output "{LOOPBACK}" "{LOOPBACK}")')

    def test_input_ends_after_100000_bytes(self):
        server, client = self.serve('(disp (len (drain (readb i))) o) (close o) (readc) (close i)')
        client.sendall(b"x" * 100_500)
        self.assertEqual(read_to_end(client), b"100000")
        self.finish(server)

    def test_a_character_arrives_in_parts(self):
        server, client = self.serve("(prn (readc i)) (prn (readc i) (sread i nil))")
        client.sendall(b"a\xe6\x97")
        self.expect(server, "a")
        client.sendall(b"\xa5(1 2)")
        self.finish(server, "日(1 2)\n")

    def test_each_direction_closes_by_itself(self):
        server, client = self.serve('(disp "first" o) (close o) (prn (readline i))')
        self.assertEqual(read_to_end(client), b"first")
        client.sendall(b"second\n")
        self.finish(server, "second\n")

    def test_force_close_of_either_port_drops_the_connection(self):
        for port in "io":
            server, client = self.serve(f"""
                (disp "sent" o) (writec #\\x o) (force-close {port}) (readc)
                (pr (no (failure (readc i))) (no (failure (disp 1 o))))""")
            self.assertEqual(read_to_end(client), b"sent")
            self.finish(server, "nilnil")

    def test_closing_wakes_the_threads_that_wait(self):
        server, _ = self.serve("""
            (= text (newstring 100000 #\\x))
            (= waiting (list (thread (prn (failure (readc i))))
                             (thread (prn (failure (while t (disp text o)))))
                             (thread (prn (failure (socket-accept listener))))))
            (sleep 0.1)
            (atomic (force-close o listener))
            (map await waiting)""")
        printed, errors = server.communicate(timeout=PATIENCE)
        self.assertEqual((printed.count(b" is closed"), errors), (3, b""))

    def test_long_texts_of_two_threads_arrive_whole(self):
        server, client = self.serve("""
            (map await (map (fn (c) (thread (disp (newstring 4000000 c) o))) '(#\\a #\\b)))""")
        a, b = b"a" * 4_000_000, b"b" * 4_000_000
        self.assertTrue(read_to_end(client) in (a + b, b + a))
        self.finish(server)

    def test_writing_to_a_client_that_has_gone_is_an_error(self):
        server, client = self.serve('(readc) (pr (cut (failure (while t (disp "x" o))) 0 18))')
        client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        client.close()
        self.finish(server, "disp: cannot write")

    def test_the_address_is_reused_but_not_shared(self):
        server, client = self.serve(f"""
            (prn (cut (failure (open-socket port "{LOOPBACK}")) 0 26))
            (close i o listener)
            (readc)
            (prn (type (open-socket port "{LOOPBACK}")))""")
        self.assertEqual(read_to_end(client), b"")
        client.close()
        self.finish(server, "open-socket: cannot listen\nsocket\n")

    def test_a_command_prints_to_a_client_and_inherits_no_socket(self):
        server, client = self.serve('(w/stdout o (system "ls -l /proc/self/fd/"))')
        listing = read_to_end(client)
        self.assertIn(b"pipe:", listing)
        self.assertNotIn(b"socket:", listing)
        self.finish(server)

    def test_unsent_bytes_go_at_exit(self):
        server, client = self.serve("(writeb 65 o)")
        self.assertEqual(read_to_end(client), b"A")
        self.finish(server)


class Waiting(RunningTest):
    def test_a_thread_that_waits_does_not_stop_the_others(self):
        os.mkfifo(self.folder / "fifo")
        for waiter in ["(readline)", '(readline (pipe-from "head -1"))', '(trim:tostring (system "head -1"))',
                       '(do (system "head -1 > line") (w/infile i "line" (readline i)))',
                       '(do (thread (let line (readline) (w/outfile o "fifo" (disp line o))))'
                       '    (w/infile i "fifo" (readline i)))']:
            with self.subTest(waiter):
                program = self.start_arc(f'(thread (sleep 0.05) (prn "running")) (prn {waiter})')
                self.expect(program, "running")
                self.finish(program, "typed\n", b"typed\n")

    def test_output_is_seen_before_a_wait(self):
        for waiter in ["(readc)", "(sleep 1000)", '(pipe-from "cat")', "(while t)"]:
            with self.subTest(waiter):
                program = self.start_arc(f'(prn "ready") {waiter}')
                self.expect(program, "ready")
                program.kill()

    def test_standard_input_stays_blocking(self):
        reading, writing = os.pipe()
        with open(reading, "rb") as source:
            with open(writing, "wb") as sink:
                sink.write(b"x")
            program = self.write("program.arc", "(thread (sleep 1000)) (pr (readc))")
            done = subprocess.run([ARL, program], stdin=source, capture_output=True, timeout=PATIENCE, check=True)
            self.assertEqual((done.stdout, os.get_blocking(reading)), (b"x", True))


class Ending(CommandTest):
    def test_the_standard_ports_keep_their_order(self):
        self.write("program.arc", '(pr 1) (disp "2\\0" (stderr)) (pr 3) (system "printf 4 >&2") (writeb 53)')
        self.assertEqual(self.succeed("sh", "-c", '"$0" program.arc 2>&1', ARL), "12\x00345")

    def test_nothing_is_lost(self):
        for ending, status in [("", 0), ("(quit 3)", 3), ("(car 1)", 1), ("(thread (quit 4)) (sleep 1000)", 4)]:
            with self.subTest(ending):
                done = self.run_command(ARL, self.write("program.arc", f"""
                    (declare 'explicit-flush t) (disp "kept" (outfile "file")) (pr "shown") {ending}"""))
                self.assertEqual((done.returncode, done.stdout), (status, "shown"))
                self.assertEqual((self.folder / "file").read_text("utf-8"), "kept")
