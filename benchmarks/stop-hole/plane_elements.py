#!/usr/bin/env python3
"""Writes reference.csv: a crack with a stop hole at each tip, by 2D finite elements that conform to it.

A quarter of the plate is meshed with curved six-node triangles, graded toward the hole and the tip. K follows from the
change in potential energy as the nodes around the tip move. The uncertainty is the change from a mesh 1.5 times as
coarse. With --check, the same code solves a lone hole, for comparison with ../through-cracks/reference.csv.
"""
import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import sparse  # type: ignore[import]
from scipy.sparse.linalg import spsolve  # type: ignore[import]
from scipy.spatial import Delaunay, cKDTree  # type: ignore[import]

Reals = NDArray[np.float64]
Indices = NDArray[np.int64]
EDGES = [(0, 1), (1, 2), (2, 0)]
ELASTICITY = np.array([[1, 0, 0], [0, 1, 0], [0, 0, 0.5]])  # E = 1 and no Poisson effect, on which no stress depends


@dataclass
class Plate:
    width: float
    length: float
    position: float  # of the hole's centre
    radius: float
    crack: float = 0  # beyond the hole's edge
    pressure: Callable[[Reals], Reals] | None = None  # on the new crack, by x; with none, the ends are pulled by 1

    @property
    def tip(self) -> float:
        return self.position + self.radius + self.crack

    def cell_size(self, points: Reals, fineness: float) -> Reals:
        from_hole = np.abs(np.hypot(points[:, 0] - self.position, points[:, 1]) - self.radius)
        from_tip = np.hypot(points[:, 0] - self.tip, points[:, 1]) + (self.crack or self.radius) / 500
        return np.minimum(np.minimum(from_hole + 0.3 * self.radius, from_tip), self.width / 4) * fineness


def along(path: Callable[[float], list[float]], plate: Plate, fineness: float) -> list[list[float]]:
    """Points of a path from 0 to 1, without its end."""
    def halve(start: float, end: float) -> list[list[float]]:
        middle = (start + end) / 2
        if math.dist(path(start), path(end)) < plate.cell_size(np.array([path(middle)]), fineness)[0]:
            return [path(start)]
        return halve(start, middle) + halve(middle, end)
    return halve(0, 0.5) + halve(0.5, 1)


def corner_points(plate: Plate, fineness: float) -> Reals:
    sweep = math.pi if plate.position > 0 else math.pi / 2
    corners = [[plate.position + plate.radius, 0.0], [plate.tip, 0], [plate.width / 2, 0],
               [plate.width / 2, plate.length / 2], [0, plate.length / 2]]
    corners += [[0, 0], [plate.position - plate.radius, 0]] if plate.position > 0 else [[0, plate.radius]]
    rim = along(lambda t: [plate.position + plate.radius * math.cos(sweep * (1 - t)),
                           plate.radius * math.sin(sweep * (1 - t)) * (t > 0 or sweep < 3)], plate, fineness)
    for start, end in zip(corners, corners[1:]):
        if start != end:
            rim += along(lambda t: [p + t * (q - p) for p, q in zip(start, end)], plate, fineness)

    # The centres of a quadtree's leaves.
    inner, side = [], max(plate.width, plate.length) / 2
    centres = np.array([[side / 2, side / 2]])
    while len(centres):
        splits = side > plate.cell_size(centres, fineness)
        inner.append(centres[~splits])
        side /= 2
        centres = (centres[splits, None] + side / 2 * np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]])).reshape(-1, 2)
    points = np.concatenate(inner)
    margin = 0.3 * plate.cell_size(points, fineness)
    keep = ((points > margin[:, None]).all(1) & (points < [plate.width / 2, plate.length / 2] - margin[:, None]).all(1)
            & (np.hypot(points[:, 0] - plate.position, points[:, 1]) > plate.radius + margin))
    return np.concatenate([rim, points[keep]])


def mesh(plate: Plate, fineness: float) -> tuple[Reals, Indices]:
    points = corner_points(plate, fineness)
    on_rim = np.abs(np.hypot(points[:, 0] - plate.position, points[:, 1]) - plate.radius) < 1e-9
    triangles = Delaunay(points - [plate.tip, 0]).simplices
    sides = points[triangles[:, 1:]] - points[triangles[:, :1]]
    is_flat = np.abs(np.linalg.det(sides)) < 1e-9 * (sides ** 2).sum((1, 2))
    triangles = triangles[~on_rim[triangles].all(1) & ~is_flat]
    edges, numbers = np.unique(np.sort(triangles[:, EDGES]).reshape(-1, 2), axis=0, return_inverse=True)
    middles = points[edges].mean(1)
    curved = on_rim[edges].all(1)
    outward = middles[curved] - [plate.position, 0]
    middles[curved] = [plate.position, 0] + plate.radius * outward / np.linalg.norm(outward, axis=1)[:, None]
    return np.concatenate([points, middles]), np.hstack([triangles, len(points) + numbers.reshape(-1, 3)])


