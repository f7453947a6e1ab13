"""Equations typed with -e, and models whose meaning the reader decides, from the command line to the answer."""

import json
import math
from fractions import Fraction

from running import ProgramTest, bounds, holds, run

WITH_C = "Constants c in [1,2]; Variables "


class TypedTest(ProgramTest):
    def test_an_equation_needs_no_range_and_no_stars(self) -> None:
        self.assertIn("x is taken as an unbounded variable", run("solve", "-e", "2x^2 = e^x").stderr)
        roots = [float(bounds(root["enclosure"][0])[0]) for root in self.result("solve", "-e", "2x^2 = e^x")["roots"]]
        self.assertEqual(len(roots), 3)
        for x in roots:
            self.assertAlmostEqual(2 * x * x, math.exp(x), 12)

    def test_minimize_takes_an_objective_and_conditions(self) -> None:
        self.assertTrue(holds([self.result("minimize", "-e", "(x-1)^2")["minimum"]], [0]))
        found = self.result("minimize", "-e", "(x-1)^2", "-e", "x >= 3")
        self.assertTrue(holds([found["minimum"]], [4]) and holds(found["minimizers"][0], [3]))

    def test_a_slip_is_refused_and_never_gives_no_root(self) -> None:
        for words, cause in [
            (["-e", "x^2=2,25", "--in", "x"], "decimal comma"),
            (["-e", "1,5*x=3"], "decimal comma"),
            (["-e", "x=1", "--in", "x=0-2"], "0..2"),
            (["-e", "1/2x=1"], "-e '1/2x=1': error: a product after '/' is ambiguous"),
            (["-e", "x=1", "-e", "PI = 3.14159"], "no variable"),
            (["-e", "sum(i=1:90000, sum(j=1:90000, x*i+j))"], "limit"),
        ]:
            with self.subTest(words):
                self.assert_refused(["solve", *words], cause)


class MeaningTest(ProgramTest):
    def test_a_root_within_a_bound_for_some_values_only_is_on_the_boundary(self) -> None:
        for text in "x in [0,3]; Constraints x=1.5; x in [0,c]; end", "x in [0,c]; Constraints x=1.5; end":
            for words in ["solve", "-"], ["verify", "-", "--at", "1.5"]:
                with self.subTest((text, words)):
                    roots = self.result(*words, stdin=WITH_C + text)["roots"]
                    self.assertEqual([root["on_boundary"] for root in roots], [True])

    def test_a_minimum_holds_for_every_value_in_a_bound(self) -> None:
        done = run("minimize", "-", "--json", "--time-limit", 20, stdin=WITH_C + "x in [0,c*(3-c)]; Minimize -x;")
        lower, upper = bounds(json.loads(done.stdout)["minimum"])
        self.assertTrue(lower <= Fraction(-9, 4) and -2 <= upper)

    def test_a_pole_beyond_every_value_of_a_bound_does_not_make_a_minimum_unbounded(self) -> None:
        done = run("minimize", "-", "--json", "--time-limit", 20, stdin=WITH_C + "x in [0,c*(3-c)]; Minimize 1/(x-3);")
        found = json.loads(done.stdout)
        self.assertNotEqual(found["status"], "unbounded")
        self.assertTrue(holds([found["minimum"]], [-1]) and holds([found["minimum"]], [Fraction(-4, 3)]))

    def test_a_fixed_variable_is_an_integer_exponent(self) -> None:
        roots = self.result("solve", "-", stdin="Variables x in [-10,10]; n in [2,2]; Constraints x^n=4; end")["roots"]
        self.assertEqual([holds(root["enclosure"], (x, 2)) for root, x in zip(roots, (-2, 2))], [True, True])
