#include "meshing/sheet/sheet_survey.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <set>

#include "meshing/box_tree.h"
#include "meshing/containers.h"
#include "meshing/sheet/surface_crack.h"

namespace crackfront {
namespace {

// Sizes are given as a front's own size is, and so cells are 0.4 of them at a coarseness of one.
constexpr double size_over_radius = 1.1;
constexpr double size_over_distance = 0.5;   // from the front: no bend asks for less
constexpr double slightest_kink = 0.06;      // radians
constexpr double kink_over_distance = 0.75;  // for a kink of 45 degrees
constexpr double kink_stretch = 6;

class SheetSampler {
 public:
  SheetSampler(const Sheet& sheet, const Mesh& base, const CellLocator& locator)
      : sheet_(sheet), locator_(locator), body_(bounding_box(base)) {}

  std::vector<SheetSample> samples(double spacing) {
    samples_.clear();
    for (int triangle = 0; triangle < count(sheet_.facets().triangles); ++triangle) {
      if (!sheet_.facets().is_sliver(triangle)) add(triangle, Tensor::Identity(), spacing);
    }
    return samples_;
  }

 private:
  // The piece has the shares of a corner in each column.
  void add(int triangle, const Tensor& piece, double spacing) {
    Tensor corners;
    for (int i = 0; i < 3; ++i) corners.col(i) = sheet_.position(triangle, piece.col(i));
    const Box box(corners.rowwise().minCoeff(), corners.rowwise().maxCoeff());
    if (!widened(box, 0.2 * box.diagonal().norm()).intersects(body_)) return;
    const Tensor edges = corners(Eigen::indexing::all, {1, 2, 0}) - corners;
    Eigen::Index longest = 0;
    const double size = edges.colwise().norm().maxCoeff(&longest);
    const Vector area = edges.col(0).cross(edges.col(1)) / 2;
    if (size < spacing) {
      const Vector position = sheet_.position(triangle, piece.rowwise().mean());
      if (locator_.find(position)) samples_.push_back({position, area.normalized(), area.norm(), size, triangle});
      return;
    }
    for (const long moved : {longest, (longest + 1) % 3}) {
      Tensor half = piece;
      half.col(moved) = (piece.col(longest) + piece.col((longest + 1) % 3)) / 2;
      add(triangle, half, spacing);
    }
  }

  const Sheet& sheet_;
  const CellLocator& locator_;
  Box body_;
  std::vector<SheetSample> samples_;
};

double curvature_of(const Sheet& sheet, int triangle) {
  double largest = 0;
  for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge)
    largest = std::max(largest, (sheet.normals()[edge] - sheet.normals()[Facets::next(edge)]).norm() /
                                    sheet.facets().edge(edge).norm());
  return largest;
}

class FeatureFinder {
 public:
  FeatureFinder(const CellLocator& locator, PlacedCrack& crack) : locator_(locator), crack_(crack) {}

  void add_bend(const SheetSample& sample) {
    const double radius = size_over_radius / curvature_of(sheet_, sample.triangle);
    if (!std::isfinite(radius)) return;
    const double distance = distance_to_front(sample.position);
    const double size = std::max(radius, size_over_distance * distance);
    if (size < 3 * distance) add(sample.position, Vector::UnitX(), size, size);
  }

  void add_kink(int edge, int twin) {
    const std::vector<Vector>& normals = sheet_.normals();
    const double angle =
        ((normals[edge] - normals[Facets::next(twin)]).norm() + (normals[twin] - normals[Facets::next(edge)]).norm()) /
        2;
    if (angle < slightest_kink) return;
    const Vector along = sheet_.facets().edge(edge);
    for (double share = 0; share < 1;) {
      const Vector position = sheet_.facets().point(edge) + share * along;
      const double distance = std::max(distance_to_front(position), least_distance_);
      const double size = kink_over_distance * distance * std::sqrt(pi / 4 / angle);
      if (locator_.find(position))
        add(position, along.normalized(), size, std::min(kink_stretch * size, std::max(size, radius_of_line(edge))));
      share += 0.1 * size / along.norm();
    }
  }

 private:
  double distance_to_front(const Vector& position) const {
    return (crack_.shape->front_point(crack_.shape->nearest(position)).position - position).norm();
  }

  // A kink is a former front, and curves about as the nearest one does.
  double radius_of_line(int edge) const {
    const FrontPoint front = crack_.shape->front_point(crack_.shape->nearest(sheet_.facets().point(edge)));
    return 0.5 / std::max(std::abs(crack_.shape->level_sets(front.position).curvature), 1e-12);
  }

