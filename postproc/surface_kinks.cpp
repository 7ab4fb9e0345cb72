#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <unordered_map>
#include <vector>

#include "meshing/cell_geometry.h"
#include "meshing/line_segment.h"
#include "meshing/surface_features.h"
#include "postproc/surface_patch.h"

namespace crackfront {
namespace {

constexpr double degree = pi / 180;
constexpr double least_angle = 0.6 * degree;  // the stress at such a kink gains 0.5 % when the cells are halved
constexpr double least_notch_angle = 3 * degree;
constexpr double largest_facet_angle = 35 * degree;
constexpr int most_crossings = 100;  // each way

struct Crossing {
  double distance = 0;  // along the surface from the spot, with a sign
  double angle = 0;     // positive if re-entrant
  bool is_real = false;
  double face_width = 0;  // along the path
  Vector nearest;         // the point of the edge that is nearest the spot
  Vector along;
};

// Quadratic cells that each span an angle t of a smooth surface meet at about t^3 / 16 on a circle, and at a share of
// t^2 where they are skewed or the surface curves both ways.
double interpolation_kink(const Mesh& mesh, CellFace face) {
  const auto normal = [&](int side) {
    return surface_normal(mesh, face, Barycentric::Unit(face_vertices[face.face][side % 3]));
  };
  double turn = 0;
  for (int side = 0; side < 3; ++side) turn = std::max(turn, angle_between(normal(side), normal(side + 1)));
  return degree + 0.08 * turn + 0.2 * turn * turn;
}

// The line in which the surface meets the plane of the stress and the depth, from face to face.
class SurfacePath {
 public:
  SurfacePath(const Mesh& mesh, const CrackPlane& plane, double reach) : mesh_(mesh), plane_(plane) {
    for (const CellFace face : boundary_faces(mesh)) {
      for (int side = 0; side < 3; ++side) sides_.emplace(key({face, side}), Side{face, side});
    }
    const SurfacePoint start = surface_patch(mesh, plane.center, -plane.depth_direction, reach).nearest(plane.center);
    start_ = start.face;
    // A little toward the middle of the face, so that the path does not run along an edge.
    for (int corner = 0; corner < 3; ++corner) {
      const double weight = 0.95 * start.point[face_vertices[start_.face][corner]] + 0.05 / 3;
      level_ += weight * place({start_, corner}, 0).dot(plane.length_direction());
    }
  }

  // In order along the path, which ends at the first sharp edge each way.
  std::vector<Crossing> crossings() const {
    std::vector<Side> exits;
    for (int side = 0; side < 3; ++side) {
      if (is_crossed({start_, side})) exits.push_back({start_, side});
    }
    std::vector<Crossing> found;
    if (exits.size() != 2) return found;
    const double sense = ahead(crossing_point(exits[0])) > ahead(crossing_point(exits[1])) ? 1 : -1;
    walk(exits[0], sense, found);
    walk(exits[1], -sense, found);
    std::sort(found.begin(), found.end(),
              [](const Crossing& left, const Crossing& right) { return left.distance < right.distance; });
    return found;
  }

 private:
  struct Side {
    CellFace face;
    int first = 0;  // of the face's corners; the side runs to the next
  };

  static int corner(Side side, int step) { return face_vertices[side.face.face][(side.first + step) % 3]; }
  int vertex(Side side, int step) const { return mesh_.cells[side.face.cell].vertices[corner(side, step)]; }
  const Vector& place(Side side, int step) const { return mesh_.vertices[vertex(side, step)]; }
  EdgeKey key(Side side) const { return edge_key(vertex(side, 0), vertex(side, 1)); }
  double height(Side side, int step) const { return place(side, step).dot(plane_.length_direction()) - level_; }
  double ahead(const Vector& position) const { return (position - plane_.center).dot(plane_.normal); }
  bool is_crossed(Side side) const { return (height(side, 0) > 0) != (height(side, 1) > 0); }
  double crossing_share(Side side) const { return height(side, 0) / (height(side, 0) - height(side, 1)); }

  static Barycentric on(Side side, double share) {
    return (1 - share) * Barycentric::Unit(corner(side, 0)) + share * Barycentric::Unit(corner(side, 1));
  }
  Vector position(Side side, double share) const {
    return CellGeometry(mesh_, mesh_.cells[side.face.cell]).position(on(side, share));
  }
  Vector crossing_point(Side side) const { return position(side, crossing_share(side)); }

  double width(Side side) const {
    const auto [least, most] = std::minmax({ahead(place(side, 0)), ahead(place(side, 1)), ahead(place(side, 2))});
    return most - least;
  }

  std::optional<Side> opposite(Side side) const {
    for (auto [entry, end] = sides_.equal_range(key(side)); entry != end; ++entry) {
      const CellFace face = entry->second.face;
      if (face.cell != side.face.cell || face.face != side.face.face) return entry->second;
    }
    return std::nullopt;
  }

