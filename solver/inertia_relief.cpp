#include "solver/inertia_relief.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <cmath>

#include "solver/load_sampling.h"

namespace crackfront {
namespace {

constexpr double largest_share = 0.05;  // however coarse the facets are
constexpr double least_slenderness = 30;

using WrenchMatrix = Eigen::Matrix<double, 6, 6>;

// For a unit density.
WrenchMatrix rigid_mass(const Mesh& base, const RigidMotions& motions) {
  LoadCase unit;
  unit.body_forces.emplace_back([](const Vector& /*position*/) -> Vector { return Vector::UnitX(); });
  WrenchMatrix mass = WrenchMatrix::Zero();
  visit_body_forces(base, unit, [&](int /*face*/, const Vector& position, const Vector& force) {
    const Eigen::Matrix<double, 3, 6> here = motions.at(position);
    mass += force.x() * here.transpose() * here;
  });
  return mass;
}

// The free motion x with F' matrix x = F' wrench, where F is the basis of the free motions.
Wrench solve_free(const RigidMotions& motions, const WrenchMatrix& matrix, const Wrench& wrench) {
  WrenchMatrix projection;
  for (int i = 0; i < 6; ++i) projection.col(i) = motions.unheld(Wrench::Unit(i));
  const WrenchMatrix regular =
      projection * matrix * projection + matrix.trace() * (WrenchMatrix::Identity() - projection);
  return regular.ldlt().solve(projection * wrench);
}

// The mean of x x' about the centroid, over the square of the motions' radius.
Tensor spread_of(const WrenchMatrix& mass) {
  const Tensor coupling = mass.topRightCorner<3, 3>();
  const Tensor inertia = (mass.bottomRightCorner<3, 3>() - coupling.transpose() * coupling / mass(0, 0)) / mass(0, 0);
  return inertia.trace() / 2 * Tensor::Identity() - inertia;
}

}  // namespace

// The stress of a pressure across a beam or a plate goes as the square of its slenderness. A force bends it along that
// force, and a moment along the other two axes.
double levered_remainder(const Mesh& base, const Problem& problem, int load_case) {
  const RigidMotions motions(base, problem);
  if (motions.free().cols() == 0) return 0;
  const LoadSum sum = sum_loads(base, problem.load_cases[load_case], motions);
  const Wrench remainder = motions.unheld(sum.wrench);
  if (remainder.norm() <= 1e-12 * sum.magnitude) return 0;
  const Eigen::SelfAdjointEigenSolver<Tensor> axes(spread_of(rigid_mass(base, motions)));
  double levered = 0;
  for (int axis = 0; axis < 2; ++axis) {
    const double leverage = axes.eigenvalues()[2] / axes.eigenvalues()[axis];
    const Vector across = axes.eigenvectors().col(axis);
    if (leverage > least_slenderness * least_slenderness)
      levered += leverage * (std::abs(across.dot(remainder.head<3>())) + across.cross(remainder.tail<3>()).norm());
  }
  return levered / sum.magnitude;
}

std::vector<double> add_inertia_relief(const Mesh& base, Problem& problem, bool is_faceted) {
  const RigidMotions motions(base, problem);
  std::vector<double> shares(problem.load_cases.size(), 0);
  WrenchMatrix mass = WrenchMatrix::Zero();
  for (int index = 0; index < count(shares) && motions.free().cols() > 0; ++index) {
    LoadCase& load_case = problem.load_cases[index];
    const LoadSum sum = sum_loads(base, load_case, motions);
    const Wrench remainder = motions.unheld(sum.wrench);
    if (remainder.norm() <= sum.negligible) continue;
    const double share = 2 * remainder.norm() / sum.magnitude;
    if (share > largest_share) continue;
    const WrenchMatrix doubt =
        load_doubt(base, load_case, motions, is_faceted) + sum.negligible * sum.negligible * WrenchMatrix::Identity();
    if (!(remainder.dot(solve_free(motions, doubt, remainder)) <= 1)) continue;

    if (mass.isZero(0)) mass = rigid_mass(base, motions);
    const Wrench acceleration = solve_free(motions, mass, remainder);
    load_case.body_forces.emplace_back([shift = Vector(acceleration.head<3>()),
                                        turn = Vector(acceleration.tail<3>() / motions.radius()),
                                        center = motions.center()](const Vector& position) -> Vector {
      return -shift - turn.cross(position - center);
    });
    shares[index] = share;
  }
  return shares;
}

}  // namespace crackfront
