"""--plot writes well-formed SVG that shows the result in the right place."""

import re
from xml.etree import ElementTree

from running import FOR_WINDOWS, ProgramTest, run

SVG = "{http://www.w3.org/2000/svg}"


def words_for(equations, ranges):
    return [word for flag, values in (("-e", equations), ("--in", ranges)) for value in values for word in (flag, value)]


class Picture:
    """Finds a shape by its name in the legend, and turns pixels into values by the labels of the ticks."""

    def __init__(self, path):
        self.size = path.stat().st_size
        self.root = ElementTree.parse(path).getroot()
        self.texts = [each.text for each in self.root.iter(SVG + "text")]
        self.ticks = {"middle": [], "end": []}
        for each in self.root.findall(SVG + "text"):
            anchor = each.get("text-anchor")
            if anchor and each.get("font-size") is None:
                place = float(each.get("x")) if anchor == "middle" else float(each.get("y")) - 4.5
                self.ticks[anchor].append((place, float(each.text.replace("\u2212", "-"))))

    def value(self, x, y):
        def along(ticks, place):
            (first, low), (last, high) = ticks[0], ticks[-1]
            return low + (place - first) / (last - first) * (high - low)

        return along(self.ticks["middle"], float(x)), along(self.ticks["end"], float(y))

    def path(self, name):
        (key,) = [group[0] for group in self.root.findall(SVG + "g") if group[1].text == name]
        paths = self.root.findall(SVG + "path")
        (found,) = [each for each in paths if all(each.get(a) == key.get(a) for a in ("fill", "stroke"))]
        return found.get("d")

    def roots(self):
        found = re.findall(r"M(\S+) ([^a]+)a(\S+)", self.path("proven root"))
        return sorted(self.value(float(x) + float(radius), y) for x, y, radius in found)

    def lines(self, name):
        lines = [part.split() for part in self.path(name).split("M")[1:]]
        return [[self.value(*pair) for pair in zip(line[::2], line[1::2])] for line in lines]

    def boxes(self, name):
        found = re.findall(r"M(\S+) ([^H]+)H([^V]+)V([^H]+)", self.path(name))
        return [(self.value(left, bottom), self.value(right, top)) for left, top, right, bottom in found]


