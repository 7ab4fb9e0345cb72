#include "solver/resultant.h"

#include <vector>

#include "solver/load_sampling.h"

namespace crackfront {

SurfaceLoad spread_resultant(const Mesh& base, const FaceSet& faces, const Resultant& resultant, bool is_half) {
  std::vector<std::pair<Vector, double>> patches;
  const SurfaceLoad unit{faces, [](const Vector& /*position*/, const Vector& /*normal*/) { return Vector::UnitX(); }};
  visit_forces(base, unit, [&](int /*face*/, const Vector& position, const Vector& force) {
    patches.emplace_back(position, force.x());
    if (is_half) patches.emplace_back(Vector(-position.x(), position.y(), position.z()), force.x());
  });

  double area = 0;
  Vector center = Vector::Zero();
  for (const auto& [position, share] : patches) {
    area += share;
    center += share * position;
  }
  center /= area;
  Tensor inertia = Tensor::Zero();
  for (const auto& [position, share] : patches) {
    const Vector arm = position - center;
    inertia += share * (arm.squaredNorm() * Tensor::Identity() - arm * arm.transpose());
  }
  const Vector turn =
      inertia.inverse() * (resultant.moment + (resultant.about.value_or(center) - center).cross(resultant.force));
  return {faces,
          [uniform = Vector(resultant.force / area), turn, center](const Vector& position, const Vector& /*normal*/)
              -> Vector { return uniform + turn.cross(position - center); }};
}

}  // namespace crackfront
