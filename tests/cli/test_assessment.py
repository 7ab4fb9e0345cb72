"""Assessments from case files, against integrations made here."""
import math

from support import BLOCK, LIFE, MATERIAL, PENNY, PLATE, TENSION, ProgramTest, penny_k

HANDBOOK = "[handbook]\nonly = true\n"
SURFACE = PLATE.replace("depth = 3\nhalf_length = 6", "depth = 0.5\nhalf_length = 1").replace("= 25", "= 200") + LIFE
THROUGH = ('[model]\ntype = "center-cracked"\nthickness = 5\nwidth = 1e6\nlength = 1e6\n' + MATERIAL + TENSION
           + '[[crack]]\nshape = "through"\nhalf_length = 4\n' + HANDBOOK + "[assessment]\nfinal_half_length = 25\n")
LAW = LIFE.split("[spectrum]")[0]
FRACTURE = '[fracture]\nyield_strength = 355\ntensile_strength = 490\ntoughness = "30 MPa*sqrt(m)"\n'


def through_life(cube_of_range):
    return 2 * (1 / 2 - 1 / 5) / (5.21e-13 * math.pi ** 1.5 * cube_of_range)


def newman_raju(a, c, sine):
    r, x = a / c, a / 6
    series = (1.13 - 0.09 * r + (0.89 / (0.2 + r) - 0.54) * x ** 2
              + (0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24) * x ** 4)
    front = 1 if sine else (1.1 + 0.35 * x * x) * math.sqrt(r)
    return series * front * math.sqrt(math.pi * a / (1 + 1.464 * r ** 1.65) / math.cos(math.pi * c / 200 * x ** 0.5))


def two_point_growth(final_depth, steps=20000):
    a, c, cycles = 0.5, 1.0, 0.0
    for _ in range(steps):
        step = (final_depth - 0.5) / steps
        deep, side = newman_raju(a + step / 2, c, 1), 0.9 * newman_raju(a + step / 2, c, 0)
        a, c, cycles = a + step, c + step * (side / deep) ** 3, cycles + step / (5.21e-13 * (100 * deep) ** 3)
    return c, cycles


