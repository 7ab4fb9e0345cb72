"""report.html as a browser shows it. Plots are read back through their own axes, and compared with exact values."""
import json
import math
import re
import xml.etree.ElementTree as ElementTree

from browser import Browser
from support import BLOCK, DRAFT, LIFE, PENNY, PLATE, ROOT, TENSION, ProgramTest, penny_k

HALF = PLATE.replace("length = 100", "length = 100\nsymmetry = true")
FRACTURE = '[fracture]\nyield_strength = 400\ntensile_strength = 600\ntoughness = "2000 MPa*sqrt(mm)"\n'
HOSTILE = """=1+1</title></svg><script>document.title='x'</script><img src=x> "q" &amp; {} 균열"""


def area_about_origin(points):
    return sum(abs(x0 * y1 - x1 * y0) for (x0, y0), (x1, y1) in zip(points, points[1:] + points[:1])) / 2


class Plot:
    """The lines of an SVG plot in the units of its tick labels."""

    def __init__(self, markup, logarithmic_x=False):
        self.root = ElementTree.fromstring(markup)
        self.texts = [text.text for text in self.root.iterfind(".//{*}text")]
        x = self.scale(markup, r'd="M([\d.]+) \d+V\d+"', math.log10 if logarithmic_x else float)
        self.x = (lambda pixel: 10 ** x(pixel)) if logarithmic_x else x
        self.y = self.scale(markup, r'd="M\d+ ([\d.]+)H\d+" stroke="#ddd"', float)
        self.top = self.scale(markup, r'd="M([\d.]+) \d+v-5"', float) if "v-5" in markup else None

    @staticmethod
    def scale(markup, tick, convert):
        ticks = re.findall(tick + r"[^>]*><text[^>]*>([^<]+)<", markup)
        (first, low), (last, high) = [(float(pixel), convert(float(label))) for pixel, label in (ticks[0], ticks[-1])]
        return lambda pixel: low + (high - low) * (pixel - first) / (last - first)

    def shapes(self, selector):
        """Those within the axes, which leaves out the legend."""
        lines = [[tuple(map(float, point.split(","))) for point in element.get("points").split()]
                 for element in self.root.iterfind(".//{*}" + selector)]
        return [[(self.x(x), self.y(y)) for x, y in line] for line in lines if line and min(line)[0] < 525]

    def rings(self):
        return [(self.x(float(ring.get("cx"))), self.y(float(ring.get("cy"))))
                for ring in self.root.iterfind(".//{*}circle[@fill='none']") if float(ring.get("cx")) < 525]


