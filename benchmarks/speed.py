#!/usr/bin/env python3
"""Runs the CalculiX peer and crackfront in turn, and prints each cost as a ratio to the peer's, beside its target.

Each figure is the best of several rounds. The peer needs `ccx`, NumPy and SciPy.
"""
import argparse
import json
import re
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from program import ROOT, Cost, add_program_option, launcher, measure, overrides, read_json, read_rows

DEPTHS = [0.6, 1.2, 1.8, 2.4, 3.0, 3.6, 4.2, 4.8, 5.4]
PANEL_DEPTHS = "crack.depth=[4, 4.5, 5, 5.5, 6]"
CASES = ROOT / "benchmarks/speed"
PlateK = dict[tuple[float, float], float]  # in tension, by depth and angle


@dataclass
class Solved:
    cost: Cost
    summary: Any  # empty for a sweep
    rows: list[dict[str, str]]  # of sif.csv

    def front_seconds(self) -> list[float]:
        return [sum(mesh["seconds"] for mesh in front["resolutions"]) for front in self.summary["fronts"]]

    def deepest_k(self) -> float:
        return float(min(self.rows, key=lambda row: abs(float(row["phi_deg"]) - 90))["K1"])


def plate_error(solved: PlateK) -> float:
    """The largest from 15 degrees on, as a fraction of each front's largest K."""
    reference = {(float(row["a"]), float(row["phi_deg"])): float(row["K"])
                 for row in read_rows(ROOT / "benchmarks/plate/reference.csv")
                 if row["load"] == "tension" and float(row["phi_deg"]) >= 15}
    return max(abs(solved[point] - k) / max(other for (depth, _), other in reference.items() if depth == point[0])
               for point, k in reference.items())


def run_peer() -> tuple[Cost, float]:
    """Its CPU time is its own count, which leaves out nine starts of Python; its wall time has them."""
    total = Cost(0, 0, 0)
    solved: PlateK = {}
    for depth in DEPTHS:
        cost, output = measure([sys.executable, ROOT / "benchmarks/plate/calculix_surface_crack.py", "--a", depth,
                                "--c", 6, "--thickness", 6, "--width", 25, "--length", 100, "--level", 2])
        result = json.loads(output)
        total = Cost(total.cpu + result["cpu_seconds"]["total"], total.wall + cost.wall,
                     max(total.gigabytes, cost.gigabytes))
        solved.update({(depth, angle): k for angle, k in zip(result["phi_deg"], result["K"])})
    return total, plate_error(solved)


def run(program: Path, case: Path, *settings: str, ranks: int = 1, sweep: str = "") -> Solved:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cost, _ = measure([*launcher(ranks), program, "run", case, "-o", folder, *overrides(*settings),
                           *(["--sweep", sweep] if sweep else [])])
        if sweep:
            return Solved(cost, {}, [])
        return Solved(cost, read_json(folder / "summary.json"), read_rows(folder / "sif.csv"))


def write_plate(folder: Path) -> Path:
    """Tension alone, as the peer solves one load case."""
    tables = (ROOT / "inputs/plate.toml").read_text(encoding="utf-8").split("\n\n")
    (folder / "plate.toml").write_text("\n\n".join(table for table in tables if '"bending"' not in table),
                                       encoding="utf-8")
    return folder / "plate.toml"


