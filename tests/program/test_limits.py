"""The time limit and Ctrl-C end each phase with a valid result."""

import json
import signal
from fractions import Fraction
from xml.etree import ElementTree

from running import MODELS, ProgramTest, bounds, holds, posix_only, run

# It rises with x, and is 0 at 1/3. One value of it to a million digits takes many minutes.
COSTLY = "sum(i = 1:1000, atan(x + i) - atan(1/3 + i))"
COSTLY_ROOT = f"Variables x in [0, 1]; Constraints {COSTLY} = 0; end"
THIRD = [Fraction(1, 3)]
MANY_DIGITS = "--digits", 1_000_000


class Limits(ProgramTest):
    def test_a_silent_input_is_given_up_and_a_saved_search_stays(self) -> None:
        saved = self.model("an earlier search", "saved.json")
        found = self.outcome(self.start("solve", "-", "--time-limit", 0.1, "--output", saved), 1)
        self.assertEqual((found["status"], found["roots"], len(found["pending"])), ("stopped", [], 1))
        self.assertEqual(saved.read_text(), "an earlier search")
        found = self.outcome(self.start("minimize", "-", "--time-limit", 0.1), 1)
        self.assertEqual((found["status"], found["minimum"]), ("stopped", ["-inf", "inf"]))
        found = self.outcome(self.start("verify", MODELS / "bratu.bch", "--at", "-", "--time-limit", 0.1), 1)
        self.assertEqual((found["status"], found["reason"]), ("not_proven", "stopped"))

    @posix_only
    def test_ctrl_c_ends_the_wait_for_input(self) -> None:
        process = self.start("solve", "-")
        # This is more than a pipe holds, so the program is reading when the write returns.
        self.to_program.write(b" " * 2**21)
        self.to_program.flush()
        process.send_signal(signal.SIGINT)
        self.assertEqual(self.outcome(process, 1)["status"], "stopped")

    def test_a_large_model_is_left_pending_wherever_the_limit_falls(self) -> None:
        dense = self.model("""Variables x[1200] in [-1, 1];
            Constraints for i = 1:1200; x(i)^3 + sum(j = 1:1200, x(j)/(i + j)) = 0; end end""")
        for limit in (0, 3):
            found = self.result("solve", dense, "--time-limit", limit, status=1)
            self.assertEqual(found["status"], "stopped")
            boxes = found["pending"] + [root["enclosure"] for root in found["roots"]]
            self.assertTrue(any(holds(box, [0] * len(box)) for box in boxes))

    def test_the_time_limit_ends_the_rise_in_precision(self) -> None:
        model = self.model("""Variables x in [0, 1]; y in [0, 1];
            Constraints sum(i = 1:1000, atan(x + i) - atan(y + i)) = 0; (x - 0.5)^2 = 0; end""")
        found = self.result("solve", model, "--time-limit", 1, status=1)
        boxes = found["pending"] + [each["box"] for each in found["undecided"]]
        self.assertTrue(not found["roots"] and any(holds(box, [0.5] * len(box)) for box in boxes))

    def test_the_time_limit_ends_narrowing_and_the_root_is_printed_saved_and_drawn(self) -> None:
        saved, picture = self.folder / "saved.json", self.folder / "picture.svg"
        words = "solve", self.model(COSTLY_ROOT), "--output", saved
        self.result(*words)
        # A finished search is resumed, so that the limit cannot fall in the search.
        done = run(*words, "--resume", saved, *MANY_DIGITS, "--time-limit", 2, "--plot", picture, "--json")
        found = json.loads(done.stdout)
        self.assertEqual((done.returncode, found["status"], json.loads(saved.read_text())), (1, "complete", found))
        self.assertTrue(holds(found["roots"][0]["enclosure"], THIRD))
        self.assertIn("1 root could not be narrowed to 1000000 digits before the run was stopped", done.stderr)
        self.assertIn("proven root", ElementTree.parse(picture).getroot().itertext())

    def test_the_result_is_saved_before_it_is_narrowed(self) -> None:
        saved = self.folder / "saved.json"
        process = self.start("solve", self.model(COSTLY_ROOT), *MANY_DIGITS, "--output", saved, "--save-every", 1000)
        self.wait_until(saved.exists)
        process.kill()
        found = json.loads(saved.read_text())
        self.assertTrue(found["status"] == "complete" and holds(found["roots"][0]["enclosure"], THIRD))

    @posix_only
    def test_ctrl_c_and_sigterm_end_narrowing(self) -> None:
        for number in (signal.SIGINT, signal.SIGTERM):
            saved = self.folder / f"{number}.json"
            words = "solve", self.model(COSTLY_ROOT), *MANY_DIGITS, "--save-every", 1000
            process = self.start(*words, "--output", saved)
            self.wait_until(saved.exists)
            process.send_signal(number)
            self.assertTrue(holds(self.outcome(process, 1)["roots"][0]["enclosure"], THIRD))

    def test_the_time_limit_ends_verify_while_it_narrows_or_proves(self) -> None:
        model = self.model(COSTLY_ROOT)
        found = self.result("verify", model, "--at", 0.3, *MANY_DIGITS, "--time-limit", 2, status=1)
        self.assertTrue(found.get("reason") == "stopped" or holds(found["roots"][0]["enclosure"], THIRD))
        # The proof works at the precision of its point.
        words = "verify", model, "--at", "-", "--numbers", "mpfr", "--time-limit", 0.5
        found = self.result(*words, stdin="0." + "3" * 500_000, status=1)
        self.assertEqual((found["status"], found["reason"], found["roots"]), ("not_proven", "stopped", []))

    def test_the_time_limit_ends_minimize_with_the_bounds_that_double_gives(self) -> None:
        model = self.model(f"Variables x in [0, 1]; Minimize ({COSTLY})^2 + 1/7;")
        found = self.result("minimize", model, *MANY_DIGITS, "--time-limit", 2, status=1)
        lower, upper = bounds(found["minimum"])
        self.assertTrue(lower <= Fraction(1, 7) <= upper)
        self.assertTrue(any(holds(box, THIRD) for box in found["minimizers"] + found["pending"]))

    def test_a_picture_that_there_is_no_time_for_shows_only_the_result(self) -> None:
        model = self.model("""Variables x in [-9, 9]; y in [-9, 9]; Constraints
            sum(i = 1:5000, sin(x*y + i*x)) = 0; sum(i = 1:5000, cos(x - i*y)) = 0; end""")
        picture = self.folder / "picture.svg"
        found = self.result("solve", model, "--time-limit", 2, "--plot", picture, status=1)
        self.assertEqual(found["status"], "stopped")
        text = " ".join(ElementTree.parse(picture).getroot().itertext())
        self.assertTrue("pending" in text and "curves are left out" in text)
