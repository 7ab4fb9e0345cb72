#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "fatigue/front_k.h"
#include "fatigue/k_source.h"
#include "meshing/input_error.h"
#include "meshing/sheet/surface_crack.h"
#include "meshing/spline_crack.h"

namespace crackfront {

constexpr double absent = std::numeric_limits<double>::quiet_NaN();  // of a value that does not apply

// Where a built-in body has its crack: at the origin, across z, and deepening along y.
inline CrackPlane default_crack_plane() { return {Vector::Zero(), Vector::UnitZ(), Vector::UnitY()}; }

// One crack at each of its predefined sizes.
struct CrackFamily {
  std::string shape;
  CrackPlane plane;
  std::vector<double> depths;        // NaN for a through crack
  std::vector<double> half_lengths;  // NaN for an edge crack
  bool is_at_hot_spot = false;
  std::optional<PlaneCurve> drawing = std::nullopt;               // of a spline, as given
  std::vector<std::shared_ptr<const SplineCrack>> outlines = {};  // of a spline in the body: one, or one a front
  std::optional<Vector> near = std::nullopt;                      // it lies at the point of the surface nearest this
  bool is_cracked_outside = false;                                // of a closed spline, whose loop is then the ligament

  bool has_normal = true;   // if not, a crack that is `near` a point is turned across the largest principal stress
  bool has_center = false;  // given by hand, so the crack may break out of a built-in body
  Source source = Source::in_code("crack");
  std::shared_ptr<const Sheet> sheet = nullptr;                    // of a surface, as given
  std::string follows = {};                                        // of an ellipse that is bent: "toe" or "surface"
  std::vector<std::shared_ptr<const SurfaceCrack>> surfaces = {};  // of those two in the body: one, or one a front

  static CrackFamily ellipse(std::vector<double> depths, std::vector<double> half_lengths,
                             const CrackPlane& plane = default_crack_plane());
  static CrackFamily edge(const std::vector<double>& depths, const CrackPlane& plane = default_crack_plane());
  static CrackFamily through(const std::vector<double>& half_lengths, const CrackPlane& plane = default_crack_plane());

  std::shared_ptr<const Crack> at(int front) const;
  std::string size_key() const;  // the key that gives its growing size
  const std::vector<double>& growing_sizes() const { return shape == "through" ? half_lengths : depths; }
  bool has_default_place() const;
  bool is_plane() const { return shape != "surface" && follows != "toe"; }
  bool grows_naturally() const { return shape == "spline" || shape == "surface" || !follows.empty(); }  // from one size
};

inline int front_count(const std::vector<CrackFamily>& cracks) {
  return cracks.empty() ? 0 : count(cracks.front().depths);
}

// The half-length at any size between the fronts; NaN unless the crack is an ellipse.
KSource path_through_fronts(const CrackFamily& crack);

CrackSize size_of_front(const CrackFamily& crack, int front);
std::vector<CrackSize> sizes_of_fronts(const CrackFamily& crack);
// The first front of this size, if there is one.
std::optional<int> find_front(const CrackFamily& crack, const CrackSize& size);
// The least and the largest distance from a crack's centre to its fronts; a straight front counts at its nearest.
std::pair<double, double> size_range(const CrackFamily& crack);

}  // namespace crackfront
