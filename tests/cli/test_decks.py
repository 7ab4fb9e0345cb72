"""conditions = "deck": the same problem from a deck and from the case file, and beside CalculiX."""
import math

from foreign_models import STEEL, Bricks, calculix, card, evenly, nastran_deck, read_frd, step
from support import DRAFT, MATERIAL, ProgramTest, read_vtu

CRACK = '\n[[crack]]\nshape = "ellipse"\ndepth = 3\nhalf_length = 5\ncenter = [0, 0, 0]\n'
GRID = (evenly(-10, 10, 2), evenly(0, 8, 2), evenly(-40, 40, 6))
BAR = Bricks(GRID)
PLAIN = '[model]\ntype = "plate"\nthickness = 8\nwidth = 20\nlength = 80\n' + MATERIAL \
    + "thermal_expansion = 1.2e-5\n" + DRAFT + CRACK
CLAMP = '\n[[support]]\non = "z-min"\nfix = ["x", "y", "z"]\n'
PULL = '\n[[load]]\ntype = "membrane"\nstress = 100\n'


def at_foot(x, y, z):
    return z == -40


def at_head(x, y, z):
    return z == 40


def clamped(model=BAR):
    return (model.inp() + STEEL + model.node_set("FOOT", at_foot) + model.node_set("HEAD", at_head)
            + model.surface("TOP", at_head) + "*BOUNDARY\nFOOT, 1, 3\n")


def on_head(force, moment=(0, 0, 0), name="load"):
    return (f'\n[[load]]\nname = "{name}"\ntype = "resultant"\non = "z-max"\nforce = {list(force)}\n'
            f"moment = {list(moment)}\n")


def load(kind, text, name="load"):
    return f'\n[[load]]\nname = "{name}"\ntype = "{kind}"\n{text}\n'


def cloads(forces, direction):
    return "*CLOAD\n" + "".join(f"{node}, {direction}, {force:.10g}\n" for node, force in forces.items())


class DeckTest(ProgramTest):
    def case_of(self, deck, name="deck.inp", keys="", crack=CRACK):
        (self.scratch / name).write_text(deck)
        return f'[model]\ntype = "file"\npath = "{name}"\nconditions = "deck"\n{keys}\n' + DRAFT + crack

    def solve_deck(self, deck, *settings, **options):
        return self.solve(self.case_of(deck, **options), *settings)

    def k_by_load(self, outcome):
        """The three K at three points of the front, for each load case in turn."""
        names = dict.fromkeys(row["load"] for row in outcome.table())
        return [[row[mode] for row in outcome.interior(load=name) if row["phi_deg"] in (45, 90, 135)
                 for mode in ("K1", "K2", "K3")] for name in names]

    def assert_same_k(self, outcome, expected, tolerance=0.01):
        if isinstance(expected, str):
            expected = self.k_by_load(self.solve(expected, output="expected"))
        for found, wanted in zip(self.k_by_load(outcome), expected, strict=True):
            self.assertEqual(len(wanted), 9)
            self.assertLess(max(abs(a - b) for a, b in zip(found, wanted, strict=True)),
                            tolerance * max(map(abs, wanted)), f"{found} against {wanted}")

    def assert_refused(self, deck, *words, **options):
        outcome = self.attempt(self.case_of(deck, **options))
        self.assertEqual(outcome.status, 2, outcome.stderr)
        for word in words:
            self.assertIn(word, outcome.stderr)

    def assert_moves_as_in_calculix(self, deck, tolerance):
        nodes, _, (moves,) = read_frd(calculix(self.scratch, "peer", deck))
        folder = self.solve_deck(deck, "output.fields=true", crack="").folder / "fields/uncracked"
        own = read_vtu(next(folder.glob("*.vtu")))
        ours = {tuple(round(value, 2) for value in point): move
                for point, move in zip(own["Points"], own["displacement"])}
        pairs = [(ours[key], moves[node]) for node in moves
                 if (key := tuple(round(value, 2) for value in nodes[node])) in ours]
        self.assertGreater(len(pairs), 30)
        self.assertLess(max(math.dist(*pair) for pair in pairs), tolerance * max(math.hypot(*b) for _, b in pairs))


