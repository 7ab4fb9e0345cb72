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

SurfaceLoad pin_bearing(const Mesh& base, const FaceSet& faces, const Vector& force, const Vector& about,
                        bool is_half) {
  const Traction pressure = [direction = force.normalized()](const Vector& /*position*/,
                                                             const Vector& normal) -> Vector {
    return -std::pow(std::min(0.0, normal.dot(direction)), 16) * normal;
  };
  Resultant unit{Vector::Zero(), Vector::Zero(), about};
  visit_forces(base, {faces, pressure}, [&](int /*face*/, const Vector& position, const Vector& part) {
    unit.force += part;
    unit.moment += (position - about).cross(part);
    if (!is_half) return;
    const Eigen::DiagonalMatrix<double, 3> mirror(-1, 1, 1);
    unit.force += mirror * part;
    unit.moment += (mirror * position - about).cross(mirror * part);
  });
  // The faceted bore leaves a trace of force and moment, which would unbalance the body.
  const double peak = force.isZero(0) ? 0 : force.squaredNorm() / force.dot(unit.force);
  const Traction rest =
      spread_resultant(base, faces, {force - peak * unit.force, -peak * unit.moment, about}, is_half).traction;
  return {faces, [=](const Vector& position, const Vector& normal) -> Vector {
            return peak * pressure(position, normal) + rest(position, normal);
          }};
}

}  // namespace crackfront