class Handbook(ProgramTest):
    def life(self, case, *settings):
        return self.solve(case, *settings).summary()["life"]

    def test_depth_and_length_grow_together(self):
        outcome = self.solve(SURFACE + HANDBOOK)
        life = outcome.summary()["life"]
        half_length, cycles = two_point_growth(6)
        self.assertEqual((life["end"], life["source"]), ("penetration", "handbook"))
        self.assert_close(life["cycles"], cycles, 1e-3)
        self.assert_close(life["final_size"]["c"], half_length, 2e-3)
        self.assertIn("a/t is above 0.8", outcome.stderr)
        self.assertEqual(self.life(outcome.folder / "case.resolved.toml"), life)

    def test_conditions_add_their_damage_and_load_cases_their_k(self):
        second = '[[load]]\nname = "other"\ntype = "membrane"\nstress = 2\n'
        spectra = ('[[spectrum]]\ntype = "constant"\nload = "load"\nrange = 50\ncycles_per_year = 4e5\nshare = 0.5\n'
                   '[[spectrum]]\ntype = "weibull"\nloads = ["load", "other"]\nfactors = [3, -1]\nshape = 1\n'
                   'scale = 10\ncycles_per_year = 1e6\nshare = 0.25\n')
        self.assert_close(self.life(THROUGH + second + LAW + spectra)["years"],
                          through_life(2e5 * 50 ** 3 + 2.5e5 * 6000), 1e-5)

    def test_a_history_of_two_load_cases(self):
        (self.scratch / "h.csv").write_text("t,load,other\n0,0,0\n1,100,-10\n2,0,0\n3,0,20\n4,0,0\n")
        second = '[[load]]\nname = "other"\ntype = "membrane"\nstress = 2\n'
        spectrum = '[spectrum]\ntype = "history"\npath = "h.csv"\nloads = ["load", "other"]\nrepeats_per_year = 1000\n'
        self.assert_close(self.life(THROUGH + second + LAW + spectrum)["years"],
                          through_life(1000 * (80 ** 3 + 40 ** 3)), 1e-5)

    def test_every_law_is_the_same_in_metres(self):
        k = math.sqrt(1000)
        for law, power, keys in (("forman", 2, 'toughness = "60 MPa*sqrt(m)"'), ("walker", 3, "gamma = 0.5"),
                                 ("nasgro", 3, 'toughness = "60 MPa*sqrt(m)"\np = 0.5\nq = 1\nalpha = 2')):
            coefficient = 5e-13 * 1000 ** (3 - power)
            saved = ((coefficient, 100, "mm/cycle, MPa*sqrt(mm)"),
                     (coefficient * k ** power / 1000, 100 / k, "m/cycle, MPa*sqrt(m)"))
            lives = [self.life(f'{THROUGH}[growth]\nlaw = "{law}"\nC = {value}\nm = 3\nunits = "{units}"\n{keys}\n'
                               f'threshold = {threshold}\n[spectrum]\ntype = "constant"\nrange = 80\nratio = 0.2')
                     for value, threshold, units in saved]
            self.assert_close(lives[0]["cycles"], lives[1]["cycles"], 1e-9)

    def test_a_table_and_a_named_law_give_the_paris_life(self):
        (self.scratch / "law.csv").write_text("dK [MPa*sqrt(mm)],da/dN [m/cycle]\n100,5.21e-10\n1000,5.21e-7\n")
        for growth in ('law = "table"\npath = "law.csv"', 'law = "bs7910"\ncurve = "simplified"'):
            self.assert_close(self.life(THROUGH + LIFE.replace(LAW, f"[growth]\n{growth}\n"))["cycles"],
                              through_life(1e6), 1e-5)

    def test_residual_stress_changes_the_threshold_and_not_the_range(self):
        case = THROUGH + LIFE + "ratio = 0\n"
        settings = ["growth.threshold=bs7910-unwelded", "spectrum.range=30"]
        outcome = self.solve(case, *settings)
        self.assertIn("arrests", outcome.stdout)
        self.assertEqual([outcome.summary()["life"][key] for key in ("cycles", "end")], [None, "arrest"])
        welded = self.life(case, *settings, "assessment.residual_stress=200")
        self.assert_close(welded["cycles"], through_life(27000), 1e-5)

    def test_fracture_and_collapse(self):
        case = THROUGH + LIFE + "ratio = 0.5\n" + FRACTURE
        lr = 200 / 355
        allowed = (0.3 + 0.7 * math.exp(-206 / 355 * lr ** 6)) / math.sqrt(1 + lr * lr / 2)
        life = self.life(case)
        self.assertEqual(life["end"], "fracture")
        self.assert_close(life["critical_size"]["c"], (allowed * 30 / 200) ** 2 * 1000 / math.pi, 1e-3)
        life = self.life(case, "model.width=60", "fracture.toughness=1e4 MPa*sqrt(m)")
        self.assertEqual(life["end"], "collapse")
        self.assert_close(life["final_size"]["c"], 30 * (1 - 200 / 422.5), 1e-3)
        self.assertIn("unacceptable", self.solve(case, "fracture.as_welded=true").stderr)

    def test_factors_of_the_joint(self):
        case = PLATE.replace('"ellipse"', '"edge"').replace("half_length = 6", "") + HANDBOOK
        outcome = self.solve(case, "handbook.axial_misalignment=0.4", "handbook.membrane_factor=1.5")
        expected = (1.5 * 2.8425 + 0.2 * 1.4925) * math.sqrt(3 * math.pi)
        self.assert_close(outcome.table("handbook.csv")[0]["K"], expected, 1e-6)

    def test_scatter_repeats_with_its_seed(self):
        case = THROUGH + LIFE + "[scatter]\nsamples = 4000\nlog_C_sd = 0.2\n"
        required = f"assessment.required_cycles={through_life(1e6) / 10 ** 0.2}"
        first, again, other = (self.life(case, required, f"scatter.seed={seed}")["scatter"] for seed in (1, 1, 2))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)
        self.assertLess(abs(first["probability"] - 0.1587), 3 * first["standard_error"])

    def test_what_cannot_be_assessed_is_refused(self):
        for case, words in [(THROUGH + LIFE + FRACTURE, "give mean, or ratio"),
                            (THROUGH + LIFE + "ratio = 0\n" + FRACTURE.replace('"30 MPa*sqrt(m)"', "30"), "its unit"),
                            (THROUGH.replace('"membrane"', '"bending"') + LIFE, "no formula applies"),
                            (THROUGH + LIFE + "[scatter]\nthreshold_cov = 0.4", "no threshold"),
                            (PLATE + FRACTURE, "needs a [growth]")]:
            outcome = self.attempt(case)
            self.assertEqual(outcome.status, 2)
            self.assertIn(words, outcome.stderr)


