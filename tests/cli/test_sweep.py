"""One key over several values."""
import math

from support import BLOCK, LIFE, PENNY, PLATE, ROOT, TENSION, Outcome, ProgramTest, penny_k, snapshot

HALF_BLOCK = BLOCK.replace("size = 40", "size = 60\nsymmetry = true") + TENSION + PENNY
QUICK = PLATE + LIFE + "[handbook]\nonly = true\n"


class Sweeps(ProgramTest):
    def sweep(self, case, values, status=0, **options):
        (self.scratch / "case.toml").write_text(case)
        outcome = Outcome(self.program("run", "case.toml", "-o", "out", "--sweep", values, **options),
                          self.scratch / "out")
        self.assertEqual(outcome.status, status, outcome.stderr)
        return outcome

    def test_lives_share_their_fronts(self):
        case = HALF_BLOCK.replace("h = 1\n", "h = [1, 2]\n") + LIFE
        outcome = self.sweep(case, "spectrum.range=50, 100,200", ranks=2)
        rows = outcome.table("sweep.csv")
        self.assertEqual([row["value"] for row in rows], [50, 100, 200])
        for row in rows:
            exact = 2 * (1 - 2 ** -0.5) / (5.21e-13 * (row["value"] * penny_k(1)) ** 3)
            self.assert_close(row["cycles"], exact, min(row["life_error"], 0.04))
            self.assert_close(row["K1"], penny_k(1), 0.02)
        self.assertEqual(outcome.stderr.count("reused"), 4)
        self.assertEqual(len(outcome.stdout.splitlines()), 5)
        self.assertIn("range = 200\n", (outcome.folder / "sweep/003/case.resolved.toml").read_text())

    def test_k_has_a_row_for_each_load_and_every_run_resumes(self):
        case = HALF_BLOCK + TENSION.replace("= 1", '= 3\nname = "treble"')
        rows = self.sweep(case, 'load.1.stress=["0.002 GPa", -5]').table("sweep.csv")
        self.assertEqual([(row["value"], row["load"]) for row in rows],
                         [(2, "load"), (2, "treble"), (-5, "load"), (-5, "treble")])
        for row, stress in zip(rows, (2, 3, -5, 3)):
            self.assert_close(row["K1"], stress * penny_k(1), 0.02)
        self.assertEqual(self.sweep(case, "load.1.stress=-5,2").stderr.count("reused"), 2)

    def test_the_stress_at_a_hot_spot(self):
        case = PLATE.split("[[crack]]")[0] + "[output]\nfields = false\n"
        membrane, bending = self.sweep(case, "load.type=membrane,bending").table("sweep.csv")
        for row, expected in ((membrane, (1, 0)), (bending, (0, 1))):
            self.assertEqual((round(row["membrane"], 3), round(row["bending"], 3)), expected)

    def test_values_are_converted_and_their_answers_listed(self):
        case = (QUICK.replace("mm/cycle, MPa*sqrt(mm)", "m/cycle, MPa*sqrt(m)").replace("5.21e-13", "1.65e-11")
                + "[assessment]\ndetectable_depth = 3\n")
        rows = self.sweep(case, "growth.threshold=1,63 MPa*sqrt(mm),bs7910-welded").table("sweep.csv")
        self.assert_close(rows[0]["value"], math.sqrt(1000), 1e-9)
        self.assertEqual([row["value"] for row in rows[1:]], [63, "bs7910-welded"])
        self.assert_close(rows[0]["inspection_cycles"], rows[0]["cycles"] / 2, 1e-6)
        designed = (ROOT / "inputs/welded-patch.toml").read_text()
        self.assertIn("replaces this value", self.sweep(designed, "patch.thickness=1,2", status=2).stderr)

    def test_a_value_that_does_not_fit_spares_the_others(self):
        outcome = self.sweep(QUICK, "crack.depth=7,2", status=2)
        failed, done = outcome.table("sweep.csv")
        self.assertIn("does not fit", failed["failure"])
        self.assertTrue(math.isnan(failed["cycles"]) and done["failure"] == "")
        self.assert_close(done["handbook_K"], 2.88, 0.003)
        self.assertIn("FAILED", outcome.stdout)

    def test_bad_sweeps_leave_earlier_results_whole(self):
        before = snapshot(self.sweep(QUICK, "crack.depth=1,2").folder)
        for values, cause in [("crack.depth=7,8", "does not fit"), ("crack.dpeth=1,2", 'did you mean "depth"'),
                              ("crack.depth=1,-2", "--sweep crack.depth=-2"), ("crack.depth=1,,2", "empty"),
                              ("depth=1,2", "TABLE.KEY"), ("crack.depth=" + "1," * 999 + "1", "limit of 999")]:
            outcome = self.sweep(QUICK, values, status=2)
            self.assertIn(cause, outcome.stderr)
            self.assertEqual(snapshot(outcome.folder), before)

    def test_a_sweep_and_a_run_leave_nothing_of_each_other(self):
        folder = self.solve(QUICK).folder
        self.sweep(QUICK, "crack.depth=[1, 2],[1, 3]")
        self.assertEqual({path.name for path in folder.iterdir()}, {"sweep", "sweep.csv", "report.html"})
        self.assertIn("depth = [1, 3]\n", (folder / "sweep/002/case.resolved.toml").read_text())
        self.solve(QUICK)
        self.assertEqual(list(folder.glob("sweep*")), [])
