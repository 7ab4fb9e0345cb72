"""Kinds of crack, and what the result says about itself."""
import math

from support import BLOCK, DRAFT, LIFE, MATERIAL, PENNY, PLATE, TENSION, ProgramTest, penny_k


class Cracks(ProgramTest):
    def test_compression_gives_negative_k_and_a_warning(self):
        outcome = self.solve(BLOCK + PENNY + TENSION, "load.stress=-2")
        self.assert_k(outcome.interior(flag="faces-overlap"), -2 * penny_k(1), 0.02)
        self.assertIn("faces overlap", outcome.stderr)

    def test_ends_on_a_free_surface_are_flagged(self):
        rows = self.solve(PLATE).table()
        self.assertEqual([row["phi_deg"] for row in (rows[0], rows[-1])], [0, 180])
        self.assertEqual([row["flag"] for row in (rows[0], rows[-1])], ["free-surface"] * 2)
        self.assertEqual({row["flag"] for row in rows if 15 <= row["phi_deg"] <= 165}, {""})

    def test_accuracy_that_is_not_met_is_said(self):
        # Nearly incompressible material needs finer meshes than this limit allows.
        outcome = self.solve(PLATE, "solver.accuracy=fine", "material.poissons_ratio=0.49", "model.symmetry=true",
                             "solver.max_unknowns=25000")
        self.assertFalse(outcome.summary()["accuracy"]["met"])
        self.assertIn("NOT met", outcome.stderr)
        self.assertIn("accuracy-not-met", {row["flag"] for row in outcome.table()})

    def test_a_half_model_has_no_k3_from_its_mirror(self):
        rows = self.solve(PLATE, "solver.accuracy=fine", "model.symmetry=true").interior()
        self.assertLess(max(abs(row["K3"]) for row in rows), 6e-4 * max(row["K1"] for row in rows))

    def test_coplanar_pennies_raise_each_others_k(self):
        pair = BLOCK + TENSION + PENNY + "center = [-1.25, 0, 0]\n" + PENNY + "center = [1.25, 0, 0]\n"
        outcome = self.solve(pair, "solver.accuracy=standard")
        for crack, inner in [(1, 0), (2, 180)]:
            for angle in (inner, 180 - inner):
                row = outcome.interior(crack=crack, phi_deg=angle)[0]
                self.assert_close(row["K1"], penny_k(1) * (1 + rise_from_neighbour(2.5, angle == inner)), 0.004)

    def test_corner_crack_in_a_square_bar_is_symmetric(self):
        outcome = self.solve(BLOCK + TENSION + PENNY + "center = [-20, -20, 0]")
        rows = outcome.table()
        self.assertEqual([row["phi_deg"] for row in (rows[0], rows[-1])], [0, 90])
        for row, image in zip(rows, reversed(rows)):
            if not row["flag"]:
                self.assert_close(row["K1"], image["K1"], 0.02)
        # Newman and Raju's corner crack, for a = c and a small a/t: F = 1.05 (1 + 0.08 (1 - sin 45)^3)^2.
        self.assert_close(outcome.interior(phi_deg=45)[0]["K1"], 1.054 * penny_k(1), 0.06)

    def test_a_crack_on_the_back_face_has_its_deepest_point_reported(self):
        front = self.solve(PLATE, "crack.half_length=2", "model.symmetry=true").interior(phi_deg=90)[0]["K1"]
        back = self.solve(PLATE, "crack.half_length=2", "model.symmetry=true", "crack.center=[0, 6, 0]")
        self.assert_close(back.summary()["fronts"][0]["results"][0]["K1"], front, 0.02)

    def test_fronts_that_hold_back_the_length_get_a_warning(self):
        settings = ["model.symmetry=true", "crack.depth=[1, 2, 3]"]
        self.assertNotIn("too long", self.solve(PLATE + LIFE, *settings).stderr)
        bent = self.solve(PLATE + LIFE, *settings, "load.type=bending", "crack.half_length=3")
        self.assertIn("too long", bent.stderr)

    def test_a_crack_spares_a_member_that_is_not_connected_to_it(self):
        # The ellipse is centred in the air, nearer the bracket than the flange, and reaches into both.
        case = '[model]\ntype = "bracket-toe"\n' + MATERIAL + DRAFT + TENSION + PENNY + "center = [12, -12, -50]"
        outcome = self.solve(case, "crack.half_length=11", "crack.depth=15")
        self.assertIn("not connected", outcome.stderr)
        self.assertTrue(all(row["y"] < -1 and abs(row["x"]) < 3.001 for row in outcome.table()))


def rise_from_neighbour(distance, at_nearest_point):
    """The relative rise of K on a unit penny from the stress of an equal, coplanar one, reflected once.

    The neighbour's exact stress in its plane is integrated with the penny's exact weight function.
    """
    steps = 400
    total = weights = 0
    for i in range(steps):  # rays from the point of the front
        direction = math.pi * ((i + 0.5) / steps - 0.5)
        chord = 2 * math.cos(direction)
        for j in range(steps):
            turn = math.pi * (j + 0.5) / steps / 2
            reach = chord * math.sin(turn) ** 2
            x = (1 - reach * math.cos(direction)) * (1 if at_nearest_point else -1)
            r = math.hypot(distance - x, reach * math.sin(direction))
            weight = chord * math.cos(turn) ** 2  # sqrt(1 - rho^2) / reach^2, times the area element
            total += weight * 2 / math.pi * (1 / math.sqrt(r * r - 1) - math.asin(1 / r))
            weights += weight
    return total / weights
