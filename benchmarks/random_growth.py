#!/usr/bin/env python3
"""Grows seeded random flaws naturally at draft accuracy. Each run must end for a physical reason."""
import argparse
import math
import random
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from program import add_program_option, add_seed_options, read_json, read_rows

PHYSICAL_ENDS = {"final-size", "fracture", "collapse", "severed", "arrest"}


def ellipse(depth: float, half_length: float, x: float = 0, y: float = 0) -> str:
    return (f"[[crack]]\nshape = 'ellipse'\ndepth = {depth:.4g}\nhalf_length = {half_length:.4g}\n"
            f"center = [{x:.4g}, {y:.4g}, 0]\n")


def plate(thickness: float, width: float) -> str:
    return f"[model]\ntype = 'plate'\nthickness = {thickness}\nwidth = {width}\nlength = {3 * width}\n"


def surface(draw: random.Random, wall: float, width: float) -> str:
    depth = wall * draw.uniform(0.1, 0.5)
    return plate(wall, width) + ellipse(depth, min(depth / draw.uniform(0.2, 1.2), width / 4))


def near_edge(draw: random.Random, wall: float, width: float) -> str:
    depth = wall * draw.uniform(0.1, 0.25)
    half_length = depth * draw.uniform(1, 2)
    return plate(wall, width) + ellipse(depth, half_length, width / 2 - half_length * draw.uniform(1.2, 1.8))


def corner(draw: random.Random, wall: float, width: float) -> str:
    return plate(wall, width) + ellipse(wall * draw.uniform(0.1, 0.4), wall * draw.uniform(0.1, 0.5), -width / 2)


def embedded(draw: random.Random, wall: float, width: float) -> str:
    depth = wall * draw.uniform(0.08, 0.15)
    return plate(wall, width) + ellipse(depth, depth * draw.uniform(1, 3), 0, wall * draw.uniform(0.22, 0.5))


def pair(draw: random.Random, wall: float, width: float) -> str:
    sizes = [(depth, depth * draw.uniform(1, 2)) for depth in (wall * draw.uniform(0.1, 0.25) for _ in range(2))]
    gap = wall * draw.uniform(0.05, 0.2)
    return plate(wall, width) + ellipse(*sizes[0], -sizes[0][1] - gap) + ellipse(*sizes[1], sizes[1][1] + gap)


def stacked(draw: random.Random, wall: float, width: float) -> str:
    return (plate(wall, width) + ellipse(wall * draw.uniform(0.1, 0.2), wall * draw.uniform(0.2, 0.4))
            + ellipse(0.1 * wall, wall * draw.uniform(0.1, 0.25), wall * draw.uniform(-0.3, 0.3), 0.45 * wall))


def beach_mark(draw: random.Random, wall: float, width: float) -> str:
    depth, half_length = wall * draw.uniform(0.2, 0.4), wall * draw.uniform(0.4, 0.9)
    waves = [(draw.uniform(0, 0.1), draw.uniform(0, 2 * math.pi)) for _ in range(3)]
    points = []
    for angle in (math.pi * step / 14 for step in range(15)):
        bulge = 1 + sum(height * math.sin((2 + order) * angle + phase) for order, (height, phase) in enumerate(waves))
        points.append([round(bulge * half_length * math.cos(angle), 3), round(bulge * depth * math.sin(angle), 3)])
    return plate(wall, width) + f"[[crack]]\nshape = 'spline'\npoints = {points}\n"


def at_hole(draw: random.Random, wall: float, width: float) -> str:
    diameter = round(width * draw.uniform(0.2, 0.4), 1)
    return (plate(wall, width).replace("plate", "center-cracked") + f"hole_diameter = {diameter}\n"
            + ellipse(wall * draw.uniform(0.2, 0.4), wall * draw.uniform(0.2, 0.4), diameter / 2))


def weld_toe(draw: random.Random, wall: float, width: float) -> str:
    joint = draw.choice(["t-butt", "gusset"])
    depth = wall * draw.uniform(0.08, 0.3)
    return (plate(wall, width).replace("plate", joint).replace(f"length = {3 * width}", f"length = {6 * width}")
            + f"attachment_thickness = {wall}\nattachment_height = {3 * wall}\nweld_leg = {wall / 2}\n"
            + (f"attachment_length = {5 * wall}\n" if joint == "gusset" else "")
            + ellipse(depth, depth * draw.uniform(1.5, 4)))


def straight(draw: random.Random, wall: float, width: float) -> str:
    if draw.random() < 0.5:
        return plate(wall, 2 * wall) + f"[[crack]]\nshape = 'edge'\ndepth = {wall * draw.uniform(0.15, 0.3):.4g}\n"
    return (plate(wall, width) + f"[[crack]]\nshape = 'through'\nhalf_length = {wall * draw.uniform(0.3, 0.8):.4g}\n"
            f"center = [{width * draw.uniform(0, 0.2):.4g}, 0, 0]\n")


