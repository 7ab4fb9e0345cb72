// Points along growing fronts, with the lengths around them that limit a step.
#pragma once

#include "meshing/outline/body_section.h"
#include "meshing/outline/plane_curve.h"

#include <limits>

namespace crackfront {

struct MarkerIndex {
  int front = 0;
  int marker = 0;
};

struct Marker {
  PlanePoint position;
  PlanePoint advance;
  double width = 0;  // its share of the front's length

  // The ligament straight ahead, if what lies there faces the front: all the way to a surface, or half way to a front.
  double gap = std::numeric_limits<double>::infinity();
  PlanePoint wall = PlanePoint::Zero();  // that surface's outward normal
  std::optional<MarkerIndex> partner;    // or the marker of that front

  double room = 0;  // the least of gap, the radius of a bay in the front, and the front's scale, here and nearby
};

struct MarkedFront {
  std::vector<Marker> markers;  // those of a closed front do not repeat the first
  bool closed = false;
  double size = 0;           // the typical extent of the crack behind it
  double scale = 0;          // the lesser of that and its own length
  double thin_ligament = 0;  // growth does not follow a thinner one

  std::vector<double> edge_lengths = {};  // of a front that is not plane

  int edges() const { return count(markers) - (closed ? 0 : 1); }
  int after(int marker) const { return (marker + 1) % count(markers); }
  double edge_length(int edge) const {
    return edge_lengths.empty() ? (markers[after(edge)].position - markers[edge].position).norm() : edge_lengths[edge];
  }

  // Values at the markers, a row each, without the waves that are shorter than these lengths.
  Eigen::MatrixXd filtered(const Eigen::MatrixXd& values, Eigen::VectorXd lengths) const;
};

using MarkedFronts = std::vector<MarkedFront>;

// `step` is the advance a step over the crack's size. `past_scale` is the largest scale of any earlier front; it ends
// the last corner of a ligament, which would otherwise shrink for ever in proportion.
MarkedFronts mark_fronts(const BodySection& section, const PlaneCurves& fronts, double step, double past_scale);

MarkerIndex nearest_marker(const MarkedFronts& fronts, const PlanePoint& point);

// Lowers values until they rise by no more than `slope` per unit of length along the front.
void limit_rise(const MarkedFront& front, double slope, Eigen::VectorXd& values);

}  // namespace crackfront
