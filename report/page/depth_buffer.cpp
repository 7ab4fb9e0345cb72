#include "report/page/depth_buffer.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "meshing/outline/polyline.h"

namespace crackfront {

DepthBuffer::DepthBuffer(int columns, int rows)
    : width_(columns),
      height_(rows),
      nearness_(columns * rows, -std::numeric_limits<double>::infinity()),
      colours_(columns * rows, empty) {}

void DepthBuffer::fill(const std::array<Vector, 3>& triangle, int colour) {
  const PlanePoint first = (triangle[1] - triangle[0]).head<2>();
  const PlanePoint second = (triangle[2] - triangle[0]).head<2>();
  const double area = cross(first, second);
  if (area == 0) return;
  Box box;
  for (const Vector& corner : triangle) box.extend(corner);
  for (int row = std::max(0, static_cast<int>(box.min().y())); row < height_ && row <= box.max().y(); ++row) {
    for (int column = std::max(0, static_cast<int>(box.min().x())); column < width_ && column <= box.max().x();
         ++column) {
      const PlanePoint offset = PlanePoint(column + 0.5, row + 0.5) - triangle[0].head<2>();
      const double u = cross(offset, second) / area;
      const double v = cross(first, offset) / area;
      const double nearness = (1 - u - v) * triangle[0].z() + u * triangle[1].z() + v * triangle[2].z();
      const int pixel = row * width_ + column;
      if (std::min({u, v, 1 - u - v}) < -1e-9 || nearness <= nearness_[pixel]) continue;
      nearness_[pixel] = nearness;
      colours_[pixel] = colour;
    }
  }
}

// A point on a slanted face is as far as one of the four pixel centres around it, or nearer.
bool DepthBuffer::is_visible(const Vector& point) const {
  for (const double across : {-0.5, 0.5}) {
    for (const double down : {-0.5, 0.5}) {
      const int column = std::clamp(static_cast<int>(point.x() + across), 0, width_ - 1);
      const int row = std::clamp(static_cast<int>(point.y() + down), 0, height_ - 1);
      if (nearness_[row * width_ + column] < point.z() + 0.7) return true;
    }
  }
  return false;
}

std::map<int, std::string> DepthBuffer::strokes() const {
  std::map<int, std::string> paths;
  for (int row = 0; row < height_; ++row) {
    for (int begin = 0, end = 0; begin < width_; begin = end) {
      const int colour = colours_[row * width_ + begin];
      while (end < width_ && colours_[row * width_ + end] == colour) ++end;
      if (colour != empty) paths[colour] += fmt::format("M{} {}.5h{}", begin, row, end - begin);
    }
  }
  return paths;
}

std::string DepthBuffer::visible_parts(const Vector& from, const Vector& to) const {
  const Vector span = to - from;
  double first = 0;  // this and the next: the shares of the span between which it lies on the grid
  double last = 1;
  for (const auto& [axis, size] : {std::pair{0, width_}, {1, height_}}) {
    const double pace = span[axis] == 0 ? 1e-30 : span[axis];
    first = std::max(first, std::min(-from[axis] / pace, (size - from[axis]) / pace));
    last = std::min(last, std::max(-from[axis] / pace, (size - from[axis]) / pace));
  }
  if (first >= last) return "";
  const int steps = 1 + static_cast<int>((last - first) * span.head<2>().norm());
  const auto at = [&](double step) -> Vector { return from + (first + (last - first) * step / steps) * span; };
  std::string path;
  for (int begin = 0; begin < steps; ++begin) {
    int end = begin;
    while (end < steps && is_visible(at(end + 0.5))) ++end;
    if (end > begin)
      path += fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", at(begin).x(), at(begin).y(), at(end).x(), at(end).y());
    begin = end;
  }
  return path;
}

}  // namespace crackfront