class Loads(DeckTest):
    def test_steps_carry_their_loads_on(self):
        deck = clamped() + "*AMPLITUDE, NAME=HALF\n0, 0, 2, 1\n" + "".join(map(step, (
            cloads(BAR.consistent_forces(at_head, 100), 3),
            BAR.pressure(lambda x, y, z: y == 0, 1),
            "*CLOAD, OP=NEW\n*DLOAD, OP=NEW\nALL, GRAV, 1e7, 0, 3, 4\n",
            "*DLOAD, OP=NEW\nALL, CENTRIF, 1e6, 0, 0, -100, 1, 0, 0\n",
            "*DLOAD, OP=NEW\n*DSLOAD, AMPLITUDE=HALF\nTOP, P, -50\n")))
        outcome = self.solve_deck(deck)
        self.assertEqual({row["load"] for row in outcome.table()}, {f"step-{number}" for number in range(1, 6)})
        self.assert_same_k(outcome, PLAIN + CLAMP + on_head((0, 0, 16000), name="a") + on_head((0, 0, 16000), name="b")
                           + load("pressure", 'on = "y-min"\npressure = 1', "b")
                           + load("body-force", "vector = [0, 0.0471, 0.0628]", "c")
                           + load("body-force", 'vector = [0, "7.85e-3 * y", "7.85e-3 * (z + 100)"]', "d")
                           + on_head((0, 0, 4000), name="e"))
        self.assertAlmostEqual(outcome.summary()["model"]["load_cases"][0]["force"][2], 16000, 3)
        self.assertEqual(outcome.summary()["warnings"], [])

    def test_steps_that_the_two_programs_read_differently(self):
        pull, weight = "*DSLOAD\nTOP, P, -50\n", "*DLOAD\nALL, GRAV, 1e7, 0, 0, 1\n"
        renewed = weight.replace("DLOAD", "DLOAD, OP=NEW")
        for first, second in ((pull, renewed), (weight, "*DSLOAD, OP=NEW\n"), (pull, BAR.pressure(at_head, -20)),
                              (pull, weight + "*DSLOAD, OP=NEW\n"), (weight, weight.replace("0, 0, 1", "0, 1, 0"))):
            with self.subTest(second):
                self.assert_refused(clamped() + step(first) + step(second), "Abaqus and CalculiX differ")
        self.assert_refused(clamped() + step(pull) + step(weight).replace("*STEP", "*STEP, PERTURBATION"), "differ")
        gravity = load("body-force", "vector = [0, 0, 0.0785]", "b")
        expected = PLAIN + CLAMP + on_head((0, 0, 8000), name="a") + gravity
        self.assert_same_k(self.solve_deck(clamped() + step(pull) + step(renewed + "*DSLOAD, OP=NEW\n")), expected)
        self.assert_same_k(self.solve_deck("*Preprint, echo=NO\n" + clamped() + step(pull) + step(renewed)),
                           expected + on_head((0, 0, 8000), name="b"))

    def test_one_problem_in_three_programs_and_in_other_units(self):
        """A pull by nodes, a pressure that rises along the bar, weight, and a temperature that bends it."""
        def pressure(node):
            return (BAR.spots[node][2] + 40) / 40

        def warmth(node):
            return 20 + 3 * BAR.spots[node][1] ** 2
        forces = BAR.consistent_forces(at_head, 50)
        faces = BAR.faces(lambda x, y, z: y == 0)
        expected = self.k_by_load(self.solve(
            PLAIN + CLAMP + on_head((0, 0, 8000)) + load("pressure", 'on = "y-min"\npressure = "(z + 40) / 40"')
            + load("body-force", "vector = [0.785, 0, 0]") + load("temperature", 'temperature = "3 * y^2"')))
        abaqus = clamped() + "*INITIAL CONDITIONS, TYPE=TEMPERATURE\nEVERY, 20\n" + step(
            cloads(forces, 3) + "*DLOAD\n, GRAV, 1e8, 1, 0, 0\n"
            + "".join(f"{brick}, HP{side}, 2, -40, 40\n" for brick, side, _ in faces)
            + "*TEMPERATURE\n" + "".join(f"{node}, {warmth(node)}\n" for node in BAR.spots))
        bulk = BAR.bulk("large") + card("small", "SPC1", 7, 123456, *BAR.nodes(at_foot))
        bulk += card("free", "LOAD", 9, 2.0, 0.25, 1, 0.5, 2, 0.5, 3) + card("small", "GRAV", 3, "", 1e8, 1.0, 0.0, 0.0)
        bulk += "".join(card("large", "FORCE", 1, node, "", 2 * force, 0.0, 0.0, 1.0) for node, force in forces.items())
        for brick, _, (a, b, c, d) in faces:
            bulk += card("small", "PLOAD4", 2, brick, *map(pressure, (a, d, c, b)), a, c)
        bulk += "".join(card("free", "TEMP", 4, node, warmth(node)) for node in BAR.spots)
        commands = "TREF,  20.0\nACEL, -1.0E+08, 0.0, 0.0\n"
        commands += "".join(f"D,{node},U{axis}  , 0.0, 0.0\n" for node in BAR.nodes(at_foot) for axis in "XYZ")
        commands += "".join(f"F,{node},FZ  , {force:.9E}, 0.0\n" for node, force in forces.items())
        for brick, _, (i, m, n, j) in faces:
            commands += f"SFE,{brick},2,PRES,1,R5.0\n" + "".join(f"{pressure(node):16.8f}" for node in (i, j, n, m))
            commands += "\n"
        commands += "BFBLOCK,2,TEMP,999,999,0\n(i9,6(pg16.9))\n" \
            + "".join(f"{node:9}{warmth(node):16.7f}\n" for node in BAR.spots) + "BF,end,LOC,-1,\n"
        for name, deck in (("a.inp", abaqus), ("a.cdb", BAR.cdb(commands)),
                           ("a.dat", nastran_deck(bulk, "SPC = 7\nSUBCASE 3\n  LOAD = 9\n  TEMP(LOAD) = 4\n"))):
            with self.subTest(name):
                self.assert_same_k(self.solve_deck(deck, name=name), expected)

    def test_parameters_of_a_subcase_go_before_those_of_the_bulk_data(self):
        bulk = BAR.bulk() + card("free", "SPC1", 1, 123, *BAR.nodes(at_foot)) + card("free", "PARAM", "WTMASS", 2.0) \
            + card("free", "GRAV", 2, "", 1e7, 0.0, 0.0, 1.0)
        control = "SPC=1\nLOAD=2\nSUBCASE 1\n  PARAM,WTMASS,0.5\nSUBCASE 2\n"
        self.assert_same_k(self.solve_deck(nastran_deck(bulk, control), name="a.bdf"), PLAIN + CLAMP + "".join(
            load("body-force", f"vector = [0, 0, {0.0785 * factor}]", f"times-{factor}") for factor in (0.5, 2)))
        self.assert_refused(nastran_deck(bulk, "PARAM,INREL,-2\n" + control), "inertia relief", name="a.bdf")

    def test_metres_and_inches(self):
        expected = self.k_by_load(self.solve(PLAIN + CLAMP + on_head((0, 0, 1000)) + load(
            "body-force", "vector = [0, 0, 0.0785]") + load("pressure", 'on = "z-max"\npressure = -5')))
        for unit, length, force in (("m", 1000, 1), ("in", 25.4, 4.4482216)):
            model = Bricks(GRID, place=lambda *point: [value / length for value in point])
            stress = force / length ** 2
            deck = clamped(model).replace("206000", f"{206000 / stress}").replace("7.85e-9", "2") + step(
                cloads(model.consistent_forces(at_head, 1000 / 160 / force), 3) + model.pressure(at_head, -5 / stress)
                + f"*DLOAD\nALL, GRAV, {0.0785 * length / stress / 2}, 0, 0, 1\n")
            self.assert_same_k(self.solve_deck(deck, keys=f'length_unit = "{unit}"'), expected)
        self.assertIn("model.force_unit", self.solve_deck(clamped().replace("206000", "206") + step(
            BAR.pressure(at_head, -1))).stderr)

    def test_forces_on_single_nodes_keep_their_resultant(self):
        for model in (BAR, Bricks(GRID, quadratic=False)):
            corner = model.node_at(10, 0, 40)
            deck = clamped(model) + step("*CLOAD\nHEAD, 2, 10\n") + step(f"*CLOAD, OP=NEW\n{corner}, 3, 1000\n")
            self.assert_same_k(self.solve_deck(deck), PLAIN + CLAMP + on_head((0, 10 * len(model.nodes(at_head)), 0))
                               + on_head((0, 0, 1000), (-4000, -10000, 0), "b"))

    def test_a_force_beside_the_crack_is_warned_of(self):
        deck = clamped() + step(f"*CLOAD\n{BAR.node_at(0, 8, 0)}, 2, 1000\n")
        self.assertIn("single nodes", self.solve_deck(deck).stderr)

    def test_the_case_adds_loads_and_a_life(self):
        deck = clamped() + step(BAR.pressure(at_head, -1))
        life = ('\n[growth]\nlaw = "paris"\nC = 5e-13\nm = 3\nunits = "mm/cycle, MPa*sqrt(mm)"\n[spectrum]\n'
                'type = "constant"\nrange = 100\n[assessment]\nfinal_depth = 3.5\n')
        outcome = self.solve(self.case_of(deck) + load("pressure", 'on = "z-max"\npressure = -1', "step-1") + life)
        expected = self.solve(PLAIN + CLAMP + on_head((0, 0, 320)) + life, output="expected")
        self.assert_close(outcome.summary()["life"]["cycles"], expected.summary()["life"]["cycles"], 0.03)
        self.assertNotIn("[material]", (outcome.folder / "case.resolved.toml").read_text())

    def test_a_changed_deck_is_solved_again(self):
        first = self.k_by_load(self.solve_deck(clamped() + step(BAR.pressure(at_head, -1))))
        self.assertIn("reused", self.solve_deck(clamped() + step(BAR.pressure(at_head, -1))).stderr)
        self.assert_same_k(self.solve_deck(clamped() + step(BAR.pressure(at_head, -2))), [[2 * k for k in first[0]]])


