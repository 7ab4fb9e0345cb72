#!/usr/bin/env python3
"""The cost of many handbook lives, and of long stress histories."""
import argparse
import random
import tempfile
from pathlib import Path

from program import ROOT, add_program_option, measure, overrides

PLAIN_WAVES = '[spectrum]\ntype = "weibull"\nshape = 1.26\nscale = 14\ncycles_per_year = 2.28e6\n'


def write_history(path: Path, points: int) -> None:
    generator = random.Random(1)
    stress = 0.0
    with open(path, "w", encoding="utf-8") as file:
        file.write("time (s),stress (MPa)\n")
        for step in range(points):
            stress = 0.8 * stress + generator.gauss(0, 15)
            file.write(f"{step / 20:.2f},{stress:.3f}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    program = parser.parse_args().program
    scatter = (ROOT / "inputs/scatter.toml").read_text(encoding="utf-8")
    head, tail = scatter.split("[[spectrum]]")[0], "[assessment]" + scatter.split("[assessment]")[1]
    print("| Work | Seconds | GB |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def report(work: str, case: Path, *settings: str) -> None:
            cost, _ = measure([program, "run", case, "-o", folder / "out", *overrides(*settings)])
            print(f"| {work} | {cost.wall:.1f} | {cost.gigabytes:.2f} |", flush=True)

        many = "scatter.samples=100000"
        report("One life, which is the start-up", ROOT / "inputs/long-flaw.toml")
        report("100,000 lives of `inputs/scatter.toml`", ROOT / "inputs/scatter.toml", many)
        (folder / "waves.toml").write_text(head + PLAIN_WAVES + tail, encoding="utf-8")
        report("The same under a Weibull law", folder / "waves.toml", many)
        (folder / "history.toml").write_text(
            head + '[spectrum]\ntype = "history"\npath = "history.csv"\n[handbook]\nonly = true\n', encoding="utf-8")
        for points in (1_000_000, 10_000_000):
            write_history(folder / "history.csv", points)
            report(f"A history of {points:,} points, from file to life", folder / "history.toml")


if __name__ == "__main__":
    main()
