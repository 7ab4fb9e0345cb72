"""Fronts given as points, and fronts that find their own shape."""
import math
import os
import subprocess
import time
import xml.etree.ElementTree as ElementTree

from support import BLOCK, LIFE, PENNY, PLATE, ROOT, TENSION, ProgramTest, penny_k, read_csv, read_vtu

HALF = PLATE.replace("length = 100", "length = 100\nsymmetry = true")
ELLIPSE = 'shape = "ellipse"\ndepth = 3\nhalf_length = 6'
NATURAL = LIFE + 'ratio = 0\n[assessment]\nshape = "natural"\n'
FRACTURE = '[fracture]\nyield_strength = 900\ntensile_strength = 1000\ntoughness = "{} MPa*sqrt(mm)"\n'
HALF_BLOCK = BLOCK.replace("size = 40", "size = 80\nsymmetry = true") + PENNY + TENSION
ARC = [[6 * math.cos(math.pi * i / 16), 3 * math.sin(math.pi * i / 16)] for i in range(17)]


def spline(case, keys):
    return case.replace(ELLIPSE, 'shape = "spline"\n' + keys)


def penny_life(radius):
    return 2 * (1 - radius ** -0.5) / (5.21e-13 * (100 * penny_k(1)) ** 3)


def events(outcome):
    return [event["event"] for event in outcome.summary()["life"]["events"]]


class Splines(ProgramTest):
    def test_points_of_an_ellipse_give_its_k(self):
        reference = [row for row in read_csv(ROOT / "benchmarks/plate/reference.csv")
                     if row["a"] == 3 and row["load"] == "tension" and row["phi_deg"] >= 15]
        for case in (PLATE, HALF):
            rows = self.solve(spline(case, f"points = {ARC[::-1]}"), "solver.accuracy=standard").interior()
            self.assert_close(rows[0]["a"], 3, 1e-3)
            self.assert_close(rows[0]["c"], 6, 1e-3)
            for expected in reference:
                for angle in (expected["phi_deg"], 180 - expected["phi_deg"]):
                    nearest = min(rows, key=lambda row: abs(row["phi_deg"] - angle))
                    self.assert_close(nearest["K1"], expected["K"], 0.008)

    def test_a_file_may_have_other_units_or_three_coordinates(self):
        files = {"Length (in);Depth (in)\r\n": [f"{x / 25.4};{y / 25.4}\r\n".replace(".", ",") for x, y in ARC],
                 "z,x,y\n": [f"0,{x},{y}\n" for x, y in ARC], "": [f"{x} {y}\n" for x, y in ARC]}
        for heading, rows in files.items():
            (self.scratch / "mark.csv").write_text(heading + "".join(rows))
            deepest = max(self.solve(spline(HALF, 'path = "mark.csv"')).table(), key=lambda row: row["y"])
            self.assert_close(deepest["y"], 3, 1e-4)
            self.assert_close(deepest["c"], 6, 1e-4)

    def test_a_tolerance_smooths_a_measured_circle(self):
        points = [[(1 + 0.004 * math.sin(i * i)) * part(i * math.pi / 30) for part in (math.cos, math.sin)]
                  for i in range(60)]
        case = BLOCK + TENSION + f'[[crack]]\nshape = "spline"\nclosed = true\npoints = {points}\n'
        self.assertIn("wavy", self.attempt(case, command="check").stderr)
        self.assert_k(self.solve(case, "crack.tolerance=0.008").table(), penny_k(1), 0.02)

    def test_bad_fronts_are_refused(self):
        (self.scratch / "off.csv").write_text("x,y,z\n6,0,0\n0,3,2\n-6,0,0\n")
        for case, keys, cause in [
                (PLATE, "", "either points or path"),
                (PLATE, "points = [[1, 1]]", "two or more"),
                (PLATE, "points = [[-1, -1], [2, 2]]", "in line with the center"),
                (PLATE, "points = [[4, 2], [0, 4], [-4, 2]]", "ends inside the material"),
                (PLATE, "points = [[4, 0], [-2, 2], [0, 3], [2, 2], [-4, 0]]", "crosses itself"),
                (PLATE, "points = [[4, -9], [0, -5], [-4, -9]]", "misses the body"),
                (PLATE, 'path = "off.csv"', "off.csv:3"),
                (HALF, "points = [[6, 0], [3, 2], [0, 2.5], [-4, 0]]", "not symmetric")]:
            outcome = self.attempt(spline(case, keys))
            self.assertEqual(outcome.status, 2, outcome.stderr)
            self.assertIn(cause, outcome.stderr)

    def test_the_opening_area_of_a_through_crack(self):
        """In plane strain it is 2 pi stress c^2 (1 - nu^2) / E."""
        case = (HALF.replace(ELLIPSE, 'shape = "through"\nhalf_length = 3') + NATURAL + "final_half_length = 3.2\n"
                + '[[support]]\non = ["y-min", "y-max"]\nfix = ["y"]\n')
        for row in self.solve(case, "model.width=120", "model.length=200").table("life.csv"):
            self.assert_close(row["opening_area"], 2 * math.pi * 100 * row["c"] ** 2 * 0.91 / 206000, 0.01)


