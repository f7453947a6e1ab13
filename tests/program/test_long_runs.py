"""Searches that are watched, stopped, killed and resumed."""

import json
import os
import select
import signal

from running import ENDLESS, MODELS, ProgramTest, bounds, posix_only, run


def chaotic_orbits(n):
    """The points of period n of the map x -> 1 - 2.5 x^2. It is a full horseshoe, so there are exactly 2^n."""
    return f"""Variables x[{n}] in [-2, 2];
               Constraints for i = 1:{n - 1}; x(i+1) = 1 - 2.5*x(i)^2; end x(1) = 1 - 2.5*x({n})^2; end"""


class LongRuns(ProgramTest):
    def test_the_time_limit_leaves_pending_boxes_and_nothing_on_a_pipe(self):
        done = run("solve", self.model(ENDLESS), "--time-limit", 0.8, "--threads", 1, "--json")
        self.assertEqual((done.returncode, json.loads(done.stdout)["status"], done.stderr), (1, "stopped", ""))

    @posix_only
    def test_a_terminal_shows_progress_and_ctrl_c_gives_a_partial_result(self):
        screen, terminal = os.openpty()
        self.addCleanup(lambda: (os.close(screen), os.close(terminal)))
        process = self.start("solve", self.model(ENDLESS), "--threads", 1, stderr=terminal)
        self.assertTrue(select.select([screen], [], [], 60)[0])
        self.assertRegex(os.read(screen, 1000), rb"\d% searched, 0 found, \d+ s")
        process.send_signal(signal.SIGINT)
        found = json.loads(process.communicate(timeout=60)[0])
        self.assertEqual((process.returncode, found["status"]), (1, "stopped"))
        self.assertTrue(found["pending"])

    def test_a_search_that_is_killed_and_resumed_finds_the_roots_of_an_unbroken_one(self):
        model, saved = self.model(chaotic_orbits(12)), self.folder / "saved.json"
        unbroken = self.result("solve", model)["roots"]
        self.assertEqual(len(unbroken), 2**12)
        process = self.start("solve", model, "--output", saved, "--save-every", 0.002, "--threads", 1)
        self.wait_until(lambda: saved.exists() and '"enclosure"' in saved.read_text())
        process.kill()
        process.wait()
        self.assertEqual(json.loads(saved.read_text())["status"], "stopped")
        resumed = self.result("solve", model, "--resume", saved, "--output", saved)
        self.assertEqual(json.loads(saved.read_text()), resumed)
        for ours, theirs in zip(resumed["roots"], unbroken, strict=True):
            for a, b in zip(map(bounds, ours["enclosure"]), map(bounds, theirs["enclosure"]), strict=True):
                self.assertTrue(a[0] <= b[1] and b[0] <= a[1])

    def test_a_search_can_be_resumed_over_another_number_type(self):
        model, saved = MODELS / "henon-orbits.rp", self.folder / "saved.json"
        self.result("solve", model, "--time-limit", 0, "--output", saved, status=1)
        self.assertEqual(len(self.result("solve", model, "--resume", saved, "--numbers", "mpfr")["roots"]), 8)

    def test_a_file_of_another_model_or_a_damaged_one_is_refused(self):
        model, saved = self.model(chaotic_orbits(2)), self.folder / "saved.json"
        self.result("solve", model, "--output", saved)
        other = self.model(chaotic_orbits(2).replace("2.5", "2.6"), "other.bch")
        self.assert_refused(["solve", other, "--resume", saved], "another model")
        saved.write_text(saved.read_text()[:-30])
        self.assert_refused(["solve", model, "--resume", saved], "not a saved result")

    def test_an_unusable_output_is_refused_before_the_search(self):
        model = self.model(ENDLESS)
        self.assert_refused(["solve", model, "--output", self.folder / "absent" / "saved.json"], "cannot write")
        self.assert_refused(["solve", model, "--output", self.folder], "an ordinary file")
        self.assert_refused(["solve", model, "--output", model], "would overwrite the model")
