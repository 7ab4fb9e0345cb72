"""Geometry files: what is read of them, what is left out, and what is said about it."""
import gzip
import itertools
import os
import re
import struct
import sys
import textwrap
from pathlib import Path

from support import DRAFT, MATERIAL, ROOT, ProgramTest, read_vtu

sys.path.append(str(ROOT / "benchmarks"))
from sample_models import export  # noqa: E402

OCC = 'SetFactory("OpenCASCADE");\n'
BLOCK = OCC + "Box(1) = {0, 0, 0, 40, 10, 20};\n"
BLOCK_EXTENT = "x 0 to 40, y 0 to 10, z 0 to 20 mm"
LOOSE = "Delete {Volume{:};}\n"
FIN = "Rectangle(50) = {5, 10, 8, 30, 15};\n"  # stands on the block
FIN_WORDS = ["450 mm²", "x 5 to 35, y 10 to 25, z 8 to 8 mm"]
TEE = BLOCK + "Box(2) = {15, 10, 5, 10, 30, 10};\n"
APART = TEE + "Box(3) = {100, 0, 0, 5, 6, 7};\n"
BUILT_IN = """Point(1) = {0, 0, 0}; Point(2) = {40, 0, 0}; Point(3) = {40, 10, 0}; Point(4) = {0, 10, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1 : 4}; Plane Surface(1) = {1};
made[] = Extrude {0, 0, 20} {Surface{1}; Layers{2}; Recombine;};
"""
PULL = '[[load]]\ntype = "stress"\ntensor = [0, 0, 100, 0, 0, 0]\n'


def case(name, keys="", rest=PULL):
    return f'[model]\ntype = "file"\npath = "{name}"\n{keys}\n' + MATERIAL + DRAFT + rest


def with_unit(step, unit):
    """Replaces the mm of a STEP file. The unit may refer to mm as #9001, and to the dimension of length as #9002."""
    mm = "( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )"
    return step.replace(mm, f"{unit};\n#9001={mm};#9002=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)")


def converted(name, factor, base=9001, measure=9003):
    return (f"(CONVERSION_BASED_UNIT('{name}',#{measure}) LENGTH_UNIT() NAMED_UNIT(#9002));\n"
            f"#{measure}=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({factor}),#{base})")


def iges_cube(shift=0, status="00000000"):
    """The six patches of a 10 mm cube, each as its status and its parameters."""
    faces = []
    for axis, side in itertools.product(range(3), (0, 10)):
        corners = [([side, u, v] * 2)[3 - axis:6 - axis] for v in (0, 10) for u in (0, 10)]
        points = [float(value + shift) for corner in corners for value in corner]
        knots_and_weights = [0., 0., 1., 1.] * 2 + [1.] * 4
        faces.append((status, [128, 1, 1, 1, 1, 0, 0, 1, 0, 0, *knots_and_weights, *points, 0., 1., 0., 1.]))
    return faces


def iges(entities):
    sections = {"S": [""], "G": ["1H,,1H;,1Ha,1Ha,1Ha,1Ha,32,38,6,308,15,1Ha,1.,2,2HMM,1,1.,",
                                 "15H20200101.000000,1.E-6,100.,1Ha,1Ha,11,0,15H20200101.000000;"], "D": [], "P": []}
    for status, numbers in entities:
        lines = textwrap.wrap(", ".join(map(str, numbers)) + ";", 64)
        first = len(sections["P"]) + 1
        sections["P"] += [f"{line.replace(' ', ''):64}{len(sections['D']) + 1:8}" for line in lines]
        sections["D"] += [f"{numbers[0]:8}{first:8}" + f"{0:8}" * 6 + status,
                          f"{numbers[0]:8}{0:8}{0:8}{len(lines):8}{0:8}"]
    sections["T"] = ["".join(f"{letter}{len(lines):7}" for letter, lines in sections.items())]
    return "".join(f"{line:72}{letter}{n:7}\n" for letter, lines in sections.items() for n, line in enumerate(lines, 1))