class Supports(DeckTest):
    def test_points_that_only_stop_rigid_motion(self):
        holds = f"*BOUNDARY\n{BAR.node_at(-10, 0, -40)}, 1, 3\n{BAR.node_at(10, 0, -40)}, 2, 3\n" \
                f"{BAR.node_at(-10, 2, -40)}, 3\n"
        outcome = self.solve_deck(BAR.inp() + STEEL + holds + step(BAR.pressure(lambda x, y, z: abs(z) == 40, -100)))
        self.assert_same_k(outcome, PLAIN + PULL)
        self.assertEqual(outcome.summary()["warnings"], [])

    def test_a_beam_on_two_lines(self):
        deck = BAR.inp() + STEEL + BAR.node_set("LINES", lambda x, y, z: y == 0 and abs(z) == 40) \
            + "*BOUNDARY\nLINES, 2\n" + step(BAR.pressure(lambda x, y, z: y == 8, 1))
        ends = load("traction", 'on = ["z-min", "z-max"]\nvector = [0, 5, 0]')
        self.assert_same_k(self.solve_deck(deck), PLAIN + load("pressure", 'on = "y-max"\npressure = 1') + ends)

    def test_prescribed_displacements(self):
        moves = "".join(f"{node}, 3, 3, {0.01 + 0.002 * BAR.spots[node][0]}\n" for node in BAR.nodes(at_head))
        self.assert_same_k(self.solve_deck(clamped() + step("*BOUNDARY\n" + moves)), PLAIN + CLAMP + load(
            "displacement", 'on = "z-max"\nfix = ["z"]\nvector = [0, 0, "0.01 + 0.002 * x"]'))

    def test_skew_rollers_in_three_programs(self):
        """The bar is turned by 30 degrees about x, and both ends slide."""
        cos, sin = math.sqrt(3) / 2, 0.5
        model = Bricks(GRID, place=lambda x, y, z: (x, cos * y - sin * z, sin * y + cos * z))
        crack = CRACK + f"normal = [0, {-sin}, {cos}]\ndepth_direction = [0, {cos}, {sin}]\n"
        moves = [(node, 0.02 * at_head(*model.spots[node])) for node in model.nodes(lambda x, y, z: abs(z) == 40)]
        expected = self.k_by_load(self.solve(PLAIN + load(
            "displacement", 'on = ["z-min", "z-max"]\nfix = ["z"]\nvector = [0, 0, "0.02 * (z + 40) / 80"]')))
        abaqus = model.inp() + STEEL + f"*TRANSFORM, NSET=EVERY\n1, 0, 0, 0, {cos}, {sin}\n" \
            + step("*BOUNDARY\n" + "".join(f"{node}, 3, 3, {move}\n" for node, move in moves))
        bulk = model.bulk(system=5, output_system=5, coordinates=model.spots.get) \
            + card("free", "CORD2R", 5, "", 0.0, 0.0, 0.0, 0.0, -sin, cos, 1.0, 0.0, 0.0) \
            + "".join(card("free", "SPC", 1, node, 3, 0.0) + card("free", "SPCD", 2, node, 3, move)
                      for node, move in moves)
        archive = model.cdb("".join(f"D,{node},UZ,{move},0\n" for node, move in moves), angles=lambda node: (0, 30, 0))
        for name, deck in (("a.inp", abaqus), ("a.bdf", nastran_deck(bulk, "SPC=1\nLOAD=2\n")), ("a.cdb", archive)):
            with self.subTest(name):
                self.assert_same_k(self.solve_deck(deck, name=name, crack=crack), expected)

    def test_a_sector_in_cylindrical_axes_moves_as_in_calculix(self):
        model = Bricks((evenly(20, 30, 3), evenly(0.3, 1, 4), evenly(0, 10, 2)),
                       place=lambda r, angle, z: (r * math.cos(angle), r * math.sin(angle), z))
        deck = (model.inp() + STEEL + model.node_set("CUTS", lambda r, angle, z: angle in (0.3, 1))
                + model.node_set("BORE", lambda r, angle, z: r == 20) + model.node_set("BASE", lambda r, a, z: z == 0)
                + "*TRANSFORM, NSET=EVERY, TYPE=C\n0, 0, 0, 0, 0, 1\n*BOUNDARY\nCUTS, 2\nBASE, 3\n"
                + step("*BOUNDARY\nBORE, 1, 1, 0.01\n*DLOAD\nALL, CENTRIF, 1e8, 0, 0, 0, 0, 0, 1\n"
                       + model.pressure(lambda r, angle, z: z == 10, 50)))
        self.assert_moves_as_in_calculix(deck, 0.005)

    def test_two_materials_that_warm_move_as_in_calculix(self):
        model = Bricks((evenly(-10, 10, 4), evenly(0, 8, 4), evenly(-40, 40, 16)))
        upper = [number for number, brick in enumerate(model.bricks, 1) if model.spots[brick[0]][1] >= 4]
        sets = "".join(f"*ELSET, ELSET={name}\n" + "".join(
            f"{number}\n" for number in range(1, len(model.bricks) + 1) if (number in upper) == (name == "UPPER"))
            for name in ("UPPER", "LOWER"))
        deck = clamped(model).replace(STEEL, sets + STEEL.replace("=ALL", "=LOWER") + (
            "*MATERIAL, NAME=ALLOY\n*ELASTIC\n70000, 0.33\n*DENSITY\n2.7e-9\n*EXPANSION\n2.3e-5\n"
            "*SOLID SECTION, ELSET=UPPER, MATERIAL=ALLOY\n")) + "*INITIAL CONDITIONS, TYPE=TEMPERATURE\nEVERY, 20\n"
        self.assert_moves_as_in_calculix(deck + step("*TEMPERATURE\nEVERY, 120\n*DLOAD\nALL, GRAV, 1e8, 1, 0, 0\n"),
                                         0.01)

    def test_a_half_model_cut_in_the_plane_of_its_crack(self):
        model = Bricks((*GRID[:2], evenly(0, 40, 3)))
        deck = (model.inp() + STEEL + model.node_set("CUT", lambda x, y, z: z == 0)
                + f"*BOUNDARY\nCUT, ZSYMM\n{model.node_at(-10, 8, 40)}, 1, 2\n{model.node_at(10, 8, 40)}, 2\n"
                + step(cloads(model.consistent_forces(at_head, 100), 3)))
        self.assert_same_k(self.solve_deck(deck), PLAIN + PULL)


