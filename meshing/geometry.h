// The small dense types that every layer shares. Lengths are in mm.
#pragma once

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <limits>

namespace crackfront {

using Vector = Eigen::Vector3d;
using Tensor = Eigen::Matrix3d;
using Barycentric = Eigen::Vector4d;
using Box = Eigen::AlignedBox3d;

constexpr double pi = 3.14159265358979323846;
constexpr double infinity = std::numeric_limits<double>::infinity();

// A container's size as the signed index type used throughout.
template <class Container>
int count(const Container& container) {
  return static_cast<int>(container.size());
}

}  // namespace crackfront
