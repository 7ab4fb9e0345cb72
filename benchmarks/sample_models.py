"""The benchmark plate and a welded gusset, in each format that can be imported."""
import itertools
import subprocess
from pathlib import Path

PLATE = """SetFactory("OpenCASCADE");
Box(1) = {-12.5, 0, -50, 25, 6, 100};
"""

# The body of inputs/gusset.toml, built apart from the product's own, as solids that only touch or overlap.
GUSSET = """SetFactory("OpenCASCADE");
Box(1) = {-40, 0, -205, 80, 10, 300};
Box(2) = {-4, -40, -105, 8, 40, 100};
Macro WeldSection
  p = newp; Point(p) = {x, 0, z}; Point(p + 1) = {x + 5 * ox, 0, z + 5 * oz}; Point(p + 2) = {x, -5, z};
  l = newl; Line(l) = {p, p + 1}; Line(l + 1) = {p + 1, p + 2}; Line(l + 2) = {p + 2, p};
  c = newll; Curve Loop(c) = {l : l + 2}; s = news; Plane Surface(s) = {c};
Return
For side In {-1 : 1 : 2}
  x = 4 * side; z = -105; ox = side; oz = 0; Call WeldSection;
  Extrude {0, 0, 100} {Surface{s};}
  x = -4; z = -55 + 50 * side; ox = 0; oz = side; Call WeldSection;
  Extrude {8, 0, 0} {Surface{s};}
  For across In {-1 : 1 : 2}
    x = 4 * across; Call WeldSection;
    Extrude {{0, 1, 0}, {x, 0, z}, side * across * Pi / 2} {Surface{s};}
  EndFor
EndFor
"""
FUSED = "all[] = Volume{:}; BooleanUnion{Volume{all[0]}; Delete;}{Volume{all[{1 : #all[] - 1}]}; Delete;}"

CORNERS = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2)]
BRICK_EDGES = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]
WEDGE_EDGES = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (0, 3), (1, 4), (2, 5)]
WEDGES = [[0, 1, 2, 4, 5, 6], [0, 2, 3, 4, 6, 7]]


def export(tool: Path, script: str, path: Path, *settings: str) -> Path:
    source = path.with_name(path.name + ".source.geo")
    source.write_text(script, encoding="utf-8")
    subprocess.run([str(tool), str(source), str(path), *settings], check=True, capture_output=True)
    return path


def plate_deck(element: str, bricks: tuple[int, int, int] = (5, 2, 12)) -> str:
    """The plate in C3D8, C3D20, C3D6 or C3D15, with a node set for each end."""
    is_wedge = element.startswith(("C3D6", "C3D15"))
    edges = (WEDGE_EDGES if is_wedge else BRICK_EDGES) if element.startswith(("C3D15", "C3D20")) else []
    nodes: dict[tuple[int, ...], int] = {}
    elements: list[str] = []
    for brick in itertools.product(*map(range, bricks)):
        for chosen in WEDGES if is_wedge else [list(range(8))]:
            points = [tuple(2 * i + step for i, step in zip(brick, CORNERS[corner])) for corner in chosen]
            points += [tuple((p + q) // 2 for p, q in zip(points[i], points[j])) for i, j in edges]
            numbers = [str(len(elements) + 1)] + [str(nodes.setdefault(point, len(nodes) + 1)) for point in points]
            elements.append(",\n".join(", ".join(numbers[i:i + 16]) for i in range(0, len(numbers), 16)))
    lines = ["*NODE"]
    lines += [f"{number}, {12.5 * (i / bricks[0] - 1):.9g}, {3 * j / bricks[1]:.9g}, {50 * (k / bricks[2] - 1):.9g}"
              for (i, j, k), number in nodes.items()]
    lines += [f"*ELEMENT, TYPE={element}, ELSET=PLATE", *elements]
    for name, layer in (("BOTTOM", 0), ("TOP", 2 * bricks[2])):
        lines += [f"*NSET, NSET={name}", *(f"{number}," for point, number in nodes.items() if point[2] == layer)]
    return "\n".join(lines) + "\n"
