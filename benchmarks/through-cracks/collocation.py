#!/usr/bin/env python3
"""Writes reference.csv: K of edge and centre cracks in a 2D rectangle, and of two at a hole, by boundary collocation.

Muskhelishvili's potentials are Phi = S + R and Omega = S - R, where the series S holds the square-root terms and R the
regular ones. Any such pair leaves the crack on the real axis free of traction, so only the outer boundary is fitted,
by least squares. A hole around the centre adds negative powers, and its rim is fitted too. The uncertainty column is
the change from 20 to 30 poles a side.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Complexes = NDArray[np.complex128]
Potential = Callable[[Complexes], Complexes]

WIDTH = 10.0  # along the crack
LENGTH = 20.0  # along the load
HOLE_RADIUS = 1.0


def tractions(term: Potential, sign: int, z: Complexes, normal: Complexes) -> NDArray[np.float64]:
    """Traction along the load, then along the crack, of Phi = term and Omega = sign * term."""
    step = 1e-5j * WIDTH
    slope = (term(z + step) - term(z - step)) / (2 * step)
    along_load = term(z) + sign * term(z.conj()) + (z - z.conj()) * slope.conj()
    along_crack = 4 * term(z).real - along_load.real
    shear = -along_load.imag
    return np.concatenate([along_load.real * normal.imag + shear * normal.real,
                           along_crack * normal.real + shear * normal.imag])


def real_series(left: float, right: float, poles: int, even: bool) -> list[Potential]:
    """Functions that are real on the real axis: a few powers, and conjugate pairs of poles around the rectangle."""
    gap = 0.15 * WIDTH
    share = (np.arange(poles) + 0.5) / poles
    top = 0.5 * LENGTH + gap
    places = [left - gap + (WIDTH + 2 * gap) * share + 1j * top]
    places += [side + 1j * top * share for side in (left - gap, right + gap)]

    def pair(pole: complex, weight: complex) -> Potential:
        return lambda w: weight / (w - pole) + weight.conjugate() / (w - pole.conjugate())

    def power(n: int) -> Potential:
        return lambda w: (w / WIDTH) ** n

    def made_even(term: Potential) -> Potential:
        return lambda w: term(w) + term(-w)

    series = [power(n) for n in range(0, 6, 2 if even else 1)]
    series += [pair(complex(pole), weight) for pole in np.concatenate(places) for weight in (1 + 0j, 1j)]
    return [made_even(term) for term in series] if even else series


def inverse_power(n: int) -> Potential:
    return lambda w: (HOLE_RADIUS / w) ** n


def stress_intensity(shape: str, size: float, load: str, poles: int) -> float:
    """K for 1 MPa. `size` is an edge crack's depth or a centre crack's half-length."""
    left, right = (-size, WIDTH - size) if shape == "edge" else (-WIDTH / 2, WIDTH / 2)
    share = (np.arange(600) + 0.5) / 600
    end = left + WIDTH * share + 0.5j * LENGTH
    z = np.concatenate([end, left + 0.5j * LENGTH * share, right + 0.5j * LENGTH * share])
    normal = np.repeat([1j, -1, 1], len(share))
    if shape == "hole":
        rim = np.exp(1j * np.pi * share)
        z, normal = np.concatenate([z, HOLE_RADIUS * rim]), np.concatenate([normal, -rim])
    on_end = np.arange(len(z)) < len(end)
    stress = np.where(on_end, 1 - 2 * (z.real - left) / WIDTH if load == "bending" else 1.0, 0.0)

    def singular(term: Potential) -> Potential:
        if shape == "edge":
            return lambda w: term(w) / np.sqrt(w)
        return lambda w: term(w) * w / (np.sqrt(w - size) * np.sqrt(w + size))

    series = real_series(left, right, poles, even=shape != "edge")
    if shape == "hole":
        series += [inverse_power(2 * n) for n in range(1, poles + 1)]
    columns = [tractions(singular(term), 1, z, normal) for term in series]
    columns += [tractions(term, -1, z, normal) for term in series]
    matrix = np.array(columns).T
    scale = np.linalg.norm(matrix, axis=0)
    fit = np.linalg.lstsq(matrix / scale, np.concatenate([stress, 0 * stress]), rcond=1e-10)[0] / scale

    # K = 2 sqrt(2 pi r) Phi at a distance r ahead of the tip.
    tip = np.array([0j if shape == "edge" else size + 0j])
    at_tip = sum(weight * term(tip)[0].real for weight, term in zip(fit, series))
    return float(2 * math.sqrt(2 * math.pi if shape == "edge" else math.pi * size) * at_tip)


def main() -> None:
    print("shape,size,width,length,load,K,uncertainty_percent")
    cases = [("edge", size, load) for size in (2.0, 3.5, 5.0) for load in ("tension", "bending")]
    cases += [("through", size, "tension") for size in (1.0, 2.5, 3.5)]
    cases += [("hole", size, "tension") for size in (1.2, 1.5, 2.5)]
    for shape, size, load in cases:
        coarse, fine = (stress_intensity(shape, size, load, poles) for poles in (20, 30))
        print(f"{shape},{size:g},{WIDTH:g},{LENGTH:g},{load},{fine:.5f},{100 * abs(coarse / fine - 1):.4f}")


if __name__ == "__main__":
    main()
