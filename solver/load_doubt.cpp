// How far the resultant of a load case on a mesh may lie from that on the body which the mesh stands for.
#include "solver/inertia_relief.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <unordered_map>
#include <vector>

#include "meshing/curved_triangle.h"
#include "meshing/surface_features.h"
#include "solver/load_sampling.h"

namespace crackfront {
namespace {

constexpr double rounding = 5e-4;         // of a load that is typed to three or four digits, or sampled on faces
constexpr double volume_sampling = 2e-3;  // of a body force that is a formula
constexpr double margin = 1.25;           // on the errors that hold for a circle in equal parts

// A sharper turn from face to face, or from edge to edge, is a true corner.
constexpr double sharpest_kink = 50 * pi / 180;
constexpr double widest_arc = 75 * pi / 180;  // between the chords of curved faces

// Errors u_i of either sign add to at most sqrt(sum |u_i| sum (d.u_i)^2 / |u_i|) along d, by Cauchy and Schwarz.
class ErrorSum {
 public:
  void add(const Wrench& error) {
    const double size = error.norm();
    if (size == 0) return;
    sizes_ += size;
    spread_ += error * error.transpose() / size;
  }
  Eigen::Matrix<double, 6, 6> bound() const { return sizes_ * spread_; }

 private:
  double sizes_ = 0;
  Eigen::Matrix<double, 6, 6> spread_ = Eigen::Matrix<double, 6, 6>::Zero();
};

// The boundary of a mesh, and by how much it misses the surface.
class MeshedSurface {
 public:
  MeshedSurface(const Mesh& base, bool is_faceted) : is_faceted_(is_faceted) {
    for (const CellFace face : boundary_faces(base)) {
      Face& added = faces_.emplace_back(Face{CurvedTriangle(base, face), outward_normal(base, face)});
      for (int i = 0; i < 3; ++i) added.vertices[i] = base.cells[face.cell].vertices[face_vertices[face.face][i]];
    }
    std::unordered_map<EdgeKey, int> first_faces;
    for (int face = 0; face < count(faces_); ++face) {
      for (int side = 0; side < 3; ++side) {
        const auto [first, is_new] = first_faces.try_emplace(faces_[face].edge(side), face);
        if (is_new) continue;
        const double turn = angle_between(faces_[face].normal, faces_[first->second].normal);
        for (const int neighbour : {face, first->second}) note_turn(faces_[neighbour], turn);
      }
    }
  }

  // The mean gap to the surface over its radius, which is also the error of an area. Over an angle t a chord leaves
  // t^2 / 12, and a parabola t^4 / 960 or a few times that on a triangle that lies askew.
  double relative_gap(int face) const {
    const Face& own = faces_[face];
    return margin * (own.is_curved() ? std::pow(own.turn, 4) / 200 : own.turn * own.turn / 12);
  }

  double lost_volume() const {
    double volume = 0;
    for (int face = 0; face < count(faces_); ++face) {
      const Face& own = faces_[face];
      const double area = own.triangle.area();
      if (own.turn > 0) volume += area * relative_gap(face) * std::sqrt(2 * area) / own.turn;
    }
    return volume;
  }

  // Where the rim of a set of faces kinks by k between edges of length l, it cuts a sliver of area k l^2 / 12 off the
  // curve. This visits each sliver with a point of the face beside it, and its area vector.
  template <class Visitor>
  void visit_slivers(const FaceSet& chosen, const Visitor& visit) const {
    for (const auto& [vertex, edges] : rim_edges(chosen)) {
      if (edges.size() != 2 || !(is_faceted_ || edges[0].is_curved || edges[1].is_curved)) continue;
      if (angle_between(edges[0].tangent, -edges[1].tangent) > sharpest_kink) continue;
      const Vector area = margin * edges[0].tangent.cross(edges[1].tangent) / 12;
      if (!area.isZero(0)) visit(faces_[edges[0].face].middle(), area);
    }
  }

