"""Writes a CalculiX deck of a stiffened bottom panel in shells, which stands in for a ship's model in ship-panel.toml.

A tee longitudinal on 400 mm of plating runs aft from a frame, to which a bracket ties its flange. The axes are the
ship's: X forward, Y to port and Z up, in mm. Step 1 is 1 MPa of hull-girder tension, and step 2 is 1 kPa of sea
pressure.

Usage: python3 ship_panel.py DECK [ELEMENT SIZE] [S8R or S4]
"""
import math
import sys
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

Point = tuple[float, float, float]

FRAME, NOSE, END = 21275.0, 21395.0, 22000.0  # along X
PLATING, FLANGE = 25.0, 146.0                 # the heights of their middle planes
NOSE_TOP, BRACKET_TOP = 162.0, 270.0
THICKNESS = {"PLATING": 10.0, "WEB": 8.0, "FLANGE": 8.0, "BRACKET": 8.0}


def divide(marks: list[float], size: float) -> list[float]:
    """Points no farther apart than `size`, with every mark among them."""
    points = [marks[0]]
    for start, end in zip(marks, marks[1:]):
        parts = math.ceil((end - start) / size)
        points += [start + (end - start) * part / parts for part in range(1, parts + 1)]
    return points


class Panel:
    def __init__(self, size: float, is_quadratic: bool) -> None:
        self.is_quadratic = is_quadratic
        self.nodes: dict[Point, int] = {}
        self.shells: dict[str, list[list[int]]] = defaultdict(list)
        along = divide([FRAME, NOSE, END], size)
        self.add("PLATING", along, divide([-200, 0, 200], 2 * size), lambda x, y: (x, y, PLATING))
        self.add("WEB", along, divide([PLATING, FLANGE], size), lambda x, z: (x, 0, z))
        self.add("FLANGE", along, divide([-40, 0, 40], size), lambda x, y: (x, y, FLANGE))
        shares = [height / 80 for height in divide([0, 80], size)]
        self.add("BRACKET", divide([FRAME, NOSE], size), shares, self.on_bracket)

    @staticmethod
    def on_bracket(x: float, share: float) -> Point:
        edge = NOSE_TOP + (BRACKET_TOP - NOSE_TOP) * (NOSE - x) / (NOSE - FRAME)
        return x, 0, FLANGE + share * (edge - FLANGE)

    def add(self, member: str, first: list[float], second: list[float], place: Callable[[float, float], Point]) -> None:
        for u0, u1 in zip(first, first[1:]):
            for v0, v1 in zip(second, second[1:]):
                u, v = (u0 + u1) / 2, (v0 + v1) / 2
                spots = [(u0, v0), (u1, v0), (u1, v1), (u0, v1), (u, v0), (u1, v), (u, v1), (u0, v)]
                self.shells[member].append([self.node(place(*spot)) for spot in spots[:8 if self.is_quadratic else 4]])

    def node(self, point: Point) -> int:
        x, y, z = (round(coordinate, 6) for coordinate in point)
        return self.nodes.setdefault((x, y, z), len(self.nodes) + 1)

    def node_set(self, name: str, holds: Callable[[Point], bool]) -> list[str]:
        return [f"*NSET, NSET={name}", *(str(number) for point, number in self.nodes.items() if holds(point))]

    def end_forces(self) -> list[str]:
        """The consistent forces of 1 MPa on the second edge of each shell at the end."""
        place = {number: point for point, number in self.nodes.items()}
        shares = {1: 1 / 6, 2: 1 / 6, 5: 2 / 3} if self.is_quadratic else {1: 1 / 2, 2: 1 / 2}
        forces: dict[int, float] = defaultdict(float)
        for member, shells in self.shells.items():
            for shell in (shell for shell in shells if place[shell[1]][0] == END):
                for corner, share in shares.items():
                    forces[shell[corner]] += share * THICKNESS[member] * math.dist(place[shell[1]], place[shell[2]])
        return [f"{node}, 1, {force:.8g}" for node, force in forces.items()]

    def deck(self) -> str:
        lines = ["*NODE", *(f"{number}, {x}, {y}, {z}" for (x, y, z), number in self.nodes.items())]
        count = 0
        for member, shells in self.shells.items():
            lines.append(f"*ELEMENT, TYPE={'S8R' if self.is_quadratic else 'S4'}, ELSET={member}")
            lines += [", ".join(map(str, [count + index + 1, *shell])) for index, shell in enumerate(shells)]
            count += len(shells)
        lines += self.node_set("FRAME", lambda point: point[0] == FRAME)
        lines += self.node_set("END", lambda point: point[0] == END)
        lines += self.node_set("SIDES", lambda point: abs(point[1]) == 200)
        lines += ["*MATERIAL, NAME=STEEL", "*ELASTIC", "206000, 0.3"]
        for member, thickness in THICKNESS.items():
            lines += [f"*SHELL SECTION, ELSET={member}, MATERIAL=STEEL", str(thickness)]
        lines += ["*BOUNDARY", "FRAME, 1, 6", "END, 3, 3", "SIDES, 2, 2", "SIDES, 4, 4"]
        output = ["*NODE FILE", "U", "*EL FILE", "S", "*END STEP"]
        lines += ["*STEP", "*STATIC", "*CLOAD", *self.end_forces(), *output]
        lines += ["*STEP", "*STATIC", "*CLOAD, OP=NEW", "*DLOAD", "PLATING, P, 0.001", *output]
        return "\n".join(lines) + "\n"


if __name__ == "__main__":
    deck = Path(sys.argv[1])
    deck.parent.mkdir(parents=True, exist_ok=True)
    deck.write_text(Panel(float(sys.argv[2]) if len(sys.argv) > 2 else 20, sys.argv[3:] != ["S4"]).deck())
