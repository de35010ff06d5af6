"""arl2c -MD, as make reads it."""

import os

from support import ARL2C, CommandTest

MODULE = "(module (export one) (define one 1))"


class MakeRules(CommandTest):
    def read(self, name):
        return (self.folder / name).read_text()

    def test_lists_each_file_once(self):
        self.write("main.arl", '(import a)\n(import "sub/b.arl")\n(import "c.arc")\n(import math)')
        self.write("a.arl", '(module a (export) (import "sub/b.arl"))')
        self.write("sub/b.arl", MODULE)
        self.write("c.arc", "(def two () 2)")
        self.succeed(ARL2C, "-MD", "-o", "sub/out.c", "main.arl")
        self.assertEqual(self.read("sub/out.d"),
                         "sub/out.c: main.arl a.arl sub/b.arl c.arc\nmain.arl:\na.arl:\nsub/b.arl:\nc.arc:\n")

    def test_an_executable_of_arc(self):
        self.write("p.arc", "(prn 1)")
        self.succeed(ARL2C, "-MD", "--exe", "-o", "p", "p.arc")
        self.assertEqual(self.read("p.d"), "p: p.arc\np.arc:\n")

    def test_make_reads_odd_names_and_survives_a_deletion(self):
        self.write("Makefile", "out.c:\n\t@echo stale\ninclude out.d\n")
        for name in ("a b", "a#b", "a$b", "a:b", "a%b", "a=b", "a|b", "a*b", "a[b]", "a(b)", "é"):
            with self.subTest(name):
                module = self.write(f"{name}.arl", MODULE)
                self.write("main.arl", f'(import "{name}.arl")')
                self.succeed(ARL2C, "-MD", "-o", "out.c", "main.arl")
                self.assertEqual(self.succeed("make", "-s", env={"MAKEFLAGS": ""}), "")
                for path in ("out.c", "main.arl"):
                    os.utime(self.folder / path, (1, 1))
                self.assertEqual(self.succeed("make", "-s", env={"MAKEFLAGS": ""}), "stale\n")
                module.unlink()
                self.assertEqual(self.succeed("make", "-s", env={"MAKEFLAGS": ""}), "stale\n")

    def test_refusals_write_nothing(self):
        self.write("p.d", "1")
        self.write("a;b.arl", "1")
        self.fail_with("would overwrite p.d", ARL2C, "-MD", "-o", "p.c", "p.d")
        self.fail_with("-MD writes q.d beside", ARL2C, "-MD", "-o", "q.d", "p.d")
        self.fail_with("-MD needs an output file", ARL2C, "-MD", "-o", "-", "p.d")
        self.fail_with("make cannot read the file name a;b.arl", ARL2C, "-MD", "-o", "q.c", "a;b.arl")
        self.assertEqual(sorted(os.listdir(self.folder)), ["a;b.arl", "p.d"])
