"""The results of other programs: stresses on a crack's faces, and shells that drive a solid detail."""
import itertools
import math
import subprocess
import sys

import foreign_results as written
from foreign_models import STEEL, Bricks, calculix, card, evenly, nastran_deck, read_frd, step
from support import DRAFT, LIFE, MATERIAL, ROOT, ProgramTest
from test_decks import CLAMP, CRACK, PLAIN, DeckTest, at_foot, at_head, clamped, load

# The model's x, y and z lie along the hull's -Y, -Z and X.
PLACED = "origin = [21400, 300, 150]\nx_axis = [0, -1, 0]\nz_axis = [1, 0, 0]\n"


def turned(x, y, z):
    return z, -x, -y


def in_hull(x, y, z):
    return 21400 + z, 300 - x, 150 - y


class FileTest(DeckTest):
    def write(self, **files):
        for name, contents in files.items():
            path = self.scratch / name.replace("_", ".")
            path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())

    def assert_case_refused(self, case, *words):
        outcome = self.attempt(case)
        self.assertEqual(outcome.status, 2, outcome.stderr)
        for word in words:
            self.assertRegex(outcome.stderr, word)


class StressFields(FileTest):
    def test_calculix_gives_the_k_of_the_same_loads(self):
        model = Bricks((evenly(-10, 10, 4), evenly(0, 8, 8), evenly(-40, 40, 32)), place=in_hull)
        deck = clamped(model) + step(model.pressure(at_head, -20) + model.pressure(lambda x, y, z: y == 0, 1)
                                     + model.pressure(lambda x, y, z: x == 10, 3))
        expected = self.k_by_load(self.solve(
            PLAIN + CLAMP + load("pressure", 'on = "z-max"\npressure = -20')
            + load("pressure", 'on = "y-min"\npressure = 1') + load("pressure", 'on = "x-max"\npressure = 3'),
            "solver.accuracy=standard"))
        calculix(self.scratch, "text", deck)
        calculix(self.scratch, "binary", deck.replace("NODE FILE", "NODE OUTPUT").replace("EL FILE", "ELEMENT OUTPUT"))
        for name in ("text", "binary"):
            case = PLAIN + CLAMP + load("stress-field", f'path = "{name}.frd"\n' + PLACED)
            self.assert_same_k(self.solve(case, "solver.accuracy=standard"), expected)
        crack = CRACK.replace("[0, 0, 0]", "[21400, 300, 150]") + "normal = [1, 0, 0]\ndepth_direction = [0, 0, -1]\n"
        self.assert_same_k(self.solve_deck(deck, "solver.accuracy=standard", crack=crack), expected)

    def test_every_format_gives_the_same(self):
        model = Bricks((evenly(-10, 10, 2), evenly(0, 8, 2), evenly(-10, 10, 2)), quadratic=False)
        stress = {node: [7, -11, 100 - 20 * y + x, 3, 30 + y, -2 * x] for node, (x, y, z) in model.spots.items()}
        corners = [[(node, stress[node]) for node in brick] for brick in model.bricks]
        still = {1: {node: [0] * 6 for node in model.spots}}
        rows = [(*(value / 1000 for value in model.spots[node]), *(1e6 * s for s in stress[node])) for node in stress]
        self.write(a_bdf=nastran_deck(model.bulk()), a_cdb=model.cdb(), a_f06=written.f06(still, corners),
                   a_pch=written.punch(still, corners), a_op2=written.op2(still, corners, order=">"),
                   a_lis=written.prnsol(["SX", "SY", "SZ", "SXY", "SYZ", "SXZ"], stress),
                   a_vtu=written.vtu(list(model.spots.values()), model.bricks, 12, {"S": list(stress.values())}),
                   si_csv="x,y,z,sxx,syy,szz,sxy,syz,sxz\n" + "".join(",".join(map(str, row)) + "\n" for row in rows),
                   node_csv="Node Label,S-S13 (kPa),S-S23,S-S12,S-S33,S-S22,S-S11\n" + "".join(
                       f"{node},{1000 * s[5]},{s[4]},{s[3]},{s[2]},{s[1]},{s[0]}\n" for node, s in stress.items()))
        expected = self.k_by_load(self.solve(PLAIN + load("crack-traction",
                                                          'vector = ["-2 * x", "30 + y", "100 - 20 * y + x"]')))
        for keys in (*(f'path = "a.{kind}"\nmesh = "a.bdf"' for kind in ("f06", "pch", "op2")), 'path = "a.vtu"',
                     'path = "a.lis"\nmesh = "a.cdb"', 'path = "node.csv"\nmesh = "a.cdb"',
                     'path = "si.csv"\nlength_unit = "m"'):
            with self.subTest(keys):
                self.assert_same_k(self.solve(PLAIN + load("stress-field", keys)), expected, 0.002)

    def uniform(self, stress):
        points = itertools.product((-10, 0, 10), (0, 4, 8), (-5, 0, 5))
        self.write(s_csv="x,y,z,sx,sy,sz,sxy,syz,sxz\n" + "".join(f"{x},{y},{z},0,0,{stress},0,0,0\n"
                                                                  for x, y, z in points))
        return load("stress-field", 'path = "s.csv"')

    def test_it_can_cycle_or_be_residual(self):
        life = LIFE + "\n[assessment]\nfinal_depth = 3.5\n"
        self.assert_close(self.solve(PLAIN + self.uniform(1) + life).summary()["life"]["cycles"], self.solve(
            PLAIN + load("membrane", "stress = 1") + life).summary()["life"]["cycles"], 0.03)
        unnamed = (load("membrane", "stress = 1") + self.uniform(1)).replace('name = "load"\n', "")
        self.assert_case_refused(PLAIN + unnamed + life, "name of its own")

    def test_a_graded_table_is_not_smoothed(self):
        depths = (0, 0.1, 0.2, 0.4, 0.6, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 6, 8)
        rows = [f"{x},{y},{z},0,0,{100 * math.exp(-y)},0,0,0\n"
                for x, y, z in itertools.product((-10, -1, 10), depths, (-40, 15, 40))]
        self.write(grid_csv="x,y,z,sx,sy,sz,sxy,syz,sxz\n" + "".join(rows),
                   gaps_csv="x,y,z,sx,sy,sz,sxy,syz,sxz\n" + "".join(rows[1:]))
        self.assert_same_k(self.solve(PLAIN + load("stress-field", 'path = "grid.csv"')),
                           PLAIN + load("crack-pressure", 'pressure = "100 * exp(-y)"'), 0.015)
        self.assertIn("form no grid", self.solve(PLAIN + load("stress-field", 'path = "gaps.csv"')).stderr)

    def test_a_table_with_round_off_or_repeated_places(self):
        points = list(itertools.product((-10, -1, 10), (0, 0.2, 0.5, 1, 1.5, 2, 3, 8), (-40, 15, 40)))

        def solve(places, *factors):
            self.write(s_csv="x,y,z,sx,sy,sz,sxy,syz,sxz\n" + "".join(
                f"{x},{y},{z},0,0,{factor * math.exp(-y)},0,0,0\n" for factor in factors for x, y, z in places))
            return self.solve(PLAIN + load("stress-field", 'path = "s.csv"'))
        expected = self.k_by_load(solve(points, 100))
        rounded = [(x + 1e-12 * (index % 3), y, z) for index, (x, y, z) in enumerate(points)]
        for places, factors in ((rounded, [100]), (points, [100, 100]), (points, [50, 150])):
            with self.subTest(factors):
                outcome = solve(places, *factors)
                self.assert_same_k(outcome, expected, 1e-4)
                self.assertEqual("several stresses at one place" in outcome.stderr, factors == [50, 150])
        self.write(t_csv="x,y,z,temperature\n" + "".join(f"{x},{y},{z},{t}\n" for t in (10, 20) for x, y, z in points))
        self.assert_case_refused(PLAIN + load("temperature", 'path = "t.csv"'), "row 73.*comes again with other values")

    def test_a_table_with_a_unit_of_length_must_give_that_of_stress(self):
        self.write(s_csv="x (m),y (m),z (m),sx,sy,sz,sxy,syz,sxz\n" + "".join(
            f"{x},{y},{z},0,0,1e8,0,0,0\n" for x, y, z in itertools.product((-0.02, 0, 0.02), repeat=3)))
        self.assert_case_refused(PLAIN + load("stress-field", 'path = "s.csv"'), "load.stress_unit")
        self.assert_same_k(self.solve(PLAIN + load("stress-field", 'path = "s.csv"\nstress_unit = "Pa"')),
                           PLAIN + load("membrane", "stress = 100"))

    def test_rounded_positions_are_warned_of_or_taken_from_the_deck(self):
        model = Bricks((evenly(-10, 10, 4), evenly(0, 8, 4), evenly(-40, 40, 16)),
                       place=lambda x, y, z: (x, y + 121400.4, z))
        calculix(self.scratch, "a", clamped(model) + step(model.pressure(lambda x, y, z: y == 0, 1)))
        case = PLAIN + CLAMP + load("stress-field", 'path = "a.frd"\norigin = [0, 121400.4, 0]')
        self.assertIn("too few digits", " ".join(self.solve(case).summary()["warnings"]))
        outcome = self.solve(case + 'mesh = "a.inp"\n')
        self.assertNotIn("too few digits", outcome.stderr)
        self.assert_same_k(outcome, PLAIN + CLAMP + load("pressure", 'on = "y-min"\npressure = 1'), 0.025)

    def test_coarse_linear_elements_are_warned_of(self):
        model = Bricks((evenly(-10, 10, 2), evenly(0, 8, 1), evenly(-40, 40, 8)), quadratic=False)
        calculix(self.scratch, "a", clamped(model) + step(model.pressure(at_head, -20)))
        self.assertIn("linear elements", self.solve(PLAIN + load("stress-field", 'path = "a.frd"')).stderr)

    def test_a_changed_file_is_solved_again(self):
        first, = self.k_by_load(self.solve(PLAIN + self.uniform(100)))
        self.assertIn("reused", self.solve(PLAIN + self.uniform(100)).stderr)
        self.assert_same_k(self.solve(PLAIN + self.uniform(200)), [[2 * k for k in first]], 1e-3)

    def test_damaged_and_mismatched_files(self):
        model = Bricks((evenly(-10, 10, 2), evenly(0, 8, 1), evenly(-40, 40, 4)))
        pull = step(model.pressure(at_head, -1))
        text = calculix(self.scratch, "a", model.inp() + STEEL + model.node_set("FOOT", at_foot)
                        + "*BOUNDARY\nFOOT, 1, 3\n" + pull + pull).read_text()
        self.write(short_frd=text[:len(text) // 2], bare_frd=text.replace("STRESS  ", "TOSTRAIN"),
                   other_inp=Bricks((evenly(-12, 12, 2), evenly(0, 8, 1), evenly(-40, 40, 4))).inp())
        for keys, words in (('path = "a.frd"', "steps or subcases 1, 2"),
                            ('path = "a.frd"\nstep = 3', "no static step"),
                            ('path = "short.frd"\nstep = 1', r"short.frd:\d+: .*cut short"),
                            ('path = "bare.frd"\nstep = 1', "no stresses"),
                            ('path = "a.frd"\nstep = 1\nmesh = "other.inp"', "do not belong together"),
                            ('path = "a.frd"\nstep = 1\norigin = [0, 0, 99]', "does not reach the crack"),
                            ('path = "a.frd"\nstep = 1\nx_axis = [0, 1, 1]', "right angle")):
            with self.subTest(keys):
                self.assert_case_refused(PLAIN + load("stress-field", keys), words)


class FlatShells(FileTest):
    """A plate 8 thick with 60 MPa of tension and 40 MPa of bending, in linear shells whose nodes are on its face."""

    PLATE = '[model]\ntype = "plate"\nthickness = 8\nwidth = 70\nlength = 90\n' + MATERIAL + DRAFT \
        + "\n[hot_spot]\nnear = [0, 0, 0]\nradius = 5\n"
    SPOTS = dict(enumerate(itertools.product(evenly(-90, 110, 6), evenly(-100, 80, 5)), 1))
    QUADS = [[6 * i + j + 1, 6 * i + j + 2, 6 * i + j + 8, 6 * i + j + 7] for i in range(6) for j in range(5)]

    @staticmethod
    def motion(x, z):
        """At y = 0, where the stress is 100 - 10 y; with a rigid motion."""
        moves = (-30 * x, 5 * (z * z - 0.3 * x * x), 100 * z)
        turns = (-10 * z, 0, -3 * x)
        return [*turned(*(value / 206000 + 0.2 for value in moves)), *turned(*(value / 206000 for value in turns))]

    def setUp(self):
        super().setUp()
        self.nodes = {node: in_hull(x, 0, z) for node, (x, z) in self.SPOTS.items()}
        self.motions = {node: self.motion(*spot) for node, spot in self.SPOTS.items()}

    def bulk(self, system="", thickness=8.0, modulus=206000.0):
        return nastran_deck(
            "".join(card("small", "GRID", node, "", *map(float, point), system) for node, point in self.nodes.items())
            + "".join(card("small", "CQUAD4", number, 1, *quad, "", 4.0) for number, quad in enumerate(self.QUADS, 1))
            + card("small", "PSHELL", 1, 1, thickness) + card("small", "MAT1", 1, modulus, "", 0.3)
            + card("free", "CBAR", 99, 2, 1, 2, 0.0, 0.0, 1.0)
            + card("free", "CORD2C", 4, "", 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0))

    def case(self, keys):
        return self.PLATE + load("submodel", f'on = ["x-min", "x-max", "z-min", "z-max"]\n{keys}\n{PLACED}')

    def assert_exact(self, keys):
        outcome = self.solve(self.case(keys))
        spot, = outcome.table("hot_spot.csv")
        self.assert_close(spot["membrane"], 60, 0.003)
        self.assert_close(spot["bending"], 40, 0.003)
        sections = outcome.summary()["submodel"]["sections"]
        self.assertEqual(len(sections), 4)
        self.assert_close(max(section["global_force"][2] for section in sections), 60 * 8 * 70, 0.005)
        self.assertLess(max(section["mismatch"] for section in sections), 0.02)
        self.assertNotRegex(" ".join(outcome.summary()["warnings"]), "global model|a weld")

    def test_nastran_in_radial_output_systems(self):
        radial = {}
        for node, values in self.motions.items():
            angle = math.atan2(self.nodes[node][2], self.nodes[node][1])
            radial[node] = [part for x, y, z in (values[:3], values[3:]) for part in (
                y * math.cos(angle) + z * math.sin(angle), z * math.cos(angle) - y * math.sin(angle), x)]
        subcases = {3: {node: [0] * 6 for node in radial}, 7: radial}
        cards = {"GEOM1S": [[2001, 20, 9, 4, 2, 2, 0, *map(float, (0, 0, 0, 1, 0, 0, 0, 1, 0))], [4501, 45, 1, *(
            word for node, point in self.nodes.items() for word in (node, 0, *map(float, point), 4, 0, 0))]],
            "GEOM2S": [[2958, 51, 177, *(word for number, quad in enumerate(self.QUADS, 1)
                                         for word in (number, 1, *quad, 0.0, 4.0, 0, 0, *[-1.0] * 4))]],
            "EPTS": [[2302, 23, 283, 1, 1, 8.0, 1, 1.0, 1, 0.83, 0.0, 0.0, 0.0, 0]]}
        self.write(a_bdf=self.bulk(4), a_f06=written.f06(subcases), a_pch=written.punch(subcases),
                   a_op2=written.op2(subcases), whole_op2=written.op2(subcases, cards=cards))
        for keys in (*(f'path = "a.{kind}"\nmesh = "a.bdf"' for kind in ("f06", "pch", "op2")), 'path = "whole.op2"'):
            with self.subTest(keys):
                self.assert_exact(keys + "\nstep = 7")

    def test_ansys_abaqus_vtk_and_a_table(self):
        shells = Bricks()
        shells.spots = self.nodes
        archive = shells.cdb("SECTYPE,1,SHELL\nSECOFFSET,BOT\nSECBLOCK,1\n 8.0, 1, 0.0, 3\n", self.QUADS)
        deck = ("*Part, name=Hull\n*Node\n" + "".join(f"{n}, {x}, {y}, {z}\n" for n, (x, y, z) in self.nodes.items())
                + "*Element, type=S4R, elset=All\n"
                + "".join(f"{number}, {a}, {b}, {c}, {d}\n" for number, (a, b, c, d) in enumerate(self.QUADS, 1))
                + "*Shell Section, elset=All, material=Steel, offset=SNEG\n8., 5\n*End Part\n*Assembly, name=A\n"
                  "*Instance, name=Hull-1, part=Hull\n*End Instance\n*End Assembly\n")
        parts = [{node: values[start:start + 3] for node, values in self.motions.items()} for start in (0, 3)]
        self.write(a_cdb=archive.replace("ET,1,185", "ET,1,181"), a_inp=deck, a_dat=written.abaqus_dat(self.motions),
                   a_rpt=written.abaqus_report(self.motions, "HULL-1"),
                   a_lis=written.prnsol(["UX", "UY", "UZ"], parts[0])
                   + written.prnsol(["ROTX", "ROTY", "ROTZ"], parts[1]),
                   a_csv="node,ux,uy,uz,rx,ry,rz\n" + "".join(",".join(map(str, [node, *values])) + "\n"
                                                              for node, values in self.motions.items()),
                   a_vtu=written.vtu(list(self.nodes.values()), self.QUADS, 9,
                                     {"U": list(parts[0].values()), "UR": list(parts[1].values())},
                                     {"offset": [[4]] * len(self.QUADS)}))
        for keys in ('path = "a.lis"\nmesh = "a.cdb"', 'path = "a.dat"\nmesh = "a.inp"',
                     'path = "a.rpt"\nmesh = "a.inp"', 'path = "a.csv"\nmesh = "a.inp"',
                     'path = "a.vtu"\nthickness = 8'):
            with self.subTest(keys):
                self.assert_exact(keys)

    def test_a_wall_that_warms_is_free_to_swell(self):
        strain = 1.2e-5 * 100
        motions = {node: [*(a + strain * b for a, b in zip(self.motions[node], turned(x, 0, z))),
                          *self.motions[node][3:]] for node, (x, z) in self.SPOTS.items()}
        self.write(a_f06=written.f06({1: motions}), a_bdf=self.bulk())
        outcome = self.solve(self.case('path = "a.f06"\nmesh = "a.bdf"') + load("temperature", "temperature = 100"),
                             "material.thermal_expansion=1.2e-5")
        spot, = outcome.table("hot_spot.csv")
        self.assert_close(spot["membrane"], 60, 0.003)
        self.assert_close(spot["bending"], 40, 0.003)
        self.assertLess(max(section["mismatch"] for section in outcome.summary()["submodel"]["sections"]), 0.02)

    def test_a_detail_that_is_not_the_hull_is_warned_of(self):
        self.write(a_f06=written.f06({1: self.motions}))
        case = self.case('path = "a.f06"\nmesh = "a.bdf"')
        for bulk, changed, words in ((self.bulk(thickness=10.0), case, "has an area of"),
                                     (self.bulk(modulus=70000.0), case, "section forces"),
                                     (self.bulk(), case.replace("300, 150]", "300, 153]"), "section forces"),
                                     (self.bulk(), case.replace('"x-min", ', ""), "where the global model goes on")):
            with self.subTest(words):
                self.write(a_bdf=bulk)
                self.assertIn(words, " ".join(self.solve(changed).summary()["warnings"]))

    def test_linear_bricks_in_bending_show_no_false_shear(self):
        model = Bricks((evenly(-40, 40, 10), evenly(0, 8, 1), evenly(-80, 80, 20)), quadratic=False)
        calculix(self.scratch, "a", model.inp().replace("C3D8", "C3D8I") + STEEL
                 + model.node_set("FOOT", lambda x, y, z: z == -80) + "*BOUNDARY\nFOOT, 1, 3\n*STEP\n*STATIC\n"
                 + "*CLOAD\n"
                 + "".join(f"{node}, 2, 40\n" for node in model.nodes(lambda x, y, z: z == 80))
                 + "*NODE FILE\nU\n*END STEP\n")
        outcome = self.solve(self.case('path = "a.frd"').replace(PLACED, ""))
        end = max(outcome.summary()["submodel"]["sections"], key=lambda section: section["centroid"][2])
        self.assert_close(end["global_force"][1], 22 * 40 * 70 / 80, 0.2)

    def test_the_restraint_of_the_cut_is_part_of_the_error(self):
        self.write(a_f06=written.f06({1: self.motions}), a_bdf=self.bulk())
        crack = '\n[[crack]]\nshape = "ellipse"\ndepth = 6\nhalf_length = 18\n'
        case = self.case('path = "a.f06"\nmesh = "a.bdf"').replace("[hot_spot]\nnear = [0, 0, 0]\nradius = 5", "")
        driven = self.solve(case + crack).deepest()
        wide = self.solve(case.split("[[load]]")[0] + load("membrane", "stress = 60") + load("bending", "stress = 40")
                          + crack, "model.width=300", "model.length=300", output="wide").deepest()
        self.assertTrue(0.02 < 1 - driven["K1"] / wide["K1"] < driven["error"], (driven, wide))

    def test_damaged_and_mismatched_files(self):
        whole = {1: self.motions}
        f06, pch, op2 = written.f06(whole), written.punch(whole), written.op2(whole)
        self.write(a_bdf=self.bulk(), short_f06=f06[:f06.index("            17      G")], short_pch=pch[:2000],
                   short_op2=op2[:900], more_f06=written.f06({1: {**self.motions, 777: [0] * 6}}), a_op2=op2,
                   few_pch=written.punch({1: {node: self.motions[node] for node in range(1, 17)}}),
                   flat_lis=written.prnsol(["UX", "UY", "UZ"], {n: v[:3] for n, v in self.motions.items()}),
                   local_lis=written.prnsol(["UX", "UY", "UZ"], {1: [0] * 3}, "COORDINATE SYSTEM 11"))
        for name, words in (("short.f06", r"short.f06:\d+: .*cut short"), ("short.pch", r"short.pch:\d+: .*cut short"),
                            ("short.op2", r"short.op2, byte \d+: .*cut short"), ("more.f06", r"more.f06:\d+: node 777"),
                            ("few.pch", "lacks the displacement"), ("flat.lis", "lack the rotations"),
                            ("local.lis", r"local.lis:\d+: .*RSYS")):
            with self.subTest(name):
                self.assert_case_refused(self.case(f'path = "{name}"\nmesh = "a.bdf"'), words)
        self.assert_case_refused(self.case('path = "a.op2"'), "load.mesh: this key is missing")


class StiffenedPanel(ProgramTest):
    def solve_panel(self, name, *arguments):
        subprocess.run([sys.executable, ROOT / "inputs/ship_panel.py", self.scratch / f"{name}.inp", *arguments],
                       check=True)
        return calculix(self.scratch, name)

    def write_as_linear_shells(self, frd):
        """The corners of the expanded shells give the motion of their middle, and how their normal turns."""
        nodes, elements, steps = read_frd(frd)
        numbers, quads, normals = {}, [], {}
        for element in elements.values():
            quads.append([])
            for bottom, top in zip(element[:4], element[4:8]):
                point = tuple(round((a + b) / 2, 1) for a, b in zip(nodes[bottom], nodes[top]))
                quads[-1].append(numbers.setdefault(point, len(numbers) + 1))
                normals.setdefault(quads[-1][-1], set()).add((bottom, top))
        subcases = {}
        for number, moves in enumerate(steps, 1):
            subcases[number] = {}
            for node, pairs in normals.items():
                turns = [[], [], []]
                for bottom, top in pairs:
                    through = [b - a for a, b in zip(nodes[bottom], nodes[top])]
                    axis, wall = max(enumerate(through), key=lambda part: abs(part[1]))
                    tilt = [(b - a) / wall for a, b in zip(moves[bottom], moves[top])]
                    turns[(axis + 1) % 3].append(tilt[(axis + 2) % 3])
                    turns[(axis + 2) % 3].append(-tilt[(axis + 1) % 3])
                subcases[number][node] = [*((a + b) / 2 for a, b in zip(moves[bottom], moves[top])),
                                          *(sum(values) / max(len(values), 1) for values in turns)]
        bulk = "".join(card("free", "GRID", node, "", *point) for point, node in numbers.items())
        for number, (quad, element) in enumerate(zip(quads, elements.values()), 1):
            bulk += card("free", "CQUAD4", number, round(math.dist(nodes[element[0]], nodes[element[4]])), *quad)
        bulk += card("free", "PSHELL", 8, 1, 8.0) + card("free", "PSHELL", 10, 1, 10.0)
        (self.scratch / "linear.bdf").write_text(nastran_deck(bulk))
        (self.scratch / "linear.op2").write_bytes(written.op2(subcases))

    def test_shells_give_the_k_of_the_whole_solid(self):
        whole = self.solve(ROOT / "benchmarks/shell-panel/whole.toml", "output.fields=false", output="whole")
        self.write_as_linear_shells(self.solve_panel("quadratic"))
        self.solve_panel("linear", "10", "S4")
        example = (ROOT / "inputs/ship-panel.toml").read_text().split("[growth]")[0]
        for path in ('"quadratic.frd"', '"linear.frd"', '"linear.op2"\nmesh = "linear.bdf"'):
            with self.subTest(path):
                outcome = self.solve(example.replace('"../results/panel/panel.frd"', path), "output.fields=false")
                for name, angle in itertools.product(("hull-girder", "sea"), (30, 60, 90)):
                    (driven,), (solid,) = (run.interior(load=name, phi_deg=angle) for run in (outcome, whole))
                    self.assert_close(driven["K1"], solid["K1"], 0.03)
                self.assertNotIn("global model", " ".join(outcome.summary()["warnings"]))
                self.assertIn("a weld or other material", " ".join(outcome.summary()["warnings"]))
