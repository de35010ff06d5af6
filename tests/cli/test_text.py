"""What a user wrote stays text: in source files however saved, in file names, and in generated C."""

import codecs
import os
import signal
import subprocess
import time

from support import ARL, ARL2C, TIMEOUT, CommandTest

PROGRAM = '#!/usr/bin/env arl\n; café\n(cat (nchar "é\n😀"))'
SAVED_FORMS = {
    "mark": codecs.BOM_UTF8 + PROGRAM.encode(),
    "little": codecs.BOM_UTF16_LE + PROGRAM.replace("\n", "\r\n").encode("utf-16-le"),
    "big": codecs.BOM_UTF16_BE + PROGRAM.encode("utf-16-be"),
    "crlf": PROGRAM.replace("\n", "\r\n").encode() + b"\r\n",
    "cr": PROGRAM.replace("\n", "\r").encode(),
}
NAMES = """int while_ errno int8_t size_t bool true_ linux unix asm typeof alloca defined memset main run self values
    constants bindings trace site t1 t2 x2 again done ArlValue ARL_NIL arl_state __FILE__ _Bool fn_main global_1
    a-b a_b a.b a--b a-b? a_b_2 %n *** ??! a\\ é λ 😀 L u8""".split() + ["z" * 5000 + "1", "z" * 5000 + "2"]
TEXT = '*/ /* // ??/ ??= %n %s \\ " \x01 7 \x7f é 😀 $(x) `x`\n#error\\'
ODD_FOLDER = "-a b\n'\"$(c);*é??"


def quoted(text):
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


class SavedFiles(CommandTest):
    def test_every_form_gives_the_same_result(self):
        plain = self.succeed(ARL2C, "-o", "-", self.write("p.arl", PROGRAM).name)
        for name, data in SAVED_FORMS.items():
            with self.subTest(name):
                (self.folder / "p.arl").write_bytes(data)
                self.assertEqual(self.succeed(ARL, "p.arl", "--an-argument"), "3")
                self.assertEqual(self.succeed(ARL, "-e", '(load "p.arl")'), "3")
                self.assertEqual(self.succeed(ARL2C, "-o", "-", "p.arl"), plain)
                with open(self.folder / "p.arl", "rb") as file:
                    self.assertEqual(subprocess.check_output([ARL], stdin=file, timeout=TIMEOUT), b"3")

    def test_module_in_utf16(self):
        (self.folder / "m.arl").write_bytes('(module m (export s)\r\n(define s "a\r\né"))'.encode("utf-16"))
        self.assertEqual(self.succeed(ARL, "-e", "(import m) (cat m/s)"), "a\né")

    def test_other_encodings_are_refused_with_cause_and_position(self):
        for data, message in (('1\n"é"'.encode("latin-1"), "2:2: error: byte 0xE9 is not UTF-8"),
                              (b"\x7fELF\0\0\0", "1:5: error: .*binary"),
                              ("(+ 1)".encode("utf-16-le"), "1:1: error: .*UTF-16"),
                              ("(+ 1)".encode("utf-32"), "1:1: error: .*UTF-32")):
            (self.folder / "m.arl").write_bytes(data)
            for command in ((ARL, "m.arl"), (ARL2C, "m.arl"), (ARL, "-e", "(import m)"), (ARL, "-e", '(load "m.arl")')):
                self.fail_with(rf"^m\.arl:{message}", *command)

    def test_read_error_comes_after_the_earlier_files_have_run(self):
        self.write("a.arl", '(cat "a")')
        self.write("b.arl", '(cat "b") (')
        self.assertEqual(self.fail_with(r"^b\.arl:1:11: error: ", ARL, "a.arl", "b.arl"), "a")

    def test_script_runs_through_env(self):
        self.write("tool", '#!/usr/bin/env arl\n(cat (commandArgs #t) :sep "|") (quit :status 3)').chmod(0o755)
        done = self.run_command("./tool", "-e", "a b", "--help", env={"PATH": f"{ARL.parent}:{os.environ['PATH']}"})
        self.assertEqual((done.returncode, done.stdout), (3, "-e|a b|--help"))


class GeneratedC(CommandTest):
    def test_names_strings_and_paths_stay_text(self):
        names = " ".join(NAMES)
        functions = "".join(f"(define {name} (lambda (n) (if (> n 0) (+ 1 ({name} (- n 1))) {i})))\n"
                            for i, name in enumerate(NAMES))
        self.write(f"{ODD_FOLDER}/m.arl", f"""(module m (export text)
            ;;' @description */ ??/ %n \\
            (define text (lambda ((s {quoted(TEXT)})) s)))""")
        source = f"{ODD_FOLDER}/{ODD_FOLDER}.arl"
        self.write(source, f"""(import "m.arl" :refer :all)
            {functions}
            (define locals (lambda ({names}) (lambda () (list {names}))))
            (cat (unlist ((do.call locals (lapply (list {names}) (lambda (f) (f 1)))))) (text))""")
        expected = " ".join(str(i + 1) for i in range(len(NAMES))) + " " + TEXT
        self.assertEqual(self.succeed(ARL, "--", source), expected)
        self.assertEqual(self.succeed(ARL, "-e", f"(load {quoted(source)})"), expected)
        for flags in ((), ("-g",)):
            self.succeed(ARL2C, "--exe", *flags, "-o", f"{ODD_FOLDER}/p", "--", source,
                         env={"TMPDIR": ODD_FOLDER, "CC": f"{os.environ.get('CC', 'cc')} -trigraphs"})
            self.assertEqual(self.succeed(f"./{ODD_FOLDER}/p"), expected)


class Output(CommandTest):
    def test_never_overwrites_a_module(self):
        text = "(module m (export x) (define x 1))"
        module = self.write("m.arl", text)
        self.write("p.arl", "(import m) m/x")
        (self.folder / "soft").symlink_to("m.arl")
        os.link(module, self.folder / "hard")
        for output in ("m.arl", "soft", "hard"):
            self.fail_with("would overwrite m.arl", ARL2C, "-o", output, "p.arl")
        self.assertEqual(module.read_text(), text)

    def test_signal_stops_the_compiler_and_leaves_nothing(self):
        self.write("p.arl", "1")
        self.write("slow-cc", '#!/bin/sh\ntouch "$TMPDIR/scratch" started\nsleep 600\n').chmod(0o755)
        temporary = self.folder / "tmp"
        temporary.mkdir()
        started = self.folder / "started"
        for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
            with subprocess.Popen([ARL2C, "--exe", "p.arl"], cwd=self.folder, stderr=subprocess.PIPE,
                                  env={**self.env, "CC": "./slow-cc", "TMPDIR": str(temporary)},
                                  preexec_fn=lambda n=number: signal.signal(n, signal.SIG_DFL)) as child:
                while not started.exists() and child.poll() is None:
                    time.sleep(0.01)
                child.send_signal(number)
                self.assertEqual(child.communicate(timeout=TIMEOUT), (None, b""))
            self.assertEqual(child.returncode, -number)
            self.assertEqual(list(temporary.iterdir()), [])
            self.assertFalse((self.folder / "p").exists())
            started.unlink()
