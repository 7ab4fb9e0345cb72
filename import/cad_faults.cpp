#include "import/cad_faults.h"

#include <gmsh.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <unordered_map>

#include "import/cad_entities.h"
#include "meshing/body_surface.h"
#include "meshing/containers.h"
#include "meshing/elements/gmsh_elements.h"

namespace crackfront {
namespace {

struct Triangle {
  int face = 0;
  std::array<std::size_t, 3> nodes{};
  std::array<Vector, 3> corners;
  Box box;

  double size() const {
    return std::max(
        {(corners[1] - corners[0]).norm(), (corners[2] - corners[1]).norm(), (corners[0] - corners[2]).norm()});
  }
  bool has(std::size_t node) const { return holds(nodes, node); }
};

using NodePositions = std::unordered_map<std::size_t, Vector>;

// Of the corners alone, if a script has asked for quadrilaterals: each is then two triangles.
std::vector<Triangle> triangles_of(int face, const NodePositions& positions) {
  std::vector<Triangle> triangles;
  for (const int corners : {3, 4}) {
    std::vector<std::size_t> elements;
    std::vector<std::size_t> nodes;
    gmsh::model::mesh::getElementsByType(corners - 1, elements, nodes, face);
    for (std::size_t first = 0; first < nodes.size(); first += corners) {
      for (int next = 1; next + 1 < corners; ++next) {
        Triangle& triangle = triangles.emplace_back();
        triangle.face = face;
        triangle.nodes = {nodes[first], nodes[first + next], nodes[first + next + 1]};
        for (int i = 0; i < 3; ++i) triangle.box.extend(triangle.corners[i] = positions.at(triangle.nodes[i]));
      }
    }
  }
  return triangles;
}

// The usual cause is a minute edge, which is left where a hole or a fillet just touches another face.
MeshFault unmeshed(int face) {
  const Box box = extent_of({{2, face}}, 1);
  MeshFault fault{MeshFault::Kind::unmeshed, face, box.center(), box.diagonal().norm()};
  for (const Entity& edge : boundary_of({{2, face}})) {
    const Box extent = extent_of({{1, std::abs(edge.second)}}, 1);
    if (extent.diagonal().norm() >= std::min(fault.cell_size, 1e-3 * box.diagonal().norm())) continue;
    fault = {MeshFault::Kind::minute_edge, face, extent.center(), extent.diagonal().norm()};
  }
  return fault;
}

// Whether a side of the first passes through the second, by Cramer's rule.
bool pierces(const Triangle& first, const Triangle& second, Vector& place) {
  const Vector along = second.corners[1] - second.corners[0];
  const Vector across = second.corners[2] - second.corners[0];
  const Vector normal = along.cross(across);
  for (int side = 0; side < 3; ++side) {
    const int next = (side + 1) % 3;
    if (second.has(first.nodes[side]) || second.has(first.nodes[next])) continue;
    const Vector from = first.corners[side] - second.corners[0];
    const Vector span = first.corners[next] - first.corners[side];
    const double rise = span.dot(normal);
    if (std::abs(rise) <= 1e-7 * span.norm() * normal.norm()) continue;
    const Vector shares = Vector(-from.dot(normal), from.cross(across).dot(span), along.cross(from).dot(span)) / rise;
    if (shares.minCoeff() < 0 || shares[0] > 1 || shares[1] + shares[2] > 1) continue;
    place = first.corners[side] + shares[0] * span;
    return true;
  }
  return false;
}

// Two triangles on one edge that lie on each other.
bool is_folded_onto(const Triangle& first, const Triangle& second, Vector& place) {
  const auto is_shared = [&](std::size_t node) { return second.has(node); };
  const auto shared = std::count_if(first.nodes.begin(), first.nodes.end(), is_shared);
  place = (first.corners[0] + first.corners[1] + first.corners[2]) / 3;
  if (shared != 2) return shared == 3;
  const auto apex = std::find_if_not(first.nodes.begin(), first.nodes.end(), is_shared) - first.nodes.begin();
  const auto other =
      std::find_if_not(second.nodes.begin(), second.nodes.end(), [&](std::size_t node) { return first.has(node); }) -
      second.nodes.begin();
  const Vector& start = first.corners[(apex + 1) % 3];
  const Vector edge = first.corners[(apex + 2) % 3] - start;
  return edge.cross(first.corners[apex] - start)
             .normalized()
             .dot(edge.cross(second.corners[other] - start).normalized()) > 1 - 2e-6;
}

// A sweep along the longest side of the body.
void add_crossings(std::vector<Triangle>& triangles, std::vector<MeshFault>& faults) {
  Box body;
  for (const Triangle& triangle : triangles) body.extend(triangle.box);
  int axis = 0;
  body.sizes().maxCoeff(&axis);
  std::stable_sort(triangles.begin(), triangles.end(), [axis](const Triangle& left, const Triangle& right) {
    return left.box.min()[axis] < right.box.min()[axis];
  });
  for (auto first = triangles.begin(); first != triangles.end(); ++first) {
    for (auto second = first + 1; second != triangles.end() && second->box.min()[axis] <= first->box.max()[axis];
         ++second) {
      Vector place;
      if (!first->box.intersects(second->box) || !(pierces(*first, *second, place) || pierces(*second, *first, place) ||
                                                   is_folded_onto(*first, *second, place)))
        continue;
      const Triangle& larger = first->size() > second->size() ? *first : *second;
      faults.push_back({MeshFault::Kind::crossing, larger.face, place, larger.size()});
    }
  }
}

void add_open_edges(const std::vector<Triangle>& triangles, std::vector<MeshFault>& faults) {
  std::map<std::pair<std::size_t, std::size_t>, int> uses;
  for (const bool is_counted : {false, true}) {
    for (const Triangle& triangle : triangles) {
      for (int side = 0; side < 3; ++side) {
        const int next = (side + 1) % 3;
        int& used = uses[std::minmax(triangle.nodes[side], triangle.nodes[next])];
        if (!is_counted) ++used;
        if (is_counted && used == 1) {
          faults.push_back({MeshFault::Kind::open, triangle.face, (triangle.corners[side] + triangle.corners[next]) / 2,
                            triangle.size()});
        }
      }
    }
  }
}

double gap_to_face(int face, const Vector& position) {
  std::vector<double> nearest;
  std::vector<double> parameters;
  gmsh::model::getClosestPoint(2, face, {position.x(), position.y(), position.z()}, nearest, parameters);
  return nearest.size() == 3 ? (Vector(nearest.data()) - position).norm() : 0;
}

}  // namespace

std::vector<MeshFault> find_surface_faults() {
  Entities bounds = boundary_of(model_entities(3));
  sort_unique(bounds);

  NodePositions positions;
  for (const auto& [tag, place] : read_gmsh_nodes()) positions[tag] = place;
  std::vector<MeshFault> faults;
  std::vector<Triangle> triangles;
  for (const auto& [dimension, face] : bounds) {
    const std::vector<Triangle> own = triangles_of(face, positions);
    if (own.empty()) faults.push_back(unmeshed(face));
    triangles.insert(triangles.end(), own.begin(), own.end());
  }
  if (faults.empty()) add_open_edges(triangles, faults);
  add_crossings(triangles, faults);
  return faults;
}

std::vector<MeshFault> find_gaps_to_surface(const NamedMesh& mesh, double unit, const std::vector<Focus>& foci) {
  constexpr std::size_t most_probed = 40;  // faces a focus, as each projection on a spline takes milliseconds
  std::vector<MeshFault> faults;
  const BodySurface surface(mesh);
  for (const Focus& focus : foci) {
    const Vector center = unit * focus.center;
    const auto cad_face = [&](const SurfacePoint& point) {
      return mesh.cad_face_of[mesh.cells[point.face.cell].boundary[point.face.face]];
    };
    const auto is_on_curved_face = [&](const SurfacePoint& point) {
      const auto kind = mesh.cad_faces.find(cad_face(point));
      return kind != mesh.cad_faces.end() && !std::isinf(kind->second.radius);
    };
    std::vector<SurfacePoint> near = filtered(surface.within(center, 2 * unit * focus.reach), is_on_curved_face);
    std::stable_sort(near.begin(), near.end(), [&](const SurfacePoint& left, const SurfacePoint& right) {
      return (left.position - center).norm() < (right.position - center).norm();
    });
    near.resize(std::min(near.size(), most_probed));
    for (const SurfacePoint& point : near) {
      const CurvedTriangle triangle(mesh, point.face);
      const double size =
          Box(triangle.corners[0]).extend(triangle.corners[1]).extend(triangle.corners[2]).diagonal().norm() / unit;
      const Vector weights = point.point(face_vertices[point.face.face]);
      MeshFault worst{MeshFault::Kind::off_surface, cad_face(point), point.position / unit, size, 1};
      for (const double inward : {0.0, 0.25, 1.0}) {
        const Vector probe = triangle.position((1 - inward) * weights + Vector::Constant(inward / 3)) / unit;
        const double gap = gap_to_face(worst.face, probe);
        // A gap of the cell's own size is a projection that has failed.
        if (gap < size / 2)
          worst.excess =
              std::max(worst.excess, gap / allowed_gap / std::max(focus.size, (probe - focus.center).norm()));
      }
      if (worst.excess > 1) faults.push_back(worst);
    }
  }
  return faults;
}

}  // namespace crackfront