  // Whether the traction turns with the normal, as that of a pressure or a stress does.
  bool follows_normal(const SurfaceLoad& load) const {
    const auto first = std::find(load.faces.begin(), load.faces.end(), true);
    if (first == load.faces.end()) return true;
    const Face& face = faces_[first - load.faces.begin()];
    return (load.traction(face.middle(), face.normal) + load.traction(face.middle(), -face.normal)).isZero(0);
  }

 private:
  struct Face {
    CurvedTriangle triangle;
    Vector normal;  // of the flat triangle
    std::array<int, 3> vertices{};
    double turn = 0;  // the largest to a neighbour on the same smooth surface

    EdgeKey edge(int side) const { return edge_key(vertices[side], vertices[(side + 1) % 3]); }
    Vector middle() const { return triangle.position(Vector::Constant(1.0 / 3)); }
    bool is_curved() const { return triangle.sag() > 0; }
  };

  struct RimEdge {
    int face = 0;
    Vector tangent;  // away from the vertex, and about as long as the edge
    bool is_curved = false;
  };

  void note_turn(Face& face, double turn) const {
    const double limit = face.is_curved() ? widest_arc : is_faceted_ ? sharpest_kink : 0;
    if (turn < limit) face.turn = std::max(face.turn, turn);
  }

  std::map<int, std::vector<RimEdge>> rim_edges(const FaceSet& chosen) const {
    std::unordered_map<EdgeKey, int> uses;
    for (int face = 0; face < count(faces_); ++face) {
      for (int side = 0; side < 3 && chosen[face]; ++side) ++uses[faces_[face].edge(side)];
    }
    std::map<int, std::vector<RimEdge>> by_vertex;
    for (int face = 0; face < count(faces_); ++face) {
      const Face& own = faces_[face];
      for (int side = 0; side < 3 && chosen[face]; ++side) {
        if (uses[own.edge(side)] != 1) continue;
        const int next = (side + 1) % 3;
        const Vector chord = own.triangle.corners[next] - own.triangle.corners[side];
        const Vector& bulge = own.triangle.bulges[side];
        by_vertex[own.vertices[side]].push_back({face, 4 * bulge + chord, !bulge.isZero(0)});
        by_vertex[own.vertices[next]].push_back({face, 4 * bulge - chord, !bulge.isZero(0)});
      }
    }
    return by_vertex;
  }

  bool is_faceted_;
  std::vector<Face> faces_;
};

// The resultant of a uniform pressure depends on the rim of its faces alone, by the divergence theorem.
void add_surface_errors(const Mesh& base, const MeshedSurface& surface, const SurfaceLoad& load,
                        const RigidMotions& motions, ErrorSum& errors) {
  surface.visit_slivers(load.faces, [&](const Vector& position, const Vector& area) {
    errors.add(motions.wrench(position, area.norm() * load.traction(position, area.normalized())));
  });
  const bool is_uniform_pressure = !load.sampling && surface.follows_normal(load);
  Wrench whole = Wrench::Zero();
  visit_forces(base, load, [&](int face, const Vector& position, const Vector& force) {
    const Wrench part = motions.wrench(position, force);
    whole += part;
    if (!is_uniform_pressure) errors.add((rounding + surface.relative_gap(face)) * part);
  });
  if (is_uniform_pressure) errors.add(rounding * whole);
}

}  // namespace

Eigen::Matrix<double, 6, 6> load_doubt(const Mesh& base, const LoadCase& load_case, const RigidMotions& motions,
                                       bool is_faceted) {
  const MeshedSurface surface(base, is_faceted);
  ErrorSum errors;
  for (const SurfaceLoad& load : load_case.surface_loads) add_surface_errors(base, surface, load, motions, errors);
  if (load_case.body_forces.empty()) return errors.bound();

  const double share =
      (load_case.body_force_sampling ? volume_sampling : rounding) + surface.lost_volume() / mesh_volume(base);
  visit_body_forces(base, load_case, [&](int /*face*/, const Vector& position, const Vector& force) {
    errors.add(share * motions.wrench(position, force));
  });
  return errors.bound();
}

}  // namespace crackfront
