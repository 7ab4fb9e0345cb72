#include "meshing/elements/traced_mesh.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "meshing/containers.h"
#include "meshing/curved_cells.h"
#include "meshing/elements/base_mesh.h"
#include "meshing/elements/mesh_checks.h"
#include "meshing/elements/tied_faces.h"

namespace crackfront {
namespace {

std::array<int, 2> side_of(const ElementMesh& source, const SplitMesh& split, CellFace face) {
  const int index = split.element_of(face.cell);
  const Element& element = source.elements[index];
  const std::vector<std::vector<int>>& sides = topology(element.shape).faces;
  const auto holds_face = [&](const std::vector<int>& side) {
    const auto vertices =
        transformed(side, [&](int corner) { return split.vertex_of_node[source.node(element, corner)]; });
    const std::array<int, 3>& own = face_vertices[face.face];
    return std::all_of(own.begin(), own.end(),
                       [&](int i) { return holds(vertices, split.mesh.cells[face.cell].vertices[i]); });
  };
  return {index, static_cast<int>(std::min(std::find_if(sides.begin(), sides.end(), holds_face), sides.end() - 1) -
                                  sides.begin())};
}

std::vector<int> faces_among(const std::vector<int>& nodes, const ElementMesh& source,
                             const std::vector<std::array<int, 2>>& sides) {
  const std::set<int> listed(nodes.begin(), nodes.end());
  return filtered(consecutive(0, count(sides)), [&](int face) {
    const Element& element = source.elements[sides[face][0]];
    const std::vector<int>& corners = topology(element.shape).faces[sides[face][1]];
    return std::all_of(corners.begin(), corners.end(),
                       [&](int corner) { return listed.count(source.node(element, corner)) > 0; });
  });
}

bool shares_a_face(const NodeConstraint& tie) {
  const std::set<int> first(tie.nodes.begin(), tie.nodes.end());
  return std::count_if(tie.other_side.begin(), tie.other_side.end(), [&](int node) { return first.count(node) > 0; }) >=
         3;
}

// Returns whether any faces are left to join.
bool require_joinable(const ElementMesh& source, const Mesh& mesh, const NodeConstraint& tie, const FaceTie& faces) {
  const TieSurvey survey = survey_tie(mesh, faces);
  if (survey.curved_at) {
    throw source.error(
        tie.source,
        fmt::format("{} is curved at {}, and the meshes of its sides do not match there; only flat ones may "
                    "differ, so mesh both sides alike, or give the geometry file",
                    tie.name, place_text(*survey.curved_at)));
  }
  if (survey.overlaps == 0 && !shares_a_face(tie))
    throw source.error(
        tie.source, fmt::format("the sides of {} do not lie against each other; close the gap between them", tie.name));
  return survey.overlaps > 0;
}

void rename(const std::vector<int>& sources, int former, NamedSets& sets) {
  std::vector<std::vector<int>> parts(former);
  for (int index = 0; index < count(sources); ++index) parts[sources[index]].push_back(index);
  for (auto& [name, members] : sets) {
    for (const int member : std::exchange(members, {}))
      members.insert(members.end(), parts[member].begin(), parts[member].end());
    sort_unique(members);
  }
}

}  // namespace

TracedMesh to_traced_mesh(const ElementMesh& source, const std::vector<NodeConstraint>& ties) {
  SplitMesh split = split_elements(source);
  TracedMesh result{name_split_mesh(source, split), {}, {}};
  result.side_of_face =
      transformed(boundary_faces(split.mesh), [&](CellFace face) { return side_of(source, split, face); });
  const auto faces_of = [&](const NodeConstraint& tie) {
    return FaceTie{faces_among(tie.nodes, source, result.side_of_face),
                   faces_among(tie.other_side, source, result.side_of_face)};
  };
  const std::vector<NodeConstraint> open = filtered(
      ties, [&](const NodeConstraint& tie) { return require_joinable(source, split.mesh, tie, faces_of(tie)); });
  if (!open.empty()) {
    TiedMesh tied = join_tied_faces(split.mesh, transformed(open, faces_of));
    const auto refuse = [&](const NodeConstraint& tie) {
      return source.error(
          tie.source,
          fmt::format("the meshes on the sides of {} could not be joined; mesh both sides alike", tie.name));
    };
    if (holds(tied.source_faces, interior_face)) throw refuse(open.front());
    rename(tied.source_faces, count(result.side_of_face), result.mesh.named_faces);
    rename(tied.source_cells, count(split.mesh.cells), result.mesh.named_cells);
    result.side_of_face = transformed(tied.source_faces, [&](int face) { return result.side_of_face[face]; });
    for (int& first : split.first_cell)
      first = static_cast<int>(std::lower_bound(tied.source_cells.begin(), tied.source_cells.end(), first) -
                               tied.source_cells.begin());
    split.mesh = std::move(tied.mesh);
    for (const NodeConstraint& tie : open) {
      if (survey_tie(split.mesh, faces_of(tie)).overlaps > 0) throw refuse(tie);
    }
    if (tied.flattened_at) {
      result.mesh.warnings.push_back(
          fmt::format("curved cells at a tie are flattened, as near {}, since its sides do not match; if that "
                      "is near the crack, mesh both sides alike",
                      place_text(*tied.flattened_at)));
    }
    for (const Flattening& flattening : mend_curved_cells(split.mesh)) result.mesh.flattenings.push_back(flattening);
  }
  for (const std::string& warning : check_mesh(source, split)) result.mesh.warnings.push_back(warning);
  result.element_of_cell =
      transformed(consecutive(0, count(split.mesh.cells)), [&](int cell) { return split.element_of(cell); });
  static_cast<Mesh&>(result.mesh) = std::move(split.mesh);
  warn_of_flattening(result.mesh);
  return result;
}

}  // namespace crackfront
