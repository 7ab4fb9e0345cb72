#include "meshing/placement.h"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "meshing/crack_section.h"
#include "meshing/front_tracing.h"
#include "meshing/line_segment.h"
#include "meshing/local_size.h"
#include "meshing/model_error.h"
#include "meshing/sheet/sheet_survey.h"
#include "meshing/sheet/surface_crack.h"

namespace crackfront {
namespace {

constexpr double largest_size_ratio = 1e5;  // of the body to a crack's local size; round-off takes over beyond it

[[noreturn]] void refuse(int crack, const std::string& property, const std::string& message) {
  throw ModelError(ModelError::Subject::crack, crack, property, message);
}

[[noreturn]] void refuse_miss(int crack) {
  refuse(crack, "center", "the crack misses the body: no part of it lies in the material");
}

[[noreturn]] void refuse_crossing_at(const Vector& point, int other, int crack) {
  refuse(crack, "",
         fmt::format("cracks {} and {} cross near {}; move them apart", other + 1, crack + 1, place_text(point)));
}

Vector middle_of(const Crack& crack, const FrontSegment& segment) {
  return crack.front_point({segment.curve, (segment.first + segment.last) / 2}).position;
}

// The distance from the crack's origin to each piece of material within its outline.
std::map<int, double> piece_distances(const CrackSection& section, const CellLocator& locator, const Vector& origin) {
  std::map<int, double> distances;
  for (const int cell : section.crossed_cells()) {
    for (int face = 0; face < 4 && section.has_cracked_face(cell); ++face) {
      const auto line = section.trace_on({cell, face});
      if (!line) continue;
      const double distance = distance_to_segment<Vector>((*line)[0], (*line)[1] - (*line)[0], origin);
      double& least = distances.try_emplace(section.piece_of(cell), distance).first->second;
      least = std::min(least, distance);
    }
  }
  for (const int piece : section.pieces_at(locator, origin)) {
    if (distances.count(piece) > 0) distances[piece] = 0;
  }
  return distances;
}

// Keeps the segments in the piece nearest the origin, or in several equally near, as on both sides of a hole.
// Returns those pieces.
std::set<int> keep_connected_segments(const CrackSection& section, const CellLocator& locator, int index,
                                      PlacedCrack& crack, const std::function<bool(int cell)>& is_spared) {
  const Vector origin = crack.shape->origin();
  std::map<int, double> distances = piece_distances(section, locator, origin);
  for (auto piece = distances.begin(); piece != distances.end();)
    piece = is_spared(piece->first) ? distances.erase(piece) : std::next(piece);
  std::vector<int> segment_pieces;
  for (const FrontSegment& segment : crack.segments) {
    const Vector middle = middle_of(*crack.shape, segment);
    const std::vector<int> pieces = section.pieces_at(locator, middle);
    const auto cracked =
        std::find_if(pieces.begin(), pieces.end(), [&](int piece) { return distances.count(piece) > 0; });
    // With no cracked face, the whole front lies within one cell.
    segment_pieces.push_back(cracked != pieces.end() ? *cracked : -1 - count(segment_pieces));
    distances.try_emplace(segment_pieces.back(), segment.closed() ? 0 : (middle - origin).norm());
  }
  if (distances.empty()) refuse_miss(index);

  double nearest = distances.begin()->second;
  for (const auto& [piece, distance] : distances) nearest = std::min(nearest, distance);
  std::set<int> kept;
  for (const auto& [piece, distance] : distances) {
    if (distance > 1.05 * nearest) continue;
    kept.insert(piece);
    if (std::find(segment_pieces.begin(), segment_pieces.end(), piece) == segment_pieces.end()) {
      refuse(index, "",
             "the crack cuts the body in two: it takes the whole section, and has no front in the material; "
             "make it smaller");
    }
  }
  std::vector<FrontSegment> segments;
  for (std::size_t i = 0; i < segment_pieces.size(); ++i) {
    if (kept.count(segment_pieces[i]) > 0) segments.push_back(crack.segments[i]);
  }
  crack.segments = segments;
  crack.pieces_left_uncut = count(distances) - count(kept);
  return kept;
}

std::set<int> pieces_at_fronts(const CrackSection& section, const CellLocator& locator, int index,
                               const PlacedCrack& crack) {
  if (crack.segments.empty()) refuse_miss(index);
  std::set<int> pieces;
  for (const FrontSegment& segment : crack.segments) {
    const std::vector<int> here = section.pieces_at(locator, middle_of(*crack.shape, segment));
    pieces.insert(here.begin(), here.end());
  }
  return pieces;
}

// Two cracks can cross without either front meeting the other crack; their common line then ends on mesh faces.
void refuse_crossing(const CrackSection& section, const std::set<int>& pieces, const Cracks& cracks, int index) {
  for (const int cell : section.crossed_cells()) {
    for (int face = 0; face < 4 && pieces.count(section.piece_of(cell)) > 0; ++face) {
      const auto line = section.trace_on({cell, face});
      for (int other = 0; line && other < index; ++other) {
        if (cracks[other]->curved() != nullptr) continue;
        const double from = cracks[other]->surface_distance((*line)[0]);
        const double to = cracks[other]->surface_distance((*line)[1]);
        if ((from > 0) == (to > 0)) continue;
        const Vector point = (to * (*line)[0] - from * (*line)[1]) / (to - from);
        if (cracks[index]->level_sets(point).psi >= 0 || cracks[other]->level_sets(point).psi >= 0) continue;
        refuse_crossing_at(point, other, index);
      }
    }
  }
}

int region_of_fronts(const Mesh& base, const CellLocator& locator, const PlacedCrack& crack, int index) {
  constexpr int probes = 720;
  std::optional<int> region;
  for (const FrontSegment& segment : crack.segments) {
    for (int probe = 0; probe < probes; ++probe) {
      const FrontPoint point = crack.shape->front_point(
          {segment.curve, segment.first + (segment.last - segment.first) * (probe + 0.5) / probes});
      const auto home = locator.find(point.position);
      for (int side = -1; home && side <= 1; side += 2) {
        const auto found =
            locator.find(point.position + side * 1e-6 * longest_edge(base, base.cells[home->cell]) * point.normal);
        if (!found) continue;
        if (region.value_or(base.cells[found->cell].region) != base.cells[found->cell].region) {
          refuse(index, "",
                 fmt::format("the front meets a border between two materials near {}, where K has no value; keep it "
                             "within one material",
                             place_text(point.position)));
        }
        region = base.cells[found->cell].region;
      }
    }
  }
  return region.value_or(0);
}

}  // namespace

PlacedCracks place_cracks(const Mesh& base, const Cracks& cracks, const std::vector<bool>& mirror_faces,
                          std::optional<int> only_region) {
  const auto is_spared = [&](int cell) { return only_region && base.cells[cell].region != *only_region; };
  const CellLocator locator(base);
  const auto neighbours = face_neighbours(base);
  PlacedCracks placed;
  for (int index = 0; index < count(cracks); ++index) {
    placed.push_back({cracks[index], trace_fronts(base, locator, *cracks[index], mirror_faces)});
    std::vector<FrontSegment>& segments = placed.back().segments;
    const auto is_in_spared = [&](const FrontSegment& segment) {
      const auto place = locator.find(middle_of(*cracks[index], segment));
      return place && is_spared(place->cell);
    };
    segments.erase(std::remove_if(segments.begin(), segments.end(), is_in_spared), segments.end());
    if (const SurfaceCrack* const curved = cracks[index]->curved()) {
      if (segments.empty()) refuse_miss(index);
      for (int other = 0; other < count(cracks); ++other) {
        if (const auto point =
                other == index ? std::nullopt : find_crossing(base, locator, curved->sheet(), *cracks[other]))
          refuse_crossing_at(*point, other, index);
      }
    } else {
      const CrackSection section(base, neighbours, *cracks[index]);
      refuse_crossing(section,
                      cracks[index]->is_drawn()
                          ? pieces_at_fronts(section, locator, index, placed.back())
                          : keep_connected_segments(section, locator, index, placed.back(), is_spared),
                      cracks, index);
    }
    if (has_regions(base)) placed.back().region = region_of_fronts(base, locator, placed.back(), index);
  }
  measure_local_sizes(base, placed);

  const double body_size = bounding_box(base).diagonal().norm();
  for (int index = 0; index < count(placed); ++index) {
    for (const FrontSegment& segment : placed[index].segments) {
      const double size = segment.sample_at((segment.first + segment.last) / 2).local_size;
      if (size * largest_size_ratio > body_size) continue;
      refuse(index, "",
             fmt::format("the crack or its ligament, {:.3g} mm, is under {:g} of the body's size, which is the "
                         "limit; model less of the body",
                         size, 1 / largest_size_ratio));
    }
    if (cracks[index]->curved() != nullptr) survey_surface(base, locator, placed[index]);
  }
  return placed;
}

}  // namespace crackfront
