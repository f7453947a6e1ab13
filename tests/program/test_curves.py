"""`veriroot solve --curves`."""

import csv
import xml.etree.ElementTree as tree
from fractions import Fraction

from running import MODELS, ProgramTest, holds, run

CIRCLE = ("-e", "x^2 + y^2 = 25", "--in", "x=-9..9", "--in", "y=-9..9")


class Curves(ProgramTest):
    def test_the_json_has_each_curve_and_fold(self) -> None:
        for words, folds in (((), ([0, -5], [0, 5])), (("--parameter", "x"), ([-5, 0], [5, 0]))):
            found = self.result("solve", *CIRCLE, "--curves", *words)
            (curve,) = found["curves"]
            self.assertEqual((found["status"], curve["closed"]), ("complete", True))
            self.assertTrue(any(holds(box, [Fraction(7, 5), Fraction(-24, 5)]) for box in curve["boxes"]))
            self.assertTrue(all(holds(box, point) for box, point in zip(found["folds"], folds, strict=True)))

    def test_the_table_the_points_and_the_picture_agree(self) -> None:
        points, picture = self.folder / "points.csv", self.folder / "picture.svg"
        done = run("solve", MODELS / "curves" / "stirred-tank.bch", "--curves", "--csv", points, "--plot", picture)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("complete: 1 curve, 2 folds, and no other solution", done.stdout)
        heading, *rows = csv.reader(points.read_text().splitlines())
        self.assertEqual((heading, {row[0] for row in rows}), (["curve", "conversion", "heat", "Da"], {"1"}))
        heats = [float(row[2]) for row in rows]
        self.assertEqual(heats, sorted(heats))
        self.assertIn("fold in Da", [each.text for each in tree.parse(picture).iter()])

    def test_a_stopped_search_leaves_the_rest_pending(self) -> None:
        found = self.result("solve", *CIRCLE, "--curves", "--time-limit", 0, status=1)
        self.assertTrue(found["status"] == "stopped" and any(holds(box, [3, 4]) for box in found["pending"]))

    def test_without_the_option_there_is_a_cover_and_a_hint(self) -> None:
        done = run("solve", *CIRCLE, "--numbers", "double")
        self.assertTrue(done.returncode == 1 and "--curves" in done.stderr and "not isolated" in done.stdout)

    def test_a_constant_that_changes_the_count_points_to_curves(self) -> None:
        done = run("solve", "-", stdin="Constants c in [-1, 3]; Variables x in [-5, 5]; Constraints x^2 = c; end")
        self.assertTrue("1 box undecided" in done.stdout and "--curves" in done.stdout, done.stdout)

    def test_what_does_not_fit_is_refused(self) -> None:
        model = self.model("Variables x; y; Constraints x = y; end")
        for words, cause in (
            ([*CIRCLE, "-e", "x = y", "--curves"], "the solutions are points"),
            (["-e", "x + y + z = 0", "--curves"], "a surface"),
            ([*CIRCLE, "--curves", "--parameter", "t"], "not a variable"),
            ([*CIRCLE, "--parameter", "x"], "go with --curves"),
            ([*CIRCLE, "--curves", "--digits", 30], "takes no --digits"),
            ([model, "--curves", "--csv", model], "would overwrite"),
        ):
            with self.subTest(words):
                self.assert_refused(["solve", *words], cause)
