#include "meshing/size_field.h"

#include <algorithm>
#include <stdexcept>

namespace crackfront {
namespace {

// At a coarseness of 1:
constexpr double front_cell = 0.4;      // cell size on the front, over the front's own size there
constexpr double growth = 0.9;          // of the cell size with distance from the front
constexpr double largest_growth = 1.1;  // at any coarseness; beyond it cells cannot keep a good shape
constexpr double tip_zone_reach = 2.5;  // reach of the branch functions, in front cells

}  // namespace

SizeField::SizeField(const PlacedCracks& cracks, double coarseness) : coarseness_(coarseness) {
  for (int crack = 0; crack < count(cracks); ++crack) {
    for (const FrontSegment& segment : cracks[crack].segments) add_clusters(crack, segment.samples);
    add_clusters(-1, cracks[crack].features);
  }
}

void SizeField::add_clusters(int crack, const std::vector<FrontSample>& samples) {
  constexpr int cluster_size = 12;
  for (int first = 0; first < count(samples); first += cluster_size) {
    Cluster& cluster = clusters_.emplace_back();
    cluster.crack = crack;
    cluster.samples.assign(samples.begin() + first, samples.begin() + std::min(first + cluster_size, count(samples)));
    cluster.center = cluster.samples[cluster.samples.size() / 2].position;
    cluster.least_detail_size = cluster.samples.front().detail_size;
    for (const FrontSample& sample : cluster.samples) {
      cluster.radius = std::max(cluster.radius, (sample.position - cluster.center).norm());
      cluster.least_detail_size = std::min(cluster.least_detail_size, sample.detail_size);
      cluster.largest_detail_size = std::max(cluster.largest_detail_size, sample.detail_size);
    }
  }
}

CellSize SizeField::at(const Vector& position) const {
  if (clusters_.empty()) throw std::invalid_argument("a size field needs a front");
  const double per_size = coarseness_ * front_cell;
  const double per_distance = std::min(coarseness_ * growth, largest_growth);
  // The least of size + growth * distance over the samples.
  const auto search = [&](double FrontSample::*size) {
    const FrontSample* best = nullptr;
    double least = infinity;
    const auto consider = [&](const FrontSample& sample) {
      const double wanted = per_size * sample.*size + per_distance * (position - sample.position).norm();
      if (wanted < least) std::tie(best, least) = std::pair{&sample, wanted};
    };
    for (const Cluster& cluster : clusters_) consider(cluster.samples[cluster.samples.size() / 2]);
    for (const Cluster& cluster : clusters_) {
      if (per_size * cluster.least_detail_size + per_distance * ((position - cluster.center).norm() - cluster.radius) >=
          least)
        continue;
      for (const FrontSample& sample : cluster.samples) consider(sample);
    }
    return std::pair{best, least};
  };
  const auto [sample, across] = search(&FrontSample::detail_size);
  return {across, search(&FrontSample::length_scale).second, sample->tangent};
}

bool SizeField::in_tip_zone(int crack, const Vector& position) const {
  const double zone = tip_zone_reach * front_cell * coarseness_;
  return std::any_of(clusters_.begin(), clusters_.end(), [&](const Cluster& cluster) {
    return cluster.crack == crack &&
           (position - cluster.center).norm() < cluster.radius + zone * cluster.largest_detail_size &&
           std::any_of(cluster.samples.begin(), cluster.samples.end(), [&](const FrontSample& sample) {
             return (position - sample.position).norm() < zone * sample.detail_size;
           });
  });
}

}  // namespace crackfront
