"""Multiple zeros, tails and zeros that are only known to exist, as the program shows and stores them."""

import json
from fractions import Fraction

from running import ProgramTest, bounds, run

DOUBLE_ZEROS = "Variables x in [0, 2]; Constraints (x^4 - 4*x^2 + 4)*(exp(x - 1) - x)*sqrt(3 - x^2) = 0; end"
NO_RULE = "Variables x in [0, 1]; Constraints (sin(x) - 1/3)^3*(2 + x) + sin(x)^2 + cos(x)^2 = 1; end"


class CloserLook(ProgramTest):
    def test_roots_that_are_not_regular_get_their_digits_in_each_number_type(self) -> None:
        for numbers in ("auto", "mpfr", "rational"):
            with self.subTest(numbers):
                found = self.result("solve", self.model(DOUBLE_ZEROS), "--digits", 60, "--numbers", numbers)
                self.assertEqual([root["multiplicity"] for root in found["roots"]], [2, 2, None])
                for root, square in zip(found["roots"], (1, 2, 3)):
                    lower, upper = bounds(root["enclosure"][0])
                    self.assertTrue(lower**2 <= square <= upper**2 and upper - lower < Fraction(1, 10**60))

    def test_the_table_notes_a_multiplicity(self) -> None:
        self.assertEqual(run("solve", self.model(DOUBLE_ZEROS)).stdout.count("multiplicity 2"), 2)

    def test_a_multiplicity_and_a_proven_existence_outlast_a_save(self) -> None:
        saved = self.folder / "saved.json"
        for text, kind, key, values in (
            (DOUBLE_ZEROS, "roots", "multiplicity", [2, 2, None]),
            (NO_RULE, "undecided", "holds_a_zero", [True]),
        ):
            words = "solve", self.model(text), "--numbers", "double", "--json"
            run(*words, "--output", saved)
            found = json.loads(run(*words, "--resume", saved, "--time-limit", 0).stdout)
            self.assertEqual([each[key] for each in found[kind]], values)

    def test_the_table_says_within_what_radius_the_list_is_complete(self) -> None:
        table = run("solve", "-e", "(x - 1)*(x - 1e400) = 0", "--numbers", "double").stdout
        self.assertRegex(table, r"1 root proven.*\nThe list is complete within radius [0-9.]+e\+?30[0-9]")
