"""Crack surfaces as STL files, and the exact K of some."""
import cmath
import math
import struct


def grid(point, rows, columns):
    """Triangles over point(i, j), wound from i toward j. Those with no area are left out."""
    triangles = []
    for i in range(rows):
        for j in range(columns):
            a, b, c, d = point(i, j), point(i + 1, j), point(i + 1, j + 1), point(i, j + 1)
            triangles += [own for own in ((a, b, c), (a, c, d))
                          if min(math.dist(own[k], own[k - 1]) for k in range(3)) > 1e-9]
    return triangles


def cap(half_angle, rings=10, sectors=48):
    """A spherical cap with its normal outward, and a rim of radius 1 about the z axis, in z = 0."""
    angle = math.radians(half_angle)
    radius = 1 / math.sin(angle)

    def point(ring, sector):
        down, round_ = angle * ring / rings, 2 * math.pi * (sector % sectors) / sectors
        return (radius * math.sin(down) * math.cos(round_), radius * math.sin(down) * math.sin(round_),
                radius * (math.cos(down) - math.cos(angle)))
    return grid(point, rings, sectors)


def extruded(line, low, high, rows=1):
    """A line of (x, z) drawn along y. Where it runs along x, its normal is z."""
    return grid(lambda i, j: (line[i][0], low + (high - low) * j / rows, line[i][1]), len(line) - 1, rows)


def arc(half_angle, facets=24):
    """A circular arc from x = -1 to 1, which hangs below z = 0."""
    angle = math.radians(half_angle)
    turns = (angle * (2 * i / facets - 1) for i in range(facets + 1))
    return [(math.sin(turn) / math.sin(angle), (math.cos(angle) - math.cos(turn)) / math.sin(angle)) for turn in turns]


def arc_k(half_angle):
    """K1 + i K2 of that arc's right tip under equal tension on all sides, over s sqrt(pi), by Muskhelishvili."""
    half = math.radians(half_angle) / 2
    return cmath.exp(1j * half) / (1 + math.sin(half) ** 2)


def moved(triangles, place):
    return [tuple(place(*point) for point in triangle) for triangle in triangles]


def text_stl(triangles):
    return "solid made\n" + "".join(
        "facet normal 0 0 0\nouter loop\n" + "".join("vertex %.8e %.8e %.8e\n" % point for point in triangle)
        + "endloop\nendfacet\n" for triangle in triangles) + "endsolid made\n"


def binary_stl(triangles):
    return b"solid, though binary".ljust(80) + struct.pack("<I", len(triangles)) + b"".join(
        struct.pack("<12fH", 0, 0, 0, *(value for point in triangle for value in point), 0) for triangle in triangles)


def read_stl(path):
    points = [tuple(map(float, line.split()[1:])) for line in path.read_text().splitlines() if "vertex" in line]
    return [tuple(points[i:i + 3]) for i in range(0, len(points), 3)]