def strains(nodes: Reals, at: list[float]) -> tuple[Reals, Reals]:
    """The strain matrices of the cells with these nodes at one barycentric point, and their Jacobians."""
    slopes = np.array([[-1.0, -1], [1, 0], [0, 1]])
    reference = np.array([(4 * at[i] - 1) * slopes[i] for i in range(3)]
                         + [4 * (at[i] * slopes[j] + at[j] * slopes[i]) for i, j in EDGES])
    jacobians = np.einsum("cni,nj->cij", nodes, reference)
    gradients = reference @ np.linalg.inv(jacobians)
    matrices = np.zeros((len(nodes), 3, 12))
    matrices[:, 0, 0::2] = matrices[:, 2, 1::2] = gradients[:, :, 0]
    matrices[:, 1, 1::2] = matrices[:, 2, 0::2] = gradients[:, :, 1]
    return matrices, np.abs(np.linalg.det(jacobians))


def solve(plate: Plate, points: Reals, cells: Indices, moved: Reals) -> tuple[Reals, float]:
    """Displacements and potential energy. The supports are found on `points`, and the stiffness on `moved`."""
    unknowns = (2 * cells[:, :, None] + [0, 1]).reshape(-1, 12)
    blocks = np.zeros((len(cells), 12, 12))
    for corner in range(3):
        matrices, jacobians = strains(moved[cells], [2 / 3 if i == corner else 1 / 6 for i in range(3)])
        blocks += matrices.transpose(0, 2, 1) @ ELASTICITY @ matrices * jacobians[:, None, None] / 6
    stiffness = sparse.csr_matrix((blocks.ravel(), (unknowns.repeat(12, 1).ravel(), np.tile(unknowns, 12).ravel())))

    x, y = points.T
    on_crack = (y == 0) & (x > plate.position + plate.radius - 1e-9) & (x < plate.tip + 1e-9)
    loaded = on_crack if plate.pressure else y > plate.length / 2 - 1e-9
    forces = np.zeros(points.shape)
    for edge, (i, j) in enumerate(EDGES):
        lines = cells[loaded[cells[:, [i, j]]].all(1)][:, [i, 3 + edge, j]]
        traction = plate.pressure(moved[lines, 0]) if plate.pressure else 1
        lengths = np.abs(moved[lines[:, 0], 0] - moved[lines[:, 2], 0])
        np.add.at(forces[:, 1], lines, traction * lengths[:, None] * [1 / 6, 2 / 3, 1 / 6])
    free = np.column_stack([x > 1e-9, (y > 0) | (x < plate.tip - 1e-9)]).ravel()
    displacements = np.zeros(points.size)
    displacements[free] = spsolve(stiffness[free][:, free].tocsc(), forces.ravel()[free])
    return displacements[unknowns], -float(forces.ravel() @ displacements) / 2


def notch_stress_or_k(plate: Plate, fineness: float) -> float:
    points, cells = mesh(plate, fineness)
    if plate.crack == 0:
        cell, corner = np.argwhere(cells[:, :3] == cKDTree(points).query([plate.tip, 0])[1])[0]
        matrix = strains(points[cells[[cell]]], [float(i == corner) for i in range(3)])[0][0]
        return float((matrix @ solve(plate, points, cells, points)[0][cell])[1])
    step = 1e-3 * plate.crack
    near = np.clip(2 - 2.5 * np.hypot(points[:, 0] - plate.tip, points[:, 1]) / plate.crack, 0, 1)
    for edge, (i, j) in enumerate(EDGES):
        near[cells[:, 3 + edge]] = (near[cells[:, i]] + near[cells[:, j]]) / 2
    shorter, longer = (solve(plate, points, cells, points + np.outer(near, [move, 0]))[1] for move in (-step, step))
    return math.sqrt((shorter - longer) / step)


def expanded(x: Reals) -> Reals:
    """The residual hoop stress beside a hole of radius 1 at x = 10, loaded to a yield strength of 1 and let go."""
    r = x - 10
    return np.where(r < math.sqrt(math.e), np.log(r), math.e / 2 / r ** 2) - 1 / r ** 2


def main() -> None:
    if "--check" in sys.argv:
        for crack in (0.1, 0.5, 2):
            print(1 + crack, notch_stress_or_k(Plate(10, 20, 0, 1, crack), 0.2))
        return
    plates = [Plate(70, 140, position, radius, share * radius) for position, radius in ((10, 1), (8, 3))
              for share in (0, 0.1, 0.5, 2)] + [Plate(70, 140, 10, 1, crack, expanded) for crack in (0.2, 0.6)]
    rows = ["half_length,diameter,crack,load,value,uncertainty"]
    for plate in plates:
        coarse, fine = (notch_stress_or_k(plate, fineness) for fineness in (0.3, 0.2))
        load, value = ("expansion", -fine) if plate.pressure else ("tension", fine)  # that pressure closes the crack
        rows.append(f"{plate.position},{2 * plate.radius},{plate.crack:g},{load},{value:.5g},"
                    f"{abs(coarse / fine - 1):.1e}")
    Path(__file__).with_name("reference.csv").write_text("\n".join(rows) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
