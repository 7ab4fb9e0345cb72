#include "meshing/front_tracing.h"

#include <algorithm>
#include <cmath>

#include "meshing/cell_geometry.h"
#include "meshing/model_error.h"

namespace crackfront {
namespace {

class CurveTracer {
 public:
  CurveTracer(const Mesh& base, const CellLocator& locator, const Crack& crack, int curve)
      : base_(base), locator_(locator), crack_(crack), curve_(curve) {}

  FrontPoint at(double parameter) const { return crack_.front_point({curve_, parameter}); }

  // A front that runs along a surface lying in the crack's own plane has material on one side only.
  bool inside(double parameter) const {
    const FrontPoint point = at(parameter);
    const auto found = locator_.find(point.position);
    if (!found) return false;
    const Vector offset = 1e-7 * longest_edge(base_, base_.cells[found->cell]) * point.normal;
    return locator_.find(point.position + offset) && locator_.find(point.position - offset);
  }

  // Parameters close enough together that no wall or gap the mesh resolves falls between two of them.
  void scan(double from, double to, std::vector<double>& parameters) const {
    const Vector start = at(from).position;
    const Vector end = at(to).position;
    const double chord = (end - start).norm();
    const Vector margin = Vector::Constant(0.1 * chord);
    const auto cells = locator_.cells_near({start.cwiseMin(end) - margin, start.cwiseMax(end) + margin});
    const bool too_long = std::any_of(cells.begin(), cells.end(),
                                      [&](int cell) { return chord > longest_edge(base_, base_.cells[cell]) / 32; });
    if (!too_long) {
      parameters.push_back(to);
      return;
    }
    scan(from, (from + to) / 2, parameters);
    scan((from + to) / 2, to, parameters);
  }

  double crossing(double inner, double outer) const {
    for (int step = 0; step < 45; ++step) {
      const double middle = (inner + outer) / 2;
      (inside(middle) ? inner : outer) = middle;
    }
    return inner;
  }

  FrontEnd end_kind(double parameter, const std::vector<bool>& mirror_faces) const {
    const FrontPoint point = at(parameter);
    const Vector tangent = point.advance.cross(point.normal);
    for (const int cell : locator_.cells_near(Box(point.position))) {
      const Barycentric location = CellGeometry(base_, base_.cells[cell]).locate(point.position);
      for (int face = 0; face < 4 && location.minCoeff() > -1e-6; ++face) {
        const int boundary = base_.cells[cell].boundary[face];
        if (boundary != interior_face && mirror_faces[boundary] && location[face] < 1e-6 &&
            std::abs(outward_normal(base_, {cell, face}).dot(tangent)) > 1 - 1e-6) {
          return FrontEnd::mirror;
        }
      }
    }
    return FrontEnd::free_surface;
  }

  bool is_on_surface(double parameter) const {
    const Vector position = at(parameter).position;
    const Vector margin = Vector::Constant(1e-4 * (position - crack_.origin()).norm());
    for (const int cell : locator_.cells_near({position - margin, position + margin})) {
      const Barycentric location = CellGeometry(base_, base_.cells[cell]).locate(position);
      for (int face = 0; face < 4 && location.minCoeff() > -0.02; ++face) {
        if (base_.cells[cell].boundary[face] != interior_face && location[face] < 0.02) return true;
      }
    }
    return false;
  }

 private:
  const Mesh& base_;
  const CellLocator& locator_;
  const Crack& crack_;
  int curve_;
};

std::vector<std::array<double, 2>> inside_ranges(const CurveTracer& tracer, const FrontCurve& curve) {
  constexpr int pieces = 720;
  std::vector<double> parameters{curve.first};
  const auto piece_start = [&](int piece) { return curve.first + (curve.last - curve.first) * piece / pieces; };
  for (int piece = 0; piece < pieces; ++piece) tracer.scan(piece_start(piece), piece_start(piece + 1), parameters);
  parameters.back() = curve.last;

  std::vector<std::array<double, 2>> ranges;
  bool was_inside = tracer.inside(curve.first);
  if (was_inside) ranges.push_back({curve.first, curve.last});
  for (std::size_t i = 1; i < parameters.size(); ++i) {
    const bool is_inside = tracer.inside(parameters[i]);
    if (is_inside && !was_inside) ranges.push_back({tracer.crossing(parameters[i], parameters[i - 1]), curve.last});
    if (!is_inside && was_inside) ranges.back()[1] = tracer.crossing(parameters[i - 1], parameters[i]);
    was_inside = is_inside;
  }
  if (curve.closed && ranges.size() > 1 && ranges.front()[0] == curve.first && ranges.back()[1] == curve.last) {
    ranges.front()[0] = ranges.back()[0] - (curve.last - curve.first);
    ranges.pop_back();
  }
  return ranges;
}

// The search's tolerance leaves an end a hair outside the body. Most ends lie on an axis of the crack.
double snap_to_quarter(double parameter, double period) {
  const double quarter = std::round(4 * parameter / period) * period / 4;
  return std::abs(parameter - quarter) < 1e-5 * period ? quarter + 0.0 : parameter;
}

}  // namespace

std::vector<FrontSegment> trace_fronts(const Mesh& base, const CellLocator& locator, const Crack& crack,
                                       const std::vector<bool>& mirror_faces) {
  std::vector<FrontSegment> segments;
  const std::vector<FrontCurve> curves = crack.curves(bounding_box(base));
  for (int curve = 0; curve < count(curves); ++curve) {
    const CurveTracer tracer(base, locator, crack, curve);
    const double period = curves[curve].last - curves[curve].first;
    const bool has_axes = curves[curve].closed && !crack.is_drawn();
    for (const auto& [first, last] : inside_ranges(tracer, curves[curve])) {
      if (last - first < (curves[curve].closed ? 1e-3 : 1e-7) * period) continue;  // the curve only touches the body
      FrontSegment& segment = segments.emplace_back();
      segment.curve = curve;
      segment.first = has_axes ? snap_to_quarter(first, period) : first;
      segment.last = has_axes ? snap_to_quarter(last, period) : last;
      segment.period = curves[curve].closed ? period : 0;
      if (!curves[curve].closed || last - first < period) {
        for (const double end : {first, last}) {
          if (tracer.is_on_surface(end)) continue;
          throw ModelError(ModelError::Subject::body, 0, "",
                           "a front breaks off inside the material near " + place_text(tracer.at(end).position) +
                               ", where the mesh has a gap or a folded cell");
        }
        segment.ends = {tracer.end_kind(segment.first, mirror_faces), tracer.end_kind(segment.last, mirror_faces)};
      }
    }
  }
  return segments;
}

}  // namespace crackfront
