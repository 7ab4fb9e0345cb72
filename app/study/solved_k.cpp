#include "app/study/solved_k.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "app/study/handbook_input.h"
#include "meshing/ray.h"
#include "postproc/tip_fields.h"

namespace crackfront {
namespace {

constexpr double degree = pi / 180;
constexpr double below_surface = 15 * degree;  // outside the free-surface layer for any shape

double from_length_axis(double angle) { return std::abs(std::remainder(angle, pi)); }

// The angle, among a point's four mirror images, at which the front is in the body and K is largest.
double most_loaded_image(const SifTable& rows, double angle) {
  std::pair<std::pair<double, double>, double> best{{-unbounded, 0}, angle};
  for (const double image : {angle, 180 - angle, 180 + angle, 360 - angle}) {
    const SifRow row = row_at_angle(rows, image);
    best = std::max(best, {{-std::floor(std::abs(std::remainder(row.angle - image, 360)) / 3), row.k.norm()}, image});
  }
  return best.second;
}

}  // namespace

CrackRoom measure_room(const Study& study, int crack) {
  const CrackFamily& family = study.cracks[crack];
  const CrackPlane& plane = family.plane;
  const CellLocator locator(study.base);
  std::vector<Station> stations = place_stations(study.fronts.front());
  const auto reach = [&](const Vector& start, const Vector& direction) {
    return (start - plane.center).dot(direction) +
           follow_ray(study.base, locator, start, direction, family.growing_sizes().front()).distance;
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
    throw study.input.all("crack")[crack].error("center",
                                                "a crack that grows needs its depth and its length inside the body; "
                                                "put its center on the surface, on an edge, or well inside");
  }
  const auto outward = [&](const Vector& position, const Vector& axis) -> Vector {
    return std::copysign(1.0, (position - plane.center).dot(axis)) * axis;
  };
  for (const Vector& deep : near(room.angles[0]))
    room.limit.depth = std::min(room.limit.depth, reach(deep, outward(deep, plane.depth_direction)));
  // The length is measured halfway through a wall, where a curved face does not cut it short.
  Vector start = near(room.angles[0]).front();
  const Vector inward = outward(start, plane.depth_direction);
  start += ((meets_surface ? room.limit.depth / 2 : 0) - (start - plane.center).dot(inward)) * inward;
  for (const Vector& side : near(room.angles[1]))
    room.limit.half_length = std::min(room.limit.half_length, reach(start, outward(side, plane.length_direction())));
  return room;
}

SolvedSize k_at_growth_points(const Study& study, const AssessmentSetup& setup, const CrackRoom& room,
                              const SifTable& table, int front) {
  const CrackFamily& family = study.cracks[setup.crack];
  const std::vector<int>& loads = setup.loads.load_cases();
  const SifTable leading = rows_of(table, front, loads.front(), setup.crack);
  SolvedSize solved{size_of_front(family, front)};
  for (int place = 0; place < count(loads); ++place) {
    const SifTable rows = rows_of(table, front, loads[place], setup.crack);
    for (int point = 0; point < (family.shape == "ellipse" ? 2 : 1); ++point) {
      const auto is_driven_most = [position = growth_point(leading, family).position](const SifRow& row) {
        return row.position == position;
      };
      const SifRow row = family.shape == "ellipse"
                             ? row_at_angle(rows, most_loaded_image(leading, room.angles[point] / degree))
                             : *std::find_if(rows.begin(), rows.end(), is_driven_most);
      solved.k[point][place] = equivalent_k(study.problem.material, row.k);
      solved.error[point][place] = row.error * largest_k(rows);
    }
  }
  return solved;
}

bool is_mixed_mode(const Study& study, const AssessmentSetup& setup, const SifTable& table, int front) {
  const SifTable rows = rows_of(table, front, setup.loads.load_cases().front(), setup.crack);
  return growth_point(rows, study.cracks[setup.crack]).k.tail<2>().norm() > 0.25 * largest_k(rows);
}

}  // namespace crackfront
