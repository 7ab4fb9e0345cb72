"""A large body's far field is solved once, and changes no answer."""
import math
import re

from support import BLOCK, LIFE, PENNY, TENSION, ProgramTest, penny_k, read_vtu

SHEET = BLOCK.replace('"block"\nsize = 40', '"plate"\nthickness = 20\nwidth = 800\nlength = 6000')
BURIED = PENNY + "center = [150, 10, 900]\n"
SURFACE = """
[[crack]]
shape = "ellipse"
depth = [5, 8]
half_length = 15
center = [100, 0, 500]
"""
SHALLOW = """
[[crack]]
shape = "ellipse"
depth = 2
half_length = 4
"""
SQUEEZE = """
[[load]]
type = "pressure"
on = "y-min"
pressure = "{}"

[[load]]
type = "pressure"
on = "y-max"
pressure = "{}"
"""
# Statically indeterminate, so the stress at the crack hangs on the stiffness of the whole sheet.
CLAMPED = """
[[support]]
on = ["z-min", "z-max"]
fix = ["x", "y", "z"]

[[load]]
name = "pressure"
type = "pressure"
on = "y-max"
pressure = 0.01
"""


def reductions(outcome):
    return len(re.findall(r"^far field: \d+ unknowns reduced", outcome.stderr, re.MULTILINE))


class FarField(ProgramTest):
    def test_a_small_crack_in_a_large_sheet_has_the_exact_k_and_whole_fields(self):
        outcome = self.solve(SHEET + TENSION + BURIED, "solver.accuracy=standard", "output.fields=true")
        self.assertEqual(reductions(outcome), 1)
        for row in outcome.interior():
            self.assertLess(abs(row["K1"] / penny_k(1) - 1), min(row["error"] + 0.0005, 0.005))
        body = read_vtu(next(outcome.folder.glob("fields/*/body-0.vtu")))
        self.assertEqual({round(abs(point[2])) for point in (min(body["Points"], key=lambda at: at[2]),
                                                             max(body["Points"], key=lambda at: at[2]))}, {3000})
        for point, stress in zip(body["Points"], body["stress"], strict=True):
            if math.dist(point, (150, 10, 900)) > 30:
                self.assertAlmostEqual(stress[2], 1, delta=0.002)

    def test_k_is_that_of_the_whole_body_on_any_ranks_and_after_a_restart(self):
        case = SHEET + CLAMPED + SURFACE
        reduced = self.solve(case)
        whole = self.solve(case, "solver.method=iterative", "crack.depth=5", output="whole")
        self.assertEqual((reductions(reduced), reductions(whole)), (1, 0))
        largest = max(abs(row["K1"]) for row in whole.interior())
        for row, expected in zip(reduced.interior(front=1), whole.interior(), strict=True):
            self.assertLess(abs(row["K1"] - expected["K1"]), max(row["error"], expected["error"]) * largest)

        first = reduced.table()
        entry = sorted((reduced.folder / "restart").iterdir())[0]
        (entry / "front.json").unlink()
        resumed = self.solve(case)
        self.assertEqual(resumed.stderr.count("reused"), 1)
        shared = self.solve(case, "solver.ranks_per_front=2", ranks=2, output="shared")
        for other in (resumed, shared):
            for row, expected in zip(other.table(), first, strict=True):
                self.assertLess(abs(row["K1"] - expected["K1"]), 1e-4 * largest)

    def test_the_estimate_covers_k2_and_k3_in_a_twisted_sheet(self):
        # Far from its edges, a strip under a torque T has a shear stress of 6 T y / (b t^3 (1 - 0.63 t / b)).
        loads = "".join(f'[[load]]\nname = "torque"\ntype = "resultant"\non = "{face}"\nmoment = [0, 0, {moment}]\n'
                        for face, moment in [("z-max", 1e6), ("z-min", -1e6)])
        slope = 6e6 / (800 * 20 ** 3 * (1 - 0.63 * 20 / 800))
        loads += f'[[load]]\nname = "faces"\ntype = "crack-traction"\nvector = ["{slope} * (10 - y)", 0, 0]\n'
        # The sheet turns by far more than it strains, and by another angle at each place.
        for z in (0, 1900):
            outcome = self.solve(SHEET + loads + SHALLOW + f"center = [0, 0, {z}]\n")
            largest = max(abs(row[mode]) for row in outcome.interior(load="faces") for mode in ("K2", "K3"))
            for torque, faces in zip(outcome.interior(load="torque"), outcome.interior(load="faces"), strict=True):
                for mode in ("K1", "K2", "K3"):
                    self.assertLess(abs(torque[mode] - faces[mode]), torque["error"] * largest)

    def test_a_sharp_formula_on_a_slender_sheet_gives_the_k_of_its_mirror_image(self):
        # A squeeze only stretches the sheet, so cracks in its two faces are alike. Any error of the resultant bends it.
        for band in ("abs(z - 535) < 15 ? 100 : 0", "100 * exp(-((z - 535) / 20)^2)"):
            case = SHEET + TENSION + SQUEEZE.format(band, band) + SHALLOW
            front = self.solve(case)
            back = self.solve(case + "center = [0, 20, 0]\ndepth_direction = [0, -1, 0]\n", output="back")
            self.assertNotIn("warning", front.stderr)
            first, second = (outcome.interior(phi_deg=90)[0] for outcome in (front, back))
            self.assert_close(first["K1"], second["K1"], 0.005)

    def test_a_remainder_across_a_slender_sheet_is_warned_of_and_one_along_it_is_not(self):
        across = self.solve(SHEET + SQUEEZE.format(100, 100.01) + BURIED, command="check")
        self.assertIn("across a body so slender", across.stderr)
        ends = SQUEEZE.format(-100, -100.01).replace('"y-', '"z-')
        self.assertNotIn("warning", self.solve(SHEET + ends + BURIED, command="check").stderr)

    def test_a_growing_crack_keeps_its_far_field_and_needs_one_mesh_a_step(self):
        outcome = self.solve(SHEET + TENSION + BURIED + LIFE + '[assessment]\nshape = "natural"\nfinal_depth = 2\n')
        fronts = outcome.summary()["fronts"]
        self.assertGreater(len(fronts), 3)
        self.assertLessEqual(reductions(outcome), 2)
        self.assertEqual({len(front["resolutions"]) for front in fronts}, {1})
        radius = outcome.summary()["life"]["final_size"]["c"]
        cycles = 2 * (1 - radius ** -0.5) / (5.21e-13 * (100 * penny_k(1)) ** 3)
        self.assert_close(outcome.summary()["life"]["cycles"], cycles, 0.03)
