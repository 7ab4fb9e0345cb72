#!/usr/bin/env python3
"""Sets K for other plates than the benchmark's beside crack-conforming CalculiX meshes. Needs `ccx`, NumPy, SciPy."""
import argparse
import json
import sys

from program import ROOT, add_program_option, measure, solve_case

# a, c, thickness, width, length, Poisson's ratio, load
PLATES = [(1, 10, 2, 60, 120, 0.3, "tension"), (1.8, 18, 2, 120, 240, 0.25, "tension"),
          (8, 40, 10, 400, 400, 0.3, "tension"), (4.5, 2.25, 5, 20, 40, 0.33, "bending"),
          (2, 1, 10, 30, 60, 0.45, "tension"), (9, 9, 10, 30, 90, 0.1, "bending")]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    program = parser.parse_args().program
    print("| a/c | a/t | Poisson's ratio | Load | Largest difference | Largest estimate |\n" + "|---" * 6 + "|")
    worst = 0.0
    for a, c, thickness, width, length, nu, load in PLATES:
        peer = json.loads(measure([sys.executable, ROOT / "benchmarks/plate/calculix_surface_crack.py", "--a", a,
                                   "--c", c, "--thickness", thickness, "--width", width, "--length", length,
                                   "--nu", nu, "--load", load, "--level", 3])[1])
        solved = solve_case(program, f"""
            model = {{ type = "plate", thickness = {thickness}, width = {width}, length = {length} }}
            material = {{ youngs_modulus = 206000, poissons_ratio = {nu} }}
            crack = [{{ shape = "ellipse", depth = {a}, half_length = {c} }}]
            load = [{{ type = "{"membrane" if load == "tension" else load}", stress = 1 }}]""", "standard")
        reference = {angle: k for angle, k in zip(peer["phi_deg"], peer["K"]) if angle >= 15}
        rows = [(row, reference[angle]) for row in solved
                if (angle := min(float(row["phi_deg"]), 180 - float(row["phi_deg"]))) in reference]
        difference = max(abs(float(row["K1"]) - k) for row, k in rows) / max(abs(k) for k in reference.values())
        worst = max(worst, difference)
        print(f"| {a / c:g} | {a / thickness:g} | {nu} | {load} | {100 * difference:.2f} % | "
              f"{100 * max(float(row['error']) for row, _ in rows):.2f} % |", flush=True)
    return 0 if worst <= 0.005 else 1


if __name__ == "__main__":
    sys.exit(main())
