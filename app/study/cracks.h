#pragma once

#include <string>
#include <vector>

#include "app/input/case.h"
#include "fatigue/k_source.h"
#include "meshing/crack.h"
#include "meshing/mesh.h"

namespace crackfront {

// One crack at each of its predefined sizes.
struct CrackFamily {
  std::string shape;
  CrackPlane plane;
  std::vector<double> depths;        // NaN for a through crack
  std::vector<double> half_lengths;  // NaN for an edge crack
  bool is_at_hot_spot = false;

  std::shared_ptr<const Crack> at(int front) const;
  const std::vector<double>& growing_sizes() const { return shape == "through" ? half_lengths : depths; }
  bool has_default_place() const;
};

std::vector<CrackFamily> read_cracks(const Case& input);

// The half-length at any size between the fronts; NaN unless the crack is an ellipse.
KSource path_through_fronts(const CrackFamily& crack);

// An edge crack runs back to the surface wherever its centre is, so only from the surface is its depth the one given.
void require_mouths_on_surface(const Case& input, const std::vector<CrackFamily>& cracks, const Mesh& base);

inline int front_count(const std::vector<CrackFamily>& cracks) {
  return cracks.empty() ? 0 : count(cracks.front().depths);
}

// The key that gives a crack's growing size.
inline std::string size_key(const Section& crack) { return crack.has("depth") ? "depth" : "half_length"; }

}  // namespace crackfront