  Crossing describe(Side side, Side other, double distance) const {
    const Vector normal = surface_normal(mesh_, side.face, on(side, crossing_share(side)));
    const Vector beyond = surface_normal(mesh_, other.face, on(other, crossing_share(other)));
    const Vector chord = place(side, 1) - place(side, 0);
    Vector into_face = normal.cross(chord);
    if (into_face.dot(place(side, 2) - place(side, 0)) < 0) into_face = -into_face;
    const double angle = angle_between(normal, beyond);
    const double share = nearest_share(place(side, 0), chord, plane_.center);
    return {distance,
            std::copysign(angle, into_face.dot(beyond - normal)),
            angle > std::max(interpolation_kink(mesh_, side.face), interpolation_kink(mesh_, other.face)),
            std::max(width(side), width(other)),
            position(side, share),
            (position(side, share + 1e-3) - position(side, share - 1e-3)).normalized()};
  }

  void walk(Side side, double sense, std::vector<Crossing>& found) const {
    double distance = ahead(crossing_point(side));
    for (int step = 0; step < most_crossings; ++step) {
      const std::optional<Side> other = opposite(side);
      if (!other) return;
      const Crossing crossing = describe(side, *other, distance);
      if (std::abs(crossing.angle) > largest_facet_angle) return;
      if (std::abs(crossing.angle) > least_angle) found.push_back(crossing);
      const Vector entry = crossing_point(side);
      side = {other->face, (other->first + 1) % 3};
      if (!is_crossed(side)) side.first = (side.first + 1) % 3;
      distance += sense * (crossing_point(side) - entry).norm();
    }
  }

  const Mesh& mesh_;
  const CrackPlane& plane_;
  std::unordered_multimap<EdgeKey, Side> sides_;
  CellFace start_;
  double level_ = 0;  // of the path, along the plane's length
};

int nearest_of(const std::vector<Crossing>& crossings) {
  const auto is_nearer = [](const Crossing& left, const Crossing& right) {
    return std::abs(left.distance) < std::abs(right.distance);
  };
  return static_cast<int>(std::min_element(crossings.begin(), crossings.end(), is_nearer) - crossings.begin());
}

// Facets are three kinks in a row that are evenly spaced or close together. Those of a radius are parallel and mostly
// turn one way.
std::optional<Kinks> facets_around(const std::vector<Crossing>& kinks, int nearest, const Vector& spot, double wall) {
  const Crossing& kink = kinks[nearest];
  for (const int middle : {nearest, nearest - 1, nearest + 1}) {
    if (middle < 1 || middle + 1 >= count(kinks)) continue;
    const Crossing& first = kinks[middle - 1];
    const Crossing& second = kinks[middle];
    const Crossing& third = kinks[middle + 1];
    const double before = second.distance - first.distance;
    const double after = third.distance - second.distance;
    const double width = std::max(before, after);
    if (width > std::max(3 * std::min(before, after), wall) || std::abs(kink.distance) > width) continue;
    if (std::max(second.along.cross(first.along).norm(), second.along.cross(third.along).norm()) > 0.2)
      return Kinks{Kinks::Kind::rough, std::max(width, std::min(kink.face_width, wall)), spot, kink.along};
    const Eigen::Array3d angles(first.angle, second.angle, third.angle);
    if (std::abs(angles.sum()) > 0.6 * angles.abs().sum())
      return Kinks{Kinks::Kind::facets, width, kink.angle > 0 ? kink.nearest : spot, kink.along};
  }
  return std::nullopt;
}

}  // namespace

Kinks kinks_at(const Mesh& base, const CrackPlane& plane, double reach, double wall) {
  const std::vector<Crossing> crossings = SurfacePath(base, plane, reach).crossings();
  std::vector<Crossing> real;
  std::copy_if(crossings.begin(), crossings.end(), std::back_inserter(real),
               [](const Crossing& crossing) { return crossing.is_real; });
  if (!real.empty()) {
    const int nearest = nearest_of(real);
    const Crossing& kink = real[nearest];
    if (const std::optional<Kinks> facets = facets_around(real, nearest, plane.center, wall)) return *facets;
    // A kink that runs with the stress does not raise it.
    if (kink.angle > least_notch_angle && std::abs(kink.distance) < reach &&
        std::abs(kink.along.dot(plane.normal)) < 0.9)
      return {Kinks::Kind::notch, 0, kink.nearest, kink.along};
  }
  if (!crossings.empty()) {
    const Crossing& kink = crossings[nearest_of(crossings)];
    const double width = std::min(kink.face_width / 4, wall / 5);
    if (std::abs(kink.distance) < width / 2) return {Kinks::Kind::slight, width, plane.center, kink.along};
  }
  return {Kinks::Kind::none, 0, plane.center, plane.length_direction()};
}

}  // namespace crackfront
