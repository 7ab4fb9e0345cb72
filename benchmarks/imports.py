#!/usr/bin/env python3
"""The plate and a gusset in each imported format, the cost of loading a large mesh, and other people's decks."""
import argparse
import subprocess
import tempfile
from pathlib import Path

from program import ROOT, add_program_option, measure, read_rows, solve_case
from sample_models import FUSED, GUSSET, PLATE, export, plate_deck

MATERIAL = "[material]\nyoungs_modulus = 206000\npoissons_ratio = 0.3\n"
TENSION = '[[load]]\nname = "tension"\ntype = "membrane"\nstress = 1\n'
BENDING = "".join(f'[[load]]\nname = "bending"\ntype = "resultant"\non = "z-{end}"\nmoment = [{moment}, 0, 0]\n'
                  for end, moment in (("max", -150), ("min", 150)))


def model(path: Path) -> str:
    return f'[model]\ntype = "file"\npath = "{path}"\n{MATERIAL}'


def crack(depth: object, half_length: float) -> str:
    return f'[[crack]]\nshape = "ellipse"\ncenter = [0, 0, 0]\ndepth = {depth}\nhalf_length = {half_length}\n'


def k_by_point(program: Path, case: str, accuracy: str) -> dict[tuple[float, str, float], float]:
    return {(float(row["a"]), row["load"], float(row["phi_deg"])): float(row["K1"])
            for row in solve_case(program, case, accuracy) if 15 <= float(row["phi_deg"]) <= 165}


def print_deviation(name: str, solved: dict[tuple[float, str, float], float],
                    reference: dict[tuple[float, str, float], float]) -> None:
    scales = {key[:2]: max(abs(k) for other, k in reference.items() if other[:2] == key[:2]) for key in reference}
    worst = max(abs(solved[key] - k) / scales[key[:2]] for key, k in reference.items() if key in solved)
    print(f"| {name} | {100 * worst:.2f} % |", flush=True)


def compare_plates(program: Path, tool: Path, folder: Path) -> None:
    reference = {(float(row["a"]), row["load"], float(row["phi_deg"])): float(row["K"])
                 for row in read_rows(ROOT / "benchmarks/plate/reference.csv") if float(row["phi_deg"]) >= 15}
    files = [export(tool, PLATE, folder / "plate.step"), export(tool, PLATE, folder / "plate.msh"),
             export(tool, PLATE, folder / "C3D10.inp", "Mesh.ElementOrder = 2;")]
    for element in ("C3D8", "C3D20"):
        files.append(folder / f"{element}.inp")
        files[-1].write_text(plate_deck(element), encoding="utf-8")
    print("| Plate, nine fronts in tension and bending | Against the reference |\n|---|---|")
    for path in files:
        case = model(path) + TENSION + BENDING + crack(sorted({key[0] for key in reference}), 6)
        print_deviation(path.name, k_by_point(program, case, "standard"), reference)


def compare_gussets(program: Path, tool: Path, folder: Path) -> None:
    loaded = TENSION + crack([1, 3, 6], 7)
    built_in = (ROOT / "inputs/gusset.toml").read_text(encoding="utf-8").split("[[load]]")[0]
    reference = k_by_point(program, built_in + loaded, "fine")
    meshed = (FUSED, "Mesh.MeshSizeMax = 15;")
    faceted = "Mesh.MinimumCirclePoints = 32;"  # flat faces stand for the weld's round corners
    print("\n| Gusset, three fronts | Against the built-in one at fine |\n|---|---|")
    for path in (export(tool, GUSSET, folder / "gusset.step"),
                 export(tool, GUSSET, folder / "linear.msh", *meshed, faceted),
                 export(tool, GUSSET, folder / "quadratic.inp", *meshed, "Mesh.ElementOrder = 2;")):
        print_deviation(path.name, k_by_point(program, model(path) + loaded, "standard"), reference)


def time_loading(program: Path, folder: Path) -> None:
    """The case names a region that the deck lacks, so the run ends as soon as the mesh is read, split and checked."""
    print("\n| C3D8 elements | Tetrahedra | Seconds | GB |\n|---|---|---|---|")
    for bricks in ((2, 2, 2), (50, 10, 200), (100, 25, 400)):
        (folder / "large.inp").write_text(plate_deck("C3D8", bricks), encoding="utf-8")
        (folder / "large.toml").write_text(model(folder / "large.inp") + MATERIAL.replace(
            "[material]", '[[region]]\nname = "absent"'), encoding="utf-8")
        cost, listing = measure([program, "check", folder / "large.toml", "-o", folder / "out"], expected_status=2)
        cells = listing.split("; ")[1].split()[0]
        print(f"| {bricks[0] * bricks[1] * bricks[2]:,} | {int(cells):,} | {cost.wall:.1f} | {cost.gigabytes:.2f} |")


def try_decks(program: Path, decks: Path, folder: Path) -> None:
    print("\n| Deck | Outcome |\n|---|---|")
    loaded = 0
    paths = sorted(decks.resolve().glob("*.inp"))
    for path in paths:
        (folder / "deck.toml").write_text(model(path) + '[[load]]\ntype = "pressure"\non = "all"\npressure = 1\n')
        process = subprocess.run([str(program), "check", str(folder / "deck.toml"), "-o", str(folder / "out")],
                                 capture_output=True, encoding="utf-8")
        if process.returncode not in (0, 2):
            raise RuntimeError(f"{path}: {process.stderr}")
        loaded += process.returncode == 0
        outcome = "loads" if process.returncode == 0 else process.stderr.splitlines()[-1].replace(f"{path.parent}/", "")
        print(f"| {path.name} | {outcome} |")
    print(f"\n{loaded} load and {len(paths) - loaded} are refused")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    parser.add_argument("parts", nargs="*", default=["plate", "gusset", "size"], help="plate, gusset or size")
    parser.add_argument("--decks", type=Path, help="try every .inp file of this folder instead")
    arguments = parser.parse_args()
    tool = arguments.program.parent / "benchmarks/gmsh_export"
    with tempfile.TemporaryDirectory() as name:
        if arguments.decks:
            return try_decks(arguments.program, arguments.decks, Path(name))
        if "plate" in arguments.parts:
            compare_plates(arguments.program, tool, Path(name))
        if "gusset" in arguments.parts:
            compare_gussets(arguments.program, tool, Path(name))
        if "size" in arguments.parts:
            time_loading(arguments.program, Path(name))


if __name__ == "__main__":
    main()
