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

from program import ROOT, add_program_option

sys.path.insert(0, str(ROOT / "tests/cli"))
from foreign_models import read_frd  # noqa: E402
from support import read_vtu  # noqa: E402


def peer_displacements(deck: Path, folder: Path) -> dict[tuple[float, ...], list[float]]:
    """Those of the last step, by position."""
    text = re.sub(r"(?i), *NLGEOM(=YES)?", "", deck.read_text(errors="replace"))
    (folder / "peer.inp").write_text(re.sub(r"(?im)^\*END ?STEP", "*NODE FILE\nU\n*END STEP", text))
    if subprocess.run(["ccx", "peer"], cwd=folder, capture_output=True).returncode != 0:
        return {}
    nodes, _, steps = read_frd(folder / "peer.frd")
    return {tuple(nodes[node]): move for node, move in steps[-1].items()}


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
    if not peer:
        return True, "this CalculiX refuses the deck"
    grain = 1e-3 * max(max(axis) - min(axis) for axis in zip(*peer))
    ours = {tuple(round(value / grain + 0.123) for value in point): move for point, move in zip(own["Points"], moves)}
    pairs = [(ours[key], move) for point, move in peer.items()
             if (key := tuple(round(value / grain + 0.123) for value in point)) in ours]
    largest = [max(math.hypot(*pair[side]) for pair in pairs) for side in (0, 1)]
    return True, (f"{100 * max(math.dist(*pair) for pair in pairs) / largest[1]:.1f} % at {len(pairs)} nodes; "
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
