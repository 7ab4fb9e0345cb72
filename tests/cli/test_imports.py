"""Models from files, as other programs write them."""
import os
import sys
from pathlib import Path

from support import DRAFT, MATERIAL, ROOT, TENSION, ProgramTest, read_csv

sys.path.append(str(ROOT / "benchmarks"))
from sample_models import FUSED, GUSSET, PLATE, export, plate_deck  # noqa: E402

CRACK = '[[crack]]\nshape = "ellipse"\ncenter = [0, 0, 0]\ndepth = 3\nhalf_length = 6\n'
REFERENCE = {(row["load"], row["phi_deg"]): row["K"] for row in read_csv(ROOT / "benchmarks/plate/reference.csv")
             if row["a"] == 3 and row["phi_deg"] >= 15}


def case(name, keys="", loads=TENSION, crack=CRACK):
    return f'[model]\ntype = "file"\npath = "{name}"\n{keys}\n' + MATERIAL + DRAFT + loads + crack


class ImportTest(ProgramTest):
    def export(self, script, name, *settings):
        return export(Path(os.environ["GMSH_EXPORT"]), script, self.scratch / name, *settings).name

    def write(self, name, text):
        (self.scratch / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return name

    def assert_plate(self, outcome, tolerance=0.005, load="tension"):
        solved = {row["phi_deg"]: row["K1"] for row in outcome.table()}
        expected = {angle: k for (name, angle), k in REFERENCE.items() if name == load and angle in solved}
        self.assertGreater(len(expected), 5)
        for angle, k in expected.items():
            self.assertLess(abs(solved[angle] - k), tolerance * max(expected.values()), angle)

    def assert_refused(self, text, *words):
        outcome = self.attempt(text)
        self.assertEqual(outcome.status, 2, outcome.stderr)
        for word in words:
            self.assertIn(word, outcome.stderr)


class Formats(ImportTest):
    def test_the_plate_in_every_format(self):
        quadratic = "Mesh.ElementOrder = 2;"
        names = [self.export(PLATE, "plate.step"), self.export(PLATE, "plate.brep"), self.write("plate.geo", PLATE),
                 self.export(PLATE, "old.msh", "Mesh.MshFileVersion = 2.2;"),
                 self.export(PLATE, "binary.msh", "Mesh.Binary = 1;", quadratic),
                 self.export(PLATE, "C3D10.inp", quadratic)]
        names += [self.write(f"{element}.inp", plate_deck(element)) for element in ("C3D8R", "C3D20", "C3D6", "C3D15")]
        for name in names:
            with self.subTest(name):
                self.assert_plate(self.solve(case(name), "solver.accuracy=standard"))

    def test_units(self):
        in_metres = PLATE.replace("-12.5, 0, -50, 25, 6, 100", "-0.0125, 0, -0.05, 0.025, 0.006, 0.1")
        step = (self.scratch / self.export(in_metres, "small.step")).read_text()
        self.assertIn("SI_UNIT(.MILLI.,.METRE.)", step)
        self.write("metres.step", step.replace("SI_UNIT(.MILLI.,.METRE.)", "SI_UNIT($,.METRE.)"))
        self.assert_plate(self.solve(case("metres.step")), 0.02)
        mesh = self.export(in_metres, "metres.msh")
        self.assert_plate(self.solve(case(mesh, 'length_unit = "m"'), ranks=2), 0.02)
        self.assertIn("length_unit", self.solve(case(mesh, crack=""), command="check").stderr)

    def test_a_welded_gusset_as_separate_solids_and_as_a_mesh(self):
        built_in = (ROOT / "inputs/gusset.toml").read_text().split("[[load]]")[0] + DRAFT + TENSION + CRACK
        expected = self.solve(built_in, "solver.accuracy=standard").interior(phi_deg=90)[0]["K1"]
        for name in (self.export(GUSSET, "gusset.stp"),
                     self.export(GUSSET, "gusset.inp", FUSED, "Mesh.MeshSizeMax = 15;", "Mesh.ElementOrder = 2;")):
            self.assert_close(self.solve(case(name)).interior(phi_deg=90)[0]["K1"], expected, 0.015)

    def test_a_deck_with_parts_includes_and_windows_habits(self):
        nodes, rest = plate_deck("C3D20").split("*ELEMENT")
        self.write("nodes.inp", nodes.lower().replace("\n", "\r\n"))
        deck = ("*Heading\n 균열\n*Part, name=P\n*Include,\n input=nodes.inp\n** comment\n*Element" + rest + "*End Part\n"
                "*Assembly, name=A\n*Instance, name=P-1, part=P\n100., 0., 0.\n100, 0, 0, 100, 1, 0, 90\n"
                "*End Instance\n*Elset, elset=last, instance=P-1, generate\n12, 120, 12\n*Surface, name=End\nlast, S2\n"
                "*End Assembly\n*Step\n*Static\n*End Step\n")
        self.write("turned.inp", deck.replace("\n", "\r\n").encode("cp949"))
        loads = "".join(f'[[load]]\ntype = "resultant"\non = "{name}"\nforce = [{force}, 0, 0]\n'
                        for name, force in (("end", 150), ("bottom", -150)))
        outcome = self.solve(case("turned.inp", loads=loads), "crack.center=[100, 0, 0]", "crack.normal=[1, 0, 0]")
        self.assert_plate(outcome, 0.02)
        self.assertEqual(outcome.stderr.count("ignored"), 1)

    def test_check_lists_names_before_the_case_is_whole(self):
        outcome = self.attempt(f'[model]\ntype = "file"\npath = "{self.write("p.inp", plate_deck("C3D8"))}"',
                               command="check")
        self.assertEqual(outcome.status, 2)
        self.assertIn("body: x -12.5 to 12.5, y 0 to 6, z -50 to 50 mm", outcome.stdout)
        self.assertIn('faces "TOP": x -12.5 to 12.5, y 0 to 6, z 50 to 50 mm', outcome.stdout)
        self.assertTrue((outcome.folder / "preview/uncracked/body.pvtu").exists())

    def test_a_changed_file_is_solved_again_and_a_moved_one_is_not(self):
        deck = plate_deck("C3D8")
        loads = '[[support]]\non = "BOTTOM"\nfix = ["z"]\n[[load]]\ntype = "pressure"\non = "TOP"\npressure = -1\n'
        swapped = deck.replace("=TOP", "=X").replace("=BOTTOM", "=TOP").replace("=X", "=BOTTOM")
        for name, text, reused in (("a.inp", deck, False), ("b.inp", deck, True), ("b.inp", swapped, False)):
            outcome = self.solve(case(self.write(name, text), loads=loads))
            self.assertEqual(outcome.summary()["fronts"][0]["reused"], reused)
        self.assert_plate(self.solve(outcome.folder / "case.resolved.toml", output="again"), 0.02)


class Damage(ImportTest):
    def test_damaged_decks(self):
        deck = plate_deck("C3D8", (1, 1, 2))
        element = "1, 1, 2, 3, 4, 5, 6, 7, 8"
        line = deck.splitlines().index(element) + 1
        self.write("loop.inp", "*INCLUDE, INPUT=bad.inp\n")
        for text, words in [(deck[:deck.index(element) + 13], [f"bad.inp:{line}", "cut short"]),
                            (deck.replace(element, "1, 5, 6, 7, 8, 1, 2, 3, 4"), [f"bad.inp:{line}", "inverted"]),
                            (deck.replace(element, element + "8"), [f"bad.inp:{line}", "node 88"]),
                            ("*INCLUDE, INPUT=loop.inp\n", ["loop.inp:1", "form a loop"]),
                            ("*INCLUDE, INPUT=absent.inp\n", ["bad.inp:1", "absent.inp"]),
                            ("*TIE, NAME=T\n" + deck, ["bad.inp:1", "*TIE"]),
                            (deck + "*ELEMENT, TYPE=S4R\n9, 1, 2, 3, 4\n", ["S4R", "shells"])]:
            with self.subTest(words):
                self.assert_refused(case(self.write("bad.inp", text)), *words)

    def test_files_cut_short(self):
        for name in ("plate.msh", "plate.step"):
            text = (self.scratch / self.export(PLATE, name)).read_text()
            self.write(name, text[:len(text) * 9 // 10])
            self.assert_refused(case(name), f"{name}:", "cut short")

    def test_mistakes_in_the_case(self):
        name = self.write("p.inp", plate_deck("C3D8"))
        self.assert_refused(case("absent.step"), "case.toml:3: model.path", "no file")
        self.assert_refused(case(name, crack=CRACK.replace("center = [0, 0, 0]", "")), "crack.center", "hot-spot")
        self.assert_refused(case(name) + '[[support]]\non = "BOTOM"\nfix = ["z"]', 'did you mean "BOTTOM"')


class Regions(ImportTest):
    HALVES = """SetFactory("OpenCASCADE");
Box(1) = {-12.5, 0, -50, 25, 6, 80}; Box(2) = {-12.5, 0, 30, 25, 6, 20};
Physical Volume("long") = {1}; Physical Volume("short") = {2};
"""

    def test_a_stretched_bar_of_two_materials_carries_the_stress_of_springs_in_series(self):
        region = '[[region]]\nname = "long"\nyoungs_modulus = 50000\npoissons_ratio = 0\n'
        stretch = ('[[support]]\non = "z-min"\nfix = ["z"]\n'
                   '[[load]]\ntype = "displacement"\non = "z-max"\nvector = [0, 0, 0.1]\nfix = ["z"]\n')
        text = case(self.write("bar.geo", self.HALVES), loads=stretch, crack="") + region
        spot = self.solve(text, "material.poissons_ratio=0").summary()["hot_spot"]
        self.assert_close(spot["membrane"], 0.1 / (80 / 50000 + 20 / 206000), 1e-5)

    def test_j_takes_the_material_at_the_front(self):
        region = '[[region]]\nname = "long"\nyoungs_modulus = 70000\npoissons_ratio = 0.3\n'
        outcome = self.solve(case(self.write("bar.geo", self.HALVES)) + region)
        self.assert_plate(outcome, 0.02)
        deepest = outcome.interior(phi_deg=90)[0]
        self.assert_close(deepest["J"], REFERENCE["tension", 90] ** 2 * 0.91 / 70000, 0.04)
        self.assert_refused(case("bar.geo").replace("[0, 0, 0]", "[0, 0, 30]") + region, "two materials")
