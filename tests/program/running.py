"""Runs the program that the environment variable VERIROOT names."""

import json
import os
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

PROGRAM = os.environ["VERIROOT"]
MODELS = Path(__file__).resolve().parents[2] / "examples" / "models"


def run(*words, stdin=None):
    return subprocess.run([PROGRAM, *map(str, words)], input=stdin, capture_output=True, text=True, timeout=120)


def bounds(side):
    return tuple(Fraction(end) if "inf" not in end else float(end) for end in side)


def holds(box, point):
    return all(bounds(side)[0] <= x <= bounds(side)[1] for side, x in zip(box, point, strict=True))


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def result(self, *words, status=0, stdin=None):
        """The JSON that a run prints."""
        done = run(*words, "--json", stdin=stdin)
        self.assertEqual(done.returncode, status, done.stderr)
        return json.loads(done.stdout)

    def assert_refused(self, words, cause):
        done = run(*words)
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn(cause, done.stderr)
