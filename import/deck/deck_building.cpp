#include "import/deck/deck_building.h"

#include <fmt/format.h>

#include <algorithm>

#include "meshing/containers.h"

namespace crackfront {
namespace {

// Other ways to collapse a brick are left to the splitting.
void uncollapse(ElementShape& shape, std::vector<int>& corners) {
  const std::vector<int> c = corners;
  if (shape == ElementShape::quadrilateral && c[2] == c[3]) {
    shape = ElementShape::triangle;
    corners.pop_back();
  }
  if (shape != ElementShape::hexahedron) return;
  if (c[4] == c[5] && c[5] == c[6] && c[6] == c[7]) {
    shape = c[2] == c[3] ? ElementShape::tetrahedron : ElementShape::pyramid;
    corners = c[2] == c[3] ? std::vector{c[0], c[1], c[2], c[4]} : std::vector{c[0], c[1], c[2], c[3], c[4]};
  } else if (c[2] == c[3] && c[6] == c[7]) {
    shape = ElementShape::wedge;
    corners = {c[0], c[1], c[2], c[4], c[5], c[6]};
  }
}

void turn_right_handed(const std::vector<Vector>& positions, ElementShape shape, std::vector<int>& corners) {
  double inward = 0;
  const Vector& apex = positions[corners.front()];
  for (const std::vector<int>& face : topology(shape).faces) {
    const auto arm = [&](int i) -> Vector { return positions[corners[face[i]]] - apex; };
    for (int i = 1; i + 1 < count(face); ++i) inward -= arm(0).dot(arm(i).cross(arm(i + 1)));
  }
  if (inward >= 0) return;
  const int base = count(topology(shape).faces.front());
  std::swap(corners[1], corners[base - 1]);
  if (count(corners) == 2 * base) std::swap(corners[base + 1], corners.back());
}

}  // namespace

void put_top_edges_first(ElementShape shape, std::vector<int>& nodes) {
  const int ring = shape == ElementShape::wedge ? 3 : 4;
  if ((shape == ElementShape::wedge || shape == ElementShape::hexahedron) && count(nodes) == 5 * ring)
    std::swap_ranges(nodes.end() - 2L * ring, nodes.end() - ring, nodes.end() - ring);
}

int DeckBuilder::add_node(long number, const Vector& position, SourceLine source) {
  ElementMesh& mesh = deck_.mesh;
  if (!(position.array().abs() <= largest_coordinate).all())
    throw mesh.error(source, fmt::format("node {} lies beyond the limit of {:g}", number, largest_coordinate));
  const auto [place, is_new] = numbers_.try_emplace(number, count(mesh.nodes));
  if (is_new) mesh.nodes.push_back(position);
  if (mesh.nodes[place->second] != position)
    throw mesh.error(source, fmt::format("node {} is defined again in another place", number));
  return place->second;
}

int DeckBuilder::node(long number, SourceLine source) const {
  const auto found = numbers_.find(number);
  if (found == numbers_.end())
    throw deck_.mesh.error(source, fmt::format("this names node {}, which is not defined", number));
  return found->second;
}

int DeckBuilder::middle_of(int first, int second) {
  if (first == second) return first;
  std::vector<Vector>& nodes = deck_.mesh.nodes;
  const auto [middle, is_new] = middles_.try_emplace(edge_key(first, second), count(nodes));
  if (is_new) {
    nodes.emplace_back(Vector((nodes[first] + nodes[second]) / 2));
    deck_.added_middles.push_back({middle->second, first, second});
  }
  return middle->second;
}

int DeckBuilder::add_element(Element element, const std::vector<int>& nodes, const DeckSection& section) {
  ElementMesh& mesh = deck_.mesh;
  const Topology& given = topology(element.shape);
  std::vector<int> corners(nodes.begin(), nodes.begin() + std::min(given.corners, count(nodes)));
  if (count(corners) < given.corners || holds(corners, no_node))
    throw mesh.error(element.source,
                     fmt::format("element {} does not list the {} corners of its type", element.number, given.corners));
  element.is_quadratic = std::any_of(nodes.begin() + given.corners, nodes.end(), [](int at) { return at != no_node; });
  uncollapse(element.shape, corners);
  turn_right_handed(mesh.nodes, element.shape, corners);
  element.first_node = static_cast<long>(mesh.connectivity.size());
  mesh.connectivity.insert(mesh.connectivity.end(), corners.begin(), corners.end());
  for (const auto& [i, j] : topology(element.shape).edges) {
    if (!element.is_quadratic) break;
    int middle = no_node;
    for (int edge = 0; edge < count(given.edges) && given.corners + edge < count(nodes) && middle == no_node; ++edge) {
      if (edge_key(nodes[given.edges[edge][0]], nodes[given.edges[edge][1]]) == edge_key(corners[i], corners[j]))
        middle = nodes[given.corners + edge];
    }
    mesh.connectivity.push_back(middle == no_node ? middle_of(corners[i], corners[j]) : middle);
  }
  mesh.elements.push_back(element);
  deck_.sections.push_back(section);
  return count(mesh.elements) - 1;
}

void DeckOmissions::leave_out(const ElementMesh& mesh, const std::string& what, const std::string& reason,
                              SourceLine source) {
  if (!request_.keeps_part && request_.use != DeckUse::results)
    throw mesh.error(source, fmt::format("{} would change the answer: {}; to solve solids without that, name them in "
                                         "model.solid",
                                         what, reason));
  left_out_.try_emplace(what, source);
}

void DeckOmissions::warn(ElementMesh& mesh) const {
  const auto warn_of = [&](const std::map<std::string, SourceLine>& items, const char* before, const char* after) {
    std::vector<std::string> names;
    names.reserve(items.size());
    for (const auto& [name, source] : items) names.push_back(name);
    if (!names.empty()) mesh.warn(items.begin()->second, before + short_list(names, 40) + after);
  };
  warn_of(unknown_, "not known, and ignored: ", "; check that the body does not depend on that");
  warn_of(left_out_,
          "left out by model.solid: ", "; the case file must give any load or support that comes from there");
  warn_of(
      ignored_,
      request_.use == DeckUse::mesh ? "material, supports and loads come from the case file; ignored: " : "ignored: ",
      "");
}

}  // namespace crackfront