class Plot(ProgramTest):
    def draw(self, *words, status=0):
        path = self.folder / "picture.svg"
        self.result("solve", *words, "--plot", path, status=status)
        self.assertNotRegex(path.read_text(), r"\b(nan|inf)\b")
        return Picture(path)

    def assert_near(self, points, expected):
        self.assertEqual(len(points), len(expected))
        for point, wanted in zip(points, expected):
            self.assertLess(abs(complex(*point) - complex(*wanted)), 0.02, points)

    def test_a_graph_breaks_at_a_pole(self):
        picture = self.draw(*words_for(["1/(x - 0.3) = 1"], ["x=-2..2"]))
        self.assert_near(picture.roots(), [(1.3, 0)])
        left, right = picture.lines("equation 1")
        self.assertTrue(all(x < 0.31 and y < 0 for x, y in left) and all(x > 0.29 for x, _ in right))

    def test_curves_and_boxes_are_in_place_on_either_axis(self):
        system = words_for(["x^2 + y^2 = 5", "y = 2/(x - 0.1) - 2/0.9 + 2"], ["x=0..3", "y=-1..4"])
        for axes, way in (("x,y", 1), ("y,x", -1)):
            picture = self.draw(*system, "--axes", axes)
            roots = sorted(point[::way] for point in picture.roots())
            self.assert_near(roots[:1], [(1, 2)])
            (circle,) = picture.lines("equation 1")
            self.assertTrue(all(abs(x * x + y * y - 5) < 0.02 for x, y in circle))
            for line in picture.lines("equation 2"):
                self.assertTrue(all(point[::way][0] > 0.4 for point in line), "a pole is not a zero curve")
            for low, high in picture.boxes("trimmed off"):
                for x, y in picture.roots():
                    self.assertFalse(low[0] + 0.01 < x < high[0] - 0.01 and low[1] + 0.01 < y < high[1] - 0.01)

    def test_a_projection_shows_the_named_variables_of_an_unbounded_box(self):
        picture = self.draw(*words_for(["a = 7", "b^2 = 4", "c = b + 1"], "abc"), "--axes", "c,b")
        self.assert_near(picture.roots(), [(-1, -2), (3, 2)])

    def test_undecided_and_pending_boxes_are_shown(self):
        words = words_for(["(x - 1)^2 + sin(2*x) - 2*sin(x)*cos(x)", "y + 0.5"], ["x=-2..2", "y=-2..2"])
        picture = self.draw(*words, "--numbers", "double", status=1)
        ((low, high),) = picture.boxes("undecided")
        self.assertTrue(0.9 < low[0] < 1 < high[0] < 1.1 and -0.6 < low[1] < -0.5 < high[1] < -0.4)
        picture = self.draw(*words_for(["x", "y", "z"], "xyz"), "--time-limit", 0, status=1)
        self.assertEqual(len(picture.boxes("pending")), 1)

    def test_extreme_ranges_have_ticks(self):
        for ends in ("1..1", "-1e308..1e308", "1e-320..2e-320", "1..1.0000000000000002", "1e305..oo"):
            path = self.folder / "picture.svg"
            run("solve", *words_for(["x = 1", "y = x"], [f"x={ends}", f"y={ends}"]), "--plot", path)
            self.assertTrue(all(len({value for _, value in ticks}) > 1 for ticks in Picture(path).ticks.values()), ends)
            path.unlink()

    def test_a_large_result_gives_a_small_file(self):
        picture = self.draw(*words_for(["sin(60*x + y)", "sin(60*y - x)"], ["x=-4..4", "y=-4..4"]))
        self.assertLess(picture.size, 600_000)
        self.assertIn("dense curves are left out", " ".join(picture.texts))

    def test_the_caption_counts_a_zero_on_the_boundary_apart(self) -> None:
        picture = self.draw(*words_for(["(z - 2)*(cos(z) - z)", "cos(cos(z)) <= z"], ["z=0..3"]))
        self.assertIn("complete: 1 root, 1 candidate on the boundary", picture.texts)

    def test_a_name_that_promises_another_format_is_refused(self) -> None:
        system = ["solve", *words_for(["x = 1"], ["x=0..2"]), "--plot"]
        for name in ("p.png", "p.PDF", "p.svgz", "p.svg.jpg"):
            self.assert_refused([*system, self.folder / name], "SVG only")
        self.assertEqual(list(self.folder.iterdir()), [])
        for name in ("p.SVG", "p"):
            self.result(*system, self.folder / name)
            self.assert_near(Picture(self.folder / name).roots(), [(1, 0)])

    def test_names_are_escaped(self):
        name = "a&b.bch" if FOR_WINDOWS else "a<b>&\x01.bch"
        model = self.folder / name
        model.write_text("Variables m[2][2] in [0, 2]; Constraints m = ((1, 1); (1, 1)); end")
        picture = self.draw(model, "--axes", "m(1,2),m(2, 1)")
        self.assertLessEqual({name.replace("\x01", "\ufffd"), "m(1,2)", "m(2,1)"}, set(picture.texts))

    def test_bad_requests_are_refused_before_the_search(self):
        system = ["solve", *words_for(["sin(1e9*speed)", "y"], ["speed", "y"])]
        path = self.folder / "picture.svg"
        self.assert_refused([*system, "--plot", path, "--axes", "sped,y"], "did you mean 'speed'")
        self.assert_refused([*system, "--plot", path, "--axes", "y,y"], "two different variables")
        self.assert_refused([*system, "--axes", "speed,y"], "goes with --plot")
        self.assert_refused([*system, "--plot", self.folder / "absent" / "p.svg"], "cannot write")
        self.assert_refused([*system, "--plot", path, "--output", path], "would overwrite")
