"""The program, built with MPI, on three ranks."""

import json
import os
import signal
import subprocess
import unittest
from pathlib import Path

from running import PROGRAM, TIMEOUT, ProgramTest, holds

LAUNCH = Path(__file__).resolve().parents[1] / "mpi" / "launch"
# The zeros are the points with whole coordinates.
LATTICE = ["-e", "3*sin(pi*x) + sin(pi*y)", "-e", "3*sin(pi*y) - sin(pi*x)"]


def on_ranks(*words, stdin=""):
    command = [LAUNCH, "3", PROGRAM, *map(str, words)]
    return subprocess.run(command, input=stdin, capture_output=True, text=True, timeout=TIMEOUT)


class OnRanks(ProgramTest):
    def test_a_search_in_legs_prints_each_root_once(self):
        saved = self.folder / "saved.json"
        words = ["solve", *LATTICE, "--in", "x=-30.5..30.5", "--in", "y=-30.5..30.5", "--json"]
        done = on_ranks(*words, "--output", saved, "--save-every", 0.01)
        self.assertEqual(done.returncode, 0, done.stderr)
        roots = json.loads(done.stdout)["roots"]
        points = [(i, j) for i in range(-30, 31) for j in range(-30, 31)]
        self.assertTrue(all(holds(root["enclosure"], point) for root, point in zip(roots, points, strict=True)))
        self.assertEqual(json.loads(saved.read_text())["roots"], roots)

    def test_a_search_whose_rank_dies_is_resumed_from_its_last_save(self) -> None:
        words = ["solve", *LATTICE, "--in", "x=-60.5..60.5", "--in", "y=-60.5..60.5", "--json"]
        points = [(i, j) for i in range(-60, 61) for j in range(-60, 61)]
        for rank in (0, 2):
            saved = self.folder / f"{rank}.json"
            # Each rank notes its process number.
            noting = ["sh", "-c", f'echo $$ > "{self.folder}/pid$OMPI_COMM_WORLD_RANK"; exec "$0" "$@"']
            command = [LAUNCH, "3", *noting, PROGRAM, *words, "--output", saved, "--save-every", "0.001"]
            with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as job:
                self.wait_until(saved.exists)
                os.kill(int((self.folder / f"pid{rank}").read_text()), signal.SIGKILL)
                job.communicate(timeout=TIMEOUT)
            self.assertNotIn(job.returncode, (0, 1, 2))
            self.assertEqual(json.loads(saved.read_text())["status"], "stopped")
            roots = json.loads(on_ranks(*words, "--resume", saved).stdout)["roots"]
            self.assertTrue(all(holds(root["enclosure"], point) for root, point in zip(roots, points, strict=True)))

    def test_a_time_limit_in_narrowing_ends_every_rank(self) -> None:
        model = self.model("Variables x in [0, 1]; Constraints sum(i = 1:1000, atan(x + i) - atan(0.5 + i)) = 0; end")
        done = on_ranks("solve", model, "--digits", 1_000_000, "--time-limit", 2, "--json")
        found = json.loads(done.stdout)
        self.assertEqual(done.returncode, 1)
        self.assertTrue(any(holds(box, [0.5]) for box in found["pending"] + [r["enclosure"] for r in found["roots"]]))

    def test_the_ranks_share_the_search_for_stationary_points(self) -> None:
        done = on_ranks("stationary", "-e", "cos(pi*x)", "--in", "x=-20.5..20.5", "--json")
        self.assertEqual(done.returncode, 0, done.stderr)
        roots = json.loads(done.stdout)["roots"]
        self.assertTrue(all(holds(root["enclosure"], [k]) for root, k in zip(roots, range(-20, 21), strict=True)))

    def test_the_first_rank_follows_curves_and_certifies_alone(self) -> None:
        done = on_ranks("solve", "-e", "x^2 + y^2 = 1", "--in", "x=-2..2", "--in", "y=-2..2", "--curves", "--json")
        self.assertEqual([curve["closed"] for curve in json.loads(done.stdout)["curves"]], [True])
        proof = self.folder / "proof"
        done = on_ranks("solve", "-e", "x^2 = 2", "--in", "x=-2..2", "--certificate", proof)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(len(json.loads(proof.read_text().splitlines()[0])["roots"]), 2)

    def test_a_wide_constant_gives_one_root_for_each_branch(self) -> None:
        model = self.model("Constants c in [1, 4]; Variables x in [-3, 3]; Constraints x^2 = c; end")
        done = on_ranks("solve", model, "--json")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(len(json.loads(done.stdout)["roots"]), 2)

    def test_a_time_limit_stops_every_rank(self):
        done = on_ranks("solve", *LATTICE, "--in", "x=0..1e9", "--in", "y=0..1e9", "--json", "--time-limit", 0.05)
        self.assertEqual((done.returncode, json.loads(done.stdout)["status"]), (1, "stopped"))

    def test_an_error_on_the_other_ranks_is_told_once(self):
        done = on_ranks("solve", "-", stdin="Variables x in [0, 2]; Constraints x = 1; end")
        self.assertEqual((done.returncode, done.stdout, done.stderr.count("must be a file")), (2, "", 1))

    def test_it_runs_without_a_launcher(self):
        self.assertEqual(len(self.result("solve", "-e", "x^2 = 2", "--in", "x")["roots"]), 2)


if __name__ == "__main__":
    unittest.main()
