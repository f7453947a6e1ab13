"""`veriroot minimize`."""

import json
import signal
from fractions import Fraction

from running import MODELS, ProgramTest, bounds, holds, posix_only, run

BOWL = "Variables x in [-2, 2]; y in [-2, 2]; Minimize (3*x - 1)^2 + (x - y)^2 + 1/7;"
CIRCLE = "Variables x in [-9, 9]; y in [-9, 9]; Minimize 3*x + 4*y; Constraints x^2 + y^2 = 4; end"
# The sum is even, which a search cannot see.
ENDLESS = """Variables x[50] in [-2, 2]; Minimize (sum(i = 1:50, (100 + 2*i)*x(i)) - 1)^2;
             Constraints for i = 1:50; x(i)^2 = 1; end end"""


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

    def test_a_missing_objective_and_a_bad_gap_are_refused(self):
        self.assert_refused(["minimize", MODELS / "bratu.bch"], "no objective")
        for gap in ("0", "-1", "inf", "nan", "small"):
            self.assert_refused(["minimize", "-e", "x^2", "--gap", gap], "--gap needs a number above 0")
        self.assert_refused(["solve", "-e", "x", "--gap", "1"], "does not go with")

    def test_an_equation_is_met_by_the_best_point_over_every_number_type(self):
        for numbers in ("auto", "double", "mpfr", "rational"):
            found = self.result("minimize", "-", "--numbers", numbers, stdin=CIRCLE)
            self.assertTrue(holds([found["minimum"]], [-10]))
            self.assertTrue(holds(found["minimizers"][0], [Fraction(-6, 5), Fraction(-8, 5)]))
            (x_low, x_high), (y_low, y_high) = map(bounds, found["best"])
            self.assertTrue(x_high**2 + y_high**2 <= 4 <= x_low**2 + y_low**2)
        self.assertIn("proven feasible", run("minimize", "-", stdin=CIRCLE).stdout)

    def test_a_result_with_a_gap_can_be_resumed_without_one(self):
        model, saved = MODELS / "minima" / "egg-holder-5.bch", self.folder / "saved.json"
        coarse = self.result("minimize", model, "--gap", "0.05", "--output", saved)
        lower, upper = bounds(coarse["minimum"])
        self.assertTrue(1 < upper - lower <= -upper / 20)
        self.assertEqual(json.loads(saved.read_text()), coarse)
        fine = self.result("minimize", model, "--resume", saved)
        lower, upper = bounds(fine["minimum"])
        self.assertTrue(abs(lower + Fraction("3719.7248363238")) < 1e-9 and upper - lower < 1e-9)
        self.assertGreater(fine["statistics"]["boxes"], coarse["statistics"]["boxes"])

    def test_a_saved_result_that_is_damaged_or_of_another_model_is_refused(self):
        model, saved = self.model(CIRCLE), self.folder / "saved.json"
        whole = self.result("minimize", model, "--time-limit", 0, "--output", saved, status=1)
        self.assert_refused(["minimize", self.model(BOWL, "other.bch"), "--resume", saved], "another model")
        for change, cause in (
            ({"pending": []}, "contradicts"),
            ({"outcome": "infeasible"}, "contradicts"),
            ({"minimum": ["2", "1"]}, "reversed"),
            ({"best": [["0", "1"]]}, "differ in size"),
            ({"problem": ""}, "which model"),
        ):
            saved.write_text(json.dumps(whole | change))
            self.assert_refused(["minimize", model, "--resume", saved], cause)

    @posix_only
    def test_a_long_run_saves_as_it_goes_and_ends_at_an_interrupt(self):
        model, saved = self.model(ENDLESS), self.folder / "saved.json"
        process = self.start("minimize", model, "--output", saved, "--save-every", 0.05)
        self.wait_until(saved.exists)
        self.assertTrue(json.loads(saved.read_text())["pending"])
        process.send_signal(signal.SIGINT)
        found = self.outcome(process, 1)
        self.assertEqual(json.loads(saved.read_text()), found)
        later = self.result("minimize", model, "--resume", saved, "--time-limit", 0.1, status=1)
        self.assertTrue(1 <= bounds(later["minimum"])[1] <= bounds(found["minimum"])[1] * (1 + Fraction(1, 10**15)))


class Stationary(ProgramTest):
    def test_each_point_has_its_kind_and_value(self):
        found = self.result("stationary", "-e", "x^3 - 3*x + y^3 - 12*y", "--in", "x=-5..5", "--in", "y=-5..5")
        expected = (((-1, -2), "maximum", 18), ((-1, 2), "saddle", -14), ((1, -2), "saddle", 14), ((1, 2), "minimum", -18))
        for root, (point, kind, value) in zip(found["roots"], expected, strict=True):
            self.assertTrue(holds([*root["enclosure"], root["value"]], [*point, value]))
            self.assertEqual(root["kind"], kind)

    def test_the_kinds_are_those_of_the_objective_as_it_was_written(self):
        done = run("stationary", "-", stdin="Variables x in [-2, 2]; Objectives MAX x^2*(2 - x^2);")
        self.assertIn("complete: 3 stationary points (1 minimum, 2 maxima), and no other", done.stdout)

    def test_a_jump_is_no_stationary_point(self):
        found = self.result("stationary", "-e", "x^2 + sign(x)", "--in", "x=-1..1", status=1)
        self.assertEqual(found["roots"], [])

    def test_equations_and_a_missing_objective_are_refused(self):
        self.assert_refused(["stationary", MODELS / "bratu.bch"], "no objective")
        self.assert_refused(["stationary", self.model(CIRCLE)], "without equations")
