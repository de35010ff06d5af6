"""make install, make uninstall and the tarball."""

import shutil
import unittest

from support import BUILD, ROOT, CommandTest

WITH_EVAL = '(eval (read "(* 6 7)"))\n'
INSTALLED = """bin/arl bin/arl2c include/arl.h include/arl/code.h lib/libarl.a lib/pkgconfig/arl.pc
    share/bash-completion/completions/arl share/bash-completion/completions/arl2c
    share/doc/arl2c/LICENSE share/doc/arl2c/docs/licences.md
    share/man/man1/arl.1 share/man/man1/arl2c.1 share/man/man3/libarl.3 share/man/man7/arl.7""".split()


def files_in(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


class MakeTest(CommandTest):
    def make(self, *words):
        self.succeed("make", "-s", "-C", BUILD, *words, env={"MAKEFLAGS": ""})


class Installation(MakeTest):
    def check_three_uses(self, prefix):
        self.write("p.arl", WITH_EVAL)
        self.assertEqual(self.succeed(prefix / "bin/arl", "p.arl"), "42\n")

        spy = self.write("spy", '#!/bin/sh\necho "$@" >>arguments\nexec cc "$@"\n')
        spy.chmod(0o755)
        self.succeed(prefix / "bin/arl2c", "--exe", "p.arl", env={"CC": str(spy)})
        self.assertEqual(self.succeed("./p"), "42\n")

        self.succeed(prefix / "bin/arl2c", "p.arl")
        flags = self.succeed("pkg-config", "--cflags", "--libs", "arl",
                             env={"PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")})
        self.succeed(spy, "p.c", *flags.split())
        self.assertEqual(self.succeed("./a.out"), "42\n")

        # The C compiler was shown nothing of the sources or the build.
        for command in (self.folder / "arguments").read_text().splitlines():
            self.assertIn(str(prefix), command)
            for folder in ROOT, BUILD:
                self.assertNotIn(f"{folder}/", command.replace(str(self.folder), ""))

    def test_a_prefix_works_and_is_left_empty(self):
        prefix = self.folder / "prefix"
        self.make("install", f"prefix={prefix}")
        self.assertLessEqual(set(INSTALLED), files_in(prefix))
        self.check_three_uses(prefix)
        self.make("uninstall", f"prefix={prefix}")
        self.assertEqual(files_in(prefix), set())
        self.assertEqual(list(prefix.rglob("arl*")), [])

    def test_destdir_stages_an_installation(self):
        stage, prefix = self.folder / "the stage", self.folder / "prefix"
        self.make("install", f"DESTDIR={stage}", f"prefix={prefix}")
        self.assertFalse(prefix.exists())
        shutil.copytree(stage / prefix.relative_to("/"), prefix)
        self.make("uninstall", f"DESTDIR={stage}", f"prefix={prefix}")
        self.assertEqual(files_in(stage), set())
        self.check_three_uses(prefix)

    def test_uninstall_keeps_what_is_not_ours(self):
        prefix = self.folder / "prefix"
        self.write("prefix/include/arl/mine.h", "")
        self.make("install", f"prefix={prefix}")
        self.make("uninstall", f"prefix={prefix}")
        self.assertEqual(files_in(prefix), {"include/arl/mine.h"})


@unittest.skipUnless((ROOT / ".git").exists() and shutil.which("git"), "needs a git clone")
class Tarball(MakeTest):
    def test_it_holds_every_tracked_file(self):
        listing = self.succeed("git", "-c", f"safe.directory={ROOT}", "-C", ROOT, "ls-files", "-z", "--",
                               ":!.ci", ":!.gitignore")
        tracked = set(listing.split("\0")[:-1])
        self.assertIn("configure.ac", tracked)
        self.make("distdir", f"distdir={self.folder / 'dist'}")
        self.assertEqual(tracked - files_in(self.folder / "dist"), set())
