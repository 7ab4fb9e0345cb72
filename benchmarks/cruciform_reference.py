"""K at the root and the toe of a cruciform joint with unfused lands, from a plane-strain CalculiX model.

The lands and the cracks are seams of a conforming mesh. K is that of the energy release rate, which is found from the
work of the load at two sizes of the crack. It prints the references of tests/cli/test_joints.py, and first a short
crack in the plain part of the plate, whose K is 125.9 by the secant formula.
"""
import math
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

THICKNESS, LENGTH, ATTACHMENT, HEIGHT, LEG = 12, 120, 10, 30, 8
STRESS, MODULUS, POISSON = 100, 206000, 0.3
FACE = ATTACHMENT / 2
TOE = FACE + LEG

Point = tuple[float, float]


class Seam(NamedTuple):
    """It lies where coordinate `axis` is `at`. The coordinates are y and z, from the middle of the joint."""
    axis: int
    at: float
    start: float
    end: float


def graded(marks: list[float], cells: int = 9) -> list[float]:
    """Lines that crowd toward each mark."""
    half = [(i / cells) ** 3.5 / 2 for i in range(cells + 1)]
    steps = half + [1 - step for step in half]
    marks = sorted({round(mark, 9) for mark in marks})
    return [low + (high - low) * step for low, high in zip(marks, marks[1:]) for step in steps]


def grid(seams: list[Seam]) -> list[list[float]]:
    """The welds have the same lines both ways, so that their flanks are diagonals of cells."""
    feet, ends = (THICKNESS / 2, FACE), (THICKNESS / 2 + HEIGHT, LENGTH / 2)
    marks: list[list[float]] = [[], []]
    for seam in seams:
        marks[seam.axis].append(seam.at)
        marks[1 - seam.axis] += [seam.start, seam.end]
    in_weld = [abs(mark) - feet[axis] for axis in (0, 1) for mark in marks[axis] if 0 < abs(mark) - feet[axis] < LEG]
    weld = graded([0, LEG, *in_weld, *(LEG - mark for mark in in_weld)])
    lines = []
    for foot, end, own in zip(feet, ends, marks):
        outside = graded([foot + LEG, end, *(abs(mark) for mark in own if abs(mark) > foot + LEG)])
        inside = graded([-foot, foot, *(mark for mark in own if abs(mark) < foot)])
        outside += [foot + line for line in weld]
        lines.append(sorted({round(line, 8) for line in inside + outside + [-line for line in outside]}))
    return lines


def mean(points: list[Point]) -> Point:
    return round(sum(y for y, _ in points) / len(points), 10), round(sum(z for _, z in points) / len(points), 10)


def triangles(seams: list[Seam]) -> list[list[Point]]:
    ys, zs = grid(seams)
    kept = []
    for y0, y1 in zip(ys, ys[1:]):
        for z0, z1 in zip(zs, zs[1:]):
            a, b, c, d = (y0, z0), (y1, z0), (y1, z1), (y0, z1)
            for half in ([a, b, d], [b, c, d]) if (y0 + y1) * (z0 + z1) > 0 else ([a, b, c], [a, c, d]):
                y, z = (abs(value) for value in mean(half))
                if y < THICKNESS / 2 or z < FACE or y - THICKNESS / 2 + z - FACE < LEG:
                    kept.append(half)
    return kept


def work(seams: list[Seam]) -> float:
    """Of the tension on the plate's ends, for a unit width."""
    nodes: dict[tuple[float, float, bool], int] = {}
    forces: dict[int, float] = {}
    elements = []
    for corners in triangles(seams):
        middle = mean(corners)
        points = corners + [mean([corners[i], corners[(i + 1) % 3]]) for i in range(3)]
        numbers = []
        for point in points:
            beyond = any(abs(point[s.axis] - s.at) < 1e-8 and middle[s.axis] > s.at
                         and s.start + 1e-8 < point[1 - s.axis] < s.end - 1e-8 for s in seams)
            numbers.append(nodes.setdefault((point[0], point[1], beyond), len(nodes) + 1))
        elements.append(numbers)
        for first, second, between in (0, 1, 3), (1, 2, 4), (2, 0, 5):
            if abs(points[between][1]) == LENGTH / 2:
                force = math.copysign(STRESS * (points[first][0] - points[second][0]), points[between][1])
                for corner, share in (first, 1 / 6), (second, 1 / 6), (between, 2 / 3):
                    forces[numbers[corner]] = forces.get(numbers[corner], 0) + share * force
    low, high = (nodes[side * THICKNESS / 2, -LENGTH / 2, False] for side in (-1, 1))
    deck = ["*NODE", *(f"{number}, {y:.10f}, {z:.10f}" for (y, z, _), number in nodes.items()),
            "*ELEMENT, TYPE=CPE6, ELSET=BODY", *(f"{i}, {str(row)[1:-1]}" for i, row in enumerate(elements, 1)),
            "*NSET, NSET=ENDS", *map(str, forces), "*MATERIAL, NAME=STEEL", "*ELASTIC", f"{MODULUS}, {POISSON}",
            "*SOLID SECTION, ELSET=BODY, MATERIAL=STEEL", "1", "*BOUNDARY", f"{low}, 1, 2", f"{high}, 2, 2", "*STEP",
            "*STATIC", "*CLOAD", *(f"{node}, 2, {force:.10e}" for node, force in forces.items()),
            "*NODE PRINT, NSET=ENDS", "U", "*END STEP", ""]
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "joint.inp").write_text("\n".join(deck))
        subprocess.run(["ccx", "joint"], cwd=folder, check=True, capture_output=True)
        rows = [line.split() for line in (Path(folder) / "joint.dat").read_text().splitlines()]
    return sum(forces[int(row[0])] * float(row[2]) for row in rows if len(row) == 4)


def k_of(crack: Seam, others: list[Seam], tips: int) -> float:
    """With one tip, the crack's `end` is the one that advances."""
    step = 0.06
    shorter, longer = (work([crack._replace(start=crack.start - (tips - 1) * move, end=crack.end + move), *others])
                       for move in (-step, step))
    return math.sqrt((longer - shorter) / (4 * step * tips) * MODULUS / (1 - POISSON ** 2))


if __name__ == "__main__":
    print(f"plain plate: K = {k_of(Seam(1, 36, -0.5, 0.5), [], 2):.1f}")
    lands = [Seam(1, FACE, -5, 5), Seam(1, -FACE, -5, 5)]
    for half_length in 5, 7, 9:
        print(f"root, half-length {half_length}: K =",
              f"{k_of(Seam(1, FACE, -half_length, half_length), lands[1:], 2):.1f}")
    toe = Seam(1, TOE, -THICKNESS / 2 - LEG, 2 - THICKNESS / 2)  # it starts outside, so that its mouth is open
    beneath_attachments = [Seam(0, side * THICKNESS / 2, -FACE, FACE) for side in (-1, 1)]
    joints: dict[str, list[Seam]] = {"fused": [], "load-carrying": lands, "not load-carrying": beneath_attachments}
    for name, seams in joints.items():
        print(f"toe, 2 mm deep, {name}: K = {k_of(toe, seams, 1):.1f}")