class NaturalGrowth(ProgramTest):
    def test_the_files_of_a_growing_penny(self):
        outcome = self.solve(HALF_BLOCK + NATURAL + "final_depth = 2\ndetectable_depth = 1.5\n")
        rows, life = outcome.table("life.csv"), outcome.summary()["life"]
        for row in rows[1:]:
            self.assert_close(row["cycles"], penny_life(row["a"]), 0.03)
            self.assert_close(row["area"], math.pi * row["a"] ** 2, 0.01)
        self.assertLess(abs(life["cycles"] / penny_life(2) - 1), life["error"])
        self.assert_close(life["inspection_interval"]["cycles"], (penny_life(2) - penny_life(1.5)) / 2, 0.04)
        times = list(ElementTree.parse(outcome.folder / "beach_marks/beach_marks.pvd").iter("DataSet"))
        self.assertEqual(len(times), len(rows))
        self.assert_close(float(times[-1].get("timestep")), life["cycles"], 1e-9)
        points = read_vtu(outcome.folder / "beach_marks" / times[-1].get("file"))["Points"]
        self.assert_close(min(point[0] for point in points), -2, 0.005)
        for name in ("beach_marks.svg", "growth.svg"):
            self.assertGreater(len(list(ElementTree.parse(outcome.folder / name).iterfind(".//{*}polyline"))), 3)

    def test_fracture_is_aimed_at(self):
        life = self.solve(HALF_BLOCK + NATURAL + FRACTURE.format(100 * penny_k(2))).summary()["life"]
        self.assertEqual((life["end"], life["leak_before_break"]), ("fracture", False))
        self.assert_close(life["final_size"]["a"], 2 / (1 + (100 / 900) ** 2 / 2), 0.04)

    def test_a_buried_flaw_breaks_out_and_leaks(self):
        case = HALF.replace(ELLIPSE, 'shape = "ellipse"\ndepth = 1.4\nhalf_length = 2\ncenter = [0, 1.8, 0]')
        outcome = self.solve(case + NATURAL + "final_back_half_length = 0.5\n", "model.thickness=4", "model.length=40")
        self.assertEqual(events(outcome), ["surface-breaking", "penetration"])
        areas = [row["area"] for row in outcome.table("life.csv")]
        self.assertEqual(areas, sorted(areas))

    def test_a_through_crack_severs_the_plate(self):
        case = HALF.replace(ELLIPSE, 'shape = "through"\nhalf_length = 9')
        life = self.solve(case + NATURAL + '[[support]]\non = ["y-min", "y-max"]\nfix = ["y"]\n',
                          "model.thickness=2", "assessment.step=0.1").summary()["life"]
        self.assertEqual(life["end"], "severed")
        # By the secant formula, which is good to 1 % here.
        sizes = [9 + 3.5 * (step + 0.5) / 1000 for step in range(1000)]
        cycles = sum(0.0035 / (5.21e-13 * (1e4 * math.pi * c / math.cos(math.pi * c / 25)) ** 1.5) for c in sizes)
        self.assert_close(life["cycles"], cycles, 0.06)

    def test_cracks_merge_and_reach_a_corner(self):
        cracks = "".join(f'[[crack]]\nshape = "ellipse"\ndepth = 1.5\nhalf_length = 2\ncenter = [{x}, 0, 0]\n'
                         for x in (5.8, 10.1))
        case = PLATE.replace("[[crack]]\n" + ELLIPSE, cracks) + NATURAL + "final_depth = 1.75\n"
        outcome = self.solve(case)
        self.assertEqual(sorted(events(outcome)), ["corner", "merging"])
        rows = outcome.table("life.csv")
        self.assertEqual((rows[0]["cracks"], rows[-1]["cracks"]), (2, 1))
        self.assertIn("plane of the first", self.attempt(case, "crack.2.center=[10.1, 0, 1]").stderr)

    def test_the_ends_stand_still_below_the_threshold(self):
        # For 1 MPa, Newman and Raju give 2.0 at the deepest point and 0.9 at the ends.
        case = HALF.replace("depth = 3", "depth = 1") + NATURAL + "final_depth = 1.4\n"
        self.assert_close(self.solve(case, "growth.threshold=170").summary()["life"]["final_size"]["c"], 6, 0.002)
        life = self.solve(case, "growth.threshold=230").summary()["life"]
        self.assertEqual((life["end"], life["cycles"]), ("arrest", None))
        self.assertIn("unknown", self.solve(case, "growth.threshold=230", "assessment.detectable_depth=1.3").stdout)
        largest = 100 * self.solve(case, "growth.threshold=230").table("life.csv")[0]["K"]
        self.assertIn("leaves its arrest open", self.solve(case, f"growth.threshold={1.0001 * largest}").stderr)

    def test_a_through_crack_is_found_by_its_length(self):
        case = HALF.replace(ELLIPSE, 'shape = "through"\nhalf_length = 2') + NATURAL + "final_half_length = 3\n"
        life = self.solve(case + "detectable_depth = 2.5\nsafety_factor = 1\n").summary()["life"]
        share = (2.5 ** -0.5 - 3 ** -0.5) / (2 ** -0.5 - 3 ** -0.5)
        self.assert_close(life["inspection_interval"]["cycles"] / life["cycles"], share, 0.06)

    def test_a_half_model_does_not_count_a_hole_as_wall(self):
        case = (HALF.replace('"plate"', '"center-cracked"\nhole_diameter = 8')
                .replace(ELLIPSE, 'shape = "through"\nhalf_length = 8')
                + NATURAL + FRACTURE.format(300) + "membrane_stress = 100\n")
        self.assertGreater(self.solve(case).table("life.csv")[0]["Lr"], 100 * 25 / 9 / 900)

    def test_the_handbook_stops_at_a_final_depth_of_the_whole_wall(self):
        life = self.solve(HALF + NATURAL + "final_depth = 6\n[handbook]\nonly = true\n").summary()["life"]
        self.assertEqual((life["end"], life["final_size"]["c_back"]), ("penetration", 0))

    def test_the_kink_angle_under_shear(self):
        case = BLOCK + PENNY + '[[load]]\ntype = "stress"\ntensor = [0, 0, 1, 0, 0, 0.85]\n'
        outcome = self.solve(case + NATURAL + "final_depth = 1.1\n")
        tip = max((row for row in outcome.table() if row["front"] == 1), key=lambda row: row["x"])
        self.assert_close(tip["kink_deg"], -53.13, 0.01)  # K2 = K1 there
        self.assertIn("would kink", outcome.stderr)

    def test_a_failed_step_keeps_the_earlier_ones(self):
        case = HALF.replace('type = "membrane"\nstress = 1', 'type = "crack-pressure"\ntable = [[0, 1], [4, 1]]')
        outcome = self.attempt(case + NATURAL)
        self.assertEqual(outcome.status, 1, outcome.stderr)
        self.assertRegex(outcome.stderr, "growth stopped after front .*table")
        self.assertIn("more than", outcome.stdout)
        self.assertEqual(outcome.summary()["life"]["end"], "failed")
        self.assertTrue(3.5 < outcome.table("life.csv")[-1]["a"] <= 4)

    def test_a_killed_run_resumes_on_other_ranks(self):
        case = HALF + NATURAL + "final_depth = 5\n"
        whole = self.solve(case, output="whole").summary()["life"]["cycles"]
        with subprocess.Popen([os.environ["CRACKFRONT"], "run", "case.toml", "-o", "out"], cwd=self.scratch,
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            while len(list(self.scratch.glob("out/restart/*/front.json"))) < 2 and process.poll() is None:
                time.sleep(0.01)
            process.kill()
        summary = self.solve(case, ranks=2).summary()
        reused = [front["reused"] for front in summary["fronts"]]
        self.assertEqual((reused[:2], reused[-1]), ([True, True], False))
        self.assert_close(summary["life"]["cycles"], whole, 0.005)

    def test_what_needs_many_lives_is_refused(self):
        for settings, cause in [(["assessment.required_cycles=1e5"], "many lives"),
                                (["crack.depth=[2, 3]"], "one size"),
                                (["assessment.shape=free", "assessment.step=0.1"], "natural")]:
            outcome = self.attempt(PLATE + NATURAL, *settings)
            self.assertEqual(outcome.status, 2, outcome.stderr)
            self.assertIn(cause, outcome.stderr)
