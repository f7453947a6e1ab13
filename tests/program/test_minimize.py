"""`veriroot minimize`."""

import json
from fractions import Fraction

from running import MODELS, ProgramTest, bounds, holds, run

BOWL = "Variables x in [-2, 2]; y in [-2, 2]; Minimize (3*x - 1)^2 + (x - y)^2 + 1/7;"


class Minimize(ProgramTest):
    def test_every_number_type_encloses_the_minimum_and_its_point(self):
        for numbers in ("auto", "double", "mpfr", "rational"):
            found = self.result("minimize", "-", "--numbers", numbers, stdin=BOWL)
            self.assertEqual((found["status"], found["unique"], found["pending"]), ("complete", [True], []))
            self.assertTrue(holds([found["minimum"]], [Fraction(1, 7)]))
            self.assertTrue(holds(found["minimizers"][0], [Fraction(1, 3)] * 2))

    def test_bounds_that_are_reversed_by_less_than_a_rounding_error_give_no_feasible_point(self):
        for model in (
            "Variables x in [1.00000000000000000001, 1]; Minimize x;",
            "Variables x in [pi, 3.14159265358979323]; Minimize x;",
            "Variables x in [0.10000000000000000001, 0.1]; y; Minimize x + y;",
        ):
            with self.subTest(model):
                found = json.loads(run("minimize", "-", "--json", "--numbers", "double", stdin=model).stdout)
                self.assertEqual(found["minimum"][1], "inf")
                self.assertNotIn(True, found["unique"])
                self.assertNotEqual(found["outcome"], "unbounded")

    def test_the_table_has_the_digits_that_were_asked_for(self):
        done = run("minimize", "-", "--digits", 60, stdin=BOWL)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("complete: the minimum is 0." + "142857" * 10 + " (", done.stdout)
        self.assertIn("0." + "3" * 60, done.stdout)

    def test_realpaver_can_ask_for_a_maximum_under_an_inequality(self):
        model = "Variables x in [0, 9], y in [0, 9]; Constraints x + y <= 4; Objectives MAX x*y;"
        found = self.result("minimize", "-", stdin=model)
        self.assertTrue(holds([found["maximum"]], [4]))
        self.assertEqual([holds(box, [2, 2]) for box in found["maximizers"]], [True])

    def test_no_minimum_is_reported_as_such(self):
        found = self.result("minimize", "-", stdin="Variables x; Minimize ln(-x^2);")
        self.assertEqual((found["outcome"], found["minimum"], found["minimizers"]), ("infeasible", ["inf", "inf"], []))
        self.assertIn("unbounded: ", run("minimize", "-", stdin="Variables x; Minimize x^3;").stdout)

    def test_auto_decides_what_rounding_errors_leave_open(self):
        model = "Variables x in [1, 5]; Minimize 1e12*sin(x) + 1e12;"
        self.assertEqual(self.result("minimize", "-", stdin=model)["status"], "complete")

    def test_a_stopped_search_has_valid_bounds(self):
        found = self.result("minimize", MODELS / "minima" / "egg-holder-5.bch", "--time-limit", 0, status=1)
        self.assertEqual(found["status"], "stopped")
        lower, upper = bounds(found["minimum"])
        self.assertTrue(lower <= Fraction("-3719.7248363238") <= upper)

    def test_the_example_models_are_solved(self):
        for model in sorted((MODELS / "minima").iterdir()):
            self.assertTrue(all(self.result("minimize", model)["unique"]), model)

    def test_equations_and_a_missing_objective_are_refused(self):
        self.assert_refused(["minimize", MODELS / "bratu.bch"], "no objective")
        model = self.folder / "equation.bch"
        model.write_text("Variables x; Minimize x; Constraints x^2 = 1; end")
        self.assert_refused(["minimize", model], "no equations")
