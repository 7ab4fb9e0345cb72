#!/usr/bin/env python3
"""K of curved and kinked cracks, and the T-stress of plane ones, against exact and independent values."""
import argparse
import math
import sys
import tempfile
from pathlib import Path

from program import ROOT, add_program_option, read_rows, solve_case

sys.path.insert(0, str(ROOT / "tests/cli"))
from crack_surfaces import arc, arc_k, cap, extruded, text_stl  # noqa: E402

DATA = ROOT / "benchmarks/curved-cracks"
MATERIAL = "[material]\nyoungs_modulus = 206000\npoissons_ratio = 0.3\n"
BLOCK = "[model]\ntype = 'block'\nsize = 200\n" + MATERIAL
PLANE_STRAIN = "[[support]]\non = ['y-min', 'y-max']\nfix = ['y']\n"
SLAB = "[model]\ntype = 'plate'\nthickness = 3\nwidth = 200\nlength = 200\n" + MATERIAL + PLANE_STRAIN
K_BOUND = 0.005
T_BOUND = 0.01


def stress(xx: float, yy: float, zz: float) -> str:
    return f"[[load]]\ntype = 'stress'\ntensor = [{xx}, {yy}, {zz}, 0, 0, 0]\n"


class Checks:
    def __init__(self, program: Path, accuracy: str, folder: Path) -> None:
        self.program, self.accuracy, self.folder = program, accuracy, folder
        self.misses = 0

    def report(self, name: str, miss: float, bound: float, text: str) -> None:
        self.misses += miss > bound
        print(f"| {name} | {text} |{' MISSED' if miss > bound else ''}", flush=True)

    def check_k(self, name: str, case: str, surface: str, exact: complex) -> None:
        """At the points with x > 0, where K2 has the reference's sign."""
        path = self.folder / "crack.stl"
        path.write_text(surface)
        rows = [row for row in solve_case(self.program, case + f"[[crack]]\nshape = 'surface'\npath = '{path}'\n",
                                          self.accuracy) if float(row["x"]) > 0]
        miss = max(abs(float(row[mode]) - value) for row in rows
                   for mode, value in (("K1", exact.real), ("K2", exact.imag), ("K3", 0)))
        miss /= max(abs(exact.real), abs(exact.imag))
        estimate = max(float(row["error"]) for row in rows)
        self.report(name, miss, K_BOUND, f"{100 * miss:.2f} % | {100 * estimate:.2f} %")

    def check_t(self, name: str, misses: list[float]) -> None:
        worst = max(abs(miss) for miss in misses)
        self.report(name, worst, T_BOUND, f"{worst:.3f}")

    def curved(self) -> None:
        print("| Crack | Largest error | Estimate |\n|---|---|---|")
        for row in read_rows(DATA / "caps.csv"):
            for load, tensor in (("hydro", stress(1, 1, 1)), ("axial", stress(0, 0, 1))):
                exact = complex(float(row["K1_" + load]), float(row["K2_" + load])) * 2 / math.sqrt(math.pi)
                self.check_k(f"cap of {row['half_angle']}°, {load}", BLOCK + tensor,
                             text_stl(cap(float(row["half_angle"]))), exact)
        for angle in (5, 30, 60, 90, 120):
            self.check_k(f"arc of {angle}°", SLAB + stress(1, 0, 1), text_stl(extruded(arc(angle, 36), -1, 4)),
                         math.sqrt(math.pi) * arc_k(angle))
        leg = 0.2 / math.sqrt(2)
        line = [(-1 - leg, -leg), (-1, 0), (1, 0), (1 + leg, leg)]
        self.check_k("kinks of 45°", SLAB + stress(0, 0, 1), text_stl(extruded(line, 0, 3)),
                     math.sqrt(math.pi) * complex(0.698, 0.522))

    def ellipses(self) -> None:
        table = read_rows(DATA / "ellipse-t.csv")
        for depth in dict.fromkeys(row["depth"] for row in table):
            exact = {float(row["angle"]): float(row["T"]) for row in table if row["depth"] == depth}
            crack = f"[[crack]]\nshape = 'ellipse'\ndepth = {depth}\nhalf_length = 1\n"
            self.check_t(f"ellipse with a/c = {depth}", [
                float(row["T"]) - exact[angle]
                for row in solve_case(self.program, BLOCK + stress(0, 0, 1) + crack, self.accuracy)
                if (angle := round(abs(math.remainder(float(row["phi_deg"]), 180)), 3)) in exact])

    def specimens(self) -> None:
        table = read_rows(DATA / "plane-t.csv")
        for name in dict.fromkeys(row["specimen"] for row in table):
            self.check_t(name.replace("_", ", "), [
                float(point["T"]) - float(row["T"]) for row in table if row["specimen"] == name
                for point in solve_case(self.program, specimen(name, 10 * float(row["size"])), self.accuracy)])


def specimen(name: str, size: float) -> str:
    """In plane strain, with W = 10 and a unit stress. The compact specimen's is P / (B W), by a cosine pressure."""
    kind, _, variant = name.partition("_")
    if kind == "centre":
        return (f"[model]\ntype = 'plate'\nthickness = 3\nwidth = 20\nlength = {60 if variant == 'long' else 20}\n"
                + MATERIAL + PLANE_STRAIN + "[[load]]\ntype = 'membrane'\nstress = 1\n"
                + f"[[crack]]\nshape = 'through'\nhalf_length = {size}\n")
    body = ("type = 'compact-tension'\nwidth = 10\nthickness = 3\n" if kind == "compact"
            else "type = 'plate'\nthickness = 10\nwidth = 3\nlength = 40\n")
    pins = "'pressure'\non = ['upper-pin', 'lower-pin']\npressure = '16 / pi * max(0, (abs(z) - 2.75) / 1.25)'"
    load = {"": pins, "tension": "'membrane'\nstress = 1", "bending": "'bending'\nstress = 1"}[variant]
    return ("[model]\n" + body + MATERIAL + PLANE_STRAIN.replace("'y", "'x")
            + f"[[load]]\ntype = {load}\n[[crack]]\nshape = 'edge'\ndepth = {size}\n")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    parser.add_argument("--accuracy", default="standard")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        checks = Checks(options.program, options.accuracy, Path(folder))
        checks.curved()
        print("\n| Crack | Largest error of T over the stress |\n|---|---|")
        checks.ellipses()
        checks.specimens()
    return 1 if checks.misses else 0


if __name__ == "__main__":
    sys.exit(main())
