#include "meshing/local_size.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "meshing/body_surface.h"
#include "meshing/containers.h"
#include "meshing/grading.h"
#include "meshing/model_error.h"
#include "meshing/surface_features.h"

namespace crackfront {
namespace {

constexpr double sample_spacing = 0.1;  // of the size being sampled
constexpr double least_gap = 2e-3;      // of the typical local size; anything nearer counts as touching
constexpr double end_shrinkage = 0.25;  // detail size over local size at a free surface
constexpr double end_recovery = 1.0;    // growth of the detail size per unit of arc length from there
constexpr double largest_stretch = 4;   // of cells along the front
constexpr int sample_limit = 20000;

// The distance to the surface within the front's normal plane: the lesser of depth and ligament. Faces that the front
// runs steeply into are left out, since they are its ends.
double distance_to_surface(const BodySurface& surface, const FrontPoint& point) {
  return surface.distance_in_plane(point.position, point.advance.cross(point.normal), 0.85);
}

using NotchLine = std::array<Vector, 2>;

class SegmentSampler {
 public:
  SegmentSampler(const BodySurface& surface, const std::vector<NotchLine>& notches, const PlacedCracks& cracks,
                 int crack, const FrontSegment& segment, double body_size)
      : surface_(surface), notches_(notches), cracks_(cracks), crack_(crack), segment_(segment) {
    constexpr int probes = 64;
    std::vector<double> sizes;
    const double step = (segment.last - segment.first) / probes;
    double length = 0;
    for (int i = 0; i < probes; ++i) {
      const FrontPoint point = at(segment.first + (i + 0.5) * step);
      length += point.speed * step;
      sizes.push_back(std::min(point.reach, distance_to_surface(surface, point)));
    }
    // Between free surfaces, K varies over the front's own length however large the crack is.
    const auto free_ends = std::count(segment.ends.begin(), segment.ends.end(), FrontEnd::free_surface);
    largest_ = free_ends > 0 ? length / static_cast<double>(free_ends) : body_size;
    std::nth_element(sizes.begin(), sizes.begin() + probes / 2, sizes.end());
    typical_ = std::min(largest_, sizes[probes / 2]);
  }

  std::vector<FrontSample> samples() const {
    std::vector<FrontSample> result;
    for (double parameter = segment_.first;;) {
      const FrontPoint point = at(parameter);
      const double size = local_size(point);
      double arc_length = 0;
      if (!result.empty()) {
        const double before = result.back().parameter;
        arc_length =
            result.back().arc_length +
            (parameter - before) / 6 * (at(before).speed + 4 * at((before + parameter) / 2).speed + point.speed);
      }
      result.push_back({parameter, point.position, point.advance.cross(point.normal), arc_length, size, size, size});
      if (parameter >= segment_.last) break;
      if (count(result) > sample_limit) {
        refuse(
            fmt::format("the front is over {:g} times as long as its depth, ligament or curvature radius, which is "
                        "the limit",
                        sample_limit * sample_spacing));
      }
      const double detail = std::min(size, end_shrinkage * size + end_recovery * distance_to_free_end(point));
      const double step = std::min(sample_spacing * detail / point.speed, (segment_.last - segment_.first) / 72);
      parameter = parameter + 1.2 * step < segment_.last ? parameter + step : segment_.last;
    }
    limit_slope(result, &FrontSample::local_size, 1);
    for (FrontSample& sample : result) sample.detail_size = sample.local_size;
    if (segment_.ends[0] == FrontEnd::free_surface) result.front().detail_size *= end_shrinkage;
    if (segment_.ends[1] == FrontEnd::free_surface) result.back().detail_size *= end_shrinkage;
    limit_slope(result, &FrontSample::detail_size, end_recovery);
    measure_length_scales(result);
    return result;
  }

 private:
  FrontPoint at(double parameter) const { return cracks_[crack_].shape->front_point({segment_.curve, parameter}); }

  [[noreturn]] void refuse(const std::string& message) const {
    throw ModelError(ModelError::Subject::crack, crack_, "", message);
  }

  double distance_to_free_end(const FrontPoint& point) const {
    double least = infinity;
    for (int end = 0; end < 2; ++end) {
      if (segment_.ends[end] != FrontEnd::free_surface) continue;
      least = std::min(least, (at(end == 0 ? segment_.first : segment_.last).position - point.position).norm());
    }
    return least;
  }

