#include "import/imported_mesh.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>

#include "import/constraints.h"
#include "import/deck/deck_file.h"
#include "meshing/elements/base_mesh.h"
#include "meshing/elements/element_pieces.h"

namespace crackfront {
namespace {

// A name counts in any letter case, and "Set" stands for "Instance.Set" if only one instance has it.
std::vector<int> solids_named(const std::string& name, const ElementMesh& mesh, const Source& model) {
  const auto is_solid = [&](int element) { return mesh.elements[element].is_solid(); };
  std::vector<std::string> usable;
  std::vector<std::string> same;
  std::vector<std::string> in_instances;
  for (const auto& [known, group] : mesh.groups) {
    if (std::none_of(group.elements.begin(), group.elements.end(), is_solid)) continue;
    usable.push_back(known);
    if (boost::iequals(known, name)) same.push_back(known);
    if (boost::iends_with(known, "." + name)) in_instances.push_back(known);
  }
  if (std::count(same.begin(), same.end(), name) > 0) same = {name};
  const std::vector<std::string>& matches = same.empty() ? in_instances : same;
  if (matches.size() == 1) return mesh.groups.at(matches.front()).elements;
  if (!matches.empty())
    throw model.error("solid", fmt::format("\"{}\" could be any of: {}", name, short_list(matches)));
  const std::optional<std::string> alike = near_miss(name, usable);
  throw model.error("solid", fmt::format("the file has no solid elements named \"{}\"{} Its pieces are:{}", name,
                                         alike ? fmt::format("; did you mean \"{}\"?", *alike) : ".",
                                         describe_pieces(connected_pieces(mesh), mesh)));
}

}  // namespace

void choose_solids(const ModelFile& file, const Source& model, ElementMesh& mesh) {
  const std::vector<std::vector<int>> pieces = connected_pieces(mesh);
  if (pieces.size() > 1 || !file.solids.empty()) name_pieces(pieces, mesh);
  if (file.solids.empty()) return;
  std::vector<int> kept;
  for (const std::string& name : file.solids) {
    const std::vector<int> elements = solids_named(name, mesh, model);
    kept.insert(kept.end(), elements.begin(), elements.end());
  }
  keep_solids(kept, mesh);
}

void refuse_cell_size(const ModelFile& file, const Source& model) {
  if (file.cell_size)
    throw model.error("cell_size", "this is for geometry files; a mesh file's own cells are the base mesh");
}

NamedMesh import_mesh(const ModelFile& file, const Source& model, bool is_deck) {
  return import_mesh(file, model, is_deck ? DeckFormat::abaqus : DeckFormat::gmsh);
}

NamedMesh import_mesh(const ModelFile& file, const Source& model, DeckFormat format) {
  refuse_cell_size(file, model);
  ElementMesh source = read_deck({file.path, read_model_text, DeckUse::mesh, !file.solids.empty()}, format).mesh;
  for (Vector& node : source.nodes) node *= file.length_unit.value_or(1);
  if (file.merge_distance) source.merge_nodes(*file.merge_distance);
  warn_of_sheets(source);
  choose_solids(file, model, source);
  settle_constraints(source);
  return to_base_mesh(source);
}

}  // namespace crackfront
