"""The forms that a command line may take."""

from fractions import Fraction

from running import MODELS, ProgramTest, holds, run

CIRCLE = MODELS / "circle-and-line.bch"


class Arguments(ProgramTest):
    def test_a_value_may_start_with_a_minus_or_follow_an_equals_sign(self) -> None:
        for words in (
            ["-e", "-x+1", "--in", "x=-2..2"],
            ["-e=-x=-1", "--in=x=-2..2"],
            ["", "--in", "x", "--threads=1", "--time-limit=inf", "--json", "-e", "--x=1"],
            ["-e", "[1,1]-x*[1,1]", "--in", "x", "--numbers", "mpfr", "--numbers", "double"],
        ):
            with self.subTest(words):
                (root,) = self.result("solve", *words)["roots"]
                self.assertTrue(holds(root["enclosure"], [1]))
        for words in (["--at", "-0.7,-.7", CIRCLE], [CIRCLE, "--at=-0.7,-0.7"], ["--at=1,1", CIRCLE, "--at=-1,-1"]):
            (root,) = self.result("verify", *words)["roots"]
            self.assertTrue(holds(root["enclosure"], (Fraction(-4, 5), Fraction(-3, 5))))

    def test_a_whole_number_is_decimal(self) -> None:
        done = run("solve", "-e", "3*x = 1", "--in", "x", "--digits", "010")
        self.assertEqual(done.stdout.split()[-1], "0." + "3" * 10)

    def test_a_model_may_have_the_name_of_a_command_or_letters_of_any_script(self) -> None:
        for name in ("solve", "verify", "help", "++", "a=b", "круг 円.bch"):
            self.model(CIRCLE.read_text(), name)
            done = run("solve", name, "--output", name + "é.json", cwd=self.folder)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertNotIn(b"\r", (self.folder / (name + "é.json")).read_bytes())

    def test_a_malformed_option_is_refused(self) -> None:
        for words, cause in [
            (["--output=", "--json"], "the name of a file"),
            (["--json=false"], "takes no value"),
            (["-ex"], "unknown option"),
            (["-5"], "unknown option"),
            (["--digits", "0x10"], "a whole number"),
            (["--digits", "0"], "a whole number"),
            *((["--time-limit", text], "a number of seconds") for text in ("", "-1", "1s", "0x1", "1,5", "1e999")),
        ]:
            with self.subTest(words):
                self.assert_refused(["solve", CIRCLE, *words], cause)

    def test_each_command_has_help_on_its_own_options(self) -> None:
        own = {"solve": {"--resume", "--threads"}, "minimize": {"--resume", "--threads", "--gap"}, "verify": {"--at"}}
        options = set().union(*own.values())
        for command, wanted in own.items():
            for words in ([command, "--help"], [command, "--wrong", "-h"], ["help", command]):
                done = run(*words)
                self.assertEqual((done.returncode, options & set(done.stdout.split())), (0, wanted), words)
                self.assertIn("--time-limit", done.stdout)
        for words in (["help"], ["--help"], ["-h"], ["help", "wrong"]):
            done = run(*words)
            self.assertEqual(done.returncode, 0)
            self.assertLessEqual(options | set(own), set(done.stdout.split()))

    def test_the_version_is_given_wherever_it_is_asked_for(self) -> None:
        for words in (["--version"], ["solve", "absent.bch", "--version"]):
            self.assertRegex(run(*words).stdout, r"^veriroot \d+\.\d+\.\d+\n$")