class Report(ProgramTest):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def show(self, outcome):
        """Opens a copy with no file beside it, and checks what every report must be."""
        page = self.scratch / "alone" / "report.html"
        page.parent.mkdir(exist_ok=True)
        page.write_bytes((outcome.folder / "report.html").read_bytes())
        browser = self.browser
        browser.open(page)
        self.assertEqual([sent["request"]["url"] for sent in browser.reported("Network.requestWillBeSent")],
                         [page.as_uri()])
        self.assertEqual(browser.reported("Log.entryAdded"), [])
        self.assertEqual(browser.each("script, img, link, iframe", "e.outerHTML"), [])
        self.assertNotRegex(browser.value("document.body.innerHTML"), r"\b(nan|inf)\b")
        self.assertEqual(browser.each("section", "e.id")[0], "answer")
        cut_off = browser.each("figure > svg text", """{
            const text = e.getBoundingClientRect(), frame = e.closest('figure > svg').getBoundingClientRect();
            return text.left < frame.left || text.right > frame.right || text.top < frame.top ||
                   text.bottom > frame.bottom ? e.textContent : ''}""")
        self.assertEqual([text for text in cut_off if text], [])
        for width in (360, 1000):
            browser.resize(width, 800)
            self.assertLessEqual(browser.value("document.documentElement.scrollWidth"), width)
        return browser

    def cards(self):
        return dict(self.browser.each(".cards > div", "[e.children[0].textContent, e.children[1].textContent]"))

    def plots(self, section, **options):
        markups = self.browser.each(f"#{section} figure > svg", "new XMLSerializer().serializeToString(e)")
        return [Plot(markup, **options) for markup in markups if "stroke=\"#ddd\"" in markup]

    def test_the_life_of_a_penny_from_the_answer_to_the_signatures(self):
        case = (BLOCK + TENSION + PENNY + LIFE + "ratio = 0\ncycles_per_year = 1e5\n" + FRACTURE
                + "[assessment]\nfinal_depth = 2\n")
        outcome = self.solve(case, "model.size=60", "model.symmetry=true")
        browser = self.show(outcome)
        self.assertEqual(browser.each("section", "e.id"), ["answer", "model", "k", "growth", "spectrum", "fracture",
                                                           "inputs", "assumptions", "versions", "signatures"])
        self.assertLess(browser.each("#warnings", "e.getBoundingClientRect().bottom")[0], 800)

        cycles = 2 * (1 - 2 ** -0.5) / (5.21e-13 * (100 * penny_k(1)) ** 3)
        cards = self.cards()
        error = float(re.fullmatch(r"± (.*) %", cards["Numerical error"])[1]) / 100
        self.assertTrue(0 < error < 0.08)
        self.assert_close(float(cards["Remaining life"].removesuffix(" years")), cycles / 1e5, error)
        self.assertEqual(cards["It ends"], "at the final size")

        section, = self.plots("model")
        self.assert_close(area_about_origin(section.shapes("polygon[@fill='#d55e00']")[0]), math.pi, 0.02)

        k = self.plots("k")[0]
        self.assertLessEqual({"K1, MPa√mm", "parametric angle, degrees"}, set(k.texts))
        for _, value in k.shapes("polyline")[0]:
            self.assert_close(value, penny_k(1), 0.02)
        band, rows = k.shapes("polygon[@class='band']")[0], outcome.interior(front=1)
        for row, (_, high), (_, low) in zip(rows, band, reversed(band)):
            self.assertAlmostEqual((high - low) / 2, row["error"] * penny_k(1), delta=0.1 * (k.y(0) - k.y(1)))

        growth, = self.plots("growth")
        self.assertLessEqual({"cycles", "years", "size, mm"}, set(growth.texts))
        self.assert_close(growth.top(400), growth.x(400) / 1e5, 0.002)
        for reached, depth in growth.shapes("polyline")[0]:
            self.assertAlmostEqual(reached / cycles, (1 - depth ** -0.5) / (1 - 2 ** -0.5), delta=error + 0.005)

        diagram, = self.plots("fracture")
        limit, path = diagram.shapes("polyline")[:2]
        self.assertAlmostEqual(limit[-1][0], 1.25, 2)
        for lr, kr in limit[:60]:  # mu = 0.001 E / yield strength
            option_1 = (0.3 + 0.7 * math.exp(-0.515 * lr ** 6)) / math.sqrt(1 + lr * lr / 2)
            self.assertAlmostEqual(kr, option_1, delta=2e-3)
        self.assert_close(path[-1][1], 100 * penny_k(2) / 2000, 0.03)

        pdf = browser.print_to_pdf()
        self.assertTrue(4 <= len(re.findall(rb"/Type\s*/Page\b", pdf)) <= 9)
        browser.call("Emulation.setEmulatedMedia", media="print")
        self.addCleanup(browser.call, "Emulation.setEmulatedMedia", media="")
        browser.resize(672, 800)  # the 178 mm between the margins of A4
        self.assertEqual(set(browser.each("table, figure > svg", "e.getBoundingClientRect().right <= 672")), {True})

    def test_a_surface_crack_beside_the_handbook(self):
        browser = self.show(self.solve(HALF, "crack.depth=2", "load.stress=100"))
        self.assert_close(float(self.cards()["Largest |K| under tension"].removesuffix(" MPa√mm")), 288, 0.05)
        k, = self.plots("k")
        side, deepest, other_side = k.rings()
        self.assertEqual([round(ring[0]) for ring in (side, deepest, other_side)], [0, 90, 180])
        self.assert_close(deepest[1], 288, 0.003)  # Newman and Raju's equation, evaluated separately
        self.assert_close(side[1], 288 * (1.1 + 0.35 / 9) / math.sqrt(3), 0.003)
        self.assertEqual(len(k.shapes("polyline[@stroke-dasharray]")), 2)

        # From a corner, 9 of a box's 12 edges show; the seam of the half model is none.
        lines = re.findall(r"M([-\d.]+) ([-\d.]+)L([-\d.]+) ([-\d.]+)",
                           browser.each("#model .edges", "e.getAttribute('d')")[0])
        directions = {}
        for x0, y0, x1, y1 in (map(float, line) for line in lines):
            kind = "upright" if abs(x1 - x0) < 0.2 else "falling" if (x1 - x0) * (y1 - y0) > 0 else "rising"
            directions.setdefault(kind, []).extend([(x0, y0), (x1, y1)])
        corners = [point for points in directions.values() for point in points]
        drawn = sum(abs(a[0] - b[0]) for kind in ("falling", "rising")
                    for a, b in zip(directions[kind][::2], directions[kind][1::2]))
        self.assert_close(drawn, 3 * (max(corners)[0] - min(corners)[0]), 0.03)

    def test_the_spectrum_and_the_scatter_of_a_handbook_life(self):
        outcome = self.solve(ROOT / "inputs/probability.toml", "scatter.samples=1000", "load.stress=2")
        browser = self.show(outcome)
        self.assertEqual(self.cards()["Numerical error"], "not estimated")
        self.assertEqual(browser.each("#warnings li", "e.textContent"), outcome.summary()["warnings"])
        self.assertIn("NOT checked", browser.each("#assumptions", "e.textContent")[0])
        self.assertEqual(self.cards()["Fracture, collapse"], "not checked")
        self.assertEqual(len(browser.each("#scatter .band", "1")), 1)
        spectrum, = self.plots("spectrum", logarithmic_x=True)
        self.assertLessEqual({"cycles a year", "nominal stress range, MPa"}, set(spectrum.texts))
        for cycles, stress in spectrum.shapes("polyline")[0]:
            self.assertAlmostEqual(stress, 22 * math.log(2.5e6 / cycles), delta=0.5)
        self.show(self.solve(ROOT / "inputs/probability.toml", "scatter.samples=200", "spectrum.scale=3"))
        self.assertEqual(self.cards()["Probability of failure"], f"below {1.96 ** 2 / (200 + 1.96 ** 2):.2g}")  # Wilson

    def test_lives_that_are_no_number(self):
        quick = HALF + LIFE + "ratio = 0\n" + FRACTURE + "[handbook]\nonly = true\n"
        self.show(self.solve(quick, "growth.threshold=900"))
        self.assertEqual(self.cards()["Remaining life"], "the crack arrests")
        self.show(self.solve(quick, "spectrum.range=900", "assessment.required_cycles=9",
                             "assessment.detectable_depth=4"))
        self.assertEqual([self.cards()[label] for label in ("Remaining life", "Required life", "Inspection interval")],
                         ["none", "NOT reached", "none is safe"])

        # In bending, Newman and Raju give this crack a range of about 130 at the deepest point and 220 at the sides.
        held = ["load.type=bending", "assessment.shape=fixed-length"]
        self.assertNotIn("would lengthen", self.solve(quick, *held, "growth.threshold=280").stderr)
        browser = self.show(self.solve(quick, *held, "growth.threshold=170"))
        self.assertEqual(self.cards()["Remaining life"], "the deepest point arrests")
        self.assertIn("would lengthen", browser.each("#warnings", "e.textContent")[0])
        self.assertIn("fixed-length", browser.each("#assumptions", "e.textContent")[0])

        case = HALF.replace('type = "membrane"\nstress = 1', 'type = "crack-pressure"\ntable = [[0, 1], [3.5, 1]]')
        browser = self.show(self.attempt(case + LIFE + '[assessment]\nshape = "natural"\n'))
        self.assertRegex(self.cards()["Remaining life"], "^more than")
        self.assertIn("growth stopped early", browser.each("#warnings li", "e.textContent")[0])

    def test_the_diagram_follows_the_handbook_past_penetration(self):
        strength = ["fracture.yield_strength=300", "fracture.tensile_strength=400", "fracture.toughness=40 MPa*sqrt(m)"]
        outcome = self.solve(ROOT / "inputs/penetration.toml", "handbook.only=true", *strength,
                             "assessment.final_back_half_length=46")
        self.show(outcome)
        self.assertEqual(self.cards()["It ends"], "by fracture")
        lr, kr = self.plots("fracture")[0].shapes("polyline")[1][-1]
        self.assert_close(kr, (0.3 + 0.7 * math.exp(-70 / 300 * lr ** 6)) / math.sqrt(1 + lr * lr / 2), 0.02)
        last = self.plots("model")[0].shapes("polyline")[-1]
        self.assert_close(max(x for x, y in last if y > 17.9), outcome.summary()["life"]["final_size"]["c_back"], 0.03)

    def test_the_picture_tells_an_open_crack_from_a_hidden_one(self):
        for depth, is_open in ((6, True), (3, False)):
            browser = self.show(self.solve(HALF, f"crack.center=[0, {depth}, 0]", "crack.depth=1",
                                           "crack.half_length=2", "load.type=bending"))
            self.assertEqual(browser.each("#model .mouths", "e.getTotalLength() > 0"), [is_open] * 2)
        # The formula is for the tip in tension, and the table's K1 may be that of the other.
        solved, handbook = browser.each("#k td:nth-child(6), #k td:last-child", "e.textContent")
        self.assertEqual(handbook == "-", float(solved) < 0)

    def test_other_studies(self):
        self.show(self.solve(PLATE.split("[[crack]]")[0] + DRAFT, "load.type=bending", "load.stress=70"))
        self.assertEqual(self.cards()["Membrane plus bending"], "70 MPa")
        for example, section, plots in (("arrest", "arrest", 8), ("patch", "repair", 2)):
            browser = self.show(self.solve(ROOT / f"inputs/{example}.toml", "handbook.only=true"))
            self.assertEqual(len(browser.each(f"#{section} figure", "1")), plots)

    def test_users_text_stays_text(self):
        case = self.scratch / "<b onclick=x>&amp;.toml"
        case.write_text(HALF + LIFE + "[assessment]\nfinal_depth = 3.1\n")
        quoted = json.dumps(HOSTILE)
        outcome = self.solve(case, f"load.name={quoted}", f"output.title={quoted}", f"output.assumptions=[{quoted}]",
                             "load.stress=-1")
        browser = self.show(outcome)
        self.assertEqual(browser.value("document.title"), HOSTILE)
        self.assertEqual(browser.each("header bdi", "e.textContent"), [str(case)])
        for place in ("h1", "#warnings", "#k td:nth-child(3)", "#k figcaption", "#spectrum", "#inputs",
                      "#assumptions li"):
            self.assertIn(HOSTILE, browser.each(place, "e.textContent")[0], place)
        self.assertEqual(outcome.table()[0]["load"], "'" + HOSTILE)

        (self.scratch / "quick.toml").write_text(HALF + "[handbook]\nonly = true\n")
        self.program("run", "quick.toml", "-o", "out", "--sweep", f"load.name={quoted},plain", check=True)
        self.assertEqual(self.show(outcome).each("#answer td:nth-child(2)", "e.textContent"), [HOSTILE, "plain"])