KINDS = [surface, near_edge, corner, embedded, pair, stacked, beach_mark, at_hole, weld_toe, straight]
TURNING_KINDS = [kind for kind in KINDS if kind not in (pair, stacked)]  # cracks that turn cannot merge


def tilted(draw: random.Random, text: str) -> str:
    """The same flaws with their plane at up to 35 degrees to the section."""
    normal = f"normal = [{math.tan(math.radians(draw.uniform(-35, 35))):.3f}, 0, 1]\n"
    return text.replace("[[crack]]\n", "[[crack]]\n" + normal)


def turning_flaw(draw: random.Random, seed: int, wall: float, width: float) -> str:
    kind = TURNING_KINDS[seed % len(TURNING_KINDS)]
    text = kind(draw, wall, width)
    if kind is weld_toe:
        return text + draw.choice(["", "follow = 'toe'\n"])
    return tilted(draw, text)


def random_case(seed: int, turning: bool) -> str:
    draw = random.Random(seed)
    wall = draw.choice([4, 6, 10, 16, 25])
    width = wall * draw.randint(4, 8)
    text = turning_flaw(draw, seed, wall, width) if turning else KINDS[seed % len(KINDS)](draw, wall, width)
    text += "[material]\nyoungs_modulus = 206000\npoissons_ratio = 0.3\n[[load]]\ntype = 'membrane'\nstress = 1\n"
    if draw.random() < 0.5:
        text += f"[[load]]\ntype = 'bending'\nstress = {draw.uniform(-0.3, 1):.2f}\n"
    exponent = round(draw.uniform(2.5, 4), 2)
    text += (f"[growth]\nlaw = 'paris'\nC = {6e-5 / 500 ** exponent:.3e}\nm = {exponent}\n"
             "units = 'mm/cycle, MPa*sqrt(mm)'\n")
    stress = draw.uniform(50, 120)
    if draw.random() < 0.4:  # near the K of the first flaw, so that parts of some fronts stand still
        text += f"threshold = {stress * math.sqrt(wall) * draw.uniform(0.3, 0.6):.4g}\n"
    text += f"[spectrum]\ntype = 'constant'\nrange = {stress:.4g}\nratio = 0.1\n[assessment]\nshape = 'natural'\n"
    text += "turning = true\n" if turning else ""
    if draw.random() < 0.5:
        text += (f"[fracture]\nyield_strength = 355\ntensile_strength = 490\nmembrane_stress = {stress / 0.9:.4g}\n"
                 f"toughness = '{draw.randint(40, 150)} MPa*sqrt(m)'\n")
    return text + "[solver]\naccuracy = 'draft'\n[output]\nfields = false\n"


def grow(program: Path, seed: int, turning: bool, folder: Path) -> tuple[str, str]:
    """Returns how the run ended, and a line about it."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "case.toml").write_text(random_case(seed, turning), encoding="utf-8")
    process = subprocess.run([str(program), "run", str(folder / "case.toml"), "-o", str(folder)],
                             capture_output=True, encoding="utf-8")
    (folder / "messages.txt").write_text(process.stderr, encoding="utf-8")
    if process.returncode != 0:
        return "failed", process.stderr.strip().rsplit("\n", 1)[-1]
    summary = read_json(folder / "summary.json")
    life = summary["life"]
    cycles = [float(row["cycles"]) for row in read_rows(folder / "life.csv")]
    if any(later <= earlier for earlier, later in zip(cycles, cycles[1:])):
        return "failed", "the cycles do not rise from front to front"
    events = "".join(event["event"] + ", " for event in life["events"])
    return life["end"], (f"{events}{life['end']}; {len(cycles)} fronts, {process.stderr.count('tried again')} retried,"
                         f" error {100 * life['error']:.1f} %, {summary['timings']['total']:.0f} s")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_program_option(parser)
    add_seed_options(parser, count=30)
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave each seed's case and results here")
    parser.add_argument("--turning", action="store_true", help="tilt the flaws, and let them grow out of their plane")
    options = parser.parse_args()
    kinds = TURNING_KINDS if options.turning else KINDS
    seeds = range(options.first, options.first + options.count)
    ends: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:
        runs = pool.map(lambda seed: grow(options.program, seed, options.turning,
                                          (options.keep or Path(scratch)) / str(seed)), seeds)
        for seed, (end, line) in zip(seeds, runs):
            ends[end] += 1
            print(f"seed {seed} ({kinds[seed % len(kinds)].__name__}): {line}", flush=True)
    print(f"{options.count} runs ended so: {dict(ends)}")
    return 0 if set(ends) <= PHYSICAL_ENDS else 1


if __name__ == "__main__":
    sys.exit(main())
