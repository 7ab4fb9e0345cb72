"""The tubular joint, and the unfused roots of fillet welds."""
import math

from support import DRAFT, LIFE, MATERIAL, ROOT, ProgramTest

TUBES = (ROOT / "inputs/tubular-joint.toml").read_text() + DRAFT
UNCRACKED_TUBES = TUBES.split("[[crack]]")[0] + DRAFT + """
[hot_spot]
near = [0, 0, 0]
radius = 2
"""

# A slice in plane strain of the joint of benchmarks/cruciform_reference.py, which gives the values of K below.
CRUCIFORM = """[model]
type = "cruciform"
thickness = 12
width = 8
length = 120
attachment_thickness = 10
attachment_height = 30
weld_leg = 8
unfused_width = 10
load_carrying = true
""" + MATERIAL + DRAFT + """
[[support]]
on = ["x-min", "x-max"]
fix = ["x"]

[[load]]
type = "membrane"
stress = 100
"""

TOE = CRUCIFORM + """
[[crack]]
shape = "edge"
depth = 2
"""

ROOT_CRACK = CRUCIFORM.replace("load_carrying", 'crack_site = "root"\nload_carrying') + """
[[crack]]
shape = "through"
half_length = 5
depth_direction = [1, 0, 0]
"""


def energy_k(row):
    return math.hypot(row["K1"], row["K2"], row["K3"] / math.sqrt(1 - 0.3))


def mean_round(function, steps=360):
    return sum(function(2 * math.pi * (step + 0.5) / steps) for step in range(steps)) / steps


