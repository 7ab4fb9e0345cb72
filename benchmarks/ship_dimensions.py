#!/usr/bin/env python3
"""How the life of the patrol ship's bottom bracket moves with each dimension that is an assumption."""
import argparse
import tempfile
from pathlib import Path

from program import ROOT, add_program_option, launcher, measure, overrides, read_json

CHANGES = [
    ("weld_leg", "3", ["2", "5"]),
    ("flank_angle", "45", ["30", "60"]),
    ("toe_radius", "0", ["0.5", "2"]),
    ("nose_height", "10", ["5", "20"]),
    ("bracket_thickness", "6", ["4", "9"]),
    ("bracket_length", "100", ["70", "130"]),
    ("bracket_offset", "0", ["-25", "20"]),
    ("web_height", "100", ["70", "150"]),
    ("web_thickness", "6", ["4.5", "9"]),
    ("length", "200", ["150", "400"]),
    ("stiffener", "angle", ["tee"]),
]


def years(program: Path, ranks: int, *settings: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        measure([*launcher(ranks), program, "run", ROOT / "inputs/patrol-ship-bottom.toml", "-o", folder,
                 *overrides("output.fields=false", "crack.depth=[0.6, 1.2, 2.4, 3.9, 5.4]", *settings)])
        return float(read_json(Path(folder) / "summary.json")["life"]["years"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    parser.add_argument("--ranks", type=int, default=1)
    arguments = parser.parse_args()
    assumed = years(arguments.program, arguments.ranks)
    print(f"As assumed: {assumed:.1f} years\n\n| Key | Assumed | Tried | Life, years | Change |\n|---|---|---|---|---|")
    for key, default, values in CHANGES:
        lives = [years(arguments.program, arguments.ranks, f"model.{key}={value}") for value in values]
        print(f"| `{key}` | {default} | {', '.join(values)} | {', '.join(f'{life:.1f}' for life in lives)} | "
              f"{', '.join(f'{100 * (life / assumed - 1):+.0f} %' for life in lives)} |", flush=True)


if __name__ == "__main__":
    main()
