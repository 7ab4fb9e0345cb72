#include "analysis/fronts/model_identity.h"

#include <array>
#include <cstdlib>
#include <map>

#include "analysis/deck/deck_body.h"
#include "analysis/structure/base_setup.h"
#include "solver/load_sampling.h"
#include "solver/runtime.h"

namespace crackfront {
namespace {

constexpr int solver_revision = 1;  // raised when a release corrects every K, so that all are solved again
constexpr const char* import_revision = "import revision 2\n";

std::string digest_cells(const Mesh& mesh) {
  std::vector<std::array<std::array<int, 4>, 2>> cells;
  cells.reserve(mesh.cells.size());
  for (const Cell& cell : mesh.cells) cells.push_back({cell.vertices, cell.boundary});
  return digest(cells);
}

// Such as "face-12" and "solid-2".
bool is_numbered(const std::string& name) {
  const std::size_t digits = name.find('-') + 1;
  return (name.rfind("face-", 0) == 0 || name.rfind("solid-", 0) == 0) &&
         name.find_first_not_of("0123456789", digits) == std::string::npos;
}

std::string describe_file_mesh(const NamedMesh& base, bool with_numbered_names) {
  std::string names;
  for (const NamedSets* sets : {&base.named_faces, &base.named_cells}) {
    for (const auto& [name, members] : *sets) {
      if (with_numbered_names || !is_numbered(name)) names += name + digest(members);
    }
  }
  std::vector<Vector> bulges;
  for (const auto& [edge, bulge] : std::map(base.edge_bulges.begin(), base.edge_bulges.end())) bulges.push_back(bulge);
  return fmt::format("names {}\ncurved edges {}\n", digest(names), digest(bulges));
}

std::string describe_global_models(const Structure& structure) {
  std::string text;
  for (const LoadCase& load_case : structure.problem.load_cases) {
    for (const PrescribedDisplacement& load : load_case.displacements) {
      std::vector<Vector> values;
      const auto record = [&](const Vector& position) { return values.emplace_back(load.displacement(position)); };
      if (!load.from_global_model) continue;
      cells_too_coarse(structure.base, {load.support, record}, 1);
      text += fmt::format("global model {}\n", digest(values));
    }
  }
  for (const Load& load : structure.model->loads)
    text += load.file ? fmt::format("result file {}\n", load.file->digest) : "";
  return text + (structure.model->body.deck ? fmt::format("deck {}\n", structure.model->body.deck->digest) : "");
}

std::string describe_placing(const Structure& structure) {
  const auto plane_digest = [](const CrackPlane& plane) {
    return digest(std::vector<Vector>{plane.center, plane.normal, plane.depth_direction});
  };
  std::string text =
      structure.hot_spot ? fmt::format("hot spot {}\n", plane_digest(structure.hot_spot->section.plane)) : "";
  for (int index = 0; index < count(structure.cracks); ++index) {
    const CrackFamily& crack = structure.cracks[index];
    if (!crack.is_at_hot_spot && !crack.sheet &&
        (crack.near || crack.plane.center != structure.model->cracks[index].plane.center))
      text += fmt::format("placed {}\n", plane_digest(crack.plane));
  }
  return text;
}

// A line for each kind of model whose K release 0.2.0 had wrong, so that only those are solved again.
std::string describe_corrections(const Structure& structure) {
  std::string text;
  if (structure.problem.has_crack_face_loads() && !structure.base.edge_bulges.empty())
    text += "crack faces in curved cells\n";
  if (structure.model->identity.has_chained_comparison) text += "comparisons as on paper\n";
  return text;
}

std::string context_on(const Structure& structure, const NamedMesh& base, bool with_numbered_names) {
  const char* const options = std::getenv("PETSC_OPTIONS");
  return fmt::format("solver revision {}\nbase mesh {} {}\nPETSc options {}\n", solver_revision, digest(base.vertices),
                     digest_cells(base), digest(std::string(options == nullptr ? "" : options))) +
         (structure.model->body.is_file() ? describe_file_mesh(base, with_numbered_names) : "") +
         describe_global_models(structure) + describe_placing(structure) + describe_corrections(structure) +
         (petsc_options_from_files().empty() ? ""
                                             : fmt::format("PETSc files {}\n", digest(petsc_options_from_files())));
}

}  // namespace

std::string describe_context(const Structure& structure) {
  return context_on(structure, structure.base, true) + (structure.model->body.is_file() ? import_revision : "");
}

bool has_released_context(const std::string& identity) { return identity.find(import_revision) == std::string::npos; }

std::optional<std::string> find_released_context(const Structure& structure,
                                                 const std::function<bool(const std::string&)>& is_stored) {
  const auto find_on = [&](const NamedMesh& base) -> std::optional<std::string> {
    for (const bool with_numbered_names : {true, false}) {
      if (std::string context = context_on(structure, base, with_numbered_names); is_stored(context)) return context;
    }
    return std::nullopt;
  };
  if (auto context = find_on(structure.base); context || structure.base.cad_face_of.empty()) return context;
  try {
    return find_on(import_body(structure.model->body, {{}, {}, true}));
  } catch (const ModelError&) {  // so that release stored nothing for it
    return std::nullopt;
  }
}

}  // namespace crackfront
