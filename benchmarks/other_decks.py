#!/usr/bin/env python3
"""Solves every deck of a folder with conditions = "deck" and no crack, and sets its displacements beside CalculiX's.

The difference is the largest at any node that both meshes have, over the largest displacement. CalculiX is run as a
linear analysis on the deck's own elements, so much of a difference is the error of those.
"""
import argparse
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy

from program import ROOT, add_program_option

sys.path.insert(0, str(ROOT / "tests/cli"))
from support import read_vtu  # noqa: E402


def peer_displacements(deck: Path, folder: Path) -> dict[tuple[float, ...], list[float]]:
    """Those of the last step, by position. Nodes at rest are left out, since those of no element are among them."""
    text = re.sub(r"(?i), *NLGEOM(=YES)?", "", deck.read_text(errors="replace"))
    blocks = re.findall(r"(?ims)^\*NODE *(?:,[^\n]*)?\n(.*?)^\*(?!\*)", text)
    rows = [line.strip(" ,").split(",") for block in blocks for line in block.splitlines() if "*" not in line]
    nodes = {int(row[0]): tuple(float(value) for value in (*row[1:], 0, 0)[:3]) for row in rows}
    text = re.sub(r"(?im)^\*STEP", "*NSET, NSET=SEEN\n" + "".join(f"{node}\n" for node in nodes) + "*STEP", text, 1)
    text = re.sub(r"(?im)^\*(NODE|EL) FILE.*\n.*\n", "", text)
    text = re.sub(r"(?im)^\*END ?STEP", "*NODE PRINT, NSET=SEEN, GLOBAL=YES\nU\n*END STEP", text)
    (folder / "peer.inp").write_text(text)
    subprocess.run(["ccx", "peer"], cwd=folder, capture_output=True)  # it may fail on its .frd, after the .dat
    table = (folder / "peer.dat").read_text().split("for set SEEN")[-1].split("\n\n")[1]
    moves = {nodes[int(row[0])]: [float(value) for value in row[1:4]]
             for row in map(str.split, reversed(table.splitlines()))}  # reference nodes come last, and lose
    return {point: move for point, move in moves.items() if any(move)}


def median_without_rigid_motion(points: numpy.ndarray, differences: numpy.ndarray) -> float:
    turns = [numpy.cross(axis, points).ravel() for axis in numpy.eye(3)]
    motions = numpy.column_stack([numpy.tile(numpy.eye(3), (len(points), 1)), *turns])
    rest = differences.ravel() - motions @ numpy.linalg.lstsq(motions, differences.ravel(), rcond=None)[0]
    return float(numpy.median(numpy.linalg.norm(rest.reshape(-1, 3), axis=1)))


def compare(program: Path, deck: Path, folder: Path) -> tuple[bool, str]:
    """Whether the deck was solved, and the difference or the reason why not."""
    (folder / "case.toml").write_text(f'[model]\ntype = "file"\npath = "{deck.resolve()}"\nconditions = "deck"\n'
                                      '[solver]\naccuracy = "draft"\n')
    run = subprocess.run([program, "run", "case.toml", "-o", "out"], cwd=folder, capture_output=True, text=True)
    if run.returncode != 0:
        return False, run.stderr.split("error: ")[-1].replace(str(deck.resolve()), "").strip().splitlines()[0][:150]
    own = read_vtu(next((folder / "out/fields/uncracked").glob("*.vtu")))
    moves = [values for name, values in own.items() if name.startswith("displacement")][-1]
    peer = peer_displacements(deck, folder)
    grain = 1e-3 * max(max(axis) - min(axis) for axis in zip(*peer))
    ours = {tuple(round(value / grain + 0.123) for value in point): move for point, move in zip(own["Points"], moves)}
    pairs = [(ours[key], move, point) for point, move in peer.items()
             if (key := tuple(round(value / grain + 0.123) for value in point)) in ours]
    largest = [max(math.hypot(*pair[side]) for pair in pairs) for side in (0, 1)]
    own_moves, peer_moves, points = numpy.array(pairs, dtype=float).transpose(1, 0, 2)
    return True, (f"{100 * max(math.dist(*pair[:2]) for pair in pairs) / largest[1]:.1f} % at {len(pairs)} nodes; "
                  f"median {100 * median_without_rigid_motion(points, own_moves - peer_moves) / largest[1]:.1f} % "
                  "without rigid motion; "
                  f"largest {largest[0]:.4g} against {largest[1]:.4g}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="of .inp files, such as the test suite of CalculiX")
    add_program_option(parser)
    arguments = parser.parse_args()
    decks = sorted(arguments.folder.glob("*.inp"))
    solved = 0
    for deck in decks:
        with tempfile.TemporaryDirectory() as folder:
            is_solved, text = compare(arguments.program.resolve(), deck, Path(folder))
        solved += is_solved
        print(f"{deck.stem:18} {'solved ' if is_solved else 'refused'}  {text}", flush=True)
    print(f"{solved} solved and {len(decks) - solved} refused")


if __name__ == "__main__":
    main()
