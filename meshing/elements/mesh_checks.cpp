#include "meshing/elements/mesh_checks.h"

#include <fmt/format.h>

#include <boost/pending/disjoint_sets.hpp>
#include <unordered_map>

#include "meshing/cell_geometry.h"
#include "meshing/cell_locator.h"
#include "meshing/elements/element_pieces.h"

namespace crackfront {
namespace {

using Pieces = boost::disjoint_sets_with_storage<>;

void require_one_body(const ElementMesh& source, const SplitMesh& split) {
  const Mesh& mesh = split.mesh;
  const auto element = [&](int cell) -> const Element& { return source.elements[split.element_of(cell)]; };
  const auto neighbours = face_neighbours(mesh);
  Pieces pieces(mesh.cells.size());
  for (int cell = 0; cell < count(mesh.cells); ++cell) {
    for (int face = 0; face < 4; ++face) {
      const CellFace other = neighbours[cell][face];
      if (other.cell < 0) continue;
      if (neighbours[other.cell][other.face].cell != cell ||
          outward_normal(mesh, {cell, face}).dot(outward_normal(mesh, other)) > 0) {
        throw source.error(element(other.cell).source, fmt::format("element {} overlaps element {}",
                                                                   element(other.cell).number, element(cell).number));
      }
      pieces.union_set(cell, other.cell);
    }
  }
  const auto elements = solids_by_root(source, [&](int index) { return pieces.find_set(split.first_cell[index]); });
  if (elements.size() < 2) return;
  throw source.error(
      {}, fmt::format("the model is not one body, but {} pieces that share no face; choose one by its name with "
                      "model.solid{}:{}",
                      elements.size(),
                      source.files.empty() ? "" : ", or if their nodes coincide, join them with model.merge_distance",
                      describe_pieces(elements, source)));
}

struct Cavity {
  Vector place;
  bool is_pinched = false;  // more than two faces meet at an edge there
};

// The boundary of a body with no cavity is one surface, on which two faces meet at every edge.
std::optional<Cavity> find_cavity(const Mesh& mesh, const std::vector<CellFace>& faces) {
  std::unordered_map<EdgeKey, std::array<int, 2>> edges;  // the first face at each, and how many
  Pieces surfaces(faces.size());
  for (int face = 0; face < count(faces); ++face) {
    const auto& corners = face_vertices[faces[face].face];
    const auto& vertices = mesh.cells[faces[face].cell].vertices;
    for (int side = 0; side < 3; ++side) {
      auto& [first, meeting] =
          edges.try_emplace(edge_key(vertices[corners[side]], vertices[corners[(side + 1) % 3]]), std::array{face, 0})
              .first->second;
      if (++meeting > 2) return Cavity{mesh.vertices[vertices[corners[side]]], true};
      surfaces.union_set(face, first);
    }
  }
  const auto x_of = [&](CellFace face) { return face_corners(mesh, face)[0].x(); };
  const auto outermost = std::min_element(faces.begin(), faces.end(),
                                          [&](CellFace left, CellFace right) { return x_of(left) < x_of(right); });
  for (int face = 0; face < count(faces); ++face) {
    if (surfaces.find_set(face) != surfaces.find_set(static_cast<int>(outermost - faces.begin())))
      return Cavity{face_corners(mesh, faces[face])[0]};
  }
  return std::nullopt;
}

std::optional<Vector> find_slit(const Mesh& mesh, const std::vector<CellFace>& faces) {
  std::vector<int> cells;
  for (const CellFace face : faces) {
    if (cells.empty() || cells.back() != face.cell) cells.push_back(face.cell);
  }
  const CellLocator locator(mesh, cells);
  for (const CellFace face : faces) {
    const Barycentric middle = (Barycentric::Ones() - Barycentric::Unit(face.face)) / 3;
    const Vector outside =
        CellGeometry(mesh, mesh.cells[face.cell]).position(middle + 1e-3 * (middle - Barycentric::Unit(face.face)));
    if (const auto found = locator.find(outside); found && found->cell != face.cell) return outside;
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::string> check_mesh(const ElementMesh& source, const SplitMesh& split) {
  require_one_body(source, split);
  const std::vector<CellFace> faces = boundary_faces(split.mesh);
  const bool is_mesh_file = !source.files.empty();
  if (const auto place = find_slit(split.mesh, faces)) {
    return {
        fmt::format("faces of the mesh touch near {} but share no nodes, so they act as an open slit; if they are "
                    "meant to be joined, {}",
                    place_text(*place), is_mesh_file ? "set model.merge_distance" : "close the gap in the geometry")};
  }
  const std::optional<Cavity> cavity = find_cavity(split.mesh, faces);
  if (cavity && is_mesh_file) {
    return {fmt::format(
        "the model has a cavity near {}; if it should be solid, elements are missing, as in a file cut short",
        place_text(cavity->place))};
  }
  if (cavity && cavity->is_pinched) {
    return {fmt::format("the body touches itself along an edge near {}, and is joined along that line",
                        place_text(cavity->place))};
  }
  return {};
}

}  // namespace crackfront
