"""Cracks that are not plane, and the T-stress."""
import math

from crack_surfaces import arc, arc_k, binary_stl, cap, extruded, grid, moved, text_stl
from support import BLOCK, DRAFT, MATERIAL, PENNY, PLATE, ROOT, TENSION, ProgramTest, penny_k, read_csv

STANDARD = "solver.accuracy=standard"
SURFACE = '\n[[crack]]\nshape = "surface"\npath = "crack.stl"\n'
# In plane strain, and wide enough to stand for an infinite plane.
SLAB = ('[model]\ntype = "plate"\nthickness = 2\nwidth = 100\nlength = 100\n' + MATERIAL + DRAFT
        + '\n[[support]]\non = ["y-min", "y-max"]\nfix = ["y"]\n')
ELLIPSE = '[[crack]]\nshape = "ellipse"\ndepth = 3\nhalf_length = 6\n'


def stress(*tensor, name="load"):
    return f'\n[[load]]\nname = "{name}"\ntype = "stress"\ntensor = {list(tensor)}\n'


def flat_ellipse(depth, half_length, half_turns=2):
    def point(ring, sector):
        angle = math.pi * (sector % 48) / 24
        return half_length * ring / 4 * math.cos(angle), depth * ring / 4 * math.sin(angle), 0
    return grid(point, 4, 24 * half_turns)


class SurfaceTest(ProgramTest):
    def draw(self, triangles):
        (self.scratch / "crack.stl").write_text(text_stl(triangles))

    def assert_modes(self, rows, k1, k2, tolerance):
        self.assertGreater(len(rows), 10)
        for row in rows:
            miss = max(abs(row["K1"] - k1), abs(row["K2"] - k2), abs(row["K3"]))
            self.assertLess(miss, tolerance * max(abs(k1), abs(k2)), row)

    def assert_refused(self, case, words):
        outcome = self.attempt(case)
        self.assertEqual(outcome.status, 2, outcome.stderr)
        self.assertRegex(outcome.stderr, words)