class Solved(ProgramTest):
    def test_a_penny_stays_round_and_meets_the_closed_form(self):
        case = BLOCK + PENNY + TENSION + LIFE + "[assessment]\nfinal_depth = 3\n"
        settings = ["model.symmetry=true", "model.size=80", "solver.accuracy=standard"]
        life = self.solve(case, *settings).summary()["life"]
        exact = 2 * (1 - 1 / math.sqrt(3)) / (5.21e-13 * (100 * penny_k(1)) ** 3)
        self.assert_close(life["cycles"], exact, 0.01)
        self.assert_close(life["cycles"], exact, life["error"])
        self.assert_close(life["final_size"]["c"], 3, 0.01)
        again = self.solve(case, *settings, "spectrum.range=50", ranks=2).summary()
        self.assertTrue(all(front["reused"] for front in again["fronts"]))
        self.assert_close(again["life"]["cycles"], 8 * life["cycles"], 1e-6)

    def test_a_surface_crack_beside_newman_raju(self):
        case = SURFACE + "[assessment]\nfinal_depth = 4\n[scatter]\nsamples = 500\ndepth_cov = 0.3\n"
        outcome = self.solve(case, "model.symmetry=true", "model.length=300", "output.fields=true", ranks=2)
        life = outcome.summary()["life"]
        half_length, cycles = two_point_growth(4)
        self.assert_close(life["handbook"]["cycles"], cycles, 1e-3)
        self.assert_close(life["cycles"], cycles, 0.15)  # the equation's 5 %, cubed
        self.assert_close(life["final_size"]["c"], half_length, 0.1)
        self.assert_close(life["scatter"]["median"]["cycles"] / life["cycles"],
                          life["handbook"]["scatter"]["median"]["cycles"] / cycles, 0.03)
        depths = [row["a"] for row in outcome.table()]
        self.assertEqual(depths, sorted(depths))
        self.assertEqual(len(list(outcome.folder.glob("fields/*/body.pvtu"))), len(outcome.summary()["fronts"]))

    def test_given_fronts_with_a_threshold_keep_the_plain_life_until_it_bites(self):
        case = PLATE.replace("depth = 3", "depth = [1, 1.5, 2.2, 3]") + LIFE
        plain = self.solve(case, "model.symmetry=true").summary()["life"]
        life = self.solve(case, "model.symmetry=true", "growth.threshold=63").summary()["life"]
        self.assertEqual(life["end"], "last-front")
        self.assert_close(life["cycles"], plain["cycles"], 0.01)
        life = self.solve(case, "model.symmetry=true", "growth.threshold=250").summary()["life"]
        self.assertEqual(life["end"], "arrest")