def simpson(function, start, end, steps=20):
    weights = [1] + [4, 2] * (steps // 2 - 1) + [4, 1]
    return sum(weight * function(start + (end - start) * i / steps)
               for i, weight in enumerate(weights)) * (end - start) / (3 * steps)


def tubular_volume(chord, wall, length, brace, brace_wall, height, leg):
    """`chord` and `brace` are outer radii. Brace and weld are integrated in planes through the brace's axis."""
    def per_radian(angle):
        def surface(radius):
            return math.sqrt(chord ** 2 - (radius * math.sin(angle)) ** 2)

        toe = brace + leg / 10
        for _ in range(30):
            toe = brace + (toe - brace) * leg / math.hypot(toe - brace, surface(toe) - surface(brace))

        def flank(radius):
            return surface(toe) + (surface(brace) + leg - surface(toe)) * (toe - radius) / (toe - brace)

        return (simpson(lambda r: r * (chord + height - surface(r)), brace - brace_wall, brace)
                + simpson(lambda r: r * (flank(r) - surface(r)), brace, toe))

    return math.pi * (chord ** 2 - (chord - wall) ** 2) * length + 2 * math.pi * mean_round(per_radian)


def efthymiou(alpha, beta, gamma, tau):
    """On the chord of a T-joint with fixed ends and alpha >= 12, under axial load and bending."""
    return {"saddle": (gamma * tau ** 1.1 * (1.11 - 3 * (beta - 0.52) ** 2),
                       gamma * tau * beta * (1.7 - 1.05 * beta ** 3)),
            "crown": (gamma ** 0.2 * tau * (2.65 + 5 * (beta - 0.65) ** 2) + tau * beta * (0.25 * alpha - 3),
                      1.45 * beta * tau ** 0.85 * gamma ** (1 - 0.68 * beta))}


class JointTest(ProgramTest):
    def assert_refused(self, case, cause, *settings):
        outcome = self.attempt(case, *settings, command="check")
        self.assertEqual(outcome.status, 2, outcome.stdout)
        self.assertIn(cause, " ".join(outcome.stderr.split()))

    def warnings(self, outcome):
        return " ".join(outcome.summary()["warnings"])


class TubularJoint(JointTest):
    def test_volume_loads_and_stress_concentration(self):
        """The equations are fits to shell models. The stress through a solid wall at the toe is mostly lower."""
        area, modulus = math.pi * (100 ** 2 - 90 ** 2), math.pi * (100 ** 4 - 90 ** 4) / 400
        for site, factors in efthymiou(12, 0.5, 12.5, 0.625).items():
            outcome = self.solve(UNCRACKED_TUBES, f"model.crack_site={site}", output=site)
            model = outcome.summary()["model"]
            self.assert_close(model["volume"], tubular_volume(200, 16, 2400, 100, 10, 600, 10), 2e-4)
            axial, bending = (case["loads"][0] for case in model["load_cases"])
            self.assert_close(math.hypot(*axial["force"]), 10 * area, 1e-3)
            self.assert_close(abs(bending["moment"][0]), 10 * modulus, 1e-3)
            for row, factor in zip(outcome.table("hot_spot.csv"), factors):
                self.assertLess(math.hypot(row["y"], row["z"]), 0.05)
                self.assertTrue(0.75 < (row["membrane"] + row["bending"]) / 10 / factor < 1.05, (row, factor))

    def test_bad_input(self):
        self.assert_refused(TUBES, "at most 0.9 of chord_diameter", "model.brace_diameter=400")
        self.assert_refused(TUBES, "a quarter of brace_diameter", "model.brace_thickness=100")
        self.assert_refused(TUBES, "run down the chord's side", "model.weld_leg=180")
        self.assert_refused(TUBES, "past the weld on both sides", "model.chord_length=220")
        self.assert_refused(TUBES, "less than the thickness", "crack.depth=16")
        self.assert_refused(TUBES + "[handbook]\nonly = true\n", "not for a tubular joint")

    def test_a_long_crack_leaves_the_toe(self):
        outcome = self.solve(TUBES, "crack.half_length=30", command="check")
        self.assertIn("toe is curved", " ".join((outcome.stdout + outcome.stderr).split()))


class UnfusedRoot(JointTest):
    def assert_energy_k(self, rows, expected):
        self.assertGreater(len(rows), 4)
        for row in rows:
            self.assert_close(energy_k(row), expected, 0.02)

    def test_root_crack_and_its_life(self):
        references = {5: 297.0, 7: 418.2, 9: 580.7}
        outcome = self.solve(ROOT_CRACK + LIFE.replace("range = 100", "range = 1"), "crack.half_length=[5, 7, 9]")
        for half_length, k in references.items():
            self.assert_energy_k(outcome.interior(c=half_length), k)
        first, middle, last = (1 / (5.21e-13 * k ** 3) for k in references.values())
        self.assert_close(outcome.summary()["life"]["cycles"], 4 / 6 * (first + 4 * middle + last), 0.07)

    def test_toe_crack_of_a_load_carrying_joint(self):
        """With fused welds K is 369.0."""
        outcome = self.solve(TOE)
        self.assert_energy_k(outcome.interior(), 452.4)
        self.assertIn("root can fail before the toe", self.warnings(outcome))

    def test_toe_crack_beside_an_idle_attachment(self):
        outcome = self.solve(TOE, "model.load_carrying=false")
        self.assert_energy_k(outcome.interior(), 369.8)
        self.assertNotIn("root", self.warnings(outcome))

    def test_bending_is_about_the_middle_of_the_plate(self):
        rows = self.solve(ROOT_CRACK, "load.type=bending").interior()
        near, far = (max(row["K1"] * side for row in rows if row["y"] * side < 0) for side in (1, -1))
        self.assertGreater(near, 0)
        self.assert_close(far, near, 0.03)

    def test_half_model_of_a_root_crack(self):
        case = ROOT_CRACK.replace('[[support]]\non = ["x-min", "x-max"]\nfix = ["x"]\n', "")
        whole, half = (max(row["K1"] for row in self.solve(case, f"model.symmetry={flag}", output=flag).interior())
                       for flag in ("false", "true"))
        self.assert_close(half, whole, 0.02)

    def test_volumes_of_the_slits(self):
        """Each is a hipped roof, a fiftieth as high as it is wide. That under the bracket has one hip."""
        for name, width, length, hips in ("gusset", 6, 98, 2), ("patrol-ship-bottom", 4, 99, 1):
            case = (ROOT / f"inputs/{name}.toml").read_text().split("[[crack]]")[0] + """[[crack]]
                shape = "ellipse"
                depth = 2
                half_length = 5""" + DRAFT
            fused, unfused = (self.solve(case, f"model.unfused_width={size}", output=f"{name}{size}").summary()
                              for size in (0, width))
            self.assert_close(fused["model"]["volume"] - unfused["model"]["volume"],
                              width ** 2 / 100 * (length - hips * width / 6), 0.03)

    def test_bad_input(self):
        self.assert_refused(TOE, "more than the thickness of the plate", "model.unfused_width=13")
        self.assert_refused(TOE, "thickness of the attachment", "model.unfused_width=11", "model.load_carrying=false")
        self.assert_refused(TOE, 'shape = "through", half_length = 5', "model.crack_site=root")
        self.assert_refused(TOE + "[handbook]\nonly = true\n", "Mk is too low")
        self.assert_refused(ROOT_CRACK, "no root to crack", "model.unfused_width=0")
        self.assert_refused(ROOT_CRACK, "does not cover the unfused land", "crack.half_length=4")
        self.assert_refused(ROOT_CRACK, "cuts through the weld", "crack.half_length=14")
        self.assert_refused(ROOT_CRACK, "normal = [0, 1, 0]", "model.load_carrying=false")
