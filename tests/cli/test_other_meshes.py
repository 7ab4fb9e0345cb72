"""Meshes of Nastran, Ansys and MED as bodies."""
import ctypes
import ctypes.util
import math
import re

from foreign_models import EDGES, Bricks, card, evenly, nastran_deck
from support import MATERIAL, ProgramTest

BOX = (evenly(0, 6, 2), evenly(0, 4, 2), evenly(0, 10, 2))
SECTOR = (evenly(20, 30, 2), evenly(0, 90, 6), evenly(0, 10, 1))


class MeshTest(ProgramTest):
    def check(self, name, contents=None, keys=""):
        if contents is not None:
            (self.scratch / name).write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return self.attempt(f'[model]\ntype = "file"\npath = "{name}"\n{keys}\n' + MATERIAL
                            + '[[load]]\ntype = "pressure"\non = "all"\npressure = 1\n', command="check")

    def assert_volume(self, volume, *arguments, **options):
        outcome = self.check(*arguments, **options)
        self.assertEqual(outcome.status, 0, outcome.stderr)
        self.assert_close(float(re.search(r"volume +(\S+) mm", outcome.stdout)[1]), volume, 2e-4)
        return outcome

    def assert_refused(self, words, *arguments):
        outcome = self.check(*arguments)
        self.assertEqual(outcome.status, 2, outcome.stderr)
        self.assertRegex(outcome.stderr, words)


class Nastran(MeshTest):
    def test_each_field_format_in_cylindrical_axes(self):
        """The system is defined in a spherical one, which lies on its side."""
        model = Bricks(SECTOR)
        for form in ("small", "large", "free"):
            axes = (card(form, "CORD2C", 2, 3, 0.0, 0.0, 0.0, 1.0, 90.0, 0.0, 1.0, 0.0, 0.0)
                    + card(form, "CORD2S", 3, "", 5.0, 5.0, 5.0, 5.0, 6.0, 5.0, 6.0, 5.0, 5.0))
            outcome = self.assert_volume(math.pi * 1250, "a.bdf", nastran_deck(model.bulk(form, system=2) + axes))
            self.assertIn("centroid at (10, 21.128, 21.128)", outcome.stdout)

    def test_includes_tabs_comments_and_elements_that_turn_the_other_way(self):
        model = Bricks(BOX, place=lambda x, y, z: (-x, y, z))
        (self.scratch / "sub").mkdir()
        (self.scratch / "sub/mesh part.inc").write_text(
            model.bulk("small").lower().replace("psolid         1", "psolid\t1\t$"))
        deck = nastran_deck("$ a comment, with a comma\nINCLUDE 'sub\\\n   mesh part.inc'\n")
        self.assert_volume(240, "model.dat", deck.replace("\n", "\r\n"))

    def test_mid_side_nodes_may_be_left_out(self):
        model = Bricks(BOX)
        model.bricks = [[*brick[:9], *[""] * 10, brick[19]] for brick in model.bricks]
        self.assert_volume(240, "a.nas", nastran_deck(model.bulk()))

    def test_nothing_is_dropped_in_silence(self):
        bulk = Bricks(BOX).bulk()
        beam = card("free", "CBAR", 99, 2, 1, 2)
        self.assert_refused(r"a.bdf:\d+: CBAR would change the answer", "a.bdf", nastran_deck(bulk + beam))
        self.assertIn("left out by model.solid: CBAR",
                      self.assert_volume(240, "a.bdf", keys='solid = "property-1"').stderr)
        outcome = self.assert_volume(240, "a.bdf", nastran_deck(bulk + "FORCE,1,1,,1.,1.\nXYZZY,1\n"))
        self.assertRegex(outcome.stderr, "(?s)not known, and ignored: XYZZY.*ignored: FORCE, MAT1")
        self.assert_refused(r"a.bdf:\d+: .*cut short", "a.bdf", nastran_deck(bulk)[:-200])
        self.assert_refused(r"a.bdf:\d+: .*node 1, which is not", "a.bdf", nastran_deck(bulk.split("\n", 1)[1]))
        (self.scratch / "b.inc").write_text("INCLUDE 'b.inc'\n")
        self.assert_refused("includes form a loop", "a.bdf", nastran_deck("INCLUDE 'b.inc'\n"))


