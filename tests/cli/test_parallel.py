"""The number of ranks does not change the answer."""
import json
import os
import subprocess

from support import BLOCK, PENNY, PLATE, ROOT, TENSION, ProgramTest, penny_k, read_csv, read_vtu


def tolerance(row):
    """The mesh barely fixes the spline's last coefficient at a free surface, so round-off counts for more there."""
    return 1e-4 if "free-surface" in row["flag"] else 1e-5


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
                    self.assertLess(abs(row[column] - expected[column]), tolerance(row) * largest)
                self.assertEqual(row["flag"], expected["flag"])
        return outcome

    def test_ranks_share_one_front(self):
        self.assert_same_on_ranks(PLATE, "crack.normal=[1, 0, 3]", "solver.accuracy=standard")

    def test_ranks_beyond_four_stand_idle_in_a_direct_solve(self):
        self.assert_same_on_ranks(PLATE, "model.symmetry=true", "output.fields=true", counts=(5,))

    def test_ranks_share_out_the_fronts(self):
        self.assert_same_on_ranks(PLATE, "crack.depth=[2, 4]", "model.symmetry=true", counts=(2, 4, 3))

    def test_a_rank_with_no_cracked_cell(self):
        sheet = BLOCK.replace('"block"\nsize = 40', '"plate"\nthickness = 20\nwidth = 400\nlength = 8000')
        outcome = self.assert_same_on_ranks(sheet + TENSION + PENNY + "center = [0, 10, 3800]", "output.fields=true",
                                            "solver.method=iterative")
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
                    # The cubic correction goes through the direct method's shifted factor, or through a rough solve.
                    self.assertLess(abs(row[column] - expected[column]), 3 * tolerance(row) * direct[36]["K1"])

    def test_failure_to_converge_is_an_error(self):
        untested = "-ksp_type preonly -ksp_norm_type none"
        for ranks, options in [(1, "-ksp_max_it 2"), (2, "-ksp_max_it 2"), (1, untested)]:
            outcome = self.attempt(PLATE, "solver.method=iterative", ranks=ranks,
                                   env={**os.environ, "PETSC_OPTIONS": options})
            self.assertEqual(outcome.status, 1)
            self.assertEqual(outcome.stderr.count("did not converge"), 1, outcome.stderr)
            self.assertFalse((outcome.folder / "sif.csv").exists())

    def test_mumps_gets_more_room_when_it_runs_short(self):
        starved = "-pc_factor_mat_solver_type mumps -mat_mumps_icntl_14 -60"
        outcome = self.solve(BLOCK + TENSION + PENNY, ranks=2, env={**os.environ, "PETSC_OPTIONS": starved})
        self.assert_k(outcome.interior(), penny_k(1), 0.02)

    def test_groups_of_ranks_take_the_runs_of_a_sweep(self):
        (self.scratch / "case.toml").write_text(PLATE)
        tables = []
        for ranks in (1, 2):
            # The second value is refused, and the third is left over for both ranks.
            process = self.program("run", "case.toml", "-o", f"on-{ranks}", "--sweep", "model.thickness=6,0.001,8",
                                   "--set", "model.symmetry=true", ranks=ranks)
            tables.append((process.returncode, read_csv(self.scratch / f"on-{ranks}/sweep.csv")))
        self.assertEqual(tables[0][0], tables[1][0])
        self.assertEqual(len(tables[0][1]), 3)
        for alone, shared in zip(tables[0][1], tables[1][1], strict=True):
            self.assertEqual(alone["failure"], shared["failure"])
            if not alone["failure"]:
                self.assert_close(shared["K1"], alone["K1"], 1e-5)

    def test_the_slurm_script_runs_a_case_on_its_tasks(self):
        (self.scratch / "my case.toml").write_text(BLOCK + TENSION + PENNY)
        subprocess.run([ROOT / "scripts/slurm-job", "my case.toml"], cwd=self.scratch, check=True, capture_output=True,
                       env={**os.environ, "SLURM_NTASKS": "2"})
        self.assertEqual(json.loads((self.scratch / "results/my case/summary.json").read_text())["ranks"], 2)
