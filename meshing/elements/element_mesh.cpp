#include "meshing/elements/element_mesh.h"

#include <fmt/format.h>

#include <boost/container_hash/hash.hpp>
#include <set>
#include <unordered_map>

#include "meshing/containers.h"

namespace crackfront {

int Topology::middle_node(int first, int second) const {
  for (int edge = 0; edge < count(edges); ++edge) {
    if (edges[edge] == std::array{first, second} || edges[edge] == std::array{second, first}) return corners + edge;
  }
  return -1;
}

const Topology& topology(ElementShape shape) {
  static const std::array<Topology, 6> all{{
      {3, {{0, 1}, {1, 2}, {2, 0}}, {}},
      {4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}, {}},
      {4, {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}}, {{0, 1, 2}, {0, 3, 1}, {1, 3, 2}, {2, 3, 0}}},
      {5,
       {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 4}, {2, 4}, {3, 4}},
       {{0, 1, 2, 3}, {0, 4, 1}, {1, 4, 2}, {2, 4, 3}, {3, 4, 0}}},
      {6,
       {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}},
       {{0, 1, 2}, {3, 5, 4}, {0, 3, 4, 1}, {1, 4, 5, 2}, {2, 5, 3, 0}}},
      {8,
       {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}, {6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6}, {3, 7}},
       {{0, 1, 2, 3}, {4, 7, 6, 5}, {0, 4, 5, 1}, {1, 5, 6, 2}, {2, 6, 7, 3}, {3, 7, 4, 0}}},
  }};
  return all[static_cast<int>(shape)];
}

ModelError ElementMesh::error(SourceLine source, const std::string& message) const {
  if (files.empty()) return {ModelError::Subject::body, 0, "", message};
  return {ModelError::Subject::named_in_message, 0, "",
          fmt::format("{}{}: {}", files[source.file], source.line > 0 ? fmt::format(":{}", source.line) : "", message)};
}

std::vector<std::array<int, 2>> ElementMesh::listed_faces(const Group& group) const {
  if (group.is_surface || !group.faces.empty()) return group.faces;
  std::vector<std::array<int, 2>> faces;
  for (const int element : group.elements) {
    if (!elements[element].is_solid()) faces.push_back({element, Group::any_face});
  }
  return faces;
}

void ElementMesh::add_gmsh_element(Element element, const int* gmsh_nodes) {
  // For each shape and each of our edges, its place among Gmsh's edges.
  static const std::array<std::vector<int>, 6> edge_places{{{0, 1, 2},
                                                            {0, 1, 2, 3},
                                                            {0, 1, 2, 3, 5, 4},
                                                            {0, 3, 5, 1, 2, 4, 6, 7},
                                                            {0, 3, 1, 6, 8, 7, 2, 4, 5},
                                                            {0, 3, 5, 1, 8, 10, 11, 9, 2, 4, 6, 7}}};
  const int corners = topology(element.shape).corners;
  element.first_node = static_cast<long>(connectivity.size());
  for (int i = 0; i < element.node_count(); ++i)
    connectivity.push_back(
        gmsh_nodes[i < corners ? i : corners + edge_places[static_cast<int>(element.shape)][i - corners]]);
  elements.push_back(element);
}

std::vector<int> ElementMesh::coincident_nodes(const std::vector<int>& listed, double distance) const {
  using Bin = std::array<long, 3>;
  std::unordered_multimap<Bin, int, boost::hash<Bin>> kept;
  std::vector<int> merged = consecutive(0, count(nodes));
  std::vector<bool> is_used(nodes.size(), false);
  for (const int index : listed) is_used[index] = true;
  for (int index = 0; index < count(nodes); ++index) {
    if (!is_used[index]) continue;
    const Eigen::Array3d place = (nodes[index] / distance).array().floor().max(-1e18).min(1e18);
    const auto bin = [&](long offset) -> Bin {
      return {std::lround(place.x()) + offset % 3 - 1, std::lround(place.y()) + offset / 3 % 3 - 1,
              std::lround(place.z()) + offset / 9 - 1};
    };
    for (int offset = 0; offset < 27; ++offset) {
      for (auto [other, end] = kept.equal_range(bin(offset)); other != end; ++other) {
        if ((nodes[other->second] - nodes[index]).norm() <= distance) merged[index] = other->second;
      }
    }
    if (merged[index] == index) kept.emplace(bin(13), index);
  }
  return merged;
}

void ElementMesh::replace_nodes(const std::vector<int>& merged) {
  for (int& index : connectivity) index = merged[index];
  for (auto& [name, group] : groups) {
    for (int& index : group.nodes) index = merged[index];
  }
  for (NodeConstraint& constraint : constraints) {
    for (int& index : constraint.nodes) index = merged[index];
    for (int& index : constraint.other_side) index = merged[index];
  }
}

std::string short_list(const std::vector<std::string>& names, int most, const std::string& separator) {
  std::set<std::string> seen;
  std::string text;
  for (const std::string& name : names) {
    if (seen.insert(name).second && count(seen) <= most) text += (text.empty() ? "" : separator) + name;
  }
  return count(seen) > most ? fmt::format("{}{}and {} more", text, separator, count(seen) - most) : text;
}

std::optional<GmshType> gmsh_type(long number) {
  using Shape = ElementShape;
  static const std::array<GmshType, 19> types{{{std::nullopt, 2, false},
                                               {Shape::triangle, 3, false},
                                               {Shape::quadrilateral, 4, false},
                                               {Shape::tetrahedron, 4, false},
                                               {Shape::hexahedron, 8, false},
                                               {Shape::wedge, 6, false},
                                               {Shape::pyramid, 5, false},
                                               {std::nullopt, 3, true},
                                               {Shape::triangle, 6, true},
                                               {Shape::quadrilateral, 9, true},
                                               {Shape::tetrahedron, 10, true},
                                               {Shape::hexahedron, 27, true},
                                               {Shape::wedge, 18, true},
                                               {Shape::pyramid, 14, true},
                                               {std::nullopt, 1, false},
                                               {Shape::quadrilateral, 8, true},
                                               {Shape::hexahedron, 20, true},
                                               {Shape::wedge, 15, true},
                                               {Shape::pyramid, 13, true}}};
  return number >= 1 && number <= count(types) ? std::optional(types[number - 1]) : std::nullopt;
}

}  // namespace crackfront