def write_grillage(folder: Path, stiffeners: int, bays: int) -> Path:
    """Plating with T stiffeners 800 mm apart and frames 2.4 m apart, and a gusset on the middle stiffener."""
    width, length = 800 * stiffeners, 2400 * bays
    boxes = [(-width / 2, -12, -length / 2, width, 12, length), (-5.5, 316, 0, 11, 200, 350)]
    for x in (800 * (index - stiffeners // 2) for index in range(stiffeners)):
        boxes += [(x - 6, 0, -length / 2, 12, 300, length), (x - 60, 300, -length / 2, 120, 16, length)]
    boxes += [(-width / 2, 0, 2400 * (index - bays // 2) - 12, width, 1000, 12) for index in range(1, bays)]
    lines = [f"Box({number}) = {{{', '.join(map(str, box))}}};" for number, box in enumerate(boxes, 1)]
    name = f"grillage-{stiffeners}-{bays}"
    (folder / f"{name}.geo").write_text("\n".join([
        'SetFactory("OpenCASCADE");', *lines,
        f"BooleanUnion{{Volume{{1}}; Delete;}}{{Volume{{2:{len(boxes)}}}; Delete;}}\n"]), encoding="utf-8")
    (folder / f"{name}.toml").write_text(
        (CASES / "panel.toml").read_text(encoding="utf-8").replace("panel.step", f"{name}.geo"), encoding="utf-8")
    return folder / f"{name}.toml"


def error_of_plate(solved: Solved) -> str:
    k = {(float(row["a"]), float(row["phi_deg"])): float(row["K1"]) for row in solved.rows}
    return f"error {100 * plate_error(k):.2f} %"


def meshes_a_front(solved: Solved) -> str:
    meshes = [len(front["resolutions"]) for front in solved.summary["fronts"]]
    return f"{len(meshes)} fronts, {meshes.count(1)} on one mesh"


class Table:
    def __init__(self, program: Path, rounds: int, chosen: str) -> None:
        self.program, self.rounds, self.chosen = program, rounds, chosen
        peer, error = min((run_peer() for _ in range(rounds)), key=lambda figures: figures[0].cpu)
        self.unit = peer.cpu
        print("| Work | CPU, s | Over the peer's | Target | Peak, GB | |\n" + "|---" * 6 + "|")
        self.row("The peer, nine plate fronts", peer.cpu, "", peer.gigabytes, f"error {100 * error:.2f} %")

    def row(self, name: str, seconds: float, target: str, gigabytes: float, note: str) -> None:
        print(f"| {name} | {seconds:.1f} | {seconds / self.unit:.2f} | {target} | {gigabytes:.2f} | {note} |",
              flush=True)

    def best(self, case: Path, *settings: str, ranks: int = 1, sweep: str = "") -> Solved:
        return min((run(self.program, case, *settings, ranks=ranks, sweep=sweep) for _ in range(self.rounds)),
                   key=lambda solved: solved.cost.wall)

    def wants(self, name: str) -> bool:
        return re.search(self.chosen, name) is not None

    def whole(self, name: str, target: str, note: Callable[[Solved], str], case: Path, *settings: str,
              speed_up: str = "", sweep: str = "") -> None:
        """The whole process on one core, and with `speed_up` as a target also on two."""
        if not self.wants(name):
            return
        alone = self.best(case, *settings, sweep=sweep)
        self.row(name, alone.cost.cpu, target, alone.cost.gigabytes, note(alone))
        if speed_up:
            shared = self.best(case, *settings, ranks=2, sweep=sweep).cost
            self.row("The same on two ranks", shared.cpu, "", shared.gigabytes,
                     f"{alone.cost.wall / shared.wall:.2f} times as fast; target {speed_up}")

    def panel(self, name: str, target: str, case: Path) -> None:
        """Further fronts are timed by themselves, since a large far field's time varies by more than they take."""
        if not self.wants(name):
            return
        one = self.best(case)
        self.row(f"{name}, one front", one.cost.cpu, target, one.cost.gigabytes, f"K1 {one.deepest_k():.3f}")
        many = self.best(case, PANEL_DEPTHS)
        further = many.front_seconds()[1:]
        self.row("Each further front", sum(further) / len(further), "0.4", many.cost.gigabytes,
                 f"five fronts take {many.cost.cpu:.1f} s in all")

    def hot_spot(self, name: str, case: Path, *settings: str) -> None:
        if not self.wants(name):
            return
        solved = self.best(case, *settings)
        search = solved.summary["timings"]["hot_spot"]
        self.row(name, search, "", solved.cost.gigabytes,
                 f"{search / solved.front_seconds()[0]:.2f} of the first front that follows; target 1")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--only", default="", metavar="PATTERN", help="the rows whose names match")
    parser.add_argument("--plate-only", dest="only", action="store_const", const="half plates")
    options = parser.parse_args()
    table = Table(options.program, options.rounds, options.only)
    inputs = ROOT / "inputs"
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        plate = (write_plate(folder), "model.symmetry=true", "output.fields=false")
        table.whole("Nine half plates", "0.33", error_of_plate, *plate, speed_up="above 1")
        table.whole("Nine half plates at `fine`", "1.0", error_of_plate, *plate, "solver.accuracy=fine")
        table.whole("The patrol ship's nine fronts and life", "1.2", meshes_a_front, inputs / "patrol-ship-bottom.toml",
                    speed_up="1.8")
        table.whole("The ship's natural growth to 30 mm", "2.5", meshes_a_front, inputs / "patrol-ship-growth.toml",
                    speed_up="1.6")
        table.whole("A sweep of a plate's life over four thicknesses", "", lambda _: "", inputs / "plate-life.toml",
                    speed_up="1.8", sweep="model.thickness=11,12,13,14")
        table.whole("A pipe's natural growth to 120 mm", "6", meshes_a_front, CASES / "pipe.toml")
        table.panel("A ship's panel", "2", CASES / "panel.toml")
        table.panel("A grillage of 12 m²", "", write_grillage(folder, 3, 2))
        table.panel("A grillage of 127 m²", "", write_grillage(folder, 11, 6))
        table.hot_spot("The hot spot of a filleted shaft", inputs / "shaft.toml", "output.fields=false")
        table.hot_spot("The hot spot of a tubular joint", CASES / "joint.toml")
    return 0


if __name__ == "__main__":
    sys.exit(main())
