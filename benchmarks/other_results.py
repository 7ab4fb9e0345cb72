#!/usr/bin/env python3
"""The cost of reading large result files; with --nastran, real results in each format and output system instead."""
import argparse
import itertools
import math
import sys
import tempfile
from pathlib import Path

from program import ROOT, add_program_option, measure

sys.path.insert(0, str(ROOT / "tests/cli"))
import foreign_results as written  # noqa: E402
from foreign_models import CORNERS  # noqa: E402
from support import read_vtu  # noqa: E402

MATERIAL = "[material]\nyoungs_modulus = 206000\npoissons_ratio = 0.3\n"


def write_cube(folder: Path, side: int) -> None:
    """A cube of bricks in tension, with `side` nodes along each edge, as CalculiX and as Nastran would leave it."""
    points = dict(enumerate(itertools.product(range(side), repeat=3), 1))
    bricks = [[1 + ((x + i // 2) * side + y + j // 2) * side + z + k // 2 for i, j, k in CORNERS]
              for x, y, z in itertools.product(range(side - 1), repeat=3)]
    motions = {node: [-3e-4 * x, -3e-4 * y, 1e-3 * z, 0, 0, 0] for node, (x, y, z) in points.items()}
    with open(folder / "cube.frd", "w") as file:
        file.write(f"    1C\n    2C{len(points):30}{1:38}\n")
        file.writelines(f" -1{node:10}{x:12.5E}{y:12.5E}{z:12.5E}\n" for node, (x, y, z) in points.items())
        file.write(f" -3\n    3C{len(bricks):30}{1:38}\n")
        file.writelines(f" -1{number:10}    1    0    1\n -2" + "".join(f"{node:10}" for node in brick) + "\n"
                        for number, brick in enumerate(bricks, 1))
        file.write(f" -3\n  100CL  101 1.000000000{len(points):12}{0:22}    1{1:12}\n -4  DISP        3    1\n"
                   + " -5  D\n" * 3)
        file.writelines(f" -1{node:10}{u[0]:12.5E}{u[1]:12.5E}{u[2]:12.5E}\n" for node, u in motions.items())
        file.write(" -3\n 9999\n")
    with open(folder / "cube.bdf", "w") as file:
        file.writelines(f"GRID,{node},,{x}.,{y}.,{z}.\n" for node, (x, y, z) in points.items())
        file.writelines(f"CHEXA,{number},1,{','.join(map(str, brick[:6]))}\n,{brick[6]},{brick[7]}\n"
                        for number, brick in enumerate(bricks, 1))
        file.write("ENDDATA\n")
    (folder / "cube.op2").write_bytes(written.op2({1: motions}))
    (folder / "cube.f06").write_text(written.f06({1: motions}))


def detail(size: float, keys: str) -> str:
    """A block whose four sides are driven."""
    return (f'[model]\ntype = "block"\nsize = {size}\n{MATERIAL}[solver]\naccuracy = "draft"\n'
            f'[[load]]\ntype = "submodel"\non = ["x-min", "x-max", "y-min", "y-max"]\n{keys}\n')


def print_costs(program: Path, folder: Path) -> None:
    for side in (20, 63, 100):
        write_cube(folder, side)
        for keys in ('path = "cube.frd"', *(f'path = "cube.{kind}"\nmesh = "cube.bdf"' for kind in ("op2", "f06"))):
            (folder / "case.toml").write_text(detail(6, keys + "\norigin = [9, 9, 9]"))
            cost, _ = measure([program, "check", folder / "case.toml", "-o", folder / "out"])
            print(f"{side ** 3:8} nodes  {keys[13:16]}  {cost.cpu:6.1f} s  {cost.gigabytes:5.2f} GB", flush=True)


def print_agreement(program: Path, folder: Path, models: Path) -> None:
    """The fields in a small block within a brick, a wedge or a shell of pyNastran's example models."""
    bar, radial = "static_solid_shell_bar", "static_solid_shell_bar_global_radial_cd"
    places = ((bar, radial), [0.5, 0.5, 0.9]), ((bar, radial), [0.02, 0.5, -0.5]), (("plate",), [5, 5, 0])
    for names, origin in places:
        fields = []
        for name, kind in itertools.product(names, ("op2", "op2 with its deck", "f06")):
            keys = f'path = "{models / name}.{kind[:3]}"\norigin = {origin}\n'
            (folder / "case.toml").write_text(
                detail(0.2, keys + ("" if kind == "op2" else f'mesh = "{models / name}.bdf"')))
            measure([program, "run", folder / "case.toml", "-o", folder / "out"])
            grid = read_vtu(next((folder / "out/fields/uncracked").glob("*.vtu")))
            fields.append({point: move for point, move in zip(grid["Points"], grid["displacement"])
                           if all(abs(value) > 0.0999 for value in point)})
        largest = max(math.hypot(*move) for move in fields[0].values())
        change = max(math.dist(field[point], move) for field in fields for point, move in fields[0].items())
        print(f"{names[0]} at {origin}: {len(fields)} files differ by {change / largest:.1e} of the displacement")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nastran", type=Path, help="a folder with the models of pyNastran that this script names")
    add_program_option(parser)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if arguments.nastran:
            print_agreement(arguments.program, Path(folder), arguments.nastran.resolve())
        else:
            print_costs(arguments.program, Path(folder))


if __name__ == "__main__":
    main()
