"""Every file in inputs/ runs."""
import math
import subprocess
import sys

from foreign_models import calculix
from support import ROOT, ProgramTest, read_csv


class Examples(ProgramTest):
    def run_example(self, name, *settings):
        return self.solve(ROOT / "inputs" / f"{name}.toml", "solver.accuracy=draft", *settings)

    def ship_reference(self, detail):
        """K at the deepest point, by depth, from another XFEM code. It guards against change, and confirms nothing."""
        return {row["a"]: row["K_deepest"] for row in read_csv(ROOT / "benchmarks/bracket-toe/unconfirmed.csv")
                if row["detail"] == detail}

    def assert_patrol_ship(self, detail, years, fronts, *settings):
        outcome = self.run_example(f"patrol-ship-{detail}", "output.fields=false", *settings)
        self.assertEqual(len(outcome.table("life.csv")), fronts)
        for front in outcome.table("life.csv"):
            self.assert_close(front["K"], self.ship_reference(detail)[front["a"]], 0.02)
        life = outcome.summary()["life"]
        self.assert_close(life["years"], years, 0.06)
        self.assertTrue(1.7 < life["handbook"]["years"] / life["years"] < 2.6)
        self.assertEqual(len(outcome.table("life_bins.csv")), 5)
        self.assertRegex(outcome.stdout, r"3D .* years")

    def test_patrol_ship_bottom(self):
        self.assert_patrol_ship("bottom", 9.2, 5, "crack.depth=[0.6, 1.2, 2.4, 4.2, 5.4]")

    def assert_conforming(self, case, folder, detail, stress, a, c, *settings):
        """Holds K at standard accuracy to that of a crack-conforming mesh, which is from J and for 1 MPa."""
        outcome = self.solve(case, "output.fields=false", *settings)
        rows = [row for row in read_csv(ROOT / "benchmarks" / folder / "reference.csv")
                if (row["detail"], row["a"], row["c"]) == (detail, a, c)]
        self.assertGreater(len(rows), 5)
        loads = {row["load"] for row in rows}
        for row in rows:
            solved, = [other for other in outcome.table() if (other["a"], other["phi_deg"]) == (a, row["phi_deg"])
                       and (len(loads) == 1 or other["load"] == row["load"])]
            k = math.hypot(solved["K1"], solved["K2"], solved["K3"] / math.sqrt(1 - 0.3))
            self.assert_close(math.copysign(k, solved["K1"]), stress * row["K"], 0.005)

    def test_bracket_toe_meets_conforming_mesh(self):
        case = (ROOT / "inputs/patrol-ship-bottom.toml").read_text().split("[growth]")[0]
        self.assert_conforming(case, "bracket-toe", "bottom", 1, 2.4, 6, "crack.depth=2.4")

    def test_patrol_ship_deck(self):
        self.assert_patrol_ship("deck", 9.1, 4, "crack.depth=[0.6, 1.8, 3.6, 5.4]")

    def test_plate(self):
        outcome = self.run_example("plate", "crack.depth=[1.8, 3, 5.4]")  # `verify plate` solves all nine
        solved = {(row["a"], row["load"], row["phi_deg"]): row["K1"] for row in outcome.table()}
        deepest = [row for row in read_csv(ROOT / "benchmarks/plate/reference.csv")
                   if row["phi_deg"] == 90 and row["a"] in (1.8, 3, 5.4)]
        self.assertEqual(len(deepest), 6)
        for row in deepest:
            largest = max(abs(other["K1"]) for other in outcome.interior(a=row["a"], load=row["load"]))
            self.assertLess(abs(solved[row["a"], row["load"], 90] - row["K"]), 0.02 * largest)
        self.assertEqual((outcome.folder / "fields/fields.pvd").read_text().count('name="body"'), 3)

    def deepest_k(self, name, *settings):
        outcome = self.run_example(name, "output.fields=false", *settings)
        self.assertTrue(outcome.summary()["accuracy"]["met"])
        return outcome.summary()["fronts"][0]["results"][0]["K1"]

    def test_t_butt(self):
        self.assert_conforming(ROOT / "inputs/t-butt.toml", "t-butt", "t-butt", 100, 2, 8)

    def test_butt_weld(self):
        self.assert_conforming(ROOT / "inputs/butt-weld.toml", "butt-weld", "butt-weld", 100, 2, 6)

    def test_gusset(self):
        """Newman and Raju give 247.0 without the weld."""
        self.assertTrue(1.1 < self.deepest_k("gusset") / 247.0 < 1.35)

    def test_soft_toe(self):
        self.assertLess(self.deepest_k("soft-toe"), 0.98 * self.deepest_k("soft-toe", "model.soft_toe_radius=0"))

    def test_flat_bar(self):
        self.assert_close(self.deepest_k("flat-bar"), self.deepest_k("flat-bar", "model.bracket_offset=-2"), 0.02)

    def test_cruciform(self):
        tension = self.run_example("cruciform").table("hot_spot.csv")[0]
        self.assert_close(tension["membrane"], 100, 0.02)
        self.assertLess(abs(tension["bending"]), 2)
        self.assertIn(round(tension["z"], 3), (0, -22))

    def test_tubular_joint(self):
        """Newman and Raju give 186 in a flat plate with the stress under the toe: 12.8 membrane and 60.2 bending."""
        self.assert_close(self.deepest_k("tubular-joint"), 186, 0.12)

    def test_compact_tension(self):
        # Mid-thickness of a specimen with free faces lies some percent above the plane formula's 1093.
        self.assertTrue(1093 < self.deepest_k("compact-tension") < 1.09 * 1093)

    def test_center_cracked(self):
        # Boundary collocation gives 601 for the plane problem; mid-thickness lies some percent above it.
        self.assertTrue(601 < self.deepest_k("center-cracked") < 1.09 * 601)

    def test_lug(self):
        self.assert_close(self.deepest_k("lug"), self.deepest_k("lug", "crack.center=[-15, -6, 50]"), 0.02)

    def test_pipe(self):
        """Newman and Raju give 291.0 for a flat plate as thick and very wide, and the pipe's curvature is slight."""
        self.assert_close(self.deepest_k("pipe"), 291.0, 0.04)

    def test_shaft(self):
        """Peterson's chart gives 1.69 times the nominal stress for this fillet in bending."""
        summary = self.run_example("shaft", "output.fields=false", "crack.depth=[0.5, 1]",
                                   "crack.half_length=[0.75, 1.5]").summary()
        self.assert_close(read_csv(self.scratch / "out/hot_spot.csv")[0]["surface"], 169, 0.08)
        self.assertGreater(summary["life"]["cycles"], 0)

    def test_submodel_global(self):
        spot = self.run_example("submodel-global").summary()["hot_spot"]
        self.assertLess(abs(spot["center"][0]), 3)
        self.assertEqual(spot["center"][1:], [0, 0])

    def test_submodel(self):
        whole = self.solve(ROOT / "inputs/submodel-global.toml", "solver.accuracy=draft", output="whole", ranks=2)
        driven, = self.run_example("submodel", f"load.path={whole.folder}/fields/uncracked/body.pvtu",
                                   "solver.accuracy=standard", "output.fields=false").interior(phi_deg=90)
        cracked = (ROOT / "inputs/patrol-ship-bottom.toml").read_text().split("[growth]")[0]
        expected = self.solve(cracked, "crack.depth=0.6", "output.fields=false").interior(phi_deg=90)[0]["K1"]
        self.assert_close(driven["K1"], expected, min(0.01, driven["error"]))

    def test_ship_panel(self):
        """The crack lies over the web of a tee, which is no wall that it could break through."""
        subprocess.run([sys.executable, ROOT / "inputs/ship_panel.py", self.scratch / "panel.inp"], check=True)
        case = (ROOT / "inputs/ship-panel.toml").read_text().replace("../results/panel/", "")
        calculix(self.scratch, "panel")
        outcome = self.solve(case, "solver.accuracy=draft", "assessment.final_depth=1.5", "output.fields=false")
        first, *_, last = outcome.table("life.csv")
        self.assert_close(last["a"], 1.5, 1e-6)
        # The Paris law with K at either end brackets the life; the mean cube of an exponential range is 6 scale^3.
        slow, fast = (5.21e-13 * 6 * (8 * row["K"]) ** 3 for row in (first, last))
        self.assertTrue(0.5 / fast < last["cycles"] < 0.5 / slow, (slow, fast, last))

    def test_long_flaw(self):
        self.assert_close(self.run_example("long-flaw").summary()["life"]["cycles"], 4.185e4, 0.005)

    def test_scatter(self):
        outcome = self.run_example("scatter", "scatter.samples=2000")
        probabilities = [row["probability"] for row in outcome.table("failure.csv")]
        self.assertEqual(probabilities, sorted(probabilities))
        self.assertTrue(probabilities[0] == 0 and probabilities[-1] > 0.5)
        self.assert_close(outcome.summary()["life"]["cycles_per_year"], 0.7 * 40 * 59964 + 0.3 * 2000 * 5, 1e-9)

    def test_patrol_ship_assessment(self):
        """From 2.4 to 3 mm the reference K is level, so the life is that of its rate above the threshold."""
        life = self.run_example("patrol-ship-assessment", "output.fields=false", "crack.depth=2.4",
                                "assessment.final_depth=3", "assessment.required_years=0.5",
                                "assessment.detectable_depth=2.7").summary()["life"]
        k = (self.ship_reference("bottom")[2.4] + self.ship_reference("bottom")[3]) / 2
        ranges = [63 / k + 0.1 * (step + 0.5) for step in range(3000)]
        rate = sum(5.21e-13 * (k * s) ** 3 * 0.126 / s * (s / 14.03) ** 1.26 * math.exp(-(s / 14.03) ** 1.26)
                   for s in ranges)
        self.assert_close(life["cycles"], 0.6 / rate, 0.08)
        self.assert_close(life["inspection_interval"]["cycles"], life["cycles"] / 4, 0.05)
        self.assertTrue(2.4 < life["tolerable_flaw"]["a"] < 2.8 and life["final_size"]["c"] > 6.2)

    def test_patrol_ship_growth(self):
        rows = self.run_example("patrol-ship-growth", "output.fields=false", "crack.depth=4.2", "crack.half_length=7.9",
                                "assessment.final_half_length=8.5").table("life.csv")
        self.assertTrue(4.4 < rows[-1]["a"] < 5 and rows[-1]["reserve_factor"] > 2)

    def test_penetration(self):
        life = self.run_example("penetration", "output.fields=false").summary()["life"]
        self.assert_close(life["final_size"]["c_back"], 15, 0.001)
        self.assert_close(life["penetration"]["cycles"], life["handbook"]["penetration"]["cycles"], 0.2)
        alone = self.run_example("penetration", "handbook.only=true")
        self.assertEqual(alone.summary()["life"]["cycles"], life["handbook"]["cycles"])
        self.assert_close(alone.table("life.csv")[-1]["c_back"], 15, 0.001)

    def test_beach_mark(self):
        rows = self.run_example("beach-mark").interior()
        self.assertLess(abs(max(rows, key=lambda row: row["K1"])["x"] + 0.5), 0.5)  # the bay between the lobes

    def test_patch(self):
        repair = self.run_example("patch", "output.fields=false").summary()["repair"]
        for front in repair["fronts"]:
            self.assert_close(front["ratio"], front["spring_ratio"], 0.03)
        self.assert_close(repair["life"]["gain"], 1.85, 0.1)  # as measured by Han

    def test_welded_patch(self):
        outcome = self.run_example("welded-patch", "output.fields=false")
        self.assertTrue(outcome.summary()["repair"]["design"]["met_in_3d"])
        self.assertIn("<polyline", (outcome.folder / "repair/life.svg").read_text())

    def test_stop_hole(self):
        repair = self.run_example("stop-hole", "output.fields=false",
                                  "assessment.final_half_length=11.25").summary()["repair"]
        self.assertTrue(8.55 < repair["notch"]["stress"] < 1.09 * 8.55)  # mid-thickness lies above the plane value

    def test_arrest(self):
        outcome = self.run_example("arrest", "output.fields=false", "crack.depth=38",
                                   "arrest.solved_thickness_ratios=8")
        for entry in outcome.summary()["arrest"]["ratios"]:
            self.assert_close(entry["load_range_3d"], entry["load_range"], 0.06)
        self.assertIn("F_IV is UNSAFE", outcome.stderr)

    def test_plate_life(self):
        life = self.run_example("plate-life", "output.fields=false").summary()["life"]
        self.assertEqual(life["end"], "penetration")
        self.assert_close(life["cycles"], life["handbook"]["cycles"], 0.1)  # Newman and Raju's K is good to about 3 %

    def test_probability(self):
        """With C alone scattered, the life is lognormal about that of the case."""
        steady = [f"scatter.{key}=0" for key in ("depth_cov", "aspect_cov", "K_cov")]
        life = self.run_example("probability", *steady, "scatter.samples=2000").summary()["life"]
        self.assert_close(life["scatter"]["lower_bound"]["cycles"], life["cycles"] * 10 ** (-2 * 0.15), 0.06)

    def test_drawn_front(self):
        expected, = [row["K"] for row in read_csv(ROOT / "benchmarks/plate/reference.csv")
                     if (row["a"], row["load"], row["phi_deg"]) == (3, "tension", 90)]
        self.assert_close(self.deepest_k("drawn-front"), expected, 0.02)

    def test_own_part(self):
        spot = self.run_example("own-part", "output.fields=false").summary()["hot_spot"]
        self.assert_close(abs(spot["center"][0]), 15, 0.02)  # the side of the bore
        self.assert_close(spot["thickness"], 25, 0.01)

    def test_every_example_has_a_test(self):
        for path in (ROOT / "inputs").glob("*.toml"):
            self.assertTrue(hasattr(self, "test_" + path.stem.replace("-", "_")), path)
