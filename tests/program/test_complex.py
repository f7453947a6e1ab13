"""--complex: its bounds, its table, JSON and picture, and what it refuses."""

from fractions import Fraction
from xml.etree import ElementTree

from running import ProgramTest, bounds, holds, run

UNITS = "Variables z in [-2, 2]; Constraints z^4 = 1; end"


class Complex(ProgramTest):
    def assert_roots(self, found: dict, points: list[tuple[Fraction | int, ...]]) -> None:
        self.assertEqual(len(found["roots"]), len(points))
        for point in points:
            self.assertEqual(sum(holds(root["enclosure"], point) for root in found["roots"]), 1, point)

    def test_a_box_has_two_sides_for_each_variable_in_each_number_type(self) -> None:
        path = self.model("Variables z in [-3, 3]; w in [-3, 3]; Constraints z^2 = 2*I; w = I*z; end")
        for numbers in ("double", "mpfr", "rational"):
            with self.subTest(numbers):
                found = self.result("solve", path, "--complex", "--numbers", numbers)
                self.assertEqual(found["variables"], ["re(z)", "im(z)", "re(w)", "im(w)"])
                self.assert_roots(found, [(1, 1, -1, 1), (-1, -1, 1, -1)])

    def test_the_parts_can_be_bounded_separately(self) -> None:
        path = self.model("Variables z in [-2, 2] + I*[0.5, 2]; Constraints z^4 = 1; end")
        self.assert_roots(self.result("solve", path, "--complex"), [(0, 1)])

    def test_a_range_that_is_no_rectangle_is_refused(self) -> None:
        self.assert_refused(("solve", "--complex", "-e", "z = 1", "--in", "z=(1+I)*[0,1]"), "[a, b] + I*[c, d]")
        self.assert_roots(self.result("solve", "--complex", "-e", "z = I", "--in", "z=[0,1]+I*[0,1]"), [(0, 1)])

    def test_a_high_power_ends_over_rationals(self) -> None:
        words = "-e", "z^600 = 1", "--in", "z=[0.999,1.001]+I*[-0.001,0.001]", "--numbers", "rational"
        self.assert_roots(self.result("solve", "--complex", *words), [(1, 0)])

    def test_a_polynomial_needs_no_bounds_and_gets_its_digits(self) -> None:
        found = self.result("solve", "--complex", "-e", "9z^2 + 1 = 0", "--digits", 50)
        self.assert_roots(found, [(0, Fraction(1, 3)), (0, Fraction(-1, 3))])
        lower, upper = bounds(found["roots"][0]["enclosure"][1])
        self.assertLess(upper - lower, Fraction(1, 10**50))

    def test_the_table_prints_a_plus_bi(self) -> None:
        self.assertRegex(run("solve", "--complex", "-e", "z^2 - 2z + 5 = 0").stdout, r"1 +- 2i(.|\n)*1 +\+ 2i")

    def test_a_variable_named_i_wins_over_the_unit(self) -> None:
        path = self.model("Variables I in [-2, 2]; Constraints I^2 = -1; end")
        self.assert_roots(self.result("solve", path, "--complex"), [(0, 1), (0, -1)])

    def test_a_saved_search_resumes(self) -> None:
        saved = self.folder / "saved.json"
        words = "solve", self.model(UNITS), "--complex"
        self.assertEqual(run(*words, "--time-limit", 0, "--output", saved).returncode, 1)
        self.assert_roots(self.result(*words, "--resume", saved), [(1, 0), (-1, 0), (0, 1), (0, -1)])
        self.assert_refused((*words[:2], "--resume", saved), "another model")

    def test_the_picture_shows_the_plane(self) -> None:
        picture = self.folder / "plane.svg"
        self.result("solve", self.model(UNITS), "--complex", "--plot", picture)
        self.assertLessEqual({"re(z)", "im(z)"}, {each.text for each in ElementTree.parse(picture).iter()})

    def test_what_has_no_complex_meaning_is_refused(self) -> None:
        for constraints, cause in (
            ("abs(z) = 1;", "abs"),
            ("max(z, 0) = 1;", "max"),
            ("floor(z) = z;", "floor"),
            ("z^2 = 1; z >= 0;", "no order"),
        ):
            path = self.model(f"Variables z in [-2, 2]; Constraints {constraints} end")
            self.assert_refused(("solve", path, "--complex"), cause)
