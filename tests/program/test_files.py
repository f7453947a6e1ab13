"""No file is overwritten by mistake, and one that cannot be written does not cost the result."""

import json
import os
import shutil
import signal
import stat

from running import ENDLESS, MODELS, ProgramTest, posix_only, run

CIRCLE = MODELS / "circle-and-line.bch"


def limit_file_size() -> None:
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))


class Files(ProgramTest):
    def setUp(self) -> None:
        super().setUp()
        shutil.copy(CIRCLE, self.folder / "m.bch")
        (self.folder / "sub").mkdir()
        self.result("solve", CIRCLE, "--output", self.folder / "r.json")

    def contents(self) -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.is_file()}

    def assert_harmless(self, *lines: str) -> None:
        before = self.contents()
        for line in lines:
            with self.subTest(line), open(self.folder / "m.bch", "rb") as model:
                self.assert_refused(["solve", *line.split()], "would overwrite", cwd=self.folder, stdin=model)
                self.assertEqual(self.contents(), before)

    def test_one_file_is_known_under_any_spelling(self) -> None:
        os.link(self.folder / "r.json", self.folder / "hard.svg")
        self.assert_harmless(
            "m.bch --resume r.json --plot ./r.json",
            "m.bch --resume r.json --plot hard.svg",
            "m.bch --output new.svg --plot sub/../new.svg",
            "m.bch --output ./m.bch",
            "m.bch --plot sub/../m.bch",
            "- --output m.bch",
        )
        self.assert_refused(["solve", "m.bch", "--resume", "./m.bch"], "names the model", cwd=self.folder)

    @posix_only
    def test_one_file_is_known_through_symbolic_links(self) -> None:
        for link, target in {"r.svg": "r.json", "sub/m": "../m.bch", "dangling.svg": "new.json", "here": "."}.items():
            (self.folder / link).symlink_to(target)
        self.assert_harmless(
            "m.bch --resume r.json --plot r.svg",
            "m.bch --output sub/m",
            "sub/m --output m.bch",
            "m.bch --output new.json --plot dangling.svg",
            "m.bch --output new.svg --plot here/new.svg",
        )

    @posix_only
    def test_a_link_and_a_mode_are_kept(self) -> None:
        for option, name, mark in (("--output", "out.json", '"roots"'), ("--plot", "out.svg", "<svg")):
            link, target = self.folder / "sub" / name, self.folder / name
            link.symlink_to("../" + name)
            self.result("solve", CIRCLE, option, link)
            for mode, path in ((0o600, link), (0o664, target)):
                target.write_text("old")
                target.chmod(mode)
                self.result("solve", CIRCLE, option, path)
                self.assertEqual((link.is_symlink(), stat.S_IMODE(target.stat().st_mode)), (True, mode))
                self.assertIn(mark, target.read_text())

    @posix_only
    def test_a_link_that_leads_nowhere_is_refused_before_the_search(self) -> None:
        for name, target in (("loop", "loop"), ("lost", "absent/r.json")):
            (self.folder / name).symlink_to(target)
            self.assert_refused(["solve", self.model(ENDLESS), "--output", self.folder / name], "cannot write")

    @posix_only
    def test_a_result_that_cannot_be_written_is_printed_and_the_old_file_stays(self) -> None:
        before = self.contents()
        words = "solve", CIRCLE, "--output", self.folder / "r.json"
        done = run(*words, "--digits", 30, preexec_fn=limit_file_size)
        self.assertEqual((done.returncode, self.contents()), (2, before))
        self.assertIn("cannot write", done.stderr)
        self.assertIn("0.8" + "0" * 29, done.stdout)
        printed = self.model(run(*words, "--time-limit", 0, preexec_fn=limit_file_size).stdout, "printed.json")
        self.assertEqual(len(self.result("solve", CIRCLE, "--resume", printed)["roots"]), 2)

    @posix_only
    def test_a_search_outlasts_a_save_that_fails(self) -> None:
        saved = self.folder / "sub" / "r.json"
        process = self.start("solve", self.model(ENDLESS), "--output", saved, "--save-every", 0.01, "--threads", 1)
        self.wait_until(saved.exists)
        saved.parent.rename(self.folder / "away")
        self.assertIn(b"the run goes on", process.stderr.readline())
        saved.parent.mkdir()
        self.wait_until(saved.exists)
        process.send_signal(signal.SIGINT)
        self.assertEqual(self.outcome(process, 1), json.loads(saved.read_text()))
