"""`veriroot solve --certificate`, and `veriroot-check`, which the environment variable VERIROOT_CHECK names."""

import copy
import json
import os
import random
import subprocess
import unittest
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from running import ENDLESS, MODELS, TIMEOUT, ProgramTest, holds, run

CHECKER = os.environ.get("VERIROOT_CHECK")
Claim = dict[str, Any]
FUNCTIONS = "sin(U) cos(U) tan(U/9) exp(U/3) atan(U) sinh(U/3) cosh(U/3) tanh(U) asinh(U) abs(U) (U)^3 1/(U)".split() + [
    *("sqrt(U+5)", "ln(U+5)", "asin(U/9)", "acos(U/9)", "acosh(U+9)", "atanh(U/9)", "(U+5)^1.5", "(U+5)^-2", "2^(U/3)"),
    "max(U,x/2)",
]


def random_model(roll: random.Random) -> str:
    """A system that is 0 at a point of short decimals, which is inside the box."""
    point = {name: f"({roll.randint(-150, 150) / 100})" for name in "xyz"[: roll.randint(1, 3)]}

    def term() -> str:
        a, b = roll.choice(list(point)), roll.choice(list(point))
        inner = roll.choice([a, f"({a}*{b}-0.3)", f"({a}-{b}/3+0.013)"])
        return f"{roll.randint(-30, 30) / 10}*" + roll.choice([inner, f"{a}*{b}^2", roll.choice(FUNCTIONS).replace("U", inner)])

    def at_point(text: str) -> str:
        text = text.replace("exp", "EXP").replace("max", "MAX")
        return "".join(point.get(c, c) for c in text).lower()

    sides = [f"{name}+({term()})+({term()})" for name in point]
    lines = [f"{side} = {at_point(side)};" for side in sides] + [f"{term()} <= 9;"] * roll.randint(0, 1)
    return f"Variables {' '.join(f'{name} in [-2, 2];' for name in point)} Constraints {' '.join(lines)} end"


def moved(box: list[list[str]], by: str) -> list[list[str]]:
    return [[str(Decimal(end) + Decimal(by)).lower() for end in box[0]], *box[1:]]


def forgeries(claim: Claim, steps: list[str], roll: random.Random) -> Iterator[tuple[str, Claim, list[str]]]:
    """Certificates whose claims are false, or whose steps have a gap. The first steps are those of the roots."""

    def changed(**more: Any) -> Claim:
        return copy.deepcopy(claim) | more

    roots = claim["roots"]
    k = roll.randrange(len(roots))
    rest = roots[:k] + roots[k + 1 :]
    others = steps[:k] + steps[k + 1 :]

    def renumbered(own: str) -> list[str]:
        names = {f"within {i}": own if i == k else f"within {i - (i > k)}" for i in range(len(roots))}
        return [names.get(step, step) for step in others]

    yield "a root is dropped", changed(roots=rest), renumbered("empty")
    yield "a root is taken for another", changed(roots=rest), renumbered("within 0")
    yield "a root is doubled", changed(roots=[*roots, roots[k]]), [*steps[: len(roots)], steps[k], *steps[len(roots) :]]
    for by in ("1e-12", "-0.001"):
        yield "a root is moved", changed(roots=[*roots[:k], roots[k] | {"enclosure": moved(roots[k]["enclosure"], by)}, *roots[k + 1 :]]), steps
    wide = [["-9", "9"]] * len(claim["variables"])
    if len(roots) > 1:
        yield "a root is not alone", changed(roots=[*roots[:k], roots[k] | {"unique_in": wide}, *roots[k + 1 :]]), steps
    first, *equations = claim["equations"]
    yield "a constant is changed", changed(equations=["1e-9 + " + first, *equations]), steps
    yield "an inequality excludes a root", changed(inequalities=[*claim["inequalities"], "1 <= 0"]), steps
    at = roll.choice([i for i, step in enumerate(steps) if step.split()[0] in ("root", "split", "empty", "within", "join")])
    yield "a step is missing", claim, steps[:at] + steps[at + 1 :]
    yield "the file is cut", claim, steps[: roll.randrange(len(steps))]


