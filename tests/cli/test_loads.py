"""Loads that the coarse cells far from a crack could get wrong, against statically equal simple ones."""
import math

from support import BLOCK, DRAFT, LIFE, MATERIAL, PENNY, PLATE, ProgramTest, penny_k

BEAM = """[model]
type = "plate"
thickness = 6
width = 12
length = 100
symmetry = true
""" + MATERIAL + """
[output]
fields = false

[[crack]]
shape = "ellipse"
depth = 2
half_length = 3
"""
CLAMP = '[[support]]\non = "z-min"\nfix = ["x", "y", "z"]\n'


def load(name, kind, **keys):
    return f'[[load]]\nname = "{name}"\ntype = "{kind}"\n' + "".join(f"{key} = {keys[key]!r}\n" for key in keys)


class Loads(ProgramTest):
    def assert_same_k(self, outcome, name, other, tolerance, factor=1):
        rows, others = outcome.interior(load=name), outcome.interior(load=other)
        self.assertGreater(len(rows), 20)
        for row, expected in zip(rows, others):
            self.assert_close(row["K1"], factor * expected["K1"], tolerance)

    def test_patch_loads_with_the_same_force_and_moment(self):
        # Each is 12 N at z = 40, as is the shear on the end with the moment that moves it there.
        patches = {"strip": "abs(z - 40) < 0.5 ? 1 : 0", "bell": "exp(-(z - 40)^2) / sqrt(pi)",
                   "disc": f"x^2 + (z - 40)^2 < 4 ? {3 / math.pi} : 0"}
        case = BEAM + CLAMP + load("end", "traction", on="z-max", vector=[0, 1 / 6, "-120 / 216 * (3 - y)"])
        case += "".join(load(name, "pressure", on="y-min", pressure=formula) for name, formula in patches.items())
        case += load("inside", "body-force", vector=[0, "exp(-((z - 40) / 3)^2) / (18 * sqrt(pi))", 0])
        outcome = self.solve(case)
        for name in [*patches, "inside"]:
            self.assert_same_k(outcome, name, "end", 0.002)

    def test_four_point_bending_needs_no_support(self):
        case = BEAM + load("rollers", "pressure", on="y-max", pressure="abs(abs(z) - 25) < 1 ? 1 : 0")
        case += load("rollers", "pressure", on="y-min", pressure="abs(abs(z) - 45) < 2 ? 0.5 : 0")
        outcome = self.solve(case + load("moment", "bending", stress=24 * 20 / 72))
        self.assert_same_k(outcome, "rollers", "moment", 0.002)

    def test_displacements_of_one_case_add(self):
        def pull(name, formula):
            return load(name, "displacement", on="z-max", vector=[0, 0, formula], fix=["z"])

        # A ripple with no mean and no tilt dies out long before the crack.
        case = BEAM + CLAMP + pull("whole", 0.012) + pull("parts", 0.01) + pull("parts", 0.002)
        outcome = self.solve(case + pull("rippled", "0.012 + 0.002 * cos(2 * pi * x / 6)"))
        self.assert_same_k(outcome, "parts", "whole", 1e-5)
        self.assert_same_k(outcome, "rippled", "whole", 0.002)

    def test_loads_that_cannot_be_trusted_are_refused(self):
        for entry, words in [
            (load("a", "pressure", on="y-min", pressure="abs(z - 40.013) < 0.004 ? 1 : 0"), "sampled every"),
            (load("a", "pressure", on="y-min", pressure="z > 500 ? 1 : 0"), "zero everywhere"),
            (load("a", "pressure", on="y-min", pressure="(x - 2)^2 + (z - 40)^2 < 0.25 ? 1 : 0"), "symmetr"),
            (load("a", "traction", on="z-min", vector=[0, 0, 1]), "does nothing"),
            (load("a", "displacement", on="z-max", vector=[0, 0, "y < 2.5 ? 1 : 0"]), "too sharply"),
        ]:
            with self.subTest(words):
                outcome = self.attempt(BEAM + CLAMP + entry)
                self.assertEqual(outcome.status, 2, outcome.stderr)
                self.assertIn(words, outcome.stderr)

    def test_residual_stress_does_not_cycle(self):
        case = PLATE.replace('name = "tension"\n', "").replace("depth = 3", "depth = [1, 2]") + LIFE
        residual = '[[load]]\ntype = "crack-pressure"\npressure = -0.5\n'
        self.assertIn("would cycle", self.attempt(case + residual).stderr)
        without = self.solve(case, "model.symmetry=true").summary()["life"]["cycles"]
        named = self.solve(case + residual + 'name = "residual"', "model.symmetry=true", "spectrum.load=load")
        self.assert_close(named.summary()["life"]["cycles"], without, 0.01)


