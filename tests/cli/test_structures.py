"""Resultants, hot spots and submodels, against beam theory, exact fields and the whole model."""
import itertools

from support import DRAFT, MATERIAL, PLATE, ROOT, TENSION, ProgramTest, penny_k, read_csv

UNCRACKED = PLATE.split("[[load]]")[0] + DRAFT
CUBE = '[model]\ntype = "block"\nsize = 40\n' + MATERIAL + DRAFT + """
[[load]]
type = "submodel"
on = "all"
path = "field.csv"

[[crack]]
shape = "ellipse"
depth = 1
half_length = 1
"""


def resultants(force, moment, about=None):
    point = f"about = {about}\n" if about else ""
    return "".join(f'[[load]]\ntype = "resultant"\non = "{end}"\nforce = [0, 0, "{sign * force} kN"]\n'
                   f'moment = ["{sign * moment} N*m", 0, 0]\n{point}' for end, sign in (("z-max", 1), ("z-min", -1)))


class HotSpots(ProgramTest):
    def test_a_plate_under_force_and_moment_meets_beam_theory(self):
        for loads, symmetry in ((resultants(15, -3), "false"), (resultants(15, 0, [0, 2.8, 0]), "true")):
            outcome = self.solve(UNCRACKED + loads, f"model.symmetry={symmetry}", "output.fields=true")
            spot = outcome.table("hot_spot.csv")[0]
            for column, expected in (("membrane", 100), ("bending", 20), ("surface", 120), ("thickness", 6),
                                     ("normal_z", 1), ("depth_y", 1)):
                self.assert_close(spot[column], expected, 1e-3)
            self.assertEqual(spot["y"], 0)
            self.assertTrue((outcome.folder / "fields/uncracked/body.pvtu").exists())

    def test_a_small_hole_trebles_the_stress(self):
        case = (UNCRACKED.replace('"plate"', '"center-cracked"\nhole_diameter = 4') + TENSION
                + '[[support]]\non = ["y-min", "y-max"]\nfix = ["y"]\n')
        for ranks in (1, 2):
            spot = self.solve(case, "model.width=120", "model.length=200", ranks=ranks).summary()["hot_spot"]
            self.assert_close(spot["surface"], 3, 0.02)
            self.assert_close(abs(spot["center"][0]), 2, 0.01)
            self.assert_close(spot["normal"][2], 1, 0.005)

    def test_a_wall_ends_at_the_foot_of_a_rib(self):
        (self.scratch / "rib.geo").write_text('SetFactory("OpenCASCADE");\nBox(1) = {0, -20, -15, 4, 40, 15};\n'
                                              'Box(2) = {0, -3, 0, 4, 6, 20};\n')
        case = ('[model]\ntype = "file"\npath = "rib.geo"\n' + MATERIAL + DRAFT
                + '[[support]]\non = "z-min"\nfix = ["x", "y", "z"]\n'
                + '[[support]]\non = ["x-min", "x-max"]\nfix = ["x"]\n'
                + '[[load]]\ntype = "resultant"\non = "z-max"\nforce = [0, 120, 480]\n')
        spot = self.solve(case, "solver.max_unknowns=100000").summary()["hot_spot"]
        self.assert_close(spot["thickness"], 6, 1e-3)
        self.assert_close(spot["membrane"] + spot["bending"], 480 / 24 + 120 * 20 / 24, 0.08)

    def test_the_search_can_be_narrowed(self):
        case = UNCRACKED + resultants(15, -3) + "[hot_spot]\nnear = [0, 6, 20]\nradius = 2\n"
        spot = self.solve(case).summary()["hot_spot"]
        self.assert_close(spot["bending"], -20, 1e-3)
        self.assertEqual(spot["depth_direction"], [0, -1, 0])

    def test_a_crack_goes_to_the_hot_spot(self):
        crack = '[[crack]]\nshape = "ellipse"\nat = "hot-spot"\ndepth = 3\nhalf_length = 6'
        case = UNCRACKED + resultants(0, 0.15) + crack
        deepest = self.solve(case, "model.symmetry=true").interior(phi_deg=90)[0]
        expected = [row["K"] for row in read_csv(ROOT / "benchmarks/plate/reference.csv")
                    if (row["a"], row["load"], row["phi_deg"]) == (3, "bending", 90)]
        self.assert_close(deepest["K1"], expected[0], 0.03)
        self.assertTrue(self.solve(case, "model.symmetry=true").summary()["fronts"][0]["reused"])


class Submodels(ProgramTest):
    def write_tension(self, stress, reach=20):
        strain = stress / 206000
        rows = [(x, y, z, -0.3 * strain * x + 1e-3 * y, -0.3 * strain * y - 1e-3 * x, strain * z + 0.5)
                for x, y, z in itertools.product([reach * i / 3 for i in range(-3, 4)], repeat=3)]
        lines = ["Node;X (m);Y (m);Z (m);UX (mm);UY (mm);UZ (mm)"]
        lines += [";".join(map(repr, [node, *(value / 1000 for value in row[:3]), *row[3:]])).replace(".", ",")
                  for node, row in enumerate(rows)]
        (self.scratch / "field.csv").write_text("\r\n".join(lines), encoding="utf-16")

    def test_a_table_of_points_drives_a_penny_crack(self):
        for stress in (100, 50):
            self.write_tension(stress)
            outcome = self.solve(CUBE)
            self.assert_k(outcome.interior(), stress * penny_k(1), 0.02)
            self.assertNotIn("cut faces", outcome.stderr)

    def test_a_large_crack_is_warned_of_and_the_bound_holds(self):
        self.write_tension(1)
        outcome = self.solve(CUBE, "crack.depth=10", "crack.half_length=10")
        self.assertIn("cut faces", outcome.stderr)
        shortfall = penny_k(10) / outcome.interior()[0]["K1"] - 1
        self.assertTrue(0.02 < shortfall < outcome.summary()["submodel"]["restraint"], shortfall)

    def test_a_global_model_that_falls_short_is_refused(self):
        self.write_tension(1, reach=8)
        outcome = self.attempt(CUBE)
        self.assertEqual(outcome.status, 2)
        self.assertIn("does not reach", outcome.stderr)
        (self.scratch / "cut.vtu").write_text('<VTKFile type="UnstructuredGrid"><Unstruc')
        self.assertIn("cut short", self.attempt(CUBE, "load.path=cut.vtu").stderr)
