#!/usr/bin/env python3
"""K under thermal loads beside its references, and K of a detail that shells drive beside that of the whole solid."""
import argparse
import math
import subprocess
import sys
import tempfile
from pathlib import Path

from program import ROOT, add_program_option, read_rows, solve_case

STRESS = 206000 * 1.2e-5 * 100 / 0.7  # E alpha T / (1 - nu)


def strip(thickness: float, width: float, depth: float, temperature: str, held: str = "") -> str:
    """An edge crack in plane strain, in a strip whose ends slide."""
    return f"""
        model = {{type = "plate", thickness = {thickness}, width = {width}, length = {4 * thickness}}}
        material = {{youngs_modulus = 206000, poissons_ratio = 0.3, thermal_expansion = 1.2e-5}}
        support = [{{on = ["x-min", "x-max"], fix = ["x"]}}, {{on = ["z-min", "z-max"], fix = ["z"]}}{held}]
        crack = [{{shape = "edge", depth = {depth}}}]
        load = [{{type = "temperature", temperature = "{temperature}"}}]"""


def print_difference(name: str, rows: list[dict[str, str]], exact: float) -> None:
    worst = max((float(row["K1"]) / exact - 1 for row in rows if "free-surface" not in row["flag"]), key=abs)
    print(f"{name:36} {100 * worst:+.2f} %", flush=True)


def print_thermal(program: Path) -> None:
    print_difference("strip on rollers", solve_case(program, strip(10, 4, 5, "20 * (y - 5)"), "standard"),
                     0.4967 * STRESS * math.sqrt(5 * math.pi))
    for row in read_rows(ROOT / "benchmarks/thermal/reference.csv"):
        ratio = float(row["depth_over_skin"])
        case = strip(200 if ratio < 0.5 else 60, 2, 1, f"-100 * erfc({ratio} * y)", ', {on = "y-max", fix = ["y"]}')
        print_difference(f"quenched, depth over skin {ratio}", solve_case(program, case, "standard"),
                         float(row["F"]) * STRESS * math.sqrt(math.pi))


def print_panel(program: Path, folder: Path) -> None:
    whole = solve_case(program, (ROOT / "benchmarks/shell-panel/whole.toml").read_text().replace(
        "whole.geo", str(ROOT / "benchmarks/shell-panel/whole.geo")), "standard")
    example = (ROOT / "inputs/ship-panel.toml").read_text().split("[growth]")[0]
    for shells in ("", "10 S4"):
        subprocess.run([sys.executable, str(ROOT / "inputs/ship_panel.py"), "panel.inp", *shells.split()], cwd=folder,
                       check=True)
        subprocess.run(["ccx", "panel"], cwd=folder, capture_output=True, check=True)
        driven = solve_case(program, example.replace("../results/panel", str(folder)), "standard")
        for load in ("hull-girder", "sea"):
            ratios = [float(own["K1"]) / float(other["K1"]) - 1 for own, other in zip(driven, whole)
                      if own["load"] == load and 15 <= float(own["phi_deg"]) <= 165]
            print(f"{'S4' if shells else 'S8R':4} {load:12} {100 * min(ratios):+.1f} to {100 * max(ratios):+.1f} %")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    program = parser.parse_args().program
    print_thermal(program)
    with tempfile.TemporaryDirectory() as folder:
        print_panel(program, Path(folder))


if __name__ == "__main__":
    main()