@unittest.skipUnless(CHECKER, "the checker is not built")
class Certificates(ProgramTest):
    def check(self, claim: Claim, steps: list[str]) -> subprocess.CompletedProcess[str]:
        return self.check_text("".join(line + "\n" for line in [json.dumps(claim), *steps]))

    def check_text(self, text: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run([str(CHECKER), "-"], input=text, capture_output=True, text=True, timeout=TIMEOUT)

    def certify(self, model: str, *words: object) -> tuple[subprocess.CompletedProcess[str], Claim, list[str]]:
        path = self.folder / "certificate"
        done = run("solve", "-", "--json", "--certificate", path, *words, stdin=model)
        self.assertIn(done.returncode, (0, 1), done.stderr + model)
        first, *steps = path.read_text().splitlines()
        return done, json.loads(first), steps

    def test_random_systems_are_confirmed_and_their_forgeries_are_not(self) -> None:
        certified = 0
        for seed in range(80):
            roll = random.Random(seed)
            model = random_model(roll)
            done, claim, steps = self.certify(model)
            verdict = self.check(claim, steps)
            self.assertEqual(verdict.returncode, done.returncode, f"{model}\n{verdict.stderr}")
            if done.returncode != 0 or not claim["roots"]:
                continue
            certified += 1
            self.assertEqual(claim["roots"], json.loads(done.stdout)["roots"])
            for name, false_claim, false_steps in forgeries(claim, steps, roll) if seed % 2 == 0 else ():
                self.assertEqual(self.check(false_claim, false_steps).returncode, 1, f"{name}: {model}")
        self.assertGreater(certified, 60)

    def test_the_theorem_states_the_problem_and_the_count(self) -> None:
        _, claim, steps = self.certify("Variables x in [-2, 2*pi]; y in [0, 2]; Constraints x^2 + y^2 = 1; y = x/2 + 0.1; x > 0; end")
        printed = self.check(claim, steps).stdout
        for part in ("x in [-2,2*pi]", "x^2 + y^2 - 1 = 0", "-x < 0", "has exactly 1 solution."):
            self.assertIn(part, printed)

    def test_a_pole_inside_a_newton_box_is_refused(self) -> None:
        # Each has the slope of one sign wherever it has one, and more than one zero.
        for equation, zero, reach in (("tan(x)", "0", "4"), ("x - 1 - 2/x", "2", "5"), ("x - 1 - 2*x^-1", "2", "5")):
            root = {"enclosure": [[zero, zero]], "unique_in": [["-" + reach, reach]], "on_boundary": False}
            claim = {"certificate": 1, "variables": ["x"], "box": root["unique_in"], "equations": [equation + " = 0"], "inequalities": [], "roots": [root]}
            self.assertIn("not proven to be alone", self.check(claim, ["root", "within 0", "end"]).stderr)
            near = moved([[zero, zero]], "0.5")[0][:1] + moved([[zero, zero]], "-0.5")[0][:1]
            root["unique_in"] = claim["box"] = [near[::-1]]
            self.assertEqual(self.check(claim, ["root", "within 0", "end"]).returncode, 0)

    def test_what_cannot_be_justified_is_listed(self) -> None:
        done, claim, steps = self.certify("Variables x in [-3, 3]; Constraints (x - 1)^2*(x + 2) = 0; end")
        (left,) = json.loads(done.stdout)["not_certified"]
        self.assertTrue(done.returncode == 1 and holds(left, [1]) and not holds(left, [-2]))
        self.assertIn("(skip): the certificate leaves a box out", self.check(claim, steps).stderr)
        done, claim, steps = self.certify(ENDLESS, "--time-limit", 0.1)
        self.assertTrue(done.returncode == 1 and json.loads(done.stdout)["not_certified"] and steps[-1] == "end")

    def test_the_sine_of_a_number_that_underflows_is_checked(self) -> None:
        _, claim, steps = self.certify("Variables x in [3000, 4000]; Constraints sin(-exp(-x)) = 0.5; end")
        self.assertIn("exactly 0 solutions", self.check(claim, steps).stdout)

    def test_the_bundled_models_are_confirmed(self) -> None:
        for name in ("robot-arm.bch", "waves.bch", "bratu.bch"):
            _, claim, steps = self.certify((MODELS / name).read_text())
            self.assertEqual(self.check(claim, steps).returncode, 0, name)

    def test_what_the_format_lacks_is_refused_and_leaves_no_file(self) -> None:
        for words, cause in (
            (["-e", "x = 1"], "unbounded"),
            (["-e", "x = [1, 2]", "--in", "x=0..3"], "an interval constant"),
            (["-e", "sign(x) = x", "--in", "x=0..3"], "sign"),
            (["-e", "x = 1", "--in", "x=0..3", "--digits", 30], "takes no --digits"),
        ):
            self.assert_refused(["solve", *words, "--certificate", self.folder / "certificate"], cause)
            self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_file_that_is_no_certificate_is_unreadable(self) -> None:
        _, claim, steps = self.certify("Variables x in [0, 3]; Constraints x^2 = 2; end")
        for text in ("", "{}\n", "[" * 100000 + "\n"):
            self.assertEqual(self.check_text(text).returncode, 2)
        for more in ({"certificate": 2}, {"variables": ["sin"]}, {"box": [["1", "0"]]}, {"equations": ["(" * 999 + "x = 0"]}, {"equations": ["x + 1/0 = 0"]}):
            self.assertEqual(self.check(claim | more, steps).returncode, 2, more)
        for wrong in (["guess"], ["split 0 nan"], [*steps, "end"]):
            self.assertEqual(self.check(claim, wrong).returncode, 2, wrong)
