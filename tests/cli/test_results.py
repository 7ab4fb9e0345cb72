"""The result files: their content, and that a failure leaves earlier ones whole."""
import math
import resource
import xml.etree.ElementTree as ElementTree

from support import BLOCK, LIFE, PENNY, PLATE, TENSION, ProgramTest, penny_k, read_vtu, snapshot

GROWING_PENNY = (BLOCK + TENSION + PENNY.replace("= 1", "= [1, 1.4, 2]")).replace("size = 40", "size = 60") + LIFE


class Results(ProgramTest):
    def test_columns_of_a_penny(self):
        outcome = self.solve(BLOCK + TENSION + PENNY, "crack.depth=2", "crack.half_length=2")
        header = (outcome.folder / "sif.csv").read_text().splitlines()[0]
        self.assertTrue(header.startswith("crack,front,load,a,c,s,x,y,z,phi_deg,J,K1,K2,K3,error,flag"))
        rows = outcome.table()
        self.assertGreaterEqual(len(rows), 37)
        for row in rows:
            angle = math.radians(row["phi_deg"])
            self.assertAlmostEqual(row["x"], 2 * math.cos(angle), 6)
            self.assertAlmostEqual(row["y"], 2 * math.sin(angle), 6)
            self.assertAlmostEqual(row["s"], 2 * angle, 6)
            self.assert_close(row["K1"], penny_k(2), 0.02)
            self.assert_close(row["J"], penny_k(2) ** 2 * (1 - 0.3 ** 2) / 206000, 0.04)
        self.assertEqual(outcome.summary()["format"], 1)

    def test_life_of_a_penny_in_millimetres_and_in_metres(self):
        in_mm = self.solve(GROWING_PENNY, "model.symmetry=true").summary()["life"]
        exact = 2 * (1 - 2 ** -0.5) / (5.21e-13 * (100 * penny_k(1)) ** 3)
        self.assertLess(in_mm["error"], 0.06)
        self.assert_close(in_mm["cycles"], exact, in_mm["error"])
        in_m = self.solve(GROWING_PENNY, "model.symmetry=true", f"growth.C={5.21e-16 * 1000 ** 1.5!r}",
                          "growth.units=m/cycle, MPa*sqrt(m)").summary()["life"]
        self.assert_close(in_m["cycles"], in_mm["cycles"], 1e-9)

    def test_the_resolved_case_repeats_the_run(self):
        first = self.solve(PLATE, "model.thickness=0.25 in", "model.symmetry=true", 'load.name=a "b", c')
        again = self.solve(first.folder / "case.resolved.toml", output="again")
        self.assertIn("thickness = 6.35\n", (first.folder / "case.resolved.toml").read_text())
        self.assertEqual(again.table()[0]["load"], 'a "b", c')
        for name in ("sif.csv", "case.resolved.toml"):
            self.assertEqual((again.folder / name).read_text(), (first.folder / name).read_text())

    def test_a_file_saved_on_windows_reads_the_same(self):
        clean = self.solve(PLATE, command="check").stdout
        for encoding in ("utf-8-sig", "utf-16"):
            self.assertEqual(self.solve(PLATE.replace("\n", "\r\n").encode(encoding), command="check").stdout, clean)

    def test_fields_open_the_crack_by_the_exact_amount(self):
        name = "<a & b>\uffff"
        outcome = self.solve(BLOCK + PENNY + TENSION + TENSION + f'name = "{name}"', "output.fields=true")
        fields = outcome.folder / "fields"
        parts = {entry.get("name"): fields / entry.get("file")
                 for entry in ElementTree.parse(fields / "fields.pvd").iter("DataSet")}
        self.assertEqual(set(parts), {"body", "crack", "front"})
        for part in ("body", "crack"):
            arrays = read_vtu(parts[part].parent / next(ElementTree.parse(parts[part]).iter("Piece")).get("Source"))
            self.assertLessEqual({"displacement", "stress", "von_mises", "phi", "psi", "enrichment", "rank"},
                                 set(arrays))
            lifts = {}
            for (x, y, z), displacement in zip(arrays["Points"], arrays["displacement"]):
                if abs(z) < 1e-3 and math.hypot(x, y) < 0.9:
                    lifts.setdefault((round(x, 6), round(y, 6), round(z, 6)), []).append(displacement[2])
            twins = {point: values for point, values in lifts.items() if len(values) > 1}
            self.assertGreater(len(twins), max(20, 0.9 * len(lifts)))
            for (x, y, _), values in twins.items():
                exact = 8 * (1 - 0.3 ** 2) / (math.pi * 206000) * math.sqrt(1 - x * x - y * y)
                self.assert_close(max(values) - min(values), exact, 0.05)
        for (k,) in read_vtu(parts["front"])["K1"]:
            self.assert_close(k, penny_k(1), 0.02)

    def test_check_previews_and_does_not_solve(self):
        outcome = self.solve(PLATE, command="check")
        self.assertIn("is valid", outcome.stdout)
        self.assertEqual([path.name for path in outcome.folder.iterdir()], ["preview"])
        body = read_vtu(next(outcome.folder.glob("preview/front-001/body-*")))
        self.assertEqual({kind for (kind,) in body["enrichment"]}, {0, 1, 2})

    def test_failures_leave_earlier_results_whole(self):
        case = BLOCK + TENSION + PENNY
        folder = self.solve(case, "output.fields=true").folder
        before = snapshot(folder)
        self.assertEqual(self.attempt(case, "crack.center=[0, 99, 0]").status, 2)
        self.assertEqual(snapshot(folder), before)

        def limit_file_size():
            resource.setrlimit(resource.RLIMIT_FSIZE, (100000, 100000))

        outcome = self.attempt(case, "output.fields=true", "load.stress=2", preexec_fn=limit_file_size)
        self.assertEqual(outcome.status, 1, outcome.stderr)
        self.assertIn("cannot write", outcome.stderr)
        self.assertEqual(snapshot(folder), before)

    def test_a_new_run_leaves_no_stale_results_and_spares_other_files(self):
        folder = self.solve(GROWING_PENNY, "model.symmetry=true", "output.fields=true").folder
        (folder / "notes.txt").write_text("mine")
        self.solve(BLOCK + TENSION + PENNY)
        self.assertEqual({path.name for path in folder.iterdir()},
                         {"notes.txt", "sif.csv", "summary.json", "case.resolved.toml", "report.html", "restart"})
        self.assertEqual(len(list((folder / "restart").iterdir())), 1)