class Couplings(DeckTest):
    POINT = "*NODE\n9001, 0, 4, 60\n9002, 0, 4, -60\n"
    RIGID = POINT + "*COUPLING, CONSTRAINT NAME=GRIP, REF NODE=9001, SURFACE=TOP\n*KINEMATIC\n"

    def test_a_load_at_a_reference_point(self):
        expected = self.k_by_load(self.solve(PLAIN + CLAMP + on_head((0, 100, 1000), (-2000, 0, 3000))))
        loads = step("*CLOAD\n9001, 2, 100\n9001, 3, 1000\n9001, 6, 3000\n")
        bulk = BAR.bulk() + card("free", "GRID", 9001, "", 0.0, 4.0, 60.0) \
            + card("free", "SPC1", 1, 123, *BAR.nodes(at_foot)) \
            + card("free", "MOMENT", 2, 9001, "", 3e3, 0.0, 0.0, 1.0) \
            + card("free", "FORCE", 2, 9001, "", 100.0, 0.0, 1.0, 10.0)
        for name, deck in (
                ("rigid.inp", clamped() + self.RIGID + loads),
                ("spread.inp", clamped() + self.RIGID.replace("KINEMATIC", "DISTRIBUTING") + loads),
                ("body.inp", clamped() + self.POINT + "*RIGID BODY, NSET=HEAD, REF NODE=9001, ROT NODE=9002\n"
                 + loads.replace("9001, 6", "9002, 3")),
                ("a.bdf", nastran_deck(bulk + card("small", "RBE3", 99, "", 9001, 123456, 1.0, 123,
                                                   *BAR.nodes(at_head)), "SPC=1\nLOAD=2\n"))):
            with self.subTest(name):
                self.assert_same_k(self.solve_deck(deck, name=name), expected)

    def test_weights_and_directions_share_the_load(self):
        """Four corners above the crack and four below it share a pull; only what goes to the upper ones opens it."""
        upper, lower = (BAR.nodes(lambda x, y, z: abs(x) == 10 and y in (0, 8) and abs(z - level) < 1)
                        for level in (40, -27))
        bulk = BAR.bulk() + card("free", "GRID", 9001, "", 0.0, 4.0, 60.0) \
            + card("free", "SPC1", 1, 123, *BAR.nodes(at_foot)) + card("free", "FORCE", 2, 9001, "", 1e3, 0.0, 0.0, 1.0)
        whole, = self.k_by_load(self.solve(PLAIN + CLAMP + on_head((0, 0, 1000))))
        for weight, directions, share in ((1.0, 123, 0.5), (3.0, 123, 0.25), (3.0, 12, 1)):
            with self.subTest(share):
                link = card("small", "RBE3", 99, "", 9001, 123456, 1.0, 123, *upper, weight, directions, *lower)
                self.assert_same_k(self.solve_deck(nastran_deck(bulk + link, "SPC=1\nLOAD=2\n"), name="a.bdf"),
                                   [[share * k for k in whole]], 0.04)  # the lower forces are felt at the crack

    def test_couplings_that_would_change_the_answer(self):
        self.assert_refused(clamped() + self.RIGID.replace("KINEMATIC", "DISTRIBUTING, WEIGHTING METHOD=LINEAR")
                            + step("*CLOAD\n9001, 3, 1\n"), "WEIGHTING METHOD")
        bulk = BAR.bulk() + card("free", "GRID", 9001, "", 0.0, 4.0, 60.0) + card("free", "TEMPD", 4, 120.0) \
            + card("free", "SPC1", 1, 123456, 9001, *BAR.nodes(at_foot)) \
            + card("free", "RBE2", 99, 9001, 123, *BAR.nodes(at_head), 1.2e-5)
        self.assert_refused(nastran_deck(bulk, "SPC=1\nTEMP(LOAD)=4\n"), "expands with the temperature", name="a.bdf")

    def test_a_grip_that_cannot_turn(self):
        """Pushed sideways, it bends the bar about the middle; so the crack stands near the foot."""
        crack = CRACK.replace("[0, 0, 0]", "[0, 0, -20]")
        deck = clamped() + self.RIGID + "*BOUNDARY\n9001, 3, 6\n" + step("*CLOAD\n9001, 2, 100\n")
        guided = '\n[[support]]\non = "z-max"\nfix = ["x", "z"]\n'
        self.assert_same_k(self.solve_deck(deck, crack=crack),
                           PLAIN.replace(CRACK, crack) + CLAMP + guided + on_head((0, 100, 0)))

    def test_a_grip_that_is_moved_and_turned(self):
        deck = clamped() + self.RIGID + step("*BOUNDARY\n9001, 1, 6\n9001, 3, 3, 0.01\n9001, 4, 4, -0.001\n")
        self.assert_same_k(self.solve_deck(deck), PLAIN + CLAMP + load(
            "displacement", 'on = "z-max"\nvector = [0, "0.001 * (z - 60)", "0.01 - 0.001 * (y - 4)"]'))

    def test_an_equation_keeps_a_face_level(self):
        deck = clamped() + self.POINT + "*EQUATION\n2\nHEAD, 3, 1, 9001, 3, -1\n" + step("*CLOAD\n9001, 3, 16000\n")
        stretch = self.k_by_load(self.solve(PLAIN + CLAMP + load(
            "displacement", f'on = "z-max"\nfix = ["z"]\nvector = [0, 0, {100 * 80 / 206000}]')))
        self.assert_same_k(self.solve_deck(deck), stretch, 0.02)

    def test_pinned_ends_whose_reactions_follow_from_statics(self):
        deck = (BAR.inp() + STEEL + BAR.surface("TOP", at_head) + BAR.surface("END", at_foot) + self.RIGID
                + "*COUPLING, CONSTRAINT NAME=B, REF NODE=9002, SURFACE=END\n*DISTRIBUTING\n"
                + "*BOUNDARY\n9001, 1, 2\n9002, 1, 3\n9002, 6\n" + step(BAR.pressure(lambda x, y, z: y == 8, 1)))
        self.assert_same_k(self.solve_deck(deck), PLAIN + load("pressure", 'on = "y-max"\npressure = 1') + "".join(
            load("resultant", f'on = "{end}"\nforce = [0, 800, 0]\nabout = [0, 4, {z}]')
            for end, z in (("z-min", -60), ("z-max", 60))))
        self.assert_refused(deck.replace("9001, 1, 2", "9001, 1, 3"), "statics")


