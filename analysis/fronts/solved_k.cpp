#include "analysis/fronts/solved_k.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "analysis/fronts/acting_k.h"
#include "growth/life_doubts.h"
#include "meshing/ray.h"
#include "postproc/tip_fields.h"

namespace crackfront {
namespace {

constexpr double degree = pi / 180;
constexpr double below_surface = 15 * degree;  // outside the free-surface layer for any shape

double from_length_axis(double angle) { return std::abs(std::remainder(angle, pi)); }

// One point of a front, under every load case that takes part.
struct Candidate {
  ModalK k;
  LoadVector error{};
};

class CandidateReader {
 public:
  CandidateReader(const Structure& structure, const AssessmentSetup& setup, const SifTable& table, int front)
      : material_(structure.problem.material) {
    for (const int load : setup.loads.load_cases()) {
      scales_.push_back(largest_k(tables_.emplace_back(rows_of(table, front, load, setup.crack))));
    }
  }

  // Those of an angle's four mirror images that the front comes nearest to.
  std::vector<Candidate> images_of(double angle) const {
    const auto miss = [&](double image) {
      return std::floor(std::abs(std::remainder(row_at_angle(tables_.front(), image).angle - image, 360)) / 3);
    };
    const std::array images{angle, 180 - angle, 180 + angle, 360 - angle};
    const double least = std::min({miss(images[0]), miss(images[1]), miss(images[2]), miss(images[3])});
    std::vector<Candidate> found;
    for (const double image : images) {
      if (miss(image) == least) found.push_back(read([&](const SifTable& rows) { return row_at_angle(rows, image); }));
    }
    return found;
  }

  std::vector<Candidate> whole_front() const {
    std::vector<Candidate> found;
    for (int i = 0; i < count(tables_.front()); ++i) {
      if (!tables_.front()[i].in_surface_layer()) found.push_back(read([&](const SifTable& rows) { return rows[i]; }));
    }
    return found;
  }

 private:
  Candidate read(const std::function<SifRow(const SifTable&)>& row_of) const {
    Candidate candidate;
    std::vector<Vector> k;
    for (int place = 0; place < count(tables_); ++place) {
      const SifRow row = row_of(tables_[place]);
      k.push_back(row.k);
      candidate.error[place] = row.error * scales_[place];
    }
    candidate.k = modal_k(material_, k);
    return candidate;
  }

