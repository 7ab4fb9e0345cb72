#include "analysis/structure/inspected_sizes.h"

#include <fmt/format.h>

#include "meshing/outline/body_slicing.h"
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

double middle_size(const PlacedCrack& crack) {
  const FrontSegment& segment = crack.segments.front();
  return segment.sample_at((segment.first + segment.last) / 2).local_size;
}

}  // namespace

std::vector<std::vector<std::optional<WallSizes>>> inspected_sizes(const Structure& structure) {
  std::vector<std::vector<std::optional<WallSizes>>> sizes(structure.cracks.size());
  for (int crack = 0; crack < count(structure.cracks) && !structure.fronts.empty(); ++crack) {
    const bool has_flat_faces = structure.base.edge_bulges.empty() && !structure.model->body.is_file();
    if (has_flat_faces || !structure.cracks[crack].surfaces.empty()) {
      sizes[crack].resize(structure.fronts.size());
      continue;
    }
    const CrackPlane& plane = structure.cracks[crack].plane;
    const double size = middle_size(structure.fronts.front()[crack]);
    const BodySection section =
        section_at_crack(structure.base, plane, mirror_faces(structure.base, structure.problem), size);
    for (const PlacedCracks& front : structure.fronts)
      sizes[crack].push_back(sizes_in_curved_wall(section, plane, *front[crack].shape, size));
  }
  return sizes;
}

std::vector<std::string> break_through_warnings(const Structure& structure) {
  std::vector<std::string> warnings;
  const auto sizes = inspected_sizes(structure);
  for (int crack = 0; crack < count(sizes); ++crack) {
    for (int front = 0; front < count(sizes[crack]) && structure.cracks[crack].shape == "ellipse"; ++front) {
      const WallSizes in_wall = sizes[crack][front].value_or(WallSizes{});
      if (!in_wall.is_through || structure.cracks[crack].depths[front] >= in_wall.depth) continue;
      warnings.push_back(fmt::format(
          "front {}: the ends of crack {} pass right through the curved wall, as an ellipse does not bend with it; to "
          "follow the wall, give the front as a spline",
          front + 1, crack + 1));
      break;
    }
  }
  return warnings;
}

}  // namespace crackfront