class Balance(ProgramTest):
    """Loads that balance on the true body are taken, whatever its mesh leaves over. No others are."""

    def body(self, name, text):
        (self.scratch / name).write_text(text)
        return f'[model]\ntype = "file"\npath = "{name}"\n' + MATERIAL + DRAFT

    def assert_balanced(self, case, is_balanced):
        outcome = self.attempt(case, command="check")
        self.assertEqual(outcome.status, 0 if is_balanced else 2, outcome.stderr)
        self.assertEqual("not in balance" in outcome.stderr, not is_balanced, outcome.stderr)

    def test_a_stepped_shaft(self):
        case = self.body("shaft.geo", 'SetFactory("OpenCASCADE"); Cylinder(1) = {-30, 0, 0, 30, 0, 0, 10};\n'
                         "Cylinder(2) = {0, 0, 0, 20, 0, 0, 20};\n"
                         "BooleanUnion{Volume{1}; Delete;}{Volume{2}; Delete;}\n")
        case += load("a", "pressure", on="x-min", pressure=-100)
        self.assert_balanced(case + load("a", "pressure", on="x-max", pressure=-25), True)
        self.assert_balanced(case + load("a", "pressure", on="x-max", pressure=-24), False)
        weight = 100 * 10 ** 2 / (30 * 10 ** 2 + 20 * 20 ** 2)
        self.assert_balanced(case + load("a", "body-force", vector=[weight, 0, 0]), True)

    def test_a_small_force_does_not_hide_behind_large_ones(self):
        case = PLATE.replace("stress = 1", "stress = 100")
        self.assert_balanced(case + load("tension", "resultant", on="z-max", force=[0, 1, 0]), False)
        pipe = self.body("pipe.geo", 'SetFactory("OpenCASCADE"); Cylinder(1) = {0, 0, 0, 0, 0, 60, 10};\n'
                         "Cylinder(2) = {0, 0, 0, 0, 0, 60, 6};\n"
                         "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}\n")
        pipe += load("a", "pressure", on="all", pressure=100)
        self.assert_balanced(pipe + load("a", "resultant", on="z-max", force=[50, 0, 0]), False)

    def test_figures_rounded_to_four_digits(self):
        case = BEAM + load("a", "resultant", on="z-min", force=[0, 0, -1000])
        self.assert_balanced(case + load("a", "pressure", on="z-max", pressure=-13.89), True)
        self.assert_balanced(case + load("a", "pressure", on="z-max", pressure=-14), False)

    def test_inertia_carries_what_facets_leave_over(self):
        sides, layers = 16, 6

        def node(layer, corner):
            return layer * (sides + 1) + (1 if corner is None else corner % sides + 2)

        deck = "*NODE\n"
        for layer in range(layers + 1):
            z = 10 * layer - 30
            deck += f"{node(layer, None)}, 0, 0, {z}\n"
            for i in range(sides):
                angle = 2 * math.pi * i / sides
                deck += f"{node(layer, i)}, {10 * math.cos(angle):.12f}, {10 * math.sin(angle):.12f}, {z}\n"
        deck += "*ELEMENT, TYPE=C3D6\n"
        for layer in range(layers):
            for i in range(sides):
                corners = [node(level, corner) for level in (layer, layer + 1) for corner in (None, i, i + 1)]
                deck += ", ".join(map(str, [layer * sides + i + 1, *corners])) + "\n"
        case = self.body("bar.inp", deck) + PENNY + "center = [6, 0, 0]\n"
        case += load("a", "pressure", on="z-min", pressure=-1)
        self.assert_balanced(case + load("a", "resultant", on="z-max", force=[0, 0, 110 * math.pi]), False)

        # Halfway along, the bar carries the mean of the two forces. A pin at its rim would bend it by 5 % or more.
        outcome = self.solve(case + load("a", "resultant", on="z-max", force=[0, 0, 100 * math.pi]))
        area = sides * 50 * math.sin(2 * math.pi / sides)
        remainder = outcome.summary()["model"]["load_cases"][0]["remainder"]
        self.assert_close(remainder["force"][2], 100 * math.pi - area, 1e-6)
        self.assertIn("miss balance by 2.6 %", outcome.summary()["warnings"][-1])
        rows = outcome.interior()
        self.assert_close(sum(row["K1"] for row in rows) / len(rows), (1 + 100 * math.pi / area) / 2 * penny_k(1), 0.01)

    def test_a_body_force_that_jumps(self):
        # With no lateral contraction the stress is that of a bar: 1 in the middle, and falling linearly to the ends.
        case = BLOCK + PENNY + load("a", "body-force", vector=[0, 0, "z > 3 ? 1 / 17 : (z < -1 ? -1 / 19 : 0)"])
        outcome = self.solve(case, "material.poissons_ratio=0", "model.symmetry=true")
        self.assert_k(outcome.interior(), penny_k(1), 0.02)
        self.assertLess(outcome.summary()["model"]["load_cases"][0]["remainder"]["share"], 2e-3)


