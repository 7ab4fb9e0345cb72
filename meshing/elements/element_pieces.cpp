#include "meshing/elements/element_pieces.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <boost/pending/disjoint_sets.hpp>
#include <numeric>
#include <set>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "meshing/containers.h"

namespace crackfront {
namespace {

constexpr int most_pieces_listed = 20;

// A collapsed element repeats some.
void list_distinct_nodes(const ElementMesh& mesh, const Element& element, int places, std::vector<int>& nodes) {
  nodes.clear();
  for (int place = 0; place < places; ++place) {
    if (!holds(nodes, mesh.node(element, place))) nodes.push_back(mesh.node(element, place));
  }
}

// A quadrilateral may cover two tetrahedra, so three corners are enough.
bool is_face(const ElementMesh& mesh, const SolidsAtNodes& solids, const Element& flat) {
  std::vector<int> corners;
  list_distinct_nodes(mesh, flat, topology(flat.shape).corners, corners);
  return std::none_of(corners.begin(), corners.end(), [&](int node) { return solids.at(node).empty(); }) &&
         solids.one_holds(corners, std::min(3, count(corners)));
}

std::string extent_text(const ElementMesh& mesh, const std::vector<int>& elements) {
  Box box;
  for (const int index : elements) {
    const Element& element = mesh.elements[index];
    for (int place = 0; place < element.node_count(); ++place) box.extend(mesh.nodes[mesh.node(element, place)]);
  }
  const auto tidy = [&](double value) { return std::abs(value) < 1e-9 * box.diagonal().norm() ? 0 : value; };
  const auto range = [&](int axis) {
    return fmt::format("{} {:g} to {:g}", "xyz"[axis], tidy(box.min()[axis]), tidy(box.max()[axis]));
  };
  return fmt::format("{}, {}, {} mm", range(0), range(1), range(2));
}

// Returns the new place of each element, or -1.
std::vector<int> keep_elements(const std::vector<bool>& is_kept, ElementMesh& mesh) {
  std::vector<int> places(mesh.elements.size(), -1);
  const std::vector<Element> elements = std::exchange(mesh.elements, {});
  const std::vector<int> connectivity = std::exchange(mesh.connectivity, {});
  for (int index = 0; index < count(elements); ++index) {
    if (!is_kept[index]) continue;
    places[index] = count(mesh.elements);
    mesh.elements.emplace_back(elements[index]).first_node = static_cast<long>(mesh.connectivity.size());
    const auto first = connectivity.begin() + elements[index].first_node;
    mesh.connectivity.insert(mesh.connectivity.end(), first, first + elements[index].node_count());
  }
  return places;
}

}  // namespace

SolidsAtNodes::SolidsAtNodes(const ElementMesh& mesh) : first_(mesh.nodes.size() + 1, 0) {
  std::vector<int> nodes;
  const auto for_each_pair = [&](const auto& visit) {
    for (int index = count(mesh.elements) - 1; index >= 0; --index) {
      if (!mesh.elements[index].is_solid()) continue;
      list_distinct_nodes(mesh, mesh.elements[index], mesh.elements[index].node_count(), nodes);
      for (const int node : nodes) visit(node, index);
    }
  };
  for_each_pair([&](int node, int /*solid*/) { ++first_[node]; });
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  solids_.resize(first_.back());
  for_each_pair([&](int node, int solid) { solids_[--first_[node]] = solid; });
}

bool SolidsAtNodes::one_holds(const std::vector<int>& nodes, int wanted) const {
  for (const int first : nodes) {
    for (const int solid : at(first)) {
      const auto is_held = [&](int node) { return std::binary_search(at(node).begin(), at(node).end(), solid); };
      if (std::count_if(nodes.begin(), nodes.end(), is_held) >= wanted) return true;
    }
  }
  return false;
}

std::vector<std::vector<int>> solids_by_root(const ElementMesh& mesh, const std::function<std::size_t(int)>& root_of) {
  std::unordered_map<std::size_t, int> piece_of_root;
  std::vector<std::vector<int>> pieces;
  for (int index = 0; index < count(mesh.elements); ++index) {
    if (!mesh.elements[index].is_solid()) continue;
    const auto [piece, is_new] = piece_of_root.try_emplace(root_of(index), count(pieces));
    if (is_new) pieces.emplace_back();
    pieces[piece->second].push_back(index);
  }
  return pieces;
}

std::vector<std::vector<int>> connected_pieces(const ElementMesh& mesh) {
  const SolidsAtNodes solids(mesh);
  boost::disjoint_sets_with_storage<> joined(mesh.elements.size());
  std::vector<std::array<int, 2>> shared(mesh.elements.size(), {-1, 0});  // with which element, and how many corners
  std::vector<int> corners;
  for (int index = 0; index < count(mesh.elements); ++index) {
    if (!mesh.elements[index].is_solid()) continue;
    list_distinct_nodes(mesh, mesh.elements[index], topology(mesh.elements[index].shape).corners, corners);
    for (const int node : corners) {
      for (const int other : solids.at(node)) {
        if (other >= index) break;
        if (shared[other][0] != index) shared[other] = {index, 0};
        if (++shared[other][1] == 3) joined.union_set(index, other);
      }
    }
  }
  return solids_by_root(mesh, [&](int index) { return joined.find_set(index); });
}

void name_pieces(const std::vector<std::vector<int>>& pieces, ElementMesh& mesh) {
  const bool is_taken = std::any_of(mesh.groups.begin(), mesh.groups.end(),
                                    [](const auto& group) { return boost::istarts_with(group.first, "solid-"); });
  for (int piece = 0; piece < count(pieces); ++piece)
    mesh.groups.try_emplace(fmt::format("{}-{}", is_taken ? "piece" : "solid", piece + 1),
                            Group{{}, pieces[piece], {}});
}

std::string describe_pieces(const std::vector<std::vector<int>>& pieces, const ElementMesh& mesh) {
  std::vector<int> piece_of(mesh.elements.size(), -1);
  for (int piece = 0; piece < count(pieces); ++piece) {
    for (const int element : pieces[piece]) piece_of[element] = piece;
  }
  // The largest groups come first, and among equal ones the numbered name.
  std::vector<std::set<std::tuple<int, bool, std::string>>> groups(pieces.size());
  for (const auto& [name, group] : mesh.groups) {
    const int piece = group.elements.empty() ? -1 : piece_of[group.elements.back()];
    if (piece < 0 || std::any_of(group.elements.begin(), group.elements.end(),
                                 [&](int element) { return piece_of[element] >= 0 && piece_of[element] != piece; }))
      continue;
    const bool is_numbered = boost::starts_with(name, "solid-") || boost::starts_with(name, "piece-");
    groups[piece].emplace(-count(group.elements), !is_numbered, name);
  }
  std::string text;
  for (int piece = 0; piece < std::min(count(pieces), most_pieces_listed); ++piece) {
    std::vector<std::string> names;
    for (const auto& group : groups[piece]) names.push_back(fmt::format("\"{}\"", std::get<std::string>(group)));
    text +=
        fmt::format("\n  {}: {}", names.empty() ? "no name" : short_list(names, 4), extent_text(mesh, pieces[piece]));
  }
  if (count(pieces) > most_pieces_listed) text += fmt::format("\n  and {} more", count(pieces) - most_pieces_listed);
  return text;
}

void warn_of_sheets(ElementMesh& mesh) {
  if (std::all_of(mesh.elements.begin(), mesh.elements.end(), [](const Element& one) { return one.is_solid(); }))
    return;
  const SolidsAtNodes solids(mesh);
  std::vector<int> sheets;
  for (int index = 0; index < count(mesh.elements); ++index) {
    if (!mesh.elements[index].is_solid() && !is_face(mesh, solids, mesh.elements[index])) sheets.push_back(index);
  }
  if (sheets.empty()) return;
  mesh.warn(mesh.elements[sheets.front()].source,
            fmt::format("flat elements that are no faces of solids are left out, {} in all, within {}; if they are a "
                        "sheet that carries load, model it as a solid",
                        sheets.size(), extent_text(mesh, sheets)));
}

void keep_solids(const std::vector<int>& kept, ElementMesh& mesh) {
  // A surface that is gone must not come to mean the set of the same name.
  for (auto& [name, group] : mesh.groups) {
    group.faces = mesh.listed_faces(group);
    if (group.faces.empty()) continue;
    group.is_surface = true;
    group.nodes.clear();
  }
  std::vector<bool> is_kept(mesh.elements.size(), false);
  for (const int element : kept) is_kept[element] = true;
  for (int index = 0; index < count(mesh.elements); ++index)
    is_kept[index] = is_kept[index] || !mesh.elements[index].is_solid();
  std::vector<int> places = keep_elements(is_kept, mesh);

  const SolidsAtNodes solids(mesh);
  is_kept.clear();
  for (const Element& element : mesh.elements) is_kept.push_back(element.is_solid() || is_face(mesh, solids, element));
  const std::vector<int> later_places = keep_elements(is_kept, mesh);
  for (int& place : places) place = place < 0 ? place : later_places[place];

  for (auto& [name, whole] : std::exchange(mesh.groups, {})) {
    Group group;
    group.is_surface = whole.is_surface;
    group.nodes = filtered(whole.nodes, [&](int node) { return !solids.at(node).empty(); });
    for (const int element : whole.elements) {
      if (places[element] >= 0) group.elements.push_back(places[element]);
    }
    for (const auto& [element, face] : whole.faces) {
      if (places[element] >= 0) group.faces.push_back({places[element], face});
    }
    if (!group.nodes.empty() || !group.elements.empty() || !group.faces.empty())
      mesh.groups.emplace(name, std::move(group));
  }
}

}  // namespace crackfront
