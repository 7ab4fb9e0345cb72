#include "postproc/stations.h"

#include <algorithm>

#include "solver/reference_rules.h"

namespace crackfront {

std::vector<Station> place_stations(const PlacedCracks& cracks) {
  std::vector<Station> stations;
  for (int crack = 0; crack < count(cracks); ++crack) {
    const Crack& shape = *cracks[crack].shape;
    for (int index = 0; index < count(cracks[crack].segments); ++index) {
      const FrontSegment& segment = cracks[crack].segments[index];
      // Every 2.5 degrees of a surface crack, or of the half of one that a mirror leaves.
      const bool halved = std::count(segment.ends.begin(), segment.ends.end(), FrontEnd::mirror) == 1;
      const int usual = halved ? 36 : 72;
      const int gaps = count(segment.samples) - 1;
      const int intervals = shape.is_drawn() ? std::max(usual, gaps / 3) : usual;
      const auto parameter_of = [&](int station) {
        if (!shape.is_drawn()) return segment.first + station * ((segment.last - segment.first) / intervals);
        const double along = static_cast<double>(station) * gaps / intervals;
        const int before = std::min(static_cast<int>(along), gaps - 1);
        return (before + 1 - along) * segment.samples[before].parameter +
               (along - before) * segment.samples[before + 1].parameter;
      };
      double arc_length = 0;
      for (int i = 0; i <= intervals; ++i) {
        const double parameter = parameter_of(i);
        const double step = parameter_of(i + 1) - parameter;
        stations.push_back({crack, index, parameter, arc_length, shape.front_point({segment.curve, parameter}),
                            segment.sample_at(parameter).local_size, segment.in_surface_layer(parameter)});
        for (const auto& [point, weight] : gauss_rule(4)) {
          arc_length += step * weight * shape.front_point({segment.curve, parameter + step * point[1]}).speed;
        }
      }
    }
  }
  return stations;
}

}  // namespace crackfront
