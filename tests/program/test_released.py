"""Searches that the first release saved. They must resume for ever, so their files are never to be changed."""

import json
import math
from decimal import Decimal, localcontext
from fractions import Fraction
from pathlib import Path
from typing import Any

from running import ProgramTest, bounds, holds

RELEASED = Path(__file__).resolve().parents[1] / "io" / "data" / "released"


def crossings() -> list[tuple[float, float]]:
    """The zeros of stopped.bch: where the first equation changes its sign along a branch of the second."""
    step, found = 1 / 500, []
    for sign in (-1, 1):
        for turn in range(-15, 16):

            def x_at(y: float) -> float:
                return (y + sign * math.acos(y / 50)) / 2 + math.pi * turn

            def is_above(y: float) -> bool:
                return math.sin(x_at(y) * y / 3) > x_at(y) / 40

            sides = [is_above(-30 + k * step) for k in range(30_001)]
            for k in (k for k in range(30_000) if sides[k] != sides[k + 1]):
                low, high = -30 + k * step, -30 + (k + 1) * step
                while high - low > 1e-12:
                    middle = (low + high) / 2
                    low, high = (middle, high) if is_above(middle) == sides[k] else (low, middle)
                found.append((x_at(low), low))
    return [(x, y) for x, y in found if abs(x) < 30]


def on_the_circle(start: str) -> list[Fraction]:
    """A zero of digits.rp, by Newton's method at 150 digits."""
    with localcontext() as context:
        context.prec = 150
        x = Decimal(start)
        for _ in range(12):
            y = x.exp() / Decimal("3.816")
            x -= (x * x + y * y - 1) / (2 * x + 2 * y * y)
        return [Fraction(x), Fraction(y)]


class Released(ProgramTest):
    def resume(self, model: str, *words: object, status: int = 0) -> dict[str, Any]:
        saved = (RELEASED / model).with_suffix(".saved")
        found = self.result("solve", RELEASED / model, "--resume", saved, *words, status=status)
        self.assertEqual(found["problem"], json.loads(saved.read_text())["problem"])
        return found

    def test_a_stopped_search_opens_whole(self) -> None:
        saved = json.loads((RELEASED / "stopped.saved").read_text())
        found = self.resume("stopped.bch", "--time-limit", 0, status=1)
        for key in ("roots", "pending"):
            self.assertEqual(len(found[key]), len(saved[key]))

    def test_a_stopped_search_ends_with_every_root(self) -> None:
        roots = [[float(side[0]) for side in root["enclosure"]] for root in self.resume("stopped.bch")["roots"]]

        def order(point: Any) -> tuple[float, float]:
            return round(point[0], 7), point[1]

        for ours, theirs in zip(sorted(roots, key=order), sorted(crossings(), key=order), strict=True):
            self.assertLess(math.dist(ours, theirs), 1e-9)

    def test_an_undecided_search_keeps_its_roots_and_its_box(self) -> None:
        for numbers in ("auto", "double"):
            found = self.resume("undecided.bch", "--numbers", numbers, "--time-limit", 0, status=1)
            inner, edge = found["roots"]
            self.assertTrue(holds(inner["enclosure"], [Fraction(-1, 10)]) and holds(edge["enclosure"], [2]))
            self.assertEqual((found["status"], inner["on_boundary"], edge["on_boundary"]), ("undecided", False, True))
            self.assertTrue(any(holds(each["box"], [0]) for each in found["undecided"]))

    def test_what_a_release_left_undecided_is_decided_on_resuming(self) -> None:
        roots = self.resume("undecided.bch")["roots"]
        self.assertEqual([root["multiplicity"] for root in roots if not root["on_boundary"]], [1, 4, 1])

    def test_roots_of_many_digits_open_and_are_narrowed_further(self) -> None:
        for words, width in (([], 1e-14), (["--numbers", "mpfr"], 1e-45), (["--digits", 100], 1e-100)):
            for root, start in zip(self.resume("digits.rp", *words)["roots"], ("-1", "0.8"), strict=True):
                self.assertTrue(holds(root["enclosure"], on_the_circle(start)))
                self.assertTrue(all(upper - lower < width for lower, upper in map(bounds, root["enclosure"])))
