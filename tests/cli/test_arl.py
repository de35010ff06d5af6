"""The command line of arl."""

import re

from support import ARL, CommandTest


class Inputs(CommandTest):
    def test_expression_may_hold_several_forms(self):
        for flags in (["-e", "(define x 20) (+ x 1)"], ["--eval", "(* 3 7)"], ["--eval=21"]):
            self.assertEqual(self.succeed(ARL, *flags), "21\n")

    def test_files_share_a_top_level_and_each_prints_its_last_value(self):
        self.write("a.arl", "(define x 1) x")
        self.write("b.arl", "(+ x 1)")
        self.assertEqual(self.succeed(ARL, "a.arl", "-f", "b.arl", "--file", "b.arl"), "1\n2\n2\n")

    def test_standard_input_is_the_program(self):
        self.assertEqual(self.succeed(ARL, stdin="(list 1 2)"), "(1 2)\n")
        self.assertEqual(self.succeed(ARL, "-", stdin="(list 1 2)"), "(1 2)\n")
        self.assertEqual(self.succeed(ARL, stdin=""), "")

    def test_words_after_two_dashes_are_files(self):
        self.write("-n", "(when #t 7)")
        self.assertEqual(self.succeed(ARL, "--", "-n"), "7\n")

    def test_nil_and_invisible_values_are_not_printed(self):
        for form in ("#nil", "(define x 1)", "(invisible 2)", "((lambda () (if #t (invisible 3))))"):
            self.assertEqual(self.succeed(ARL, "-e", form), "", form)
        self.assertEqual(self.succeed(ARL, "-e", "(define x (invisible 2)) x"), "2\n")

    def test_no_stdlib_leaves_out_the_prelude(self):
        self.assertEqual(self.succeed(ARL, "-n", "-e", "(+ 1 2)"), "3\n")
        self.fail_with("could not find function", ARL, "--no-stdlib", "-e", "(mapcat car (list))")

    def test_modules_are_searched_in_given_folders_before_the_path(self):
        for place in ("one", "two"):
            self.write(f"{place}/where.arl", f'(module where (export place) (define place "{place}"))')
        program = "(import where) (cat where/place)"
        self.assertEqual(self.succeed(ARL, "-I", "one", "-e", program, env={"ARL_PATH": "two"}), "one")
        self.assertEqual(self.succeed(ARL, "-e", program, env={"ARL_PATH": "none:two"}), "two")

    def test_needs_no_compiler(self):
        self.assertEqual(self.succeed(ARL, "-e", "((eval '(lambda (x) (* x x))) 9)", env={"PATH": ""}), "81\n")

    def test_arguments_follow_args_or_a_script(self):
        show = '(cat (commandArgs #t) :sep "|")'
        self.assertEqual(self.succeed(ARL, "-e", show, "--args", "-n", "b c"), "-n|b c")
        self.write("script", "#!/usr/bin/env arl\n" + show)
        self.assertEqual(self.succeed(ARL, "script", "-e", "x"), "-e|x")


class Usage(CommandTest):
    def test_help_and_version(self):
        for flag in ("-h", "--help"):
            self.assertRegex(self.succeed(ARL, flag), "^Usage: arl ")
        for flag in ("-v", "--version"):
            self.assertRegex(self.succeed(ARL, flag), r"^arl \d+\.\d+\.\d+\n$")

    def test_bad_command_lines_run_nothing(self):
        self.write("a.arl", '(cat "ran")')
        for words, message in (
            (["--nonsense"], "unknown option --nonsense"),
            (["-e"], "-e needs a value"),
            (["-e", "1", "-e", "2"], "only one -e"),
            (["-e", "1", "a.arl"], "not both"),
            (["a.arl", "absent.arl"], "File not found: absent.arl"),
            (["a.arl", "."], "it is a folder"),
        ):
            with self.subTest(words):
                self.assertRegex(self.fail_with(f"^Error: .*{re.escape(message)}", ARL, *words), "^Usage: arl ")

    def test_errors_name_their_input(self):
        self.fail_with("^<cli>:1:3: error: boom\n", ARL, "-e", '1 (stop "boom")')
        self.fail_with("^<stdin>:2:1: error: boom\n", ARL, stdin='1\n(stop "boom")')
