#include "meshing/sheet/sheet_body.h"

#include <algorithm>
#include <cmath>

namespace crackfront {

double SheetBody::depth(const Vector& point) const {
  return (contains(point) ? 1 : -1) * (nearest(point).position - point).norm();
}

bool SheetBody::is_mirror(const SurfacePoint& point) const {
  return mirror_faces_[base_.cells[point.face.cell].boundary[point.face.face]];
}

std::optional<double> SheetBody::exit(const Vector& start, const Vector& direction, double range, double step) const {
  for (double inner = 0; inner < range;) {
    double outer = std::min(inner + step, range);
    if (contains(start + outer * direction)) {
      inner = outer;
      continue;
    }
    for (int halving = 0; halving < 24; ++halving) {
      const double middle = (inner + outer) / 2;
      (contains(start + middle * direction) ? inner : outer) = middle;
    }
    return inner;
  }
  return std::nullopt;
}

std::array<Vector, 2> SheetBody::end_tangents(const std::vector<Vector>& points, double tolerance,
                                              double least_cosine) const {
  std::array<Vector, 2> tangents{Vector::Zero(), Vector::Zero()};
  for (const int end : {0, 1}) {
    const Vector& last = end == 0 ? points.front() : points.back();
    const Vector outward = (last - points[end == 0 ? 1 : points.size() - 2]).normalized();
    for (const SurfacePoint& near : surface_.within(last, tolerance)) {
      if (is_mirror(near) && near.normal.dot(outward) > least_cosine) tangents[end] = (2 * end - 1) * near.normal;
    }
  }
  return tangents;
}

}  // namespace crackfront
