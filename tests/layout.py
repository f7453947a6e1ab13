"""The headers keep to docs/architecture.md and docs/proofs.md."""

import re
import unittest
from functools import cache
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
HEADERS = PROJECT / "include" / "veriroot"


@cache
def text_of(header: str) -> str:
    return (HEADERS / header).read_text(encoding="utf-8")


def includes_of(header: str) -> list[str]:
    return re.findall(r"^#include <veriroot/(.+)>", text_of(header), re.MULTILINE)


@cache
def policy_under(header: str) -> tuple[str, ...]:
    """A chain of includes that leads to a header of policy, if there is one."""
    if text_of(header).startswith("// Policy:"):
        return (header,)
    return next(((header, *chain) for chain in map(policy_under, includes_of(header)) if chain), ())


def page(name: str) -> str:
    return (PROJECT / "docs" / name).read_text(encoding="utf-8")


def links_in(text: str) -> list[tuple[str, str]]:
    return re.findall(r"\[`([\w:]+)`\]\(\.\./include/veriroot/([\w/]+\.hpp)\)", text)


class Layout(unittest.TestCase):
    def test_each_folder_includes_only_those_above_it(self) -> None:
        order = re.findall(r"^\| `(\w+)/` \|", page("architecture.md"), re.MULTILINE)
        self.assertCountEqual(order, [each.name for each in HEADERS.iterdir() if each.is_dir()])
        forwarding = set()
        included = set()
        for path in HEADERS.rglob("*.hpp"):
            header = path.relative_to(HEADERS).as_posix()
            if text_of(header).startswith("// Forwarding header"):
                forwarding.add(header)
                continue
            included.update(includes_of(header))
            if "/" in header:
                allowed = order[: order.index(header.split("/")[0]) + 1]
                for other in includes_of(header):
                    self.assertIn(other.split("/")[0].removesuffix(".hpp"), allowed, f"{header} includes {other}")
        self.assertFalse(forwarding & included)

    def test_the_proofs_name_functions_that_exist_and_include_no_policy(self) -> None:
        pure, others = page("proofs.md").split("## Proofs that choose their own numbers")
        self.assertTrue(links_in(pure) and links_in(others))
        for name, header in links_in(pure + others):
            for part in name.split("::"):
                found = re.search(rf"(class|struct) {part}\b|[ &*]{part}\(", text_of(header))
                self.assertTrue(found, f"{header} has no {part}")
        for _, header in links_in(pure):
            self.assertEqual(policy_under(header), ())

    def test_the_checker_is_short_and_shares_no_code_with_the_library(self) -> None:
        text = "".join(path.read_text() for path in (HEADERS.parents[1] / "examples" / "checker").glob("*.?pp"))
        self.assertTrue(0 < text.count("\n") <= 1000)
        self.assertNotRegex(text, r'#include (<veriroot|"[^"]*/)')


if __name__ == "__main__":
    unittest.main()
