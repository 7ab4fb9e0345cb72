"""Patches, stop holes and steps in thickness."""
from support import DRAFT, LIFE, MATERIAL, ROOT, TENSION, ProgramTest

BARE = """[model]
type = "center-cracked"
thickness = 3
width = 70
length = 100
symmetry = true
""" + MATERIAL + DRAFT + TENSION
CRACKED = BARE + '[[crack]]\nshape = "through"\nhalf_length = 10\n'
PATCH = '[[patch]]\ntype = "full-length"\nwidth = 30\nthickness = 3\n'
WELDED = '[[patch]]\ntype = "welded"\nwidth = 30\nthickness = 2\nlength = 60\n'
QUICK = "[handbook]\nonly = true\n"
TO_18 = LIFE + "[assessment]\nfinal_half_length = 18\n"
HOLES = BARE + "[stop_hole]\ndiameter = 2\nhalf_length = 10\n"
NEW_CRACK = '[[crack]]\nshape = "through"\nhalf_length = 11.3\n'


def cracked_plate_stiffness(half_length):
    """Over that with no crack, by the midpoint rule on K of the paper."""
    sizes = [half_length * (i + 0.5) / 500 for i in range(500)]
    energy = sum(a * (1.77 * (1 - 0.1 * a / 35 + (a / 35) ** 2)) ** 2 for a in sizes) * half_length / 500
    return 1 / (1 + 4 * energy / (70 * 100))


class Patches(ProgramTest):
    def test_shares_rates_and_gain(self):
        outcome = self.solve(CRACKED + PATCH + "youngs_modulus = 103000\n" + TO_18 + QUICK)
        rows = outcome.table("repair/spring_model.csv")
        for row in rows:
            plate = 70 * cracked_plate_stiffness(row["c"])
            self.assert_close(row["plate_share"], plate / (plate + 15), 1e-5)
            self.assert_close(row["patch_1_share"], 15 / (plate + 15), 1e-5)
            self.assert_close(row["rate"], 5.21e-13 * (100 * row["K"]) ** 3, 1e-6)
        gain = outcome.summary()["repair"]["handbook_life"]["gain"]
        self.assertTrue(rows[0]["plate_share"] ** -3 < gain < rows[18]["plate_share"] ** -3)
        self.assertIn("unsafe for patches on one face", outcome.stderr)

    def test_the_least_patch(self):
        case = CRACKED + PATCH + TO_18 + QUICK
        for vary, step in [("width", 0.1), ("thickness", 0.1)]:
            design = self.solve(case + f'[patch_design]\nvary = "{vary}"\nrequired_cycles = 3e5\n')
            value = design.summary()["repair"]["design"]["value"]
            self.assertGreaterEqual(design.summary()["life"]["cycles"], 3e5)
            self.assertLess(self.solve(case, f"patch.{vary}={value - step}").summary()["life"]["cycles"], 3e5)

        # K is 590 with no patch, so the plate may carry 0.339 of the load: its 64.1 mm and five of 30.
        count = self.solve(case + '[patch_design]\nvary = "count"\nlargest_delta_K = "200 MPa*sqrt(mm)"\n')
        self.assertEqual(count.summary()["repair"]["design"]["value"], 5)
        again = self.solve(count.folder / "case.resolved.toml", output="again")
        self.assertEqual(again.summary()["life"], count.summary()["life"])

        none = self.solve(case + '[patch_design]\nvary = "width"\nrequired_cycles = 1e9\n')
        self.assertIn("NONE within these limits", none.stdout)
        self.assertIsNone(none.summary()["repair"]["design"]["value"])
        self.assertIn("no patch is needed",
                      self.solve(case + '[patch_design]\nvary = "width"\nrequired_cycles = 10\n').stdout)

    def test_the_check_of_a_design_counts_every_load_case(self):
        case = (CRACKED + TENSION.replace("type", 'name = "second"\ntype') + PATCH + 'faces = "both"\n'
                + LIFE + 'loads = ["load", "second"]\n[assessment]\nfinal_half_length = 10.5\n'
                + '[patch_design]\nvary = "width"\nlargest_delta_K = "800 MPa*sqrt(mm)"\n')
        design = self.solve(case).summary()["repair"]["design"]
        self.assertTrue(800 < design["reached_in_3d"] < 1.12 * 800)
        self.assertFalse(design["met_in_3d"])

    def test_one_sided_bending_is_that_of_a_composite_beam(self):
        outcome = self.solve(CRACKED + PATCH, "crack.half_length=2", "model.length=200", ranks=2)
        # The patch's middle is 3.3 mm from the plate's, through which the load runs.
        shift = 3.3 * 90 / 300
        inertia = 300 * 9 / 12 + 210 * shift ** 2 + 90 * (3.3 - shift) ** 2
        slope = 210 * shift / inertia
        stresses = outcome.summary()["repair"]["stresses"][0]
        self.assert_close(stresses["plate_membrane"], 0.7 + slope * shift, 0.02)
        self.assert_close(stresses["plate_bending"], -1.5 * slope, 0.04)
        self.assertIn("spring model is UNSAFE", outcome.stderr)
        self.assertEqual({round(row["y"]) for row in outcome.table()}, {0, 1, 2, 3})  # no front in the patch

    def test_a_patch_over_a_hole_is_not_cut(self):
        outcome = self.solve(CRACKED + WELDED + 'faces = "both"\n' + WELDED.replace("60", "40") + 'faces = "both"\n',
                             "model.hole_diameter=12", "model.symmetry=false")
        repair = outcome.summary()["repair"]
        self.assertLess(repair["fronts"][0]["ratio"], 0.6)
        front, back = repair["stresses"][0]["patches"][:2]
        self.assert_close(front["share"], back["share"], 0.02)
        self.assertTrue(1 < front["beneath_at_toe"] < 2)
        self.assertNotIn("left uncut", outcome.stderr)

    def test_bad_repairs_are_refused(self):
        for case, cause in [
                (CRACKED + PATCH.replace("30", "80"), "the plate's width"),
                (CRACKED + PATCH + WELDED, "one type"),
                (CRACKED + WELDED.replace("60", "99"), "full-length"),
                (CRACKED + WELDED + WELDED.replace("60", "58"), "as long as the one beneath"),
                (CRACKED + PATCH + "hole_diameter = 29\n", "hole_diameter"),
                (CRACKED.replace("center-cracked", "butt-weld").replace("width", "cap_width = 9\nwidth") + PATCH,
                 "needs a model of type"),
                (CRACKED + PATCH + '[patch_design]\nvary = "width"\n', "give one of"),
                (CRACKED + PATCH + '[patch_design]\nvary = "width"\nrequired_cycles = 1e6\n', "[growth]"),
                (HOLES + NEW_CRACK.replace("11.3", "0.3"), "counts from the middle"),
                (HOLES + "expansion = 0.03\n", "yield_strength"),
                (HOLES + "residual_stress = [[0, -100], [1, -20]]\n" + NEW_CRACK, "cannot be a compression"),
                (CRACKED + "[arrest]\nyield_strength = 400\nratios = 0\nthresholds = '200 MPa*sqrt(mm)'\n",
                 "step_width")]:
            outcome = self.attempt(case)
            self.assertEqual(outcome.status, 2, outcome.stderr)
            self.assertIn(cause, outcome.stderr)
        self.assertIn("[material]", self.attempt(CRACKED.replace(MATERIAL, "") + PATCH + QUICK, command="check").stderr)