class Ties(DeckTest):
    def tied(self, upper, **options):
        model = Bricks((*GRID[:2], evenly(-40, 10, 4)), (*upper, evenly(10, 40, 2)), **options)
        return (clamped(model) + "".join(model.surface(f"SIDE{part}", lambda x, y, z: z == 10, part) for part in (0, 1))
                + "*TIE, NAME=GLUE\nSIDE1, SIDE0\n" + step(model.pressure(at_head, -100)))

    def test_meshes_that_match_and_that_do_not(self):
        expected = self.k_by_load(self.solve(PLAIN + CLAMP + on_head((0, 0, 16000))))
        for upper in (GRID[:2], (evenly(-10, 10, 3), evenly(0, 8, 3)), ([-10, -0.1, 7, 10], [0, 4.05, 8])):
            with self.subTest(upper):
                outcome = self.solve_deck(self.tied(upper))
                self.assert_same_k(outcome, expected)
                self.assertEqual(outcome.summary()["warnings"], [])

    def test_a_part_that_covers_some_of_the_other(self):
        (self.scratch / "part.geo").write_text('SetFactory("OpenCASCADE");\nBox(1) = {-10, 0, -40, 20, 8, 50};\n'
                                               "Box(2) = {-7, -2, 10, 13, 7, 30};\n")
        self.assert_same_k(self.solve_deck(self.tied((evenly(-7, 6, 3), evenly(-2, 5, 2)))),
                           '[model]\ntype = "file"\npath = "part.geo"\n' + MATERIAL + DRAFT + CRACK + CLAMP
                           + on_head((0, 0, 9100)))

    def test_ties_that_cannot_be_joined(self):
        other = evenly(-10, 10, 3), evenly(0, 8, 3)
        self.assert_refused(self.tied(other, place=lambda x, y, z: (x, y, z + x * x / 50)), "curved", "deck.inp:")
        self.assert_refused(self.tied(other).replace("SIDE1, SIDE0", "TOP, SIDE0"), "do not lie against")


