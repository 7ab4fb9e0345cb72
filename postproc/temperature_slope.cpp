#include "postproc/temperature_slope.h"

#include <fmt/format.h>

#include <cmath>

#include "meshing/model_error.h"

namespace crackfront {

TemperatureSlope temperature_slope(const CellGeometry& geometry, const LoadCase& load_case, const Barycentric& point) {
  constexpr double step = 1e-5;
  const MappedPoint mapped = geometry.map(point);
  TemperatureSlope result{load_case.temperature(mapped.position)};
  for (int corner = 0; corner < 4 && load_case.temperature_sampling; ++corner) {
    const double toward = load_case.temperature(geometry.position(point + step * (Barycentric::Unit(corner) - point)));
    result.slope += (toward - result.temperature) / step * mapped.gradients.col(corner);
  }
  return result;
}

// Along each edge, halving follows the larger change for as long as one half has most of it.
void require_continuous_temperature(const CellGeometry& geometry, const LoadCase& load_case) {
  constexpr int halvings = 6;
  if (!load_case.temperature_sampling) return;
  const auto at = [&](const Barycentric& point) { return load_case.temperature(geometry.position(point)); };
  for (const auto& [i, j] : edge_vertices) {
    Barycentric from = 0.996 * Barycentric::Unit(i) + Barycentric::Constant(0.001);
    Barycentric to = 0.996 * Barycentric::Unit(j) + Barycentric::Constant(0.001);
    double at_from = at(from);
    double at_to = at(to);
    for (int step = 0; std::abs(at_to - at_from) > 0.01 * load_case.temperature_sampling->peak; ++step) {
      const Barycentric middle = (from + to) / 2;
      if (step == halvings) {
        throw ModelError(ModelError::Subject::named_in_message, 0, "",
                         fmt::format("the temperature jumps at {}, which is near the crack; let it change over a "
                                     "distance, as it does in a body that conducts heat",
                                     place_text(geometry.position(middle))));
      }
      const double at_middle = at(middle);
      const bool is_in_first = std::abs(at_middle - at_from) > std::abs(at_to - at_middle);
      const double before = std::abs(at_to - at_from);
      (is_in_first ? to : from) = middle;
      (is_in_first ? at_to : at_from) = at_middle;
      if (step > 2 && std::abs(at_to - at_from) < 0.8 * before) break;
    }
  }
}

}  // namespace crackfront
