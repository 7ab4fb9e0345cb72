#include "postproc/load_refinement.h"

#include <fmt/format.h>

#include <vector>

#include "meshing/model_error.h"
#include "solver/load_sampling.h"

namespace crackfront {
namespace {

constexpr double unknowns_per_cell = 5;
constexpr int most_tries = 8;
constexpr int tries_for_a_global_model = 3;

// Cells far from the cracks stay as they are from mesh to mesh, so a displacement that they cannot follow would be
// wrong alike in all. Returns whether any cell is to shrink.
bool limit_under_displacements(RefinedMesh& mesh, const Problem& problem, const Accuracy& accuracy, int tries) {
  bool any = false;
  for (int index = 0; index < count(problem.load_cases); ++index) {
    for (const PrescribedDisplacement& load : problem.load_cases[index].displacements) {
      if (load.from_global_model && tries > tries_for_a_global_model) continue;
      for (const int cell : cells_too_coarse(mesh.mesh(), load, accuracy.target / 5)) {
        if (tries == most_tries)
          throw ModelError(ModelError::Subject::load_case, index, "",
                           "a prescribed displacement jumps or varies too sharply for the mesh to follow; smooth it");
        mesh.limit_size(cell, longest_edge(mesh.mesh(), mesh.mesh().cells[cell]) / 2.5);
        any = true;
      }
    }
  }
  return any;
}

}  // namespace

std::vector<ActingLoad> judged_loads(const Accuracy& accuracy, int load_cases) {
  std::vector<ActingLoad> loads = accuracy.acting;
  for (int index = 0; index < load_cases; ++index) {
    const auto has_it = [&](const ActingLoad& load) { return load.factors[index] != 0; };
    if (std::any_of(accuracy.acting.begin(), accuracy.acting.end(), has_it)) continue;
    loads.push_back({std::vector<double>(load_cases, 0), false});
    loads.back().factors[index] = 1;
  }
  return loads;
}

long cell_limit(const Accuracy& accuracy) {
  return std::lround(static_cast<double>(accuracy.unknown_limit) / unknowns_per_cell);
}

void refuse_size(const Accuracy& accuracy) {
  throw ModelError(ModelError::Subject::accuracy, 0, "max_unknowns",
                   fmt::format("this model needs more than the limit of {} unknowns; ask for less accuracy, use "
                               "symmetry, or raise the limit if there is memory for it",
                               accuracy.unknown_limit));
}

RefinedMesh refine_for_loads(const Mesh& base, const Problem& problem, const SizeRule& rule, const Accuracy& accuracy,
                             long limit) {
  std::vector<FaceSet> face_sets;
  for (const Support& support : problem.supports) face_sets.push_back(support.faces);
  for (const LoadCase& load_case : problem.load_cases) {
    for (const SurfaceLoad& load : load_case.surface_loads) face_sets.push_back(load.faces);
    for (const PrescribedDisplacement& load : load_case.displacements) face_sets.push_back(load.support.faces);
  }
  for (const Spring& spring : problem.springs) {
    if (spring.kind == Spring::Kind::edge) continue;
    FaceSet& faces = face_sets.emplace_back(boundary_faces(base).size(), false);
    for (const int face : spring.faces) faces[face] = true;
  }
  // The binary digits of their numbers set the kept faces apart from all others.
  for (int digit = 1; digit <= count(problem.kept_faces); digit *= 2) {
    FaceSet& faces = face_sets.emplace_back(problem.kept_faces);
    for (int face = 0; face < count(faces); ++face) faces[face] = faces[face] && ((face + 1) & digit) != 0;
  }
  RefinedMesh mesh(base, face_sets);
  for (int tries = 1;; ++tries) {
    if (count(base.cells) > limit || !mesh.refine(rule, limit)) refuse_size(accuracy);
    if (!limit_under_displacements(mesh, problem, accuracy, tries)) return mesh;
  }
}

}  // namespace crackfront
