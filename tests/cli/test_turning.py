"""Growth out of the plane."""
import math

from crack_surfaces import read_stl
from support import BLOCK, LIFE, PLATE, ROOT, read_csv, read_vtu
from test_surfaces import ELLIPSE, SLAB, STANDARD, SURFACE, SurfaceTest, stress

TURNING = LIFE + '\n[assessment]\nshape = "natural"\nturning = true\n'
PULL = stress(0, 0, 1, 0, 0, 0)
INCLINED = "normal = [-1, 0, 1]\n"
PENNY = '\n[[crack]]\nshape = "ellipse"\ndepth = 1\nhalf_length = 1\n' + "normal = [-1, 0, 3]\n"


def last_front(outcome):
    rows = outcome.table()
    return [row for row in rows if row["front"] == rows[-1]["front"]]


class Paths(SurfaceTest):
    def test_a_centre_crack_at_45_degrees(self):
        outcome = self.solve(SLAB + PULL + '\n[[crack]]\nshape = "through"\nhalf_length = 1\n' + INCLINED + TURNING,
                             "assessment.final_half_length=2.9", STANDARD)
        path = read_csv(ROOT / "benchmarks/curved-cracks/inclined-path.csv")
        checked = 0
        for row in outcome.table():
            for start, end in zip(path, path[1:]):
                if start["x"] < abs(row["x"]) <= end["x"]:
                    slope = (end["y"] - start["y"]) / (end["x"] - start["x"])
                    exact = start["y"] + slope * (abs(row["x"]) - start["x"])
                    self.assertAlmostEqual(math.copysign(1, row["x"]) * row["z"], exact, delta=0.01)
                    checked += 1
        self.assertGreater(checked, 100)

    def test_pure_opening_stays_plane(self):
        case = PLATE + TURNING + "final_depth = 4.5\n"
        turning, plane = self.solve(case), self.solve(case, "assessment.turning=false", output="plane")
        self.assert_close(turning.summary()["life"]["cycles"], plane.summary()["life"]["cycles"], 0.02)
        self.assertLess(max(abs(row["z"]) for row in turning.table()), 0.002 * 6)

    def test_an_inclined_penny_turns_across_the_load_and_can_be_read_back(self):
        case = BLOCK + PULL + PENNY + TURNING + "final_half_length = 2\n"
        outcome = self.solve(case)
        rows = last_front(outcome)
        self.assertLess(max(abs(row["K2"]) / row["K1"] for row in rows), 0.05)
        steps = outcome.table("life.csv")
        self.assertEqual((outcome.folder / "surfaces/surfaces.pvd").read_text().count("<DataSet"), len(steps))
        grown = read_vtu(outcome.folder / f"surfaces/surface-{len(steps):03}.vtu")
        self.assert_close(max(grown["cycles"])[0], steps[-1]["cycles"], 1e-5)
        self.assertIn("The grown surface", (outcome.folder / "report.html").read_text())

        resumed = self.solve(case)
        self.assertNotIn("unknowns in", resumed.stderr)
        self.assertEqual(resumed.table("life.csv")[-1]["cycles"], steps[-1]["cycles"])

        self.draw(read_stl(outcome.folder / "surfaces/surface.stl"))
        again = self.solve(BLOCK + PULL + SURFACE, output="again").table()
        for pick in (min, max):
            self.assert_close(pick(row["K1"] for row in again), pick(row["K1"] for row in rows), 0.02)

    def test_two_ranks_give_the_same_life(self):
        case = BLOCK + PULL + PENNY + TURNING + "final_half_length = 1.4\n"
        self.assert_close(self.solve(case, ranks=2).summary()["life"]["cycles"],
                          self.solve(case, output="alone").summary()["life"]["cycles"], 0.01)

    def test_it_passes_through_a_wall(self):
        outcome = self.solve(PLATE.replace(ELLIPSE, ELLIPSE + "normal = [-1, 0, 4]\n") + TURNING
                             + "final_back_half_length = 2.5\n", "model.width=50")
        self.assertEqual([event["event"] for event in outcome.summary()["life"]["events"]], ["penetration"])
        self.assertEqual(outcome.summary()["life"]["end"], "final-size")


class Limits(SurfaceTest):
    def test_fronts_that_meet_end_the_run_and_keep_its_steps(self):
        pair = "".join(f'[[crack]]\nshape = "ellipse"\ndepth = 1\nhalf_length = 1\ncenter = [{x}, 0, 0]\n'
                       for x in (-1.4, 1.4))
        outcome = self.attempt(PLATE.replace(ELLIPSE, pair) + TURNING)
        self.assertEqual(outcome.status, 1, outcome.stderr)
        self.assertIn("about to meet", outcome.stderr)
        self.assertGreater(len(outcome.table("life.csv")), 2)

    def test_tearing_that_the_criterion_leaves_out_is_warned_of(self):
        """A penny in tension and torsion has K3 = 2 K1 / 3, and no K2."""
        twist = '\n[[load]]\ntype = "crack-traction"\nvector = ["-y", "x", 1]\n'
        case = BLOCK + twist + PENNY.split("normal")[0] + TURNING + "final_half_length = 1.1\n"
        plain, richard = self.solve(case), self.solve(case, "assessment.kink=richard", output="richard")
        self.assertIn("K3", " ".join(plain.summary()["warnings"]))
        self.assert_close(plain.summary()["life"]["cycles"] / richard.summary()["life"]["cycles"],
                          (0.5 + math.hypot(0.5, 0.7)) ** 3, 0.05)  # at the mean radius

    def test_turning_needs_a_natural_shape(self):
        self.assert_refused(PLATE + TURNING.replace("natural", "free"), "assessment.shape.*turns")
