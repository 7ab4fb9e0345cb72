#include "meshing/elements/base_mesh.h"

#include <fmt/format.h>

#include "meshing/containers.h"
#include "meshing/curved_cells.h"
#include "meshing/elements/mesh_checks.h"

namespace crackfront {
namespace {

// Finds the boundary faces of groups, each in time proportional to its size.
class FaceFinder {
 public:
  FaceFinder(const ElementMesh& source, const SplitMesh& split)
      : source_(source), split_(split), faces_(boundary_faces(split.mesh)), is_in_set_(source.nodes.size(), false) {
    for (int face = 0; face < count(faces_); ++face) faces_from_vertex_.emplace(vertices(face)[0], face);
  }

  // `inner` gets the elements of the faces that the group lists, and that are not on the boundary.
  std::vector<int> faces_of(const Group& group, std::vector<int>& inner) {
    std::vector<int> found;
    const std::vector<std::array<int, 2>> listed = source_.listed_faces(group);
    for (const auto& [element, face] : listed) {
      const std::size_t before = found.size();
      add_element(element, face, found);
      const bool means_free_faces = face == Group::any_face && source_.elements[element].is_solid();
      if (found.size() == before && !means_free_faces) inner.push_back(element);
    }
    if (listed.empty()) add_within(group.nodes, found);
    if (listed.empty() && found.empty() && !group.is_surface) {
      for (const int element : group.elements) add_element(element, Group::any_face, found);
    }
    sort_unique(found);
    return found;
  }

 private:
  std::array<int, 3> vertices(int face) const {
    const auto& all = split_.mesh.cells[faces_[face].cell].vertices;
    const auto& [i, j, k] = face_vertices[faces_[face].face];
    return {all[i], all[j], all[k]};
  }

  bool lies_among(int face, const Element& element, const std::vector<int>& corners) const {
    const std::array<int, 3> own = vertices(face);
    return std::all_of(own.begin(), own.end(), [&](int vertex) {
      return std::any_of(corners.begin(), corners.end(),
                         [&](int corner) { return split_.vertex_of_node[source_.node(element, corner)] == vertex; });
    });
  }

  void add_element(int index, int side, std::vector<int>& found) const {
    const Element& element = source_.elements[index];
    for (int cell = split_.first_cell[index]; cell < split_.first_cell[index + 1]; ++cell) {
      for (const int face : split_.mesh.cells[cell].boundary) {
        if (face != interior_face &&
            (side == Group::any_face || lies_among(face, element, topology(element.shape).faces[side])))
          found.push_back(face);
      }
    }
    if (element.is_solid()) return;
    const std::vector<int> corners = consecutive(0, topology(element.shape).corners);
    for (const int corner : corners) {
      for (auto [entry, end] = faces_from_vertex_.equal_range(split_.vertex_of_node[source_.node(element, corner)]);
           entry != end; ++entry) {
        if (lies_among(entry->second, element, corners)) found.push_back(entry->second);
      }
    }
  }

  // A set holds a face if it holds every node of the element's face, or where it lists no mid-side node, every corner.
  void add_within(const std::vector<int>& nodes, std::vector<int>& found) {
    const bool has_middles =
        std::any_of(nodes.begin(), nodes.end(), [&](int node) { return split_.vertex_of_node[node] < 0; });
    for (const int node : nodes) is_in_set_[node] = true;
    for (const int node : nodes) {
      for (auto [entry, end] = faces_from_vertex_.equal_range(split_.vertex_of_node[node]); entry != end; ++entry) {
        if (is_within_set(entry->second, has_middles)) found.push_back(entry->second);
      }
    }
    for (const int node : nodes) is_in_set_[node] = false;
  }

  bool is_within_set(int face, bool with_middles) const {
    const Element& element = source_.elements[split_.element_of(faces_[face].cell)];
    const Topology& shape = topology(element.shape);
    return std::any_of(shape.faces.begin(), shape.faces.end(), [&](const std::vector<int>& corners) {
      for (std::size_t i = 0; i < corners.size(); ++i) {
        const int middle = with_middles && element.is_quadratic
                               ? shape.middle_node(corners[i], corners[(i + 1) % corners.size()])
                               : corners[i];
        if (!is_in_set_[source_.node(element, corners[i])] || !is_in_set_[source_.node(element, middle)]) return false;
      }
      return lies_among(face, element, corners);
    });
  }

  const ElementMesh& source_;
  const SplitMesh& split_;
  std::vector<CellFace> faces_;
  std::unordered_multimap<int, int> faces_from_vertex_;  // each face under its first vertex
  std::vector<bool> is_in_set_;
};

void refuse_shells(const ElementMesh& source, const SplitMesh& split) {
  for (const Element& element : source.elements) {
    for (int corner = 0; !element.is_solid() && corner < topology(element.shape).corners; ++corner) {
      if (split.vertex_of_node[source.node(element, corner)] >= 0) continue;
      throw source.error(
          element.source,
          fmt::format("element {} is a shell or a plane element, and no face of a solid; only solids can be read",
                      element.number));
    }
  }
}

}  // namespace

NamedMesh name_split_mesh(const ElementMesh& source, SplitMesh& split) {
  refuse_shells(source, split);
  if (split.mesh.cells.empty()) throw source.error({}, "the model has no solid elements");
  NamedMesh result;
  result.warnings = source.warnings;
  result.flattenings = mend_curved_cells(split.mesh);

  FaceFinder finder(source, split);
  std::vector<std::string> partly_inside;
  for (const auto& [name, group] : source.groups) {
    std::vector<int> inner;
    result.named_faces[name] = finder.faces_of(group, inner);
    if (!inner.empty() && !result.named_faces[name].empty()) {
      partly_inside.push_back(fmt::format("{} of \"{}\", the first at element {}", inner.size(), name,
                                          source.elements[inner.front()].number));
    }
    for (const int element : group.elements) {
      for (int cell = split.first_cell[element]; cell < split.first_cell[element + 1]; ++cell)
        result.named_cells[name].push_back(cell);
    }
  }
  // The element numbers of a geometry's mesh mean nothing to the user, so its reader gives the place.
  if (!partly_inside.empty() && !source.files.empty()) {
    result.warnings.push_back(
        "faces that are not on the body's surface take no load or support, and are left out of their names: " +
        short_list(partly_inside, 20, "; "));
  }
  return result;
}

void warn_of_flattening(NamedMesh& mesh) {
  const std::optional<Vector> place = notable_flattening(mesh, mesh.flattenings);
  if (!place) return;
  mesh.is_flattened = true;
  mesh.warnings.push_back(
      fmt::format("cells near {} are too coarse for the curved face there, which is flattened a little; if that is "
                  "near the crack, mesh it more finely",
                  place_text(*place)));
}

NamedMesh to_unjudged_base_mesh(const ElementMesh& source) {
  SplitMesh split = split_elements(source);
  NamedMesh result = name_split_mesh(source, split);
  for (const std::string& warning : check_mesh(source, split)) result.warnings.push_back(warning);
  static_cast<Mesh&>(result) = std::move(split.mesh);
  return result;
}

NamedMesh to_base_mesh(const ElementMesh& source) {
  NamedMesh result = to_unjudged_base_mesh(source);
  warn_of_flattening(result);
  return result;
}

}  // namespace crackfront