class Ansys(MeshTest):
    def test_bricks_collapsed_to_wedges_pyramids_and_tetrahedra(self):
        for patterns in ([(0, 1, 2, 2, 4, 5, 6, 6), (0, 2, 3, 3, 4, 6, 7, 7)],
                         [(0, 1, 2, 3, 6, 6, 6, 6), (0, 4, 5, 1, 6, 6, 6, 6), (0, 3, 7, 7, 6, 6, 6, 6),
                          (0, 7, 4, 4, 6, 6, 6, 6)]):
            model = Bricks(([0, 6], [0, 4], [0, 10]), quadratic=False)
            middles = {}

            def middle(first, second):
                if first != second and (first, second) not in middles:
                    middles[first, second] = middles[second, first] = len(model.spots) + 1
                    model.spots[len(model.spots) + 1] = [(a + b) / 2 for a, b in zip(*map(model.spots.get,
                                                                                          (first, second)))]
                return middles.get((first, second), first)
            elements = [[place + 1 for place in pattern] for pattern in patterns]
            self.assert_volume(240, "a.cdb", model.cdb(elements=elements))
            elements = [corners + [middle(corners[i], corners[j]) for i, j in EDGES] for corners in elements]
            self.assert_volume(240, "a.cdb", model.cdb(elements=elements))

    def test_components_are_names_and_nothing_is_dropped_in_silence(self):
        archive = Bricks(BOX, quadratic=False).cdb("CMBLOCK,CORNER,NODE,2\n(8i10)\n         1        -8\nD,1,UX,0\n")
        outcome = self.assert_volume(240, "a.cdb", archive)
        self.assertIn("CORNER", outcome.stdout)
        self.assertIn("ignored: D, MPDATA", outcome.stderr)
        self.assert_refused(r"a.cdb:\d+: .*cut short", "a.cdb", archive[:archive.index("        -1\nMP") - 191])
        self.assert_refused(r"a.cdb:\d+: elements of type 181", "a.cdb", archive.replace("ET,1,185", "ET,1,181"))
        self.assert_refused(r"a.cdb:\d+: CE would change", "a.cdb", archive.replace("D,1,UX,0", "CE,UNBL,DEFI,2,1,0"))


class Med(MeshTest):
    def write_med(self, model, top):
        """Through the MED library itself. Its bricks turn the other way, and `top` chooses a group of nodes."""
        med = ctypes.CDLL(ctypes.util.find_library("medC"))
        med.MEDfileOpen.restype = ctypes.c_int64
        file = ctypes.c_int64(med.MEDfileOpen(bytes(self.scratch / "a.med"), 3))

        def call(name, *arguments):
            self.assertEqual(getattr(med, name)(file, b"mesh", *arguments), 0, name)

        def array(kind, values):
            return (kind * len(values))(*values)

        order = [0, 3, 2, 1, 4, 7, 6, 5, 11, 10, 9, 8, 15, 14, 13, 12, 16, 19, 18, 17]
        call("MEDmeshCr", 3, 3, 0, b"", b"", 0, 0, b" " * 48, b" " * 48)
        call("MEDmeshNodeCoordinateWr", -1, -1, ctypes.c_double(0), 0, len(model.spots),
             array(ctypes.c_double, [value for node in model.spots for value in model.position(node)]))
        call("MEDmeshElementConnectivityWr", -1, -1, ctypes.c_double(0), 0, 320, 0, 0, len(model.bricks),
             array(ctypes.c_int, [brick[place] for brick in model.bricks for place in order]))
        call("MEDfamilyCr", b"zero", 0, 0, b"")
        call("MEDfamilyCr", b"one", 1, 1, b"top".ljust(80))
        call("MEDmeshEntityFamilyNumberWr", -1, -1, 3, 0, len(model.spots),
             array(ctypes.c_int, [top(*spot) for spot in model.spots.values()]))
        med.MEDfileClose(file)

    def test_a_curved_mesh_with_groups(self):
        def place(r, angle, z):
            return r * math.cos(math.radians(angle)), r * math.sin(math.radians(angle)), z
        self.write_med(Bricks(SECTOR, place=place), lambda r, angle, z: z == 10)
        self.assertIn("top", self.assert_volume(1250 * math.pi, "a.med").stdout)
        self.assert_refused("cut short", "b.med", (self.scratch / "a.med").read_bytes()[:5000])
