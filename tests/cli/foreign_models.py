"""Small models as other programs write them, and CalculiX to solve them."""
import itertools
import subprocess
from collections import defaultdict

# The nodes of a brick in the order of Abaqus, in halves of its edges.
CORNERS = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2)]
EDGES = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]
SPOTS = CORNERS + [tuple((a + b) // 2 for a, b in zip(CORNERS[i], CORNERS[j])) for i, j in EDGES]
FACES = [(0, 1, 2, 3), (4, 7, 6, 5), (0, 4, 5, 1), (1, 5, 6, 2), (2, 6, 7, 3), (3, 7, 4, 0)]

STEEL = "*MATERIAL, NAME=STEEL\n*ELASTIC\n206000, 0.3\n*DENSITY\n7.85e-9\n*EXPANSION\n1.2e-5\n" \
        "*SOLID SECTION, ELSET=ALL, MATERIAL=STEEL\n"


def evenly(start, end, parts):
    return [start + (end - start) * part / parts for part in range(parts + 1)]


def step(text):
    return f"*STEP\n*STATIC\n{text}*NODE FILE\nU\n*EL FILE\nS\n*END STEP\n"


class Bricks:
    """Grids of bricks. Nodes are chosen by the places they have before `place` moves them."""

    def __init__(self, *grids, quadratic=True, place=lambda x, y, z: (x, y, z)):
        self.spots, self.bricks, self.place = {}, [], place
        self.parts = []
        for lines in grids:
            numbers, first = {}, len(self.spots)
            for cell in itertools.product(*(list(zip(line, line[1:])) for line in lines)):
                points = [tuple(round(low + (high - low) * half / 2, 9) for (low, high), half in zip(cell, spot))
                          for spot in SPOTS[:20 if quadratic else 8]]
                self.bricks.append([numbers.setdefault(point, first + len(numbers) + 1) for point in points])
            self.spots.update({number: point for point, number in numbers.items()})
            self.parts.append(set(numbers.values()))

    def position(self, node):
        return self.place(*self.spots[node])

    def nodes(self, test):
        return [node for node, point in self.spots.items() if test(*point)]

    def node_at(self, *wanted):
        node, = self.nodes(lambda *point: point == wanted)
        return node

    def faces(self, test):
        """Each as the number of its brick, its own number, and its corners."""
        return [(number, side, [brick[corner] for corner in face])
                for number, brick in enumerate(self.bricks, 1) for side, face in enumerate(FACES, 1)
                if all(test(*self.spots[brick[corner]]) for corner in face)]

    def node_set(self, name, test):
        return f"*NSET, NSET={name}\n" + "".join(f"{node}\n" for node in self.nodes(test))

    def surface(self, name, test, part=None):
        return f"*SURFACE, NAME={name}\n" + "".join(f"{brick}, S{side}\n" for brick, side, corners in self.faces(test)
                                                    if part is None or corners[0] in self.parts[part])

    def pressure(self, test, value):
        return "*DLOAD\n" + "".join(f"{brick}, P{side}, {value}\n" for brick, side, _ in self.faces(test))

    def consistent_forces(self, test, traction):
        """Those of a uniform traction on rectangles."""
        forces = defaultdict(float)
        for number, _, corners in self.faces(test):
            sizes = sorted(max(values) - min(values) for values in zip(*map(self.spots.get, corners)))
            brick = self.bricks[number - 1]
            for node in (node for node in brick if test(*self.spots[node])):
                share = 1 / 4 if len(brick) == 8 else -1 / 12 if node in corners else 1 / 3
                forces[node] += share * traction * sizes[1] * sizes[2]
        return forces

    def inp(self):
        text = "*NODE, NSET=EVERY\n" + "".join(
            f"{node}, " + ", ".join(f"{value:.12g}" for value in self.position(node)) + "\n" for node in self.spots)
        text += f"*ELEMENT, TYPE=C3D{len(self.bricks[0])}, ELSET=ALL\n"
        for number, brick in enumerate(self.bricks, 1):
            fields = [str(value) for value in (number, *brick)]
            text += ", ".join(fields[:16]) + (",\n" + ", ".join(fields[16:]) if fields[16:] else "") + "\n"
        return text

    def bulk(self, form="free", system="", output_system="", coordinates=None):
        text = "".join(card(form, "GRID", node, system, *map(float, (coordinates or self.position)(node)),
                            output_system) for node in self.spots)
        for number, brick in enumerate(self.bricks, 1):
            text += card(form, "CHEXA", number, 1, *brick[:12], *brick[16:], *brick[12:16])
        return text + card(form, "PSOLID", 1, 1) + card(form, "MAT1", 1, 206000.0, "", 0.3, 7.85e-9, 1.2e-5, 20.0)

    def cdb(self, commands="", elements=None, angles=lambda node: ()):
        elements = elements or self.bricks
        text = f"/COM,ANSYS RELEASE 2025 R1\n/PREP7\nET,1,{186 if len(elements[0]) == 20 else 185}\n"
        text += f"NBLOCK,6,SOLID,{len(self.spots)},{len(self.spots)}\n(3i9,6e21.13e3)\n"
        for node in self.spots:
            values = (*self.position(node), *angles(node))
            text += f"{node:9}{0:9}{0:9}" + "".join(f"{value:21.13E}" for value in values) + "\n"
        text += f"N,UNBL,LOC,       -1,\nEBLOCK,19,SOLID,{len(elements)},{len(elements)}\n(19i10)\n"
        for number, nodes in enumerate(elements, 1):
            fields = [f"{value:10}" for value in (1, 1, 1, 1, 0, 0, 0, 0, len(nodes), 0, number, *nodes)]
            text += "".join(fields[:19]) + "\n" + ("".join(fields[19:]) + "\n" if fields[19:] else "")
        text += "        -1\n"
        for label, value in (("EX  ", 206000), ("NUXY", 0.3), ("DENS", 7.85e-9), ("ALPX", 1.2e-5)):
            text += f"MPTEMP,UNBL, 1, 1,  0.00000000    ,\nMPDATA,UNBL, 1,{label},       1, 1, {value:.9E},\n"
        return text + commands + "/GO\nFINISH\n"


def bulk_number(value, width):
    """As Nastran writes one, with no letter before its exponent."""
    if not isinstance(value, float):
        return str(value)
    for digits in range(width, 0, -1):
        mantissa, _, exponent = f"{value:.{digits}g}".partition("e")
        text = mantissa + ("" if "." in mantissa else ".") + (f"{int(exponent):+}" if exponent else "")
        if len(text) <= width:
            return text


def card(form, name, *fields):
    width, per_line = (8, 8) if form == "small" else (16, 4 if form == "large" else 8)
    texts = [bulk_number(field, width) for field in fields]
    rows = [texts[start:start + per_line] for start in range(0, len(texts), per_line)]
    heads = [name + "*", *"*" * len(rows)] if form == "large" else [name, *"+" * len(rows)]
    if form == "free":
        return "".join(",".join([head, *row]) + "\n" for head, row in zip(heads, rows))
    return "".join(head.ljust(8) + "".join(text.rjust(width) for text in row) + "\n" for head, row in zip(heads, rows))


def nastran_deck(bulk, control=""):
    return f"SOL 101\nCEND\n{control}BEGIN BULK\n{bulk}ENDDATA\n"


def calculix(folder, name, deck=None):
    """Solves a deck, and returns the path of its .frd."""
    if deck is not None:
        (folder / f"{name}.inp").write_text(deck)
    process = subprocess.run(["ccx", name], cwd=folder, capture_output=True, text=True, timeout=600)
    assert process.returncode == 0 and "*ERROR" not in process.stdout, process.stdout[-2000:]
    return folder / f"{name}.frd"


def read_frd(path):
    """The positions of the nodes, the nodes of the elements, and the displacements of each step."""
    nodes, elements, steps, table = {}, {}, [], None
    for line in path.read_text().splitlines():
        if line.startswith(("    2C", "    3C")):
            table = nodes if line[4] == "2" else elements
        elif line.startswith(" -4"):
            table = {}
            steps += [table] if line.split()[1] == "DISP" else []
        elif line.startswith(" -1"):
            number = int(line[3:13])
            table[number] = [] if table is elements else [float(line[i:i + 12]) for i in range(13, len(line), 12)]
        elif line.startswith(" -2") and table is elements:
            elements[number] += [int(word) for word in line.split()[1:]]
    return nodes, elements, steps
