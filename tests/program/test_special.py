"""Models with special functions, which a static program hands to its twin."""

import os
import shutil
import subprocess
import unittest
from fractions import Fraction
from pathlib import Path

from running import PROGRAM, ProgramTest, bounds, holds

HAS_ARB = os.environ.get("VERIROOT_HAS_ARB") == "1"
FACTORIAL = "Variables x in [2, 9]; Constraints gamma(x) = 24; end"


@unittest.skipUnless(HAS_ARB, "the program was built without Arb")
class WithArb(ProgramTest):
    def test_a_model_is_read_from_a_file_a_pipe_or_the_command_line(self) -> None:
        for words, stdin in (
            ([self.model(FACTORIAL)], None),
            (["-"], FACTORIAL),
            (["-e", "gamma(x) = 24", "--in", "x=[2,9]"], None),
        ):
            (root,) = self.result("solve", *words, stdin=stdin)["roots"]
            self.assertTrue(holds(root["enclosure"], [5]))

    def test_each_number_type_gets_its_digits(self) -> None:
        # gamma(3/2) is half the square root of pi.
        path = self.model("Variables x in [1.48, 1.6]; Constraints gamma(x) = sqrt(pi)/2; end")
        for numbers in ("auto", "mpfr", "rational"):
            (root,) = self.result("solve", path, "--numbers", numbers, "--digits", 50)["roots"]
            lower, upper = bounds(root["enclosure"][0])
            self.assertTrue(lower <= Fraction(3, 2) <= upper < lower + Fraction(1, 10**49))

    @unittest.skipUnless(Path(PROGRAM).with_name("veriroot-arb").exists(), "the program has no twin")
    def test_a_missing_twin_is_named(self) -> None:
        command = [shutil.copy(PROGRAM, self.folder), "solve", self.model(FACTORIAL)]
        done = subprocess.run(command, capture_output=True, text=True, env={"PATH": str(self.folder)}, check=False)
        self.assertEqual(done.returncode, 2)
        self.assertIn("needs the program veriroot-arb", done.stderr)


@unittest.skipIf(HAS_ARB, "the program was built with Arb")
class WithoutArb(ProgramTest):
    def test_the_program_says_what_it_lacks(self) -> None:
        self.assert_refused(("solve", self.model(FACTORIAL)), "Arb")