  double local_size(const FrontPoint& point) const {
    const auto place = [&] { return place_text(point.position); };
    // Toward an oblique end the ligament vanishes of itself, and is no reason to refine without bound.
    const double from_end = distance_to_free_end(point);
    double ligament = std::max(distance_to_surface(surface_, point), 0.25 * typical_ - from_end);
    if (from_end < typical_) ligament = std::max(ligament, 0.02 * typical_);
    if (ligament <= least_gap * typical_) {
      refuse(
          fmt::format("the front touches a surface near {}, where K has no finite value; leave a ligament of at "
                      "least {:.2g} mm, or let the crack break through",
                      place(), 2 * least_gap * typical_));
    }
    double size = std::min({largest_, point.reach, ligament});
    for (int other = 0; other < count(cracks_); ++other) {
      if (other == crack_) continue;
      const double gap = cracks_[other].shape->level_sets(point.position).distance_to_crack();
      if (gap < least_gap * typical_) {
        refuse(fmt::format("cracks {} and {} cross or touch near {}; move them apart, or describe them as one crack",
                           crack_ + 1, other + 1, place()));
      }
      size = std::min(size, gap);
    }
    return size;
  }

  // The field changes along the front as the detail size does, and as the front curves away from a straight cell.
  void measure_length_scales(std::vector<FrontSample>& samples) const {
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const FrontSample& before = samples[i > 0 ? i - 1 : i];
      const FrontSample& after = samples[std::min(i + 1, samples.size() - 1)];
      const double slope = std::abs(after.detail_size - before.detail_size) / (after.arc_length - before.arc_length);
      const double size = samples[i].detail_size;
      const double bend = size * cracks_[crack_].shape->level_sets(samples[i].position).curvature;
      samples[i].length_scale = size / std::clamp(std::max(slope, std::sqrt(std::abs(bend))), 1 / largest_stretch, 1.0);
      samples[i].length_scale = std::max(size, scale_beside_notches(samples[i]));
    }
    limit_slope(samples, &FrontSample::length_scale, 1);
  }

  // K changes quickly along a front where a weld toe crosses over it or turns away, and not where one runs beside it.
  double scale_beside_notches(const FrontSample& sample) const {
    double scale = sample.length_scale;
    for (const auto& [from, to] : notches_) {
      const Vector edge = to - from;
      const double share = std::clamp((sample.position - from).dot(edge) / edge.squaredNorm(), 0.0, 1.0);
      const double distance = (from + share * edge - sample.position).norm();
      if (distance < scale) scale = std::min(scale, distance * edge.norm() / edge.cross(sample.tangent).norm());
    }
    return scale;
  }

  void limit_slope(std::vector<FrontSample>& samples, double FrontSample::*size, double slope) const {
    grade_sizes(
        count(samples) - 1, segment_.closed(), [&](int i) -> double& { return samples[i].*size; },
        [&](int edge) { return slope * std::abs(samples[edge + 1].arc_length - samples[edge].arc_length); });
  }

  const BodySurface& surface_;
  const std::vector<NotchLine>& notches_;
  const PlacedCracks& cracks_;
  int crack_;
  const FrontSegment& segment_;
  double largest_ = 0;
  double typical_ = 0;
};

}  // namespace

void measure_local_sizes(const Mesh& base, PlacedCracks& cracks) {
  std::vector<CellFace> faces = boundary_faces(base);
  // The domain integrals need one material, so a border between regions limits the size as a surface does.
  if (has_regions(base)) {
    const auto neighbours = face_neighbours(base);
    for (int cell = 0; cell < count(base.cells); ++cell) {
      for (const CellFace other : neighbours[cell]) {
        if (other.cell >= 0 && base.cells[other.cell].region > base.cells[cell].region) faces.push_back(other);
      }
    }
  }
  const BodySurface surface(base, std::move(faces));
  const std::vector<NotchLine> notches = transformed(find_notches(base), [&](const Notch& notch) {
    const auto& vertices = base.cells[notch.cell].vertices;
    return NotchLine{base.vertices[vertices[notch.ends[0]]], base.vertices[vertices[notch.ends[1]]]};
  });
  const double body_size = bounding_box(base).diagonal().norm();
  for (int crack = 0; crack < count(cracks); ++crack) {
    for (FrontSegment& segment : cracks[crack].segments) {
      segment.samples = SegmentSampler(surface, notches, cracks, crack, segment, body_size).samples();
    }
  }
}

}  // namespace crackfront