class Refusals(DeckTest):
    def test_what_would_change_the_answer(self):
        pull = BAR.pressure(at_head, -1)
        inner = BAR.node_at(0, 4, 0)
        for text, words in (
                (step(pull) + step("*BOUNDARY\nHEAD, 1\n"), "model.steps"),
                (step(f"*CLOAD\n{inner}, 1, 5\n"), "inside the body"),
                (step(pull + f"*BOUNDARY\n{inner}, 1\n"), "inside the body"),
                (step("*CLOAD\nHEAD, 4, 5\n"), "moment"),
                (step("*DLOAD\nALL, P1NU, 5\n"), "P1NU"),
                (step(pull).replace("*STATIC", "*DYNAMIC"), "*DYNAMIC"),
                (step(pull + "*TEMPERATURE, FILE=heat.frd\n"), "FILE"),
                (step(pull).replace("*END STEP", ""), "cut short"),
                ("*INITIAL CONDITIONS, TYPE=STRESS\n" + step(pull), "STRESS"),
                (f"*EQUATION\n2\n1, 1, 1, {inner}, 2, -1\n" + step(pull), "equation"),
                ("*NODE\n9001, 0, 0, 0\n*NSET, NSET=BOTH\nHEAD, FOOT\n*RIGID BODY, NSET=BOTH, REF NODE=9001\n"
                 + step(pull), "joins"),
                ("", "no static load")):
            with self.subTest(words):
                self.assert_refused(clamped() + text, words)
        self.assert_refused(clamped().replace("*ELASTIC", "*ELASTIC, TYPE=ORTHO") + step(pull), "ORTHO", "[material]")

    def test_what_is_left_out_is_warned_of(self):
        deck = clamped() + "*NODE\n9001, 0, 0, 99\n" + step(BAR.pressure(at_head, -1) + "*CLOAD\n9001, 1, 5\n").replace(
            "*STEP", "*STEP, NLGEOM") + "*STEP\n*FREQUENCY\n3\n*END STEP\n" + step("*BOUNDARY\nHEAD, 1\n")
        warnings = " ".join(self.solve_deck(deck, keys="steps = [1, 2]").summary()["warnings"])
        for word in ("NLGEOM", "*FREQUENCY", "node 9001"):
            self.assertIn(word, warnings)