def exact_penny_k(pressure, x, y, steps=240):
    """At that point of a front of radius 1, by the penny's weight function, in polar coordinates about the point."""
    total = 0
    for i in range(steps):
        turn = math.pi * ((i + 0.5) / steps - 0.5)
        chord, direction = 2 * math.cos(turn), math.atan2(-y, -x) + turn
        for j in range(steps):
            share = math.sin((j + 0.5) * math.pi / 2 / steps) ** 2
            total += chord * (1 - share) * pressure(x + chord * share * math.cos(direction),
                                                    y + chord * share * math.sin(direction))
    return total * math.sqrt(math.pi) / steps ** 2


class SharpCrackLoads(ProgramTest):
    def assert_exact(self, field, bound, **keys):
        rows = self.solve(BLOCK + PENNY + load("a", "crack-pressure", **keys), "model.symmetry=true").interior()
        largest = max(abs(row["K1"]) for row in rows)
        for row in rows[::2]:
            miss = abs(row["K1"] - exact_penny_k(field, row["x"], row["y"])) / largest
            self.assertLess(miss, min(row["error"], bound), row["phi_deg"])

    def test_a_jump_across_the_front(self):
        self.assert_exact(lambda x, y: 2 if y > 0.8 else 1, 0.01, pressure="y > 0.8 ? 2 : 1")

    def test_a_jump_behind_the_front(self):
        self.assert_exact(lambda x, y: 2 if x * x + y * y > 0.64 else 1, 0.005, pressure="x^2 + y^2 > 0.64 ? 2 : 1")

    def test_a_table_with_a_narrow_peak(self):
        self.assert_exact(lambda x, y: 1 + 2 * max(0, 1 - 5 * abs(y - 0.8)), 0.01,
                          table=[[-1, 1], [0.6, 1], [0.8, 3], [1, 1]])

    def test_a_formula_that_has_no_value_beyond_the_front(self):
        self.assert_exact(lambda x, y: math.sqrt(max(0, 1 - x * x - y * y)), 0.02, pressure="sqrt(1.0001 - x^2 - y^2)")