class CadTest(ProgramTest):
    def export(self, script, name, *settings):
        return export(Path(os.environ["GMSH_EXPORT"]), script, self.scratch / name, *settings).name

    def write(self, name, text):
        (self.scratch / name).parent.mkdir(exist_ok=True)
        (self.scratch / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return name

    def read(self, name):
        return (self.scratch / name).read_text()

    def check(self, name, keys=""):
        return self.solve(case(name, keys), command="check")

    def volume(self, outcome):
        """Of the preview's cells, with their edges taken as straight."""
        total = 0
        for path in (outcome.folder / "preview/uncracked").glob("body*.vtu"):
            arrays = read_vtu(path)
            points = arrays.get("Points") or arrays[None]
            starts = [0] + [end for end, in arrays["offsets"]][:-1]
            for start in starts:
                origin, *others = (points[node] for node, in arrays["connectivity"][start:start + 4])
                a, b, c = ([x - x0 for x, x0 in zip(point, origin)] for point in others)
                total += abs(sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for i in range(3))) / 6
        return total

    def assert_body(self, name, volume, *warned, keys=""):
        """With no words, there must be no warning."""
        outcome = self.check(name, keys)
        self.assert_close(self.volume(outcome), volume, 1e-4)
        for word in warned:
            self.assertIn(word, outcome.stderr)
        self.assertEqual("warning" in outcome.stderr, bool(warned), outcome.stderr)
        return outcome

    def assert_named(self, outcome, name, extent):
        self.assertRegex(outcome.stdout, f'"{name}".*{extent}')

    def assert_refused(self, name, *words, keys=""):
        outcome = self.attempt(case(name, keys), command="check")
        self.assertEqual(outcome.status, 2, outcome.stderr)
        for word in words:
            self.assertIn(word, outcome.stderr)
        return outcome


