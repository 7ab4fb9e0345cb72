#pragma once

#include <cstdint>
#include <optional>

#include "meshing/geometry.h"

namespace crackfront {

// A coordinate system of a deck. Its own coordinates are x, y, z; or r, theta, z; or r, theta from z, and phi about z.
struct LocalAxes {
  enum class Kind : std::uint8_t { rectangular, cylindrical, spherical };

  Kind kind = Kind::rectangular;
  Vector origin = Vector::Zero();
  Tensor axes = Tensor::Identity();  // by column

  // With z along the first direction, and the second in the xz plane. Empty if they are parallel.
  static std::optional<LocalAxes> along(Kind kind, const Vector& origin, const Vector& z, const Vector& toward_x);

  Vector position_of(const Vector& coordinates) const;  // with angles in degrees
  Tensor directions_at(const Vector& position) const;   // by column; an angle that the position leaves open is zero
};

}  // namespace crackfront
