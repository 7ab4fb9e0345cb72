"""Bad input exits with 2 and one message that names file, line and key."""
from support import BLOCK, LIFE, PENNY, PLATE, TENSION, ProgramTest

GROWING = PLATE.replace("depth = 3", "depth = [2, 3]") + LIFE
TOE = PLATE.replace('"plate"\nthickness = 6\nwidth = 25\nlength = 100', '"bracket-toe"\nweld_leg = 3')


class BadInput(ProgramTest):
    def assert_refused(self, case, line_start, key, words, ranks=1):
        """The message must point at the last line that starts with `line_start`."""
        outcome = self.attempt(case, ranks=ranks)
        self.assertEqual(outcome.status, 2, outcome.stderr)
        self.assertEqual(outcome.stdout, "")
        messages = [text for text in outcome.stderr.splitlines() if text.startswith("error:")]
        self.assertEqual(len(messages), 1, outcome.stderr)
        line = max(number for number, text in enumerate(case.splitlines(), 1) if text.startswith(line_start))
        self.assertIn(f"case.toml:{line}: {key}", messages[0])
        self.assertIn(words, messages[0])
        self.assertFalse((outcome.folder / "sif.csv").exists())

    def test_one_wrong_line(self):
        for case, good, bad, key, words in [
            (PLATE, "thickness = 6", "thicknes = 6", "model.thicknes", 'did you mean "thickness"'),
            (PLATE, "thickness = 6", "thickness = -6", "model.thickness", "-6"),
            (PLATE, "thickness = 6", 'thickness = "6 MPa"', "model.thickness", "not a unit"),
            (PLATE, "width = 25", "width = nan", "model.width", "finite"),
            (PLATE, "stress = 1", "stress = inf", "load.stress", "finite"),
            (PLATE, "poissons_ratio = 0.3", "poissons_ratio = 0.5", "material.poissons_ratio", "0.49"),
            (PLATE, "depth = 3", "depth = 6.5", "crack.depth", "less than the thickness"),
            (PLATE, "depth = 3", "depth = 5.99999", "crack.depth", "touches a surface"),
            (PLATE, "depth = 3", "depth = 0.001", "crack.depth", "past the limit"),
            (PLATE, 'accuracy = "draft"', 'accuracy = "best"', "solver.accuracy", "draft, standard, fine"),
            (PLATE, 'accuracy = "draft"', "max_unknowns = 2000", "solver.max_unknowns", "limit of 2000"),
            (TOE, "weld_leg = 3", "weld_leg = 0.001", "model.weld_leg", "at least"),
            (GROWING, "depth = [2, 3]", "depth = [3, 2]", "crack.depth", "increase"),
            (GROWING, 'units = "mm/cycle, MPa*sqrt(mm)"', 'units = "mm"', "growth.units", "MPa*sqrt(m)"),
        ]:
            with self.subTest(bad):
                self.assert_refused(case.replace(good, bad), bad, key, words)

    def test_growth_constants_without_units(self):
        case = "\n".join(line for line in GROWING.splitlines() if not line.startswith("units"))
        self.assert_refused(case, "[growth]", "growth.units", "missing")

    def test_edge_crack_that_does_not_start_at_the_surface(self):
        case = BLOCK + TENSION + '[[crack]]\nshape = "edge"\ndepth = 2\n'
        self.assert_refused(case, "[[crack]]", "crack.center", "on the surface")
        self.assert_refused(case + "center = [0, -21, 0]", "center", "crack.center", "on the surface")

    def test_height_in_metres_without_its_unit(self):
        side = 'type = "weibull"\nscale = 9\nlocation = "side"\nship_length = "50 m"\ndraught = "3 m"\n'
        case = GROWING.replace('type = "constant"\nrange = 100', side + 'ship_depth = "6 m"\nheight = 3')
        self.assert_refused(case, "height", "spectrum.height", "in mm")

    def test_broken_syntax(self):
        self.assert_refused(PLATE.replace("width = 25", "width = 25 mm"), "width", "width", "not valid TOML")

    def test_models_that_cannot_be_solved_on_any_number_of_ranks(self):
        pull = '[[load]]\ntype = "traction"\non = "z-max"\nvector = [0, 0, 1]\n'
        formula = '[[load]]\ntype = "crack-pressure"\npressure = "sqrt(x^2 + y^2 - 0.25)"\n'
        crossing = '[[crack]]\nshape = "ellipse"\ndepth=1\nhalf_length = 1\nnormal = [1, 0, 0]\n'
        for case, line_start, key, words in [
            (BLOCK + TENSION + PENNY + "center = [0, 50, 0]", "center", "crack.center", "misses the body"),
            (BLOCK + PENNY + pull, "vector", "load.vector", "not in balance"),
            (BLOCK + TENSION + PENNY + crossing, "depth = 1", "crack.depth", "cracks 1 and 2 cross"),
            (BLOCK + TENSION + PENNY.replace("= 1", "= 50") + "center = [0, 0, 1]", "depth", "crack.depth", "in two"),
            (BLOCK + PENNY + formula, "pressure", "load.pressure", "no finite value"),
            (BLOCK + TENSION + PENNY + "colour = 1", "colour", "crack.colour", "unknown key"),
        ]:
            for ranks in (1, 3):
                with self.subTest(words, ranks=ranks):
                    self.assert_refused(case, line_start, key, words, ranks)

    def test_command_line(self):
        for arguments, words in [(["run", "absent.toml"], "absent.toml"), (["run"], "required"),
                                 (["verify", "peny"], '"penny"'), (["solve"], "subcommand"),
                                 (["rnu"], '"run"'), (["new", "scater"], '"scatter"'), ([], "Examples")]:
            with self.subTest(arguments):
                process = self.program(*arguments)
                self.assertEqual(process.returncode, 2)
                self.assertIn(words, process.stderr)

    def test_override_is_named_in_its_error(self):
        outcome = self.attempt(PLATE, "model.thickness=-1")
        self.assertEqual(outcome.status, 2)
        self.assertIn("--set", outcome.stderr)
        self.assertIn("model.thickness", outcome.stderr)
