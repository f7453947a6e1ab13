"""The clock of the benchmark scripts."""

import resource
import subprocess
from collections.abc import Sequence
from pathlib import Path


def timed(command: Sequence[str | Path]) -> tuple[float, str]:
    """The processor time of a command, and its output."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    output = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, output
