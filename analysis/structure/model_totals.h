// What a case was understood to mean, in figures that an engineer can check by hand. With symmetry they are those of
// the whole body. For a model that was mirrored in its crack's plane they are those of the half that the case
// describes.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "analysis/structure/structure.h"
#include "meshing/outline/curved_wall.h"

namespace crackfront {

// An area or a volume, and the load on it.
struct Total {
  double size = 0;
  Vector centroid = Vector::Zero();
  Vector force = Vector::Zero();
  Vector moment = Vector::Zero();  // about the centroid
  double magnitude = 0;            // the sum of the magnitudes of the forces
};

// One [[load]] table.
struct LoadTotal {
  enum class Action { on_faces, on_volume, on_crack, displacement };

  int load_case = 0;
  std::string type;
  Action action = Action::on_faces;
  Total whole = {};               // on a crack, of the face that its normal points to, at the first front
  std::vector<Total> parts = {};  // if its faces lie in a few separate places, as both ends of a bar do
};

struct LoadCaseTotal {
  Total sum;  // of the loads on the body, about the origin

  // What no support holds of the loads on the whole body, about the middle of its box.
  Total remainder;
  double remainder_share = 0;  // of the forces that oppose each other
};

struct SupportTotal {
  std::array<bool, 3> fixed{};
  Total faces;
};

struct ModelTotals {
  Total body;  // of no size if the case has no mesh
  std::vector<SupportTotal> supports;
  std::vector<LoadTotal> loads;
  std::vector<LoadCaseTotal> load_cases;
  std::vector<std::vector<double>> crack_areas;  // by crack and front; NaN where the outline does not close
  std::vector<std::vector<std::optional<WallSizes>>> wall_sizes;  // likewise; see inspected_sizes.h
};

// Not collective. The structure may lack loads, cracks, a material or a mesh.
ModelTotals measure_model(const Structure& structure);

// For a structure whose cracks have grown since it was measured.
void measure_cracks_again(const Structure& structure, ModelTotals& totals);

}  // namespace crackfront
