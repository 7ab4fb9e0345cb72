#include "postproc/t_stress.h"

#include "solver/load_sampling.h"

namespace crackfront {

Eigen::VectorXd t_stress_supplement(CellSolution& field, const Barycentric& point, const FrontPoint& front, int crack,
                                    const Problem& problem, int load_cases) {
  const Material& material = problem.material;
  const double nu = material.poissons_ratio;
  const double per_stress =
      (1 - 2 * nu) / (2 * material.shear_modulus()) + nu / (1 - nu) / material.plane_strain_modulus();
  const Vector tangent = front.advance.cross(front.normal);
  const Vector behind = front.position - 1e-4 * field.cell().size * front.advance;
  field.evaluate_on_front(point, crack);
  Eigen::VectorXd supplement(load_cases);
  for (int index = 0; index < load_cases; ++index) {
    const LoadCase& load_case = problem.load_cases[index];
    const double pressure = traction_or_nan(load_case, crack, behind, front.normal).dot(front.normal);
    supplement[index] = nu * tangent.dot(field.displacement_gradient(index) * tangent) -
                        (1 + nu) * material.thermal_expansion * load_case.temperature(front.position) -
                        (std::isnan(pressure) ? 0 : per_stress * pressure);
  }
  return supplement;
}

}  // namespace crackfront