class StopHoles(ProgramTest):
    def test_a_table_of_residual_stress_is_a_pressure(self):
        outcome = self.solve(HOLES + "residual_stress = [[0, -100], [0.5, 0], [2, 20]]\n" + NEW_CRACK
                             + '[[load]]\nname = "same"\ntype = "crack-pressure"\npressure = "200 * (abs(x) - 11.5)"\n')
        for row, same in zip(outcome.interior(load="cold expansion"), outcome.interior(load="same")):
            self.assert_close(row["K1"], same["K1"], 1e-4)
        self.assertLess(outcome.interior(load="cold expansion")[0]["K1"], -50)

    def test_a_patch_lowers_the_notch_stress_by_its_share(self):
        plain = self.solve(HOLES, "model.grips=true").summary()["repair"]["notch"]["stress"]
        patched = self.solve(HOLES + PATCH.replace("3\n", "1.5\n") + 'faces = "both"\n').summary()["repair"]
        plate = 70 * cracked_plate_stiffness(11)
        self.assert_close(patched["notch"]["stress"] / plain, plate / (plate + 30), 0.03)

    def test_the_life_follows_the_steep_k_beside_the_hole(self):
        """Against the trapezoidal rule, in the logarithm of the new crack, on fronts of the test's own choice."""
        case = HOLES + NEW_CRACK.replace("11.3", "11.05") + '[[support]]\non = ["y-min", "y-max"]\nfix = ["y"]\n'
        outcome = self.solve(case + LIFE + "[assessment]\nfinal_half_length = 11.8\n", output="life")
        self.assertIn("time to start a new crack at the stop hole is not counted", outcome.stderr)
        cracks = [0.05 * 2 ** i for i in range(5)]
        fronts = self.solve(case, f"crack.half_length={[11 + crack for crack in cracks]}").summary()["fronts"]
        terms = [crack / (5.21e-13 * (100 * front["results"][0]["K1"]) ** 3) for crack, front in zip(cracks, fronts)]
        self.assert_close(outcome.summary()["life"]["cycles"], 0.693 * (sum(terms) - (terms[0] + terms[-1]) / 2), 0.05)


class Arrest(ProgramTest):
    def test_the_least_thickness_ratio_arrests_just_that_load(self):
        example = ROOT / "inputs/arrest.toml"
        first = self.solve(example, "handbook.only=true")
        ratio = first.summary()["arrest"]["ratios"][3]["least_thickness_ratio"]
        second = self.solve(example, "handbook.only=true", f"model.step_thickness={5 * ratio}")
        self.assert_close(second.summary()["arrest"]["ratios"][3]["load_range"], 150 * 9.80665, 1e-9)
        self.assertIn("unsafe", second.stderr)
        self.assertEqual(len(second.table("arrest/chart.csv")), 4 * 5 * 19)
        self.assertIn("none up to 10", self.solve(example, "handbook.only=true", "arrest.load_range=1e5").stdout)