class Scripts(CadTest):
    def test_a_volume_in_no_physical_group_does_not_fill_the_hole(self):
        script = OCC + ("Box(1) = {-30, 0, -40, 60, 6, 80}; Cylinder(2) = {0, 0, 0, 0, 6, 0, 8};\n"
                        "BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2};};\nPhysical Volume(\"plate\") = {3};\n")
        rest = "".join(f'[[load]]\ntype = "traction"\non = "{face}"\nvector = [0, 0, {stress}]\n'
                       for face, stress in (("z-max", 100), ("z-min", -100)))
        rest += '[[crack]]\nshape = "ellipse"\ncenter = [10.5, 0, 0]\ndepth = 1\nhalf_length = 1.5\n'
        outcome = self.solve(case(self.write("plate.geo", script), rest=rest))
        self.assert_close(outcome.interior(phi_deg=90)[0]["K1"], 284.2, 0.015)
        self.assertRegex(outcome.stderr, "left out.*solid-2, x -8 to 8, y 0 to 6, z -8 to 8 mm")

    def test_which_volumes_count(self):
        script = TEE + 'Physical Volume("flange") = {1};\n'
        self.assert_body(self.write("a.geo", script + "Mesh.SaveAll = 1;"), 11000, "Mesh.SaveAll")
        self.assert_body(self.write("b.geo", script), 11000, keys='solid = ["Flange", "solid-2"]')
        outcome = self.assert_body(self.write("c.geo", TEE + 'Physical Surface("end") = {2};'), 11000)
        for name in ("end", "face-2"):
            self.assert_named(outcome, name, "x 40 to 40, y 0 to 10, z 0 to 20")

    def test_a_script_that_meshes_saves_and_exits(self):
        self.assert_body(self.write("a.geo", BLOCK + 'Mesh 3; RefineMesh;\nSave "a.msh";\nExit;'), 8000)
        self.assertFalse((self.scratch / "a.msh").exists())

    def test_exit_and_abort_stop_the_script_where_gmsh_would(self):
        web = "Box(2) = {15, 10, 5, 10, 30, 10};\n"
        self.write("parts/end.geo", "If (1)\n  Exit;\nEndIf")
        self.write("parts/block.geo", BLOCK + 'Include "end.geo";')
        self.assert_body(self.write("a.geo", 'Include "parts/block.geo";\n' + web), 8000, "end.geo:2: the script stops")
        self.assert_body(self.write("b.geo", BLOCK + "Abort;\n" + web), 8000, "b.geo:3: the script stops")
        self.assert_body(self.write("c.geo", BLOCK + '// Exit;\nIf (0) Exit; EndIf\nPrintf("; Exit;");\n' + web), 11000)
        self.write("parts/skip.geo", "If (1)\n  If (1) Abort; EndIf\nElse\n  a = 1;\nEndIf\nDelete {Volume{1};}")
        self.assert_body(self.write("e.geo", BLOCK + 'Include "parts/skip.geo";' + web), 11000, "skip.geo:2")
        self.assert_refused(self.write("d.geo", BLOCK + 'name = "parts/end.geo"; Include Str(name);'), "Exit")

    def test_options_of_the_mesh_leave_the_body_as_it_is(self):
        bar = OCC + "Cylinder(1) = {0, 0, 0, 0, 0, 20, 5};\n"
        options = ("Mesh.ElementOrder = 3; Mesh.SecondOrderLinear = 1; Mesh.RecombineAll = 1; General.Terminal = 1;\n"
                   "Mesh.SubdivisionAlgorithm = 2; General.AbortOnError = 4; Mesh.ScalingFactor = 1000;\n")
        plain = self.check(self.write("a.geo", bar))
        points = read_vtu(next((plain.folder / "preview/uncracked").glob("body*.vtu")))
        outcome = self.check(self.write("b.geo", bar + options))
        self.assertEqual(read_vtu(next((outcome.folder / "preview/uncracked").glob("body*.vtu"))), points)
        self.assertIn("Mesh.ScalingFactor = 1000", outcome.stderr)

    def test_the_built_in_kernel_as_windows_saves_it(self):
        sheet = ("Point(100) = {0, 0, -30}; Line(100) = {1, 100}; Line(101) = {100, 2}; "
                 "Curve Loop(100) = {100, 101, -1};")
        script = "\ufeff" + (BUILT_IN + sheet + "\nPlane Surface(100) = {100}; // no line end").replace("\n", "\r\n")
        outcome = self.assert_body(self.write("a.geo", script), 8000, "face-100 of 600 mm²")
        self.assert_named(outcome, "face-1", "x 0 to 40, y 0 to 10, z 0 to 0")
        taller = BUILT_IN + 'Extrude {0, 0, 5} {Surface{made[0]};}\nPhysical Volume("low") = {1};'
        self.assert_body(self.write("b.geo", taller), 8000, "solid-2")

    def test_surfaces_on_and_in_the_body(self):
        patch = 'Rectangle(50) = {5, 2, 20, 10, 6}; Physical Surface("pad") = {50};'
        self.assert_named(self.assert_body(self.write("a.geo", BLOCK + patch), 8000), "pad", "x 5 to 15, y 2 to 8")
        inside = BLOCK + "Rectangle(50) = {5, 2, 10, 10, 6}; Surface{50} In Volume{1};\n"
        self.assert_body(self.write("b.geo", inside), 8000, "face-50 of 60 mm²", "[[crack]]")
        cut = BLOCK + "Disk(50) = {20, 5, 10, 2}; BooleanFragments{Volume{1}; Delete;}{Surface{50}; Delete;}"
        self.assert_body(self.write("d.geo", cut), 8000, "face-50 of 12.5664 mm²", "[[crack]]")
        self.assert_refused(self.write("c.geo", inside + "Mesh 3;\nPlugin(Crack).Run;"), "c.geo:5", "Plugin(Crack)")

    def test_a_surface_and_a_volume_of_one_name(self):
        script = BLOCK + 'Physical Surface("pad") = 6; Physical Volume("pad") = 1;'
        outcome = self.assert_body(self.write("a.geo", script), 8000)
        self.assertIn('faces "pad": x 0 to 40, y 0 to 10, z 20 to 20 mm; plane; area 400 mm2', outcome.stdout)
        self.assertIn(f'region "pad": {BLOCK_EXTENT}', outcome.stdout)
        self.assertIn(f'faces "solid-1": {BLOCK_EXTENT}; several planes', outcome.stdout)
        script = TEE + 'Physical Surface("pad") = 10; Physical Volume("pad") = 1;'
        self.assertIn('the physical surface "pad" is gone', self.check(self.write("b.geo", script)).stderr)

    def test_names_that_are_also_built_in(self):
        script = BLOCK + 'Physical Surface("z-max") = 1; Physical Surface("z-min") = 5; Physical Surface("face-2") = 6;'
        outcome = self.assert_body(self.write("a.geo", script), 8000, 'on = "z-max" means the file\'s own',
                                   '"face-2" means the script\'s physical group')
        self.assertNotIn("z-min", outcome.stderr)

    def test_what_a_physical_group_loses_is_named(self):
        script = BLOCK + ('For i In {1 : 2}\n  Physical Surface(i) = {i};\nEndFor\n'
                          'If (0) Physical Volume(7) = 7; EndIf\n'
                          'Physical Surface("skin") = Boundary{Volume{1};}; Physical Surface("top") = {6};\n')
        self.assert_named(self.assert_body(self.write("a.geo", script), 8000), "skin", BLOCK_EXTENT)
        self.assert_body(self.write("b.geo", script + 'Physical Surface("top") += {5,\n77};'), 8000,
                         "b.geo:8", "surface 77")
        self.assert_body(self.write("c.geo", TEE + 'Physical Surface("side") = {4};'), 11000,
                         '"side" at x 15 to 25, y 10 to 10, z 5 to 15 mm')

    def test_a_second_reading_knows_nothing_of_the_first(self):
        self.write("a.geo", OCC + 'If (Exists(width)) Error("read before"); EndIf\nwidth = 40;\n'
                   "Macro Plate\n  Box(1) = {0, 0, 0, width, 10, 20};\nReturn\nCall Plate;\nExit;\n")
        self.write("case.toml", case("a.geo"))
        process = self.program("run", "case.toml", "--sweep", "model.cell_size=20,21")
        self.assertEqual(process.returncode, 0, process.stderr)
        self.assertNotIn("read before", process.stderr)

    def test_mistakes_are_named_with_their_line(self):
        self.assert_refused(self.write("a.geo", BLOCK + "Mesh\n3;\nBox(2) = {0, 0, 0, wide, 1, 1};\nBox(;"), "a.geo:5",
                            "wide")
        self.assert_refused(self.write("b.geo", BLOCK + 'Include "holes.geo";'), "holes.geo")
        self.assert_refused(self.write("c.geo", BLOCK + 'Include "c.geo";'), "c.geo:3", "loop")

    def test_a_script_that_imports_a_step_file(self):
        step = self.read(self.export(BLOCK + FIN, "fin.step"))
        self.write("sub/a.geo", OCC + 'v() = ShapeFromFile("../fin.step");')
        self.assert_body("sub/a.geo", 8000, *FIN_WORDS)
        self.write("b.geo", OCC + 'Geometry.OCCTargetUnit = "CM"; Merge "fin.step";')
        self.assert_body("b.geo", 8000, *FIN_WORDS, keys='length_unit = "cm"')
        self.assert_body("b.geo", 8, "OCCTargetUnit")
        self.write("fin.step", step[:len(step) * 9 // 10])
        self.assert_refused("b.geo", "fin.step:", "cut short")


class Shapes(CadTest):
    def test_a_sheet_is_named_and_a_wire_is_harmless(self):
        for name in ("a.step", "a.brep", "a.iges"):
            with self.subTest(name):
                self.assert_body(self.export(BLOCK + FIN, name), 8000, *FIN_WORDS)
        self.assert_body(self.write("a.geo", BLOCK + FIN), 8000, *FIN_WORDS)
        wire = "Point(90) = {0, 50, 0}; Point(91) = {9, 50, 0}; Line(90) = {90, 91}; Point(92) = {1, 70, 1};\n"
        self.assert_body(self.export(BLOCK + wire, "wire.step"), 8000)

    def test_a_closed_sheet_beside_a_solid_counts_only_by_name(self):
        name = self.export(TEE + "Delete {Volume{2};}\n", "a.step")
        line = 'solid = ["solid-1", "solid-2"]'
        self.assert_body(name, 8000, "1400 mm² at x 15 to 25, y 10 to 40, z 5 to 15 mm", line)
        self.assert_body(name, 11000, "sewn into solid-2", keys=line)

    def test_units_are_the_file_s_own(self):
        for name, unit, mark in (("a.step", "INCH", "'INCH'"), ("a.igs", "IN", "INCH"), ("b.iges", "M", "1HM,")):
            self.assertIn(mark, self.read(self.export(BLOCK, name, f"--unit={unit}")))
            self.assertIn(BLOCK_EXTENT, self.check(name).stdout)
        self.assert_refused("a.igs", "states its own unit", keys='length_unit = "in"')
        self.write("unclear.iges", self.read("b.iges").replace("6,1HM,", "1,1HM,"))
        self.assert_refused("unclear.iges", "unit", "unclear")

    def test_every_way_to_state_a_unit_of_step(self):
        step = self.read(self.export(BLOCK, "a.step"))
        foot = converted("FOOT", "12.", 9004) + ";\n#9004=" + converted("INCH", 25.4, measure=9005)
        inch = ("(CONVERSION_BASED_UNIT('INCH',#9003) LENGTH_UNIT() NAMED_UNIT(#9002));\n"
                "#9003=(LENGTH_MEASURE_WITH_UNIT() MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9001))")
        named = "(CONTEXT_DEPENDENT_UNIT('{}') LENGTH_UNIT() NAMED_UNIT(#9002))".format
        for unit, size in ((inch, 25.4), (named("inch"), 25.4), (converted("span", "2.E2"), 200), (foot, 304.8)):
            with self.subTest(unit):
                self.assert_body(self.write("b.step", with_unit(step, unit)), 8000 * size ** 3)
        self.assert_refused(self.write("a.geo", OCC + 'Merge "b.step";'), "FOOT", "b.step")
        for unit, word in ((converted("INCH", "1."), "INCH"), (named("span"), "span"), (converted("ell", "0."), "ell")):
            self.assert_refused(self.write("b.step", with_unit(step, unit)), "unclear", word)

    def test_a_step_file_with_no_unit(self):
        step = self.read(self.export(BLOCK, "a.step"))
        self.assert_refused("a.step", "model.length_unit", "states its own unit", keys='length_unit = "mm"')
        self.write("b.step", re.sub(r"(GLOBAL_UNIT_ASSIGNED_CONTEXT\s*\(\s*\()#\d+,", r"\1", step))
        self.assert_body("b.step", 8000, "states no length unit")
        self.assert_body("b.step", 8e6, keys='length_unit = "cm"')

    def test_subfigures_of_iges(self):
        part = iges_cube(status="00010000") + [("00000200", [308, 0, "1Ha", 6, 1, 3, 5, 7, 9, 11]),
                                               ("00000000", [408, 13, 0., 0., 0., 1.])]
        half = ("00000000", [408, 13, 2., 2., 10., .5])
        outcome = self.assert_body(self.write("a.iges", iges(part + [half])), 1125, "sewn")
        self.assert_named(outcome, "solid-2", "x 2 to 7, y 2 to 7, z 10 to 15")
        self.assert_refused(self.write("a.geo", OCC + 'Merge "a.iges";\n'), "misplace", "itself")
        array = ("00000000", [412, 13, 1., 10., 0., 0., 2, 1, 10., 10., 0., 0, 0])
        self.assert_refused(self.write("a.iges", iges(part + [array])), "array of subfigures (type 412 at D17)")

    def test_the_matrix_of_a_scaled_subfigure(self):
        part = iges_cube(status="00010000") + [("00000200", [308, 0, "1Ha", 6, 1, 3, 5, 7, 9, 11]),
                                               ("00000000", [408, 13, 1., 0., 0., 2.])]

        def placed(*rows):
            text = iges(part + [("00000000", [124, *rows, 0., 0., 1., 0.])])
            return self.write("a.iges", text.replace(" 0       000000000D     15", "17       000000000D     15"))

        turned = self.check(placed(0., -1., 0., 100., 1., 0., 0., 0.))
        self.assertIn("body: x 81 to 101, y 0 to 20, z 0 to 20 mm", turned.stdout)
        self.assertIn("the matrix is applied first: D15", turned.stderr)
        self.assert_refused(placed(1., .5, 0., 0., 0., 1., 0., 0.), "a matrix that distorts")

    def test_a_chain_of_matrices(self):
        turn = ("00000000", [124, 0., -1., 0., 0., 1., 0., 0., 0., 0., 0., 1., 0.])
        shift = ("00000000", [124, 1., 0., 0., 100., 0., 1., 0., 0., 0., 0., 1., 0.])
        text = iges(iges_cube() + [turn, shift])
        for entity, matrix in [(face, 13) for face in range(1, 13, 2)] + [(13, 15)]:
            text = text.replace(f" 0       000000000D{entity:7}", f"{matrix}       000000000D{entity:7}")
        self.assertIn("body: x 90 to 100, y 0 to 10, z 0 to 10 mm", self.check(self.write("a.iges", text)).stdout)

    def test_hidden_bodies_are_named(self):
        step = self.read(self.export(TEE, "a.step"))
        web = re.findall(r"(#\d+) = MANIFOLD_SOLID_BREP", step)[-1]
        head, _, tail = step.rpartition("ENDSEC;")
        self.write("a.step", f"{head}#9000=STYLED_ITEM('',(#9001),{web});#9002=INVISIBILITY((#9000));\n"
                   f"#9001=PRESENTATION_STYLE_ASSIGNMENT((NULL_STYLE(.NULL.)));\nENDSEC;{tail}")
        self.assert_body("a.step", 11000,
                         "hidden is read like the rest: a solid at x 15 to 25, y 10 to 40, z 5 to 15 mm.")
        self.assert_body(self.write("a.iges", iges(iges_cube() + iges_cube(5, "01000000"))), 1875,
                         "hidden is read like the rest: faces within x 5 to 15,", "125 mm³ at x 5 to 10,")

    def test_a_face_that_misses_its_edges(self):
        hole = "Cylinder(2) = {20, 5, 0, 0, 0, 20, 2}; BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}\n"
        step = self.read(self.export(BLOCK + hole, "a.step"))
        self.write("a.step", re.sub(r"(CYLINDRICAL_SURFACE\('',#\d+,)2\.", r"\g<1>2.3", step))
        self.assertRegex(self.check("a.step").stderr, r"miss their own edges.*by 0.3 mm at \(")

    def test_a_true_cavity_is_no_fault(self):
        hollow = BLOCK + "Box(2) = {5, 3, 5, 10, 4, 10}; BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}\n"
        self.assert_body(self.export(hollow, "a.step"), 7600)

    def test_where_a_file_ends(self):
        step = self.read(self.export(BLOCK, "a.step")).replace("DATA;", "DATA;\n/* it's END-ISO-10303-21; */")
        self.assert_body(self.write("a.step", step.replace("'Context #1'", "'END-ISO-10303-21; /*'")), 8000)
        self.assert_refused(self.write("a.step", step[:len(step) // 2]), "cut short")
        brep = self.read(self.export(BLOCK, "a.brep"))
        self.assert_body(self.write("a.brep", brep.replace("\n", " \n")), 8000)
        self.assert_refused(self.write("a.brep", brep + brep), "a second BREP file")

    def test_parts_in_different_units(self):
        step = self.read(self.export(BLOCK + "Box(2) = {0, 1, 0, 1, 3, 1};\n", "a.step"))
        head, _, tail = step.rpartition("SI_UNIT(.MILLI.,.METRE.)")
        self.write("a.step", head + "SI_UNIT(.CENTI.,.METRE.)" + tail)
        self.assertIn("x 0 to 40, y 0 to 40, z 0 to 20 mm", self.assert_body("a.step", 11000).stdout)

    def test_loose_faces_are_sewn_with_their_cavity(self):
        hollow = BLOCK + ("Box(2) = {5, 3, 5, 10, 4, 10};\n"
                          "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}\n") + LOOSE
        for name in ("a.step", "a.brep", "a.iges"):
            with self.subTest(name):
                self.assert_body(self.export(hollow, name), 7600, "12 faces", "solid-1 with 1 cavity", "tolerance of")

    def test_loose_faces_of_solids_that_touch(self):
        self.assert_body(self.export(TEE, "tee.iges"), 11000, "solid-1, solid-2")
        self.assert_body(self.export(BLOCK + "Box(2) = {40, 0, 0, 10, 10, 20};\n", "row.iges"), 10000, "sewn")

    def test_a_narrow_gap_is_sewn_and_a_wide_one_is_shown(self):
        lid = BLOCK + LOOSE + "Delete {Surface{6};}\nRectangle(50) = {0, 0, 20 + gap, 40, 10};\n"
        self.assert_close(self.volume(outcome := self.check(self.export("gap = 0.004;" + lid, "a.step"))), 8000, 1e-3)
        self.assertIn("tolerance of 0.01 mm", outcome.stderr)
        self.assert_refused(self.export("gap = 1;" + lid, "b.iges"), "do not close", "x 0 to 40, y 0 to 10, z 20 to 20")

    def test_a_cavity_does_not_stand_for_a_body_that_is_open(self):
        script = BLOCK + "Box(2) = {5, 3, 5, 10, 4, 10};\n" + LOOSE + "Delete {Surface{2};}\n"
        self.assert_refused(self.export(script, "a.iges"), "do not close", "x 40 to 40")

    def test_a_solid_that_is_inside_out(self):
        brep = self.read(self.export(TEE, "a.brep"))
        self.write("a.brep", re.sub(r"(\nSo\s+\d+\s+)\+", r"\1-", brep, count=1))
        self.assert_body("a.brep", 11000, "solid-1 is inside out")

    def test_files_cut_short(self):
        for name in ("a.iges", "a.brep"):
            text = self.read(self.export(BLOCK, name))
            for length in (len(text) // 2, len(text) - (81 if name == "a.iges" else 30)):
                self.assert_refused(self.write(name, text[:length]), f"{name}:", "cut short")

    def test_damaged_entities_of_step(self):
        step = self.read(self.export(TEE, "a.step"))
        plane = re.findall(r"#\d+ = PLANE\(.*\n", step)[-1]
        self.assert_refused(self.write("b.step", step.replace(plane, "")), "damaged", "#")
        shell = re.findall(r"CLOSED_SHELL\('',\(#\d+,", step)[-1]
        self.assert_refused(self.write("c.step", step.replace(shell, "CLOSED_SHELL('',(")), "do not close",
                            "x 15 to 15")
        head, _, tail = step.rpartition("MANIFOLD_SOLID_BREP")
        self.assert_body(self.write("d.step", head + "TESSELLATED_SOLID" + tail), 8000, "TESSELLATED_SOLID")


class Assemblies(CadTest):
    def test_no_face_loses_its_name(self):
        flange = [(0, 0, 0, 10, 0, 20), (40, 40, 0, 10, 0, 20), (0, 40, 0, 0, 0, 20), (0, 40, 10, 10, 0, 20),
                  (0, 40, 0, 10, 0, 0), (0, 40, 0, 10, 20, 20)]
        web = [(15, 15, 10, 40, 5, 15), (25, 25, 10, 40, 5, 15), None, (15, 25, 40, 40, 5, 15),
               (15, 25, 10, 40, 5, 5), (15, 25, 10, 40, 15, 15)]  # its foot lies within the body
        for name in (self.write("a.geo", TEE), self.export(TEE, "a.step")):
            outcome = self.assert_body(name, 11000)
            for number, extent in enumerate(flange + web, 1):
                if extent:
                    self.assert_named(outcome, f"face-{number}", "x {} to {}, y {} to {}, z {} to {}".format(*extent))

    def test_an_overlap_is_joined_and_said(self):
        script = BLOCK + "Box(2) = {15, 8, 5, 10, 32, 10};\n"
        self.assert_body(self.export(script, "a.step"), 11000, "solid-1 and solid-2 share 200 mm³")

    def test_solids_apart_are_listed_and_one_is_chosen(self):
        head, _, tail = self.read(self.export(APART, "a.step")).rpartition("MANIFOLD_SOLID_BREP(''")
        self.write("a.step", head + "MANIFOLD_SOLID_BREP('Key'" + tail)
        key = 'solid-3 ("Key"), x 100 to 105, y 0 to 6, z 0 to 7 mm, 210 mm³'
        outcome = self.assert_refused("a.step", key, 'solid = ["solid-1", "solid-2"]')
        self.assertNotIn("meshing", outcome.stdout + outcome.stderr)
        self.assert_named(self.assert_body("a.step", 210, keys='solid = "key"'), "face-14", "x 105 to 105")
        self.assert_named(self.assert_body("a.step", 3000, keys='solid = "solid-2"'), "face-9", "y 10 to 10")
        self.assert_body("a.step", 11000, keys='solid = ["solid-1", "solid-2"]')
        self.assert_refused("a.step", "model.solid", "2 bodies", keys='solid = ["solid-1", "solid-3"]')
        self.assert_refused("a.step", "model.solid", '"pin"', key, keys='solid = "pin"')

    def test_solids_that_meet_only_along_an_edge_are_apart(self):
        self.assert_refused(self.write("a.geo", BLOCK + "Box(2) = {40, 10, 0, 5, 5, 20};"), "2 bodies")


class Formats(CadTest):
    def test_content_outweighs_the_name(self):
        for true, name in (("a.step", "b.brep"), ("a.step", "b.geo"), ("a.iges", "b.stp"), ("a.brep", "b"),
                           ("a.msh", "b.inp"), ("a.inp", "b.txt")):
            with self.subTest(name):
                self.assertIn(BLOCK_EXTENT, self.check(self.write(name, self.read(self.export(BLOCK, true)))).stdout)

    def test_only_a_file_named_geo_is_run(self):
        for name in ("a.txt", "a.step", "a.brep"):
            self.assert_refused(self.write(name, BLOCK + 'Printf("ran") > "ran.txt";\n'), ".geo")
        self.assertFalse((self.scratch / "ran.txt").exists())

    def test_formats_that_are_not_read_are_named(self):
        for name, contents, words in [("a.step", "solid a\n facet normal 0 0 1\n", ["STL", "STEP"]),
                                      ("b.step", bytes(80) + struct.pack("<I", 2) + bytes(100), ["STL"]),
                                      ("c.stp", gzip.compress(b"ISO-10303-21;"), ["compressed", "unpack"]),
                                      ("d.inp", "**ABCDEFGHIJKLMNOPQRSTUVWXYZabc\n", ["Parasolid"]),
                                      ("e.sat", "700 0 1 0\n", ["ACIS"]),
                                      ("f.dat", "*KEYWORD\n*NODE\n", ["LS-DYNA", ".inp"]),
                                      ("g.rst", "\1\2\3", ["Ansys", "CDWRITE"]),
                                      ("h.xyz", "1 2 3\n", ["not known", ".iges"])]:
            with self.subTest(name):
                self.assert_refused(self.write(name, contents), "model.path", *words)
