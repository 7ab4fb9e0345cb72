"""The number of ranks does not change the answer."""
import json
import os
import subprocess

from support import BLOCK, PENNY, PLATE, ROOT, TENSION, ProgramTest, penny_k, read_vtu


class Parallel(ProgramTest):
    def assert_same_on_ranks(self, case, *settings, counts=(2, 3)):
        alone = self.solve(case, *settings).table()
        largest = max(abs(row["K1"]) for row in alone)
        for ranks in counts:
            outcome = self.solve(case, *settings, ranks=ranks, output=f"on-{ranks}")
            self.assertEqual(outcome.summary()["ranks"], ranks)
            self.assertEqual(outcome.stdout.count("largest K"), 1)
            self.assertEqual(len(outcome.table()), len(alone))
            for row, expected in zip(outcome.table(), alone):
                for column in ("K1", "K2", "K3"):
                    self.assertLess(abs(row[column] - expected[column]), 1e-5 * largest)
                self.assertEqual(row["flag"], expected["flag"])
        return outcome

    def test_ranks_share_one_front(self):
        self.assert_same_on_ranks(PLATE, "crack.normal=[1, 0, 3]", "solver.accuracy=standard")

    def test_ranks_share_out_the_fronts(self):
        self.assert_same_on_ranks(PLATE, "crack.depth=[2, 4]", "model.symmetry=true", counts=(2, 4, 3))

    def test_a_rank_with_no_cracked_cell(self):
        sheet = BLOCK.replace('"block"\nsize = 40', '"plate"\nthickness = 20\nwidth = 400\nlength = 8000')
        outcome = self.assert_same_on_ranks(sheet + TENSION + PENNY + "center = [0, 10, 3800]", "output.fields=true")
        enriched = [max(read_vtu(piece)["enrichment"])[0] > 0 for piece in outcome.folder.glob("fields/*/body-*")]
        self.assertEqual(len(enriched), 3)
        self.assertIn(False, enriched)
        self.assertIn(True, enriched)
        self.assert_k(outcome.interior(), penny_k(1), 0.02)

    def test_every_linear_solver_gives_the_same_k(self):
        case = PLATE.replace("half_length = 6", "half_length = 4\nnormal = [1, 0, 3]")
        direct = self.solve(case, "solver.method=direct").table()
        multigrid = "-linear_pc_type ml -linear_pc_ml_maxCoarseSize 30 -linear_ksp_view"
        for ranks, options in [(1, ""), (1, multigrid), (3, multigrid)]:
            outcome = self.solve(case, "solver.method=iterative", ranks=ranks, output=f"on-{ranks}",
                                 env={**os.environ, "PETSC_OPTIONS": options})
            self.assertEqual("type: ml" in outcome.stdout, bool(options))
            self.assertTrue(4 < outcome.summary()["fronts"][0]["resolutions"][-1]["iterations"] < 60)
            for row, expected in zip(outcome.table(), direct, strict=True):
                for column in ("K1", "K2", "K3"):
                    self.assertLess(abs(row[column] - expected[column]), 1e-5 * direct[36]["K1"])

    def test_failure_to_converge_is_an_error(self):
        untested = "-ksp_type preonly -ksp_norm_type none"
        for ranks, options in [(1, "-ksp_max_it 2"), (2, "-ksp_max_it 2"), (1, untested)]:
            outcome = self.attempt(PLATE, "solver.method=iterative", ranks=ranks,
                                   env={**os.environ, "PETSC_OPTIONS": options})
            self.assertEqual(outcome.status, 1)
            self.assertEqual(outcome.stderr.count("did not converge"), 1, outcome.stderr)
            self.assertFalse((outcome.folder / "sif.csv").exists())

    def test_the_slurm_script_runs_a_case_on_its_tasks(self):
        (self.scratch / "my case.toml").write_text(BLOCK + TENSION + PENNY)
        subprocess.run([ROOT / "scripts/slurm-job", "my case.toml"], cwd=self.scratch, check=True, capture_output=True,
                       env={**os.environ, "SLURM_NTASKS": "2"})
        self.assertEqual(json.loads((self.scratch / "results/my case/summary.json").read_text())["ranks"], 2)
