#include "growth/crack_family.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "meshing/elliptical_crack.h"
#include "meshing/straight_crack.h"

namespace crackfront {

CrackFamily CrackFamily::ellipse(std::vector<double> depths, std::vector<double> half_lengths,
                                 const CrackPlane& plane) {
  return {"ellipse", plane, std::move(depths), std::move(half_lengths)};
}

CrackFamily CrackFamily::edge(const std::vector<double>& depths, const CrackPlane& plane) {
  return {"edge", plane, depths, std::vector(depths.size(), absent)};
}

CrackFamily CrackFamily::through(const std::vector<double>& half_lengths, const CrackPlane& plane) {
  return {"through", plane, std::vector(half_lengths.size(), absent), half_lengths};
}

std::string CrackFamily::size_key() const {
  if (shape == "surface") return "path";
  if (shape == "spline") return source.has("path") ? "path" : "points";
  return shape == "through" ? "half_length" : "depth";
}

std::shared_ptr<const Crack> CrackFamily::at(int front) const {
  if (!surfaces.empty()) return surfaces.at(surfaces.size() > 1 ? front : 0);
  if (shape == "spline") return outlines.at(outlines.size() > 1 ? front : 0);
  if (shape == "edge") return std::make_shared<StraightCrack>(StraightCrack::edge(plane, depths[front]));
  if (shape == "through") return std::make_shared<StraightCrack>(StraightCrack::through(plane, half_lengths[front]));
  return std::make_shared<EllipticalCrack>(plane, depths[front], half_lengths[front]);
}

bool CrackFamily::has_default_place() const {
  return !sheet && !is_at_hot_spot && !near && plane.center.isZero(0) && plane.normal.cwiseAbs() == Vector::UnitZ() &&
         plane.depth_direction == Vector::UnitY();
}

KSource path_through_fronts(const CrackFamily& crack) {
  if (crack.shape == "ellipse") return tabulated_k(crack.depths, crack.half_lengths, Interpolation::power_law);
  return [](double /*size*/) { return std::numeric_limits<double>::quiet_NaN(); };
}

CrackSize size_of_front(const CrackFamily& crack, int front) {
  return {crack.growing_sizes()[front], crack.shape == "ellipse" ? crack.half_lengths[front] : std::nan("")};
}

std::vector<CrackSize> sizes_of_fronts(const CrackFamily& crack) {
  std::vector<CrackSize> sizes(crack.depths.size());
  for (int front = 0; front < count(sizes); ++front) sizes[front] = size_of_front(crack, front);
  return sizes;
}

std::optional<int> find_front(const CrackFamily& crack, const CrackSize& size) {
  for (int front = 0; front < count(crack.depths); ++front) {
    const CrackSize own = size_of_front(crack, front);
    if (own.depth == size.depth && !(std::abs(own.half_length - size.half_length) > 0)) return front;
  }
  return std::nullopt;
}

std::pair<double, double> size_range(const CrackFamily& crack) {
  std::vector<double> sizes;
  if (crack.sheet) {
    const double radius = crack.sheet->facets().box().diagonal().norm() / 2;
    return {crack.surfaces.empty() ? radius / 4 : std::min(crack.depths.front(), crack.half_lengths.front()), radius};
  }
  if (crack.drawing) {
    const PlaneBox box = box_of(crack.drawing->points(crack.drawing->parameters(1)));
    const double farthest = box.min().cwiseAbs().cwiseMax(box.max().cwiseAbs()).norm();
    return {std::max(box.sizes().minCoeff() / 2, farthest / 20), farthest};
  }
  for (const std::vector<double>* list : {&crack.depths, &crack.half_lengths})
    std::copy_if(list->begin(), list->end(), std::back_inserter(sizes), [](double size) { return size > 0; });
  const auto [least, largest] = std::minmax_element(sizes.begin(), sizes.end());
  return {*least, *largest};
}

}  // namespace crackfront
