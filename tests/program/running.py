"""Runs the program that the environment variable VERIROOT names, through VERIROOT_EMULATOR if that is set."""

import json
import os
import signal
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import IO, Any

PROGRAM = os.environ["VERIROOT"]
COMMAND = [*filter(None, os.environ.get("VERIROOT_EMULATOR", "").split(";")), PROGRAM]
MODELS = Path(__file__).resolve().parents[2] / "examples" / "models"
FOR_WINDOWS = PROGRAM.endswith(".exe")
# It only catches a hang.
TIMEOUT = 120

posix_only = unittest.skipIf(FOR_WINDOWS, "it needs the signals, terminals, links or modes of POSIX")

# No solution, because the sum is even. A search cannot see that, and has about 2^50 choices of sign to try.
ENDLESS = """Variables x[50] in [-2, 2];
             Constraints for i = 1:50; x(i)^2 = 1; end sum(i = 1:50, (100 + 2*i)*x(i)) in [0.9, 1.1]; end"""


def run(*words: object, stdin: str | IO[bytes] | None = None, **more: Any) -> subprocess.CompletedProcess[str]:
    source = {"input": stdin} if isinstance(stdin, str) else {"stdin": stdin or subprocess.DEVNULL}
    command = [*COMMAND, *map(str, words)]
    return subprocess.run(command, **source, capture_output=True, encoding="utf-8", timeout=TIMEOUT, **more)


def bounds(side):
    return tuple(Fraction(end) if "inf" not in end else float(end) for end in side)


def holds(box, point):
    return all(bounds(side)[0] <= x <= bounds(side)[1] for side, x in zip(box, point, strict=True))


class ProgramTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def model(self, text: str, name: str = "model.bch") -> Path:
        path = self.folder / name
        path.write_text(text, encoding="utf-8")
        return path

    def start(self, *words: object, stderr: int = subprocess.PIPE) -> subprocess.Popen[bytes]:
        """A run that prints JSON, and whose standard input stays open."""
        silent, held_open = os.pipe()
        self.to_program = open(held_open, "wb")
        process = subprocess.Popen(
            [*COMMAND, *map(str, words), "--json"],
            stdin=silent,
            stdout=subprocess.PIPE,
            stderr=stderr,
            preexec_fn=None if FOR_WINDOWS else lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        os.close(silent)
        self.addCleanup(self.to_program.close)
        self.addCleanup(lambda: (process.kill(), process.communicate()))
        return process

    def outcome(self, process: subprocess.Popen[bytes], status: int) -> dict[str, Any]:
        """The JSON of a run that `start` began."""
        printed, told = process.communicate(timeout=TIMEOUT)
        self.assertEqual(process.returncode, status, told)
        return json.loads(printed)

    def wait_until(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + TIMEOUT
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.001)

    def result(self, *words, status=0, stdin=None):
        """The JSON that a run prints."""
        done = run(*words, "--json", stdin=stdin)
        self.assertEqual(done.returncode, status, done.stderr)
        return json.loads(done.stdout)

    def assert_refused(self, words, cause, **more):
        done = run(*words, **more)
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn(cause, done.stderr)