  // One is enough in each cube of a tenth of its size.
  void add(const Vector& position, const Vector& tangent, double size, double length) {
    const double level = std::floor(std::log2(size / 8));
    const Eigen::Array3d cube = (position / std::exp2(level)).array().floor();
    if (taken_.insert({level, cube[0], cube[1], cube[2]}).second)
      crack_.features.push_back({0, position, tangent, 0, size, size, length});
  }

  double least_local_size() const {
    double least = infinity;
    for (const FrontSegment& segment : crack_.segments) {
      for (const FrontSample& sample : segment.samples) least = std::min(least, sample.local_size);
    }
    return least;
  }

  const CellLocator& locator_;
  PlacedCrack& crack_;
  const Sheet& sheet_ = crack_.shape->curved()->sheet();
  double least_distance_ = least_local_size();
  std::set<std::array<double, 4>> taken_;
};

BoxTree tree_of(const std::vector<SheetSample>& samples) {
  return BoxTree(
      transformed(samples, [](const SheetSample& sample) { return widened(Box(sample.position), sample.size / 2); }));
}

// A crack cuts only material that it reaches from a front. Specks along its mouth do not count.
int pieces_without_front(const std::vector<SheetSample>& samples, const PlacedCrack& crack) {
  const BoxTree tree = tree_of(samples);
  const int fronts = count(samples);
  boost::disjoint_sets_with_storage<> joined(fronts + 1);
  double whole = 0;
  double spacing = 0;
  for (int i = 0; i < fronts; ++i) {
    for (const int other : tree.meeting(widened(Box(samples[i].position), samples[i].size / 2)))
      joined.union_set(i, other);
    whole += samples[i].area;
    spacing = std::max(spacing, samples[i].size);
  }
  for (const FrontSegment& segment : crack.segments) {
    for (const FrontSample& sample : segment.samples) {
      for (const int other : tree.meeting(widened(Box(sample.position), spacing / 2))) joined.union_set(fronts, other);
    }
  }
  std::vector<double> areas(fronts + 1, 0);
  for (int i = 0; i < fronts; ++i) areas[joined.find_set(i)] += samples[i].area;
  areas[joined.find_set(fronts)] = 0;
  return static_cast<int>(std::count_if(areas.begin(), areas.end(), [&](double area) { return area > 0.005 * whole; }));
}

}  // namespace

// The first pass finds how much of the sheet is in the body.
std::vector<SheetSample> samples_in_body(const Sheet& sheet, const Mesh& base, const CellLocator& locator) {
  SheetSampler sampler(sheet, base, locator);
  const Box common = widened(sheet.facets().box(), 1e-9).intersection(bounding_box(base));
  if (common.isEmpty()) return {};
  const double spacing = common.diagonal().norm() / 60;
  std::vector<SheetSample> samples = sampler.samples(spacing);
  return count(samples) < 2000 ? sampler.samples(spacing / 3) : samples;
}

void survey_surface(const Mesh& base, const CellLocator& locator, PlacedCrack& crack) {
  const Sheet& sheet = crack.shape->curved()->sheet();
  const std::vector<SheetSample> samples = samples_in_body(sheet, base, locator);
  FeatureFinder finder(locator, crack);
  const std::vector<int> twins = twin_edges(sheet.facets());
  for (int edge = 0; edge < count(twins); ++edge) {
    if (twins[edge] > edge) finder.add_kink(edge, twins[edge]);
  }
  for (const SheetSample& sample : samples) finder.add_bend(sample);
  if (!samples.empty()) crack.pieces_left_uncut = pieces_without_front(samples, crack);
}

std::optional<Vector> find_crossing(const Mesh& base, const CellLocator& locator, const Sheet& sheet,
                                    const Crack& other) {
  const std::vector<SheetSample> samples = samples_in_body(sheet, base, locator);
  if (samples.empty()) return std::nullopt;
  const BoxTree tree = tree_of(samples);
  const auto levels =
      transformed(samples, [&](const SheetSample& sample) { return other.level_sets(sample.position); });
  for (int i = 0; i < count(samples); ++i) {
    if (levels[i].psi >= 0 || levels[i].phi < 0 || levels[i].phi > samples[i].size) continue;
    for (const int near : tree.meeting(widened(Box(samples[i].position), samples[i].size / 2))) {
      if (levels[near].psi < 0 && levels[near].phi <= 0) return samples[i].position;
    }
  }
  return std::nullopt;
}

}  // namespace crackfront