  Material material_;
  std::vector<SifTable> tables_;
  std::vector<double> scales_;
};

// A load may open one image as much as it closes another. Noise must not choose between those from front to front, so
// the one that is opened has a little in hand.
const Candidate& fastest(const GrowthProblem& problem, const std::vector<Candidate>& candidates) {
  const auto drive = [&](const Candidate& candidate) {
    const Modes leading = candidate.k.under(leading_load(problem));
    const ModalK k = candidate.k.times(leading.opening < -0.1 * leading.size() ? 0.98 : 1);
    return std::pair{(*problem.rate)(load_at(problem, k)), problem.rate->largest_range(k)};
  };
  return *std::max_element(candidates.begin(), candidates.end(),
                           [&](const Candidate& left, const Candidate& right) { return drive(left) < drive(right); });
}

}  // namespace

CrackRoom measure_room(const Structure& structure, int crack) {
  const CrackFamily& family = structure.cracks[crack];
  const CrackPlane& plane = family.plane;
  const CellLocator locator(structure.base);
  std::vector<Station> stations = place_stations(structure.fronts.front());
  const auto reach = [&](const Vector& start, const Vector& direction) {
    return (start - plane.center).dot(direction) +
           follow_ray(structure.base, locator, start, direction, family.growing_sizes().front()).distance;
  };
  const bool meets_surface = std::any_of(stations.begin(), stations.end(), [&](const Station& station) {
    return station.crack == crack && station.in_surface_layer;
  });
  stations.erase(
      std::remove_if(stations.begin(), stations.end(),
                     [&](const Station& station) { return station.crack != crack || station.in_surface_layer; }),
      stations.end());

  CrackRoom room;
  if (family.shape != "ellipse") {
    room.kind = family.shape == "edge" ? FlawKind::long_flaw : FlawKind::through;
    for (const Station& station : stations)
      room.limit.depth = std::min(room.limit.depth, reach(station.point.position, station.point.advance));
    const FrontPoint& point = stations[stations.size() / 4].point;
    const double root = -reach(point.position, -point.advance);
    room.root = root > 1e-3 * family.growing_sizes().front() ? root : 0;
    return room;
  }
  const auto near = [&](double angle) {
    std::vector<Vector> positions;
    for (const Station& station : stations) {
      if (std::abs(from_length_axis(station.point.angle) - angle) < 3 * degree)
        positions.push_back(station.point.position);
    }
    return positions;
  };
  room.kind = near(pi / 2).empty() ? FlawKind::corner : meets_surface ? FlawKind::surface : FlawKind::embedded;
  room.angles = {room.kind == FlawKind::corner ? pi / 2 - below_surface : pi / 2, meets_surface ? below_surface : 0};
  if (near(room.angles[0]).empty() || near(room.angles[1]).empty()) {
    throw family.source.error("center",
                              "a crack that grows needs its depth and its length inside the body; "
                              "put its center on the surface, on an edge, or well inside");
  }
  const auto outward = [&](const Vector& position, const Vector& axis) -> Vector {
    return std::copysign(1.0, (position - plane.center).dot(axis)) * axis;
  };
  for (const Vector& deep : near(room.angles[0]))
    room.limit.depth = std::min(room.limit.depth, reach(deep, outward(deep, plane.depth_direction)));
  for (const Vector& deep : near(room.angles[0])) {
    const double distance = reach(deep, outward(deep, plane.depth_direction));
    if (room.kind == FlawKind::embedded) room.other_cover = std::max(room.other_cover, distance);
  }
  // The length is measured halfway through a wall, where a curved face does not cut it short.
  Vector start = near(room.angles[0]).front();
  const Vector inward = outward(start, plane.depth_direction);
  const auto at_depth = [&](double depth) -> Vector {
    return start + (depth - (start - plane.center).dot(inward)) * inward;
  };
  // Over a web, the wall is the flange, through which the crack breaks beside that web.
  for (const Vector& side : meets_surface ? near(room.angles[1]) : std::vector<Vector>()) {
    const Vector along = outward(side, plane.length_direction());
    const Vector shallow = at_depth(family.depths.front() / 2);
    const double narrow = reach(at_depth(room.limit.depth / 2), along);
    const double wide = reach(shallow, along);
    if (narrow > 0 && wide > 2 * narrow)
      room.limit.depth = std::min(
          room.limit.depth,
          reach(shallow + (std::min(3 * narrow, (narrow + wide) / 2) - (shallow - plane.center).dot(along)) * along,
                inward));
  }
  start = at_depth(meets_surface ? room.limit.depth / 2 : 0);
  for (const Vector& side : near(room.angles[1])) {
    const double distance = reach(start, outward(side, plane.length_direction()));
    room.limit.half_length = std::min(room.limit.half_length, distance);
    room.other_side = std::max(room.other_side, distance);
  }
  for (const Vector& deep : near(room.angles[0])) {
    if (room.kind == FlawKind::corner && outward(deep, plane.depth_direction) != inward)
      room.has_depth_in_surface = true;
  }
  return room;
}

SolvedSize k_at_growth_points(const Structure& structure, const AssessmentSetup& setup, const CrackRoom& room,
                              const SifTable& table, int front) {
  const CrackFamily& family = structure.cracks[setup.crack];
  const CandidateReader reader(structure, setup, table, front);
  const auto peak = [&](const Candidate& candidate) { return peak_k(setup.problem, candidate.k); };
  SolvedSize solved{size_of_front(family, front)};
  FrontModes at_peak;
  bool peaks_elsewhere = false;
  for (int point = 0; point < (family.shape == "ellipse" ? 2 : 1); ++point) {
    const std::vector<Candidate> candidates =
        family.shape == "ellipse" ? reader.images_of(room.angles[point] / degree) : reader.whole_front();
    const Candidate& growing = fastest(setup.problem, candidates);
    solved.k[point] = growing.k.opening;
    solved.shear[point] = growing.k.shear.value_or(ShearK{});
    solved.error[point] = growing.error;
    const Candidate& highest =
        *std::max_element(candidates.begin(), candidates.end(),
                          [&](const Candidate& left, const Candidate& right) { return peak(left) < peak(right); });
    const bool is_higher = peak(highest) > 1.01 * peak(growing);
    at_peak[point] = is_higher ? highest.k : growing.k;
    peaks_elsewhere = peaks_elsewhere || is_higher;
  }
  if (peaks_elsewhere && can_fail(setup.problem)) solved.at_peak = at_peak;
  return solved;
}

// Anywhere on the front, under any load that cycles and is not a minor one.
bool is_mixed_mode(const Structure& structure, const AssessmentSetup& setup, const SifTable& table, int front) {
  const std::vector<Candidate> points = CandidateReader(structure, setup, table, front).whole_front();
  double largest = 0;
  std::vector<std::pair<double, double>> sizes_and_shears;
  for (const LoadVector& load : setup.problem.rate->typical_loads()) {
    auto& [size, shear] = sizes_and_shears.emplace_back();
    for (const Candidate& point : points) {
      size = std::max(size, std::abs(point.k.under(load).opening));
      shear = std::max(shear, point.k.under(load).shear());
    }
    largest = std::max({largest, size, shear});
  }
  return std::any_of(sizes_and_shears.begin(), sizes_and_shears.end(), [&](const std::pair<double, double>& one) {
    return one.second > 0.25 * std::max(one.first, minor_load_share * largest);
  });
}

std::vector<ListedK> listed_k(const Structure& structure, const LifeSetup& setup, const SifTable& table) {
  const Material& material = structure.problem.material;
  std::vector<ListedK> fronts;
  for (int front = 0; front < count(structure.fronts); ++front) {
    const SifTable rows = rows_of(table, front, setup.load, setup.crack);
    const SifRow point = growth_point(rows, structure.cracks[setup.crack],
                                      [&](const Vector& k) { return energy_release_rate(material, k); });
    ListedK& here = fronts.emplace_back(ListedK{equivalent_k(material, point.k), point.error * largest_k(rows)});
    here.is_mixed = point.k.tail<2>().norm() > std::max(0.25 * std::abs(point.k[0]), 3 * here.error);
    for (const SifRow& row : rows) {
      if (!row.in_surface_layer() && std::abs(std::remainder(row.angle, 180)) <= 20)
        here.side_k = std::max(here.side_k, std::abs(equivalent_k(material, row.k)));
    }
  }
  return fronts;
}

}  // namespace crackfront