class ExactK(SurfaceTest):
    def test_spherical_caps(self):
        loads = stress(1, 1, 1, 0, 0, 0, name="hydro") + stress(0, 0, 1, 0, 0, 0, name="axial") \
            + '\n[[load]]\nname = "pressure"\ntype = "crack-pressure"\npressure = 1\n'
        for row in read_csv(ROOT / "benchmarks/curved-cracks/caps.csv")[1:]:
            with self.subTest(row["half_angle"]):
                self.draw(cap(row["half_angle"]))
                outcome = self.solve(BLOCK + loads + SURFACE, STANDARD)
                for load, column in (("hydro", "hydro"), ("pressure", "hydro"), ("axial", "axial")):
                    self.assert_modes(outcome.interior(load=load), penny_k(1) * row["K1_" + column],
                                      penny_k(1) * row["K2_" + column], 0.005)
                for pulled, pressed in zip(outcome.interior(load="hydro"), outcome.interior(load="pressure")):
                    self.assertAlmostEqual(pulled["T"] - pressed["T"], 1, delta=0.02)

    def test_a_circular_arc(self):
        self.draw(extruded(arc(110, 36), -1, 3))
        rows = self.solve(SLAB + stress(1, 0, 1, 0, 0, 0) + SURFACE, STANDARD).table()
        exact = math.sqrt(math.pi) * arc_k(110)
        self.assert_modes([row for row in rows if row["x"] > 0], exact.real, exact.imag, 0.005)

    def test_a_kink_stays_sharp(self):
        leg = 0.2 / math.sqrt(2)
        self.draw(extruded([(-1 - leg, -leg), (-1, 0), (1, 0), (1 + leg, leg)], 0, 2))
        rows = self.solve(SLAB + stress(0, 0, 1, 0, 0, 0) + SURFACE).table()
        self.assert_modes(rows[:len(rows) // 2], 0.698 * math.sqrt(math.pi),
                          math.copysign(0.522, rows[0]["K2"]) * math.sqrt(math.pi), 0.01)

    def test_a_slight_kink_just_behind_the_front(self):
        """Cotterell and Rice: a short kink of a small angle t has K2 = t K1 / 2, less the part of T."""
        angle, leg = math.radians(3), 0.04
        tip = (1 + leg * math.cos(angle), leg * math.sin(angle))
        self.draw(extruded([(-tip[0], -tip[1]), (-1, 0), (1, 0), tip], 0, 0.5))
        rows = self.solve(SLAB + stress(0, 0, 1, 0, 0, 0) + SURFACE, STANDARD, "model.thickness=0.5",
                          "model.width=50", "model.length=50").table()
        k1 = math.sqrt(math.pi * (1 + leg))
        k2 = angle * (k1 / 2 + 2 * math.sqrt(2 * leg / math.pi))
        self.assert_modes([row for row in rows if row["x"] > 0], k1, k2, 0.005)


class SameCrack(SurfaceTest):
    def test_a_flat_surface_is_the_ellipse(self):
        expected = self.solve(PLATE, STANDARD, output="plane").deepest()
        for half_turns in (1, 2):  # ending on the plate's face, and standing out of it
            with self.subTest(half_turns):
                self.draw(flat_ellipse(3, 6, half_turns))
                found = self.solve(PLATE.replace(ELLIPSE, SURFACE), STANDARD).deepest()
                self.assert_close(found["K1"], expected["K1"], 0.005)
                self.assertAlmostEqual(found["T"], expected["T"], delta=0.015)
                self.assert_close(found["a"], 3, 0.005)

    def test_a_binary_file_in_metres_wound_the_other_way(self):
        case = BLOCK + stress(1, 1, 1, 0, 0, 0) + SURFACE
        triangles = moved(cap(45), lambda x, y, z: (z / 1000, x / 1000, y / 1000))
        (self.scratch / "crack.stl").write_bytes(binary_stl([triangle[::-1] for triangle in triangles]))
        row = read_csv(ROOT / "benchmarks/curved-cracks/caps.csv")[1]
        self.assert_modes(self.solve(case + 'length_unit = "m"\n').interior(), penny_k(1) * row["K1_hydro"],
                          -penny_k(1) * row["K2_hydro"], 0.02)

    def test_a_changed_file_is_solved_again(self):
        for radius in (1, 2):
            self.draw(flat_ellipse(radius, radius))
            self.assert_k(self.solve(BLOCK + TENSION + SURFACE).interior(), penny_k(radius), 0.02)

    def test_following_a_straight_toe_changes_nothing(self):
        case = PLATE.replace('"plate"', '"t-butt"').replace(
            "length = 100", "length = 100\nattachment_thickness = 6\nattachment_height = 20\nweld_leg = 4")
        expected = self.solve(case, output="plane").deepest()
        for line in ("toe", "surface"):
            with self.subTest(line):
                self.assert_close(self.solve(case, f"crack.follow={line}").deepest()["K1"], expected["K1"], 0.015)

    def test_a_flaw_that_follows_a_tubular_toe_stays_on_it(self):
        case = ROOT / "inputs/tubular-joint.toml"
        ends = {}
        for name, settings in (("plane", ()), ("bent", ("crack.follow=toe",))):
            outcome = self.solve(case, "solver.accuracy=draft", "output.fields=false", "crack.depth=3",
                                 "crack.half_length=40", *settings, output=name)
            self.assertEqual("the weld's toe is curved" in outcome.stderr, name == "plane")
            ends[name] = outcome.interior(load=outcome.table()[0]["load"])[0]["K1"]
        self.assertGreater(ends["bent"], 1.1 * ends["plane"])


class TStress(SurfaceTest):
    def test_the_penny(self):
        """T is -(1 + 2 nu) / 2 of the normal stress, plus the stress along e1."""
        loads = "".join(stress(xx, yy, 1, 0, 0, 0, name=name)
                        for name, xx, yy in (("a", 0, 0), ("b", 1, 1), ("c", 0.5, 0)))
        for row in self.solve(BLOCK + loads + PENNY, STANDARD, "model.size=200").table():
            along, bound = {"a": (0, 0.01), "b": (1, 0.015), "c": (0.5 * row["x"] ** 2, 0.03)}[row["load"]]
            self.assertAlmostEqual(row["T"], along - 0.8, delta=bound)

    def test_an_edge_crack(self):
        outcome = self.solve((ROOT / "benchmarks/through-cracks/case.toml").read_text() + DRAFT
                             + '[[crack]]\nshape = "edge"\ndepth = 3\n', STANDARD, "model.length=40")
        for row in outcome.table():
            self.assertAlmostEqual(row["T"], {"tension": -0.6102, "bending": -0.0792}[row["load"]], delta=0.01)


class BadSurfaces(SurfaceTest):
    def test_each_is_refused_with_its_cause(self):
        disc = flat_ellipse(1, 1)
        text = text_stl(disc)
        shell = cap(90) + moved(cap(90), lambda x, y, z: (x, -y, -z))
        for contents, words in ((text[:len(text) // 2], "cut short"), ("", "no STL file"),
                                (text.replace("0.00000000e+00", "nan", 1), "nan|number"), (text_stl(shell), "closed"),
                                (text_stl(moved(disc, lambda x, y, z: (x + 99, y, z))), "body"),
                                (text_stl(disc + [(disc[0][0], disc[0][1], (0, 0, 1))]), "branch|meet"),
                                (text_stl(extruded([(-1, 0), (1, 0)], -1, 1)), "corner")):
            with self.subTest(words):
                (self.scratch / "crack.stl").write_text(contents)
                self.assert_refused(BLOCK + TENSION + SURFACE, "crack.*(" + words + ")")

    def test_a_plate_has_no_toe_to_follow(self):
        self.assert_refused(PLATE.replace(ELLIPSE, ELLIPSE + 'follow = "toe"\n'), "crack.follow.*toe")
