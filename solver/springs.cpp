#include "solver/springs.h"

#include <algorithm>
#include <cmath>

#include "solver/cut_quadrature.h"

namespace crackfront {
namespace {

// A spring gives way by this much less than the cell beside it. More would cost the factorisation its digits.
constexpr double spring_over_cell = 500;

// The edge is a parabola, on which the foot of the point is found from that on the chord.
bool lies_on_edge(const Spring& spring, const Vector& position, double tolerance) {
  const auto& [from, to, middle] = spring.points;
  const Vector chord = to - from;
  const Vector bulge = middle - (from + to) / 2;
  const auto at = [&, start = from](double t) -> Vector { return start + t * chord + 4 * t * (1 - t) * bulge; };
  double t = 0.5;
  for (int step = 0; step < 6; ++step) {
    const Vector tangent = chord + 4 * (1 - 2 * t) * bulge;
    t = std::clamp(t + tangent.dot(position - at(t)) / tangent.squaredNorm(), 0.0, 1.0);
  }
  return (position - at(t)).norm() <= tolerance + 0.2 * bulge.norm();
}

class SpringIntegral {
 public:
  SpringIntegral(const Spring& spring, CellBasis& basis)
      : spring_(spring), basis_(basis), matrix_(Eigen::MatrixXd::Zero(3L * basis.size(), 3L * basis.size())) {}

  void add_face(int face) {
    for (const QuadraturePoint& point : face_quadrature(basis_.cell(), cell_face(face))) {
      basis_.evaluate(point.point);
      const Vector area = area_vector(basis_.mapped(), face);
      if (spring_.kind == Spring::Kind::faces) {
        add(point.weight * area.norm() / basis_.cell().size, basis_.values());
        continue;
      }
      const Vector first = area.unitOrthogonal();
      for (const Vector& tangent : {first, Vector(area.normalized().cross(first))})
        add(point.weight * area.norm() * spring_.reach / 5, basis_.gradients().transpose() * tangent);
    }
  }

  // Four points fix a cubic.
  void add_edge(int face) {
    const CellGeometry& geometry = basis_.cell().geometry;
    const auto is_held = [&](const Barycentric& point) {
      return lies_on_edge(spring_, geometry.position(point), 1e-4 * basis_.cell().size);
    };
    const auto hold = [&](const Barycentric& point) {
      basis_.evaluate(point, Barycentric::Constant(0.25));
      add(basis_.cell().size / 4, basis_.values());
    };
    if (spring_.points[0] == spring_.points[1]) {
      const Barycentric point = geometry.locate(spring_.points[0]);
      if (point.minCoeff() > -0.01 && point[face] < 0.01) hold(point);
      return;
    }
    for (int side = 0; side < 3; ++side) {
      const Barycentric from = Barycentric::Unit(face_vertices[face][side]);
      const Barycentric to = Barycentric::Unit(face_vertices[face][(side + 1) % 3]);
      if (!is_held(from)) continue;
      hold(from);
      if (!is_held(to) || !is_held((from + to) / 2)) continue;
      for (const double share : {0.3, 0.7}) hold(from + share * (to - from));
    }
  }

  const Eigen::MatrixXd& matrix() const { return matrix_; }

 private:
  void add(double weight, const Eigen::VectorXd& values) {
    const Eigen::VectorXd row = (spring_.direction(basis_.mapped().position) * values.transpose()).reshaped();
    matrix_.noalias() += weight * row * row.transpose();
  }

  const Spring& spring_;
  CellBasis& basis_;
  Eigen::MatrixXd matrix_;
};

}  // namespace

Springs::Springs(const Problem& problem) {
  for (int spring = 0; spring < count(problem.springs); ++spring) {
    for (const int face : problem.springs[spring].faces) at_face_[face].push_back(spring);
  }
}

std::vector<std::array<int, 2>> Springs::on(const Cell& cell) const {
  std::vector<std::array<int, 2>> found;
  for (int face = 0; face < 4 && !at_face_.empty(); ++face) {
    const auto springs = at_face_.find(cell.boundary[face]);
    if (springs == at_face_.end()) continue;
    for (const int spring : springs->second) found.push_back({spring, face});
  }
  return found;
}

Eigen::MatrixXd spring_stiffness(const Spring& spring, const Material& material, CellBasis& basis, int face) {
  SpringIntegral integral(spring, basis);
  if (spring.kind == Spring::Kind::edge) {
    integral.add_edge(face);
  } else {
    integral.add_face(face);
  }
  return spring_over_cell * material.youngs_modulus * integral.matrix();
}

}  // namespace crackfront
