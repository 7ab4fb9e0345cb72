// The forces on a submodel's cut faces beside those of its global model. A wrong place, thickness or modulus shows
// here.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "postproc/cut_section.h"
#include "postproc/load_refinement.h"

namespace crackfront {

// In the submodel's axes.
struct GlobalSection {
  std::function<std::optional<Tensor>(const Vector& position)> stress;
  std::function<bool(const Vector& position)> has_material;
  int digits = 15;  // significant in its file: of the displacements, and of the positions
  int position_digits = 15;
  Vector origin = Vector::Zero();  // of the submodel, in the global axes
};

struct DrivenCut {
  int load_case = 0;
  FaceSet faces;
  GlobalSection global;
};

// Collective. It solves the uncracked submodel.
std::vector<CutSection> compare_cut_sections(MPI_Comm communicator, const Mesh& base, const Problem& problem,
                                             const std::vector<DrivenCut>& cuts, const Accuracy& accuracy);

// The strain that the rounding of the file's numbers can cause in the submodel, over that which the cut gives it.
double rounding_share(const Mesh& base, const Problem& problem, const DrivenCut& cut);

// A place where the submodel has a free face, and the global model goes on.
std::optional<Vector> find_undriven_cut(const Mesh& base, const Problem& problem, const DrivenCut& cut);

// A place where the submodel has material, such as a weld, and the global model has none.
std::optional<Vector> find_added_material(const Mesh& base, const Problem& problem, const DrivenCut& cut);

}  // namespace crackfront
