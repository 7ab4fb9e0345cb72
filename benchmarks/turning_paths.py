#!/usr/bin/env python3
"""The paths and lives of cracks that turn, against a computed path, plane growth and Wagner's measurements."""
import argparse
import math
import tempfile
from dataclasses import dataclass
from pathlib import Path

from curved_cracks import BLOCK, DATA, MATERIAL, SLAB, stress
from program import add_program_option, measure, overrides, read_json, read_rows

Point = tuple[float, float]
TURNING = ("[growth]\nlaw = 'paris'\nC = 5.21e-13\nm = 3\nunits = 'mm/cycle, MPa*sqrt(mm)'\n[spectrum]\n"
           "type = 'constant'\nrange = 100\n[output]\nfields = false\n"
           "[assessment]\nshape = 'natural'\nturning = true\n")
INCLINED = "half_length = 1\nnormal = [-1, 0, 1]\n"
WAGNER_HOLES = [(0, 11, 5), (0, -11, 5), (18, 10, 4), (30, 0, 2), (25, -10, 4)]  # x, y and radius


@dataclass
class Growth:
    fronts: list[list[dict[str, float]]]
    cycles: float
    end: str
    seconds: float


class Grower:
    def __init__(self, program: Path, accuracy: str, folder: Path) -> None:
        self.program, self.accuracy, self.folder = program, accuracy, folder

    def grow(self, name: str, case: str, *settings: str) -> Growth:
        path, results = self.folder / f"{name}.toml", self.folder / name
        path.write_text(case, encoding="utf-8")
        cost, _ = measure([self.program, "run", path, "-o", results,
                           *overrides(f"solver.accuracy={self.accuracy}", *settings)])
        fronts: dict[str, list[dict[str, float]]] = {}
        for row in read_rows(results / "sif.csv"):
            fronts.setdefault(row["front"], []).append({key: float(row[key]) for key in ("x", "y", "z", "K1", "K2")})
        life = read_json(results / "summary.json")["life"]
        return Growth(list(fronts.values()), life["cycles"], life["end"], cost.wall)


def distance_to_path(point: Point, path: list[Point]) -> float:
    """The last piece of the path runs on past its end."""
    distances = []
    for index, (start, end) in enumerate(zip(path, path[1:])):
        along = complex(*end) - complex(*start)
        place = (complex(*point) - complex(*start)) / along
        share = max(place.real, 0) if index + 2 == len(path) else min(max(place.real, 0), 1)
        distances.append(abs((place - share) * along))
    return min(distances)


def centre_crack(grower: Grower) -> None:
    path = [(float(row["x"]), float(row["y"])) for row in read_rows(DATA / "inclined-path.csv")]
    case = SLAB + stress(0, 0, 1) + "[[crack]]\nshape = 'through'\n" + INCLINED + TURNING + "final_half_length = 3\n"
    for step in (0.15, 0.075):
        growth = grower.grow(f"centre-{step}", case, f"assessment.step={step}")
        miss = max(distance_to_path((abs(point["x"]), math.copysign(1, point["x"]) * point["z"]), path)
                   for front in growth.fronts for point in front)
        print(f"centre crack at 45°, step {step}: {len(growth.fronts)} fronts, off the path by {miss:.4f} a, "
              f"{growth.cycles:.6g} cycles", flush=True)


def pure_opening(grower: Grower) -> None:
    case = ("[model]\ntype = 'plate'\nthickness = 10\nwidth = 60\nlength = 120\n" + MATERIAL + stress(0, 0, 1)
            + "[[crack]]\nshape = 'ellipse'\ndepth = 0.5\nhalf_length = 1\n" + TURNING + "final_depth = 7\n")
    turning, plane = grower.grow("turning", case), grower.grow("plane", case, "assessment.turning=false")
    height = max(max(abs(point["z"]) for point in front) / max(point["y"] for point in front)
                 for front in turning.fronts)
    print(f"pure opening: {len(turning.fronts)} fronts, off its plane by {100 * height:.3f} % of its depth, life "
          f"{100 * (turning.cycles / plane.cycles - 1):+.2f} % from plane growth; {turning.seconds:.0f} s against "
          f"{plane.seconds:.0f} s", flush=True)


def inclined_penny(grower: Grower) -> None:
    growth = grower.grow("penny", BLOCK + stress(0, 0, 1) + "[[crack]]\nshape = 'ellipse'\ndepth = 1\n" + INCLINED
                         + TURNING + "final_half_length = 3\n")
    share = max(abs(point["K2"]) / point["K1"] for point in growth.fronts[-1])
    print(f"inclined penny: {len(growth.fronts)} fronts, K2 ends at up to {100 * share:.2f} % of K1; "
          f"{growth.seconds:.0f} s", flush=True)


def wagner_case(folder: Path, notch: float) -> str:
    holes = "".join(f"Cylinder({number}) = {{{x}, {y}, -1, 0, 0, 6, {radius}}};\n"
                    for number, (x, y, radius) in enumerate(WAGNER_HOLES, 2))
    (folder / "wagner.geo").write_text('SetFactory("OpenCASCADE");\nBox(1) = {-10, -24, 0, 50, 48, 3.2};\n' + holes
                                       + "BooleanDifference(7) = {Volume{1}; Delete;}{Volume{2:6}; Delete;};\n")
    pins = "".join(f"[[load]]\ntype = 'pressure'\non = {{ near = [0, {16 * side}, 1.6] }}\n"
                   f"pressure = 'max(0, ({side} * y - 11) / 5)'\n" for side in (1, -1))
    return ("[model]\ntype = 'file'\npath = 'wagner.geo'\n" + MATERIAL + pins
            + f"[[crack]]\nshape = 'edge'\ndepth = 18\ncenter = [-10, {notch}, 1.6]\nnormal = [0, 1, 0]\n"
            + "depth_direction = [1, 0, 0]\n" + TURNING)


def wagner(grower: Grower, table: Path, notches: list[float]) -> None:
    rows = [line.split(",") for line in table.read_text().splitlines() if ",measured," in line]
    for notch in notches:
        growth = grower.grow(f"wagner{notch:+}", wagner_case(grower.folder, notch))
        middles = [min(front, key=lambda point: abs(point["z"] - 1.6)) for front in growth.fronts]
        path = [(point["x"], point["y"]) for point in middles]
        measured = [(float(x), float(y)) for own, _, x, y in rows if float(own) == notch]
        gap, hole = min((math.dist(path[-1], (x, y)) - radius, (x, y)) for x, y, radius in WAGNER_HOLES)
        print(f"Wagner, H = {notch}: {growth.end} {gap:.2f} mm from the hole at {hole}, {len(path)} fronts, off the "
              f"measured path by {max(distance_to_path(point, measured) for point in path):.2f} mm; "
              f"{growth.seconds:.0f} s", flush=True)


def main() -> None:
    studies = {"centre": centre_crack, "opening": pure_opening, "penny": inclined_penny}
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    parser.add_argument("--accuracy", default="standard")
    parser.add_argument("--only", nargs="*", choices=list(studies), default=list(studies))
    parser.add_argument("--wagner", type=Path, metavar="FILE", help="his paths, with columns notch_y, kind, x and y")
    parser.add_argument("--notches", type=float, nargs="+", default=[1.6, -1.6])
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the cases and their results here")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        grower = Grower(options.program, options.accuracy, options.keep or Path(scratch))
        grower.folder.mkdir(parents=True, exist_ok=True)
        for name in options.only:
            studies[name](grower)
        if options.wagner:
            wagner(grower, options.wagner, options.notches)


if __name__ == "__main__":
    main()
