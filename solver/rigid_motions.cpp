#include "solver/rigid_motions.h"

#include <Eigen/Eigenvalues>
#include <array>

#include "solver/load_sampling.h"

namespace crackfront {
namespace {

// Of the sum of the magnitudes of all forces. A formula is integrated less exactly than a uniform load.
constexpr double balance_tolerance = 1e-6;
constexpr double formula_balance_tolerance = 2e-4;

}  // namespace

RigidMotions::RigidMotions(const Mesh& base, const Problem& problem)
    : center_(bounding_box(base).center()), radius_(bounding_box(base).diagonal().norm() / 2) {
  Eigen::Matrix<double, 6, 6> resistance = Eigen::Matrix<double, 6, 6>::Zero();
  for (const CellFace face : boundary_faces(base)) {
    const std::array<bool, 3> fixed = problem.fixed_on(base.cells[face.cell].boundary[face.face]);
    for (const Vector& corner : face_corners(base, face)) {
      for (int axis = 0; axis < 3; ++axis) {
        if (fixed[axis]) resistance += at(corner).row(axis).transpose() * at(corner).row(axis);
      }
    }
  }
  const std::vector<CellFace> faces = problem.springs.empty() ? std::vector<CellFace>() : boundary_faces(base);
  for (const Spring& spring : problem.springs) {
    const auto motion = [&](const Vector& point) -> Wrench { return wrench(point, spring.direction(point)); };
    for (const int face : spring.faces) {
      const std::array<Vector, 3> points =
          spring.kind == Spring::Kind::edge ? spring.points : face_corners(base, faces[face]);
      const Wrench allowed = spring.kind == Spring::Kind::slope ? motion(points[0]) : Wrench::Zero();
      for (const Vector& point : points)
        resistance += (motion(point) - allowed) * (motion(point) - allowed).transpose();
    }
  }
  const Eigen::SelfAdjointEigenSolver<Eigen::Matrix<double, 6, 6>> modes(resistance);
  free_ = modes.eigenvectors().leftCols((modes.eigenvalues().array() <= 1e-12 * modes.eigenvalues()[5]).count());
}

Eigen::Matrix<double, 3, 6> RigidMotions::at(const Vector& position) const {
  Eigen::Matrix<double, 3, 6> motions;
  motions.leftCols<3>().setIdentity();
  for (int axis = 0; axis < 3; ++axis) motions.col(3 + axis) = Vector::Unit(axis).cross(position - center_) / radius_;
  return motions;
}

Wrench RigidMotions::wrench(const Vector& position, const Vector& force) const {
  return (Wrench() << force, (position - center_).cross(force) / radius_).finished();
}

LoadSum sum_loads(const Mesh& base, const LoadCase& load_case, const RigidMotions& motions) {
  LoadSum sum;
  const auto add = [&](int /*face*/, const Vector& position, const Vector& force) {
    sum.wrench += motions.wrench(position, force);
    sum.magnitude += force.norm();
  };
  for (const SurfaceLoad& load : load_case.surface_loads) visit_forces(base, load, add);
  visit_body_forces(base, load_case, add);
  sum.negligible = (load_case.has_sampled_forces() ? formula_balance_tolerance : balance_tolerance) * sum.magnitude;
  return sum;
}

}  // namespace crackfront
