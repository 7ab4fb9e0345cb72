#!/usr/bin/env python3
"""Sets K for surface cracks in plates beside published tables. They are good to some percent, so nothing is bounded.

The tables are other people's data and are not part of the project; benchmarks/README.md says where they come from.
"""
import argparse
import math
import sys
from pathlib import Path

from program import add_program_option, read_rows, solve_case

Table = dict[tuple[float, float, float], list[dict[str, float]]]  # rows by a/c, a/t and c/b
WIDE = 0.1  # the c/b that stands for an infinite plate


def read_table(path: Path, least_aspect: float) -> Table:
    table: Table = {}
    for text in read_rows(path):
        row = {column: float(value) for column, value in text.items()}
        if row["a_t"] > 0 and row["a_c"] >= least_aspect:
            table.setdefault((row["a_c"], row["a_t"], row.get("c_b", WIDE)), []).append(row)
    return table


def shape_factor(aspect: float) -> float:
    """Q = E(k)^2, by the midpoint rule, which converges geometrically on this periodic integrand."""
    ratio = min(aspect, 1 / aspect)
    angles = [math.pi / 2 * (i + 0.5) / 500 for i in range(500)]
    return (math.pi / 2 * sum(math.hypot(math.cos(angle), ratio * math.sin(angle)) for angle in angles) / 500) ** 2


def solve_plate(program: Path, aspect: float, depth: float, width_ratio: float) -> dict[str, dict[float, float]]:
    """K / sqrt(pi a / Q) by load and angle, on a plate of unit thickness. "G1" is the face pressure y/a."""
    half_length = depth / aspect
    half_width = half_length / width_ratio
    rows = solve_case(program, f"""
        material = {{ youngs_modulus = 206000, poissons_ratio = 0.3 }}
        crack = [{{ shape = "ellipse", depth = {depth}, half_length = {half_length} }}]
        load = [{{ name = "tension", type = "membrane", stress = 1 }},
                {{ name = "G1", type = "crack-pressure", pressure = "y / {depth}" }}]
        [model]
        type = "plate"
        symmetry = true
        thickness = 1
        width = {2 * half_width}
        length = {2 * max(half_width, 5 * half_length, 2)}""", "standard")
    factors: dict[str, dict[float, float]] = {}
    for row in rows:
        factor = float(row["K1"]) / math.sqrt(math.pi * depth / shape_factor(aspect))
        factors.setdefault(row["load"], {})[float(row["phi_deg"])] = factor
    return factors


def report(program: Path, table: Table, loads_by_column: dict[str, str]) -> None:
    print("| a/c | a/t | c/b | " + " | ".join(f"{column} at 22.5, 45, 67.5, 90" for column in loads_by_column) + " |")
    print("|---" * (3 + len(loads_by_column)) + "|")
    differences: dict[str, list[float]] = {column: [] for column in loads_by_column}
    for sizes, rows in table.items():
        factors = solve_plate(program, *sizes)
        cells = [f"{size:g}" for size in sizes]
        for column, load in loads_by_column.items():
            largest = max(row[column] for row in rows)
            found = [100 * (factors[load][90 * row["two_phi_over_pi"]] - row[column]) / largest
                     for row in rows if row["two_phi_over_pi"] in (0.25, 0.5, 0.75, 1)]
            differences[column] += found
            cells.append(" ".join(f"{value:+.1f}" for value in found))
        print("| " + " | ".join(cells) + " |", flush=True)
    for column, found in differences.items():
        print(f"\n{column}: {len(found)} points, mean {sum(found) / len(found):+.1f} %, root mean square "
              f"{math.sqrt(sum(value ** 2 for value in found) / len(found)):.1f} %, "
              f"from {min(found):+.1f} to {max(found):+.1f} %")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    parser.add_argument("--raju-newman", type=Path, help="columns a_c, a_t, c_b, two_phi_over_pi, F")
    parser.add_argument("--api579", type=Path, help="columns a_c, a_t, two_phi_over_pi, G0, G1")
    parser.add_argument("--least-aspect", type=float, default=0.125, help="skips more slender cracks, which are slow")
    options = parser.parse_args()
    if not options.raju_newman and not options.api579:
        parser.error("give at least one table")
    for path, columns in [(options.raju_newman, {"F": "tension"}), (options.api579, {"G0": "tension", "G1": "G1"})]:
        if path:
            print(f"\nSolved less {path.name}, in percent of the front's largest tabulated value\n")
            report(options.program, read_table(path, options.least_aspect), columns)
    return 0


if __name__ == "__main__":
    sys.exit(main())
