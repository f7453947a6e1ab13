"""veriroot solve: its output, its exit status and its refusals."""

from decimal import Decimal, localcontext
from fractions import Fraction

from running import MODELS, ProgramTest, bounds, holds, run

CIRCLE = MODELS / "circle-and-line.bch"
CIRCLE_ROOTS = [(Fraction(-4, 5), Fraction(-3, 5)), (Fraction(4, 5), Fraction(3, 5))]


def quick(equation, bounds_of_x):
    return "solve", "-e", equation, "--in", "x=" + bounds_of_x


class Solve(ProgramTest):
    def test_every_number_type_encloses_the_roots_inside_their_uniqueness_boxes(self):
        for numbers in ("auto", "double", "mpfr", "rational"):
            with self.subTest(numbers):
                found = self.result("solve", CIRCLE, "--numbers", numbers)
                self.assertEqual((found["format"], found["status"], found["variables"]), (1, "complete", ["x", "y"]))
                self.assertEqual((found["undecided"], found["pending"]), ([], []))
                self.assertGreater(found["statistics"]["boxes"], 0)
                for root, point, other in zip(found["roots"], CIRCLE_ROOTS, CIRCLE_ROOTS[::-1], strict=True):
                    self.assertTrue(holds(root["enclosure"], point))
                    self.assertFalse(holds(root["unique_in"], other))
                    self.assertIs(root["on_boundary"], False)
                    for corner in zip(*map(bounds, root["enclosure"])):
                        self.assertTrue(holds(root["unique_in"], corner))

    def test_the_bundled_models_have_their_known_numbers_of_roots(self):
        known = {"robot-arm.bch": 2, "bratu.bch": 2, "exp-and-reciprocal.rp": 1, "henon-orbits.rp": 8}
        for name, count in known.items():
            with self.subTest(name):
                self.assertEqual(len(self.result("solve", MODELS / name)["roots"]), count)

    def test_the_table_gives_the_verdict_first_and_then_only_certain_digits(self):
        lines = run(*quick("x^2 = 2", "-2..2")).stdout.splitlines()
        self.assertTrue(lines[0].startswith("complete: 2 roots"), lines[0])
        shown = Decimal(lines[-1].split()[1])
        self.assertGreater(len(str(shown)), 12)
        self.assertEqual(shown, Decimal(2).sqrt().quantize(shown))

    def test_the_verdict_counts_a_zero_on_the_boundary_apart_from_the_solutions(self) -> None:
        for words, verdict in [
            (quick("x = 1 - exp(-2*x); x > 0", "0..1"), "complete: 1 root, and no"),
            (quick("sin(x)", "pi..2*pi"), "complete: 2 roots, and no"),
            (quick("(x - 2)*(cos(x) - x); cos(cos(x)) <= x", "0..3"), "complete: 1 root, 1 candidate on the boundary,"),
        ]:
            self.assertIn(verdict, run(*words).stdout)

    def test_digits_are_correctly_rounded_however_small_the_root(self):
        for numbers in ("auto", "rational"):
            for square in ("2", "3e-60"):
                with self.subTest((numbers, square)), localcontext() as context:
                    context.prec = 300
                    done = run(*quick(f"x^2 = {square}", "0..2"), "--digits", 300, "--numbers", numbers)
                    self.assertEqual(done.returncode, 0, done.stderr)
                    self.assertEqual(Decimal(done.stdout.split()[-1]), Decimal(square).sqrt())

    def test_an_exact_tie_gets_one_more_digit(self):
        self.assertEqual(run(*quick("x = 0.125", "0..2"), "--digits", 2).stdout.split()[-1], "0.125")

    def test_a_root_with_a_huge_exponent_is_saved_and_opened_but_not_narrowed(self):
        huge = quick("x = exp(1e8)", "0..oo")
        self.assertIn("could not be narrowed", run(*huge, "--digits", 5).stderr)
        self.assertEqual(run(*huge, "--output", self.folder / "saved.json").returncode, 0)
        self.assertEqual(len(self.result(*huge, "--resume", self.folder / "saved.json")["roots"]), 1)

    def test_digits_that_an_interval_constant_forbids_are_not_printed(self):
        done = run(*quick("x = [1.23456781, 1.23456782]", "0..2"), "--digits", 20)
        self.assertEqual((done.returncode, done.stdout.split()[-1]), (1, "1.2345678"))
        self.assertIn("could not be narrowed", done.stderr)

    def test_a_root_holds_for_every_value_of_an_interval_constant(self):
        (root,) = self.result(*quick("x^2 = [3.9601, 4.0401]", "0..9"))["roots"]
        self.assertTrue(holds(root["enclosure"], [Fraction("1.99")]) and holds(root["enclosure"], [Fraction("2.01")]))

    def test_a_double_zero_that_no_rule_covers_is_undecided(self) -> None:
        words = *quick("(x - 1)^2 + sin(2*x) - 2*sin(x)*cos(x)", "-2..2"), "--numbers", "double"
        found = self.result(*words, status=1)
        self.assertEqual((found["status"], found["roots"]), ("undecided", []))
        (region,) = found["undecided"]
        self.assertTrue(holds(region["box"], [1]) and not region["holds_a_zero"])
        self.assertIn("singular", run(*words).stdout)

    def test_auto_separates_zeros_that_double_cannot(self):
        close = quick("(x - 1)*(x - 1 - 1e-20)", "0..2")
        self.assertEqual(self.result(*close, "--numbers", "double", status=1)["status"], "undecided")
        first, second = (root["enclosure"] for root in self.result(*close)["roots"])
        self.assertTrue(holds(first, [1]) and holds(second, [1 + Fraction("1e-20")]))
        self.assertLess(bounds(first[0])[1], bounds(second[0])[0])

    def test_a_model_can_come_from_standard_input(self):
        self.assertEqual(len(self.result("solve", "-", stdin=CIRCLE.read_text())["roots"]), 2)

    def test_the_quick_form_takes_several_equations_inequalities_and_unbounded_variables(self):
        found = self.result("solve", "-e", "x*y = 6; x + y = 5", "-e", "x < y", "--in", "x=-9..3*pi", "--in", "y")
        self.assertEqual([holds(root["enclosure"], (2, 3)) for root in found["roots"]], [True])

    def test_each_mistake_is_named_with_status_2(self):
        broken = self.folder / "broken.bch"
        broken.write_text("Variables x;\nConstraints\n x + = 1;\nend")
        for words, cause in [
            ([], "a command is needed"),
            (["slove", CIRCLE], "did you mean 'solve'?"),
            (["solve"], "name a model file"),
            (["solve", CIRCLE, CIRCLE], "one model at a time"),
            (["solve", CIRCLE, "--thread", 1], "did you mean '--threads'?"),
            (["solve", CIRCLE, "--threads"], "needs a value"),
            (["solve", CIRCLE, "--threads=-1"], "needs a whole number"),
            (["solve", CIRCLE, "--time-limit", "nan"], "a number of seconds"),
            (["solve", CIRCLE, "--numbers", "float"], "auto, double, mpfr or rational"),
            (["solve", CIRCLE, "--at", 1], "does not go with"),
            (["solve", self.folder / "absent.bch"], "No such file"),
            (["solve", self.folder], "Is a directory"),
            (["solve", broken], "broken.bch:3:6: error"),
            (["solve", "-e", "xy = 1"], "--in xy"),
            (quick("x = 1", "2..1"), "reversed"),
        ]:
            with self.subTest(words):
                self.assert_refused(words, cause)
