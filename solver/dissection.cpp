// METIS orders the vertices alone, whose graph is a tenth the size of the nodes'. A mid-edge node goes with the earlier
// of its two vertices, so a separator of vertices stays one of nodes.
#include "solver/dissection.h"

#include <metis.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "meshing/containers.h"
#include "meshing/parallel.h"

namespace crackfront {
namespace {

constexpr int edges_per_vertex = 3;  // within a separator

// The place of each local vertex node in the order of elimination, or -1; and how many places there are.
std::pair<std::vector<int>, int> order_vertices(const EnrichedSpace& space, const std::vector<int>& root_block) {
  std::vector<int> number(root_block.size(), -1);
  std::vector<idx_t> weights;
  std::vector<bool> is_seen(root_block.size(), false);
  std::vector<std::array<int, 3>> edges;  // two vertices, and the functions of the node between them
  for (int cell = 0; cell < space.part().owned_cells; ++cell) {
    const CellNodes& nodes = space.nodes().of_cell(cell);
    for (int i = 0; i < 4; ++i) {
      if (root_block[nodes[i]] >= 0 || number[nodes[i]] >= 0) continue;
      number[nodes[i]] = count(weights);
      weights.push_back(space.function_count(nodes[i]) + edges_per_vertex);
    }
    for (int edge = 0; edge < 6; ++edge) {
      const int first = number[nodes[edge_vertices[edge][0]]];
      const int second = number[nodes[edge_vertices[edge][1]]];
      if (first < 0 || second < 0 || is_seen[nodes[4 + edge]]) continue;
      is_seen[nodes[4 + edge]] = true;
      edges.push_back({first, second, space.function_count(nodes[4 + edge])});
    }
  }
  idx_t size = count(weights);
  std::vector<idx_t> starts(size + 1, 0);
  for (const auto& [first, second, functions] : edges) {
    ++starts[first + 1];
    ++starts[second + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<idx_t> adjacent(starts.back() + 1);
  std::vector<idx_t> next = starts;
  for (const auto& [first, second, functions] : edges) {
    adjacent[next[first]++] = second;
    adjacent[next[second]++] = first;
  }
  std::vector<idx_t> order(size);
  std::vector<idx_t> place(size);
  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  options[METIS_OPTION_NSEPS] = 3;
  options[METIS_OPTION_COMPRESS] = 0;
  if (size > 0 && METIS_NodeND(&size, starts.data(), adjacent.data(), weights.data(), options.data(), order.data(),
                               place.data()) != METIS_OK)
    throw SharedFailure("METIS could not order the unknowns");
  for (int& entry : number) entry = entry < 0 ? -1 : static_cast<int>(place[entry]);
  return {number, static_cast<int>(size)};
}

// Nodes that are eliminated together.
struct NodeGroup {
  std::vector<int> nodes;
  std::vector<int> below;  // the later nodes that they are coupled to
  std::vector<int> children;
  double columns = 0;  // this and the next in unknowns
  double rows_below = 0;
};

// In multiplications: a zero that is stored costs in the factorisation and in every substitution, and an update that is
// handed on costs its copying.
bool is_worth_joining(const NodeGroup& child, const NodeGroup& parent) {
  const double apart = child.columns + child.rows_below;
  const double joined = child.columns + parent.columns + parent.rows_below;
  return child.columns * (joined - apart) * (joined + apart + 500) < 15 * child.rows_below * child.rows_below + 2e4;
}

class GroupTree {
 public:
  GroupTree(const EnrichedSpace& space, const std::vector<int>& root_block) : space_(space) {
    auto [places, vertices] = order_vertices(space, root_block);
    group_of_ = std::move(places);
    groups_.resize(vertices + 2);  // then the edges between two vertices of the root, and the root
    assign_nodes(root_block);
    std::vector<int> seen_by(group_of_.size(), -1);
    for (int index = 0; index < root(); ++index) eliminate(index, seen_by);
  }

  int root() const { return count(groups_) - 1; }
  const NodeGroup& group(int index) const { return groups_[index]; }

  // Each after its descendants.
  std::vector<int> postorder() const {
    std::vector<int> order;
    for (std::vector<int> pending{root()}; !pending.empty();) {
      const NodeGroup& next = groups_[order.emplace_back(pending.back())];
      pending.pop_back();
      pending.insert(pending.end(), next.children.begin(), next.children.end());
    }
    std::reverse(order.begin(), order.end());
    return order;
  }

 private:
  // A cell's nodes are listed below the first group among them, which passes them on.
  void assign_nodes(const std::vector<int>& root_block) {
    std::vector<bool> is_assigned(group_of_.size(), false);
    for (int cell = 0; cell < space_.part().owned_cells; ++cell) {
      const CellNodes& nodes = space_.nodes().of_cell(cell);
      int first = root();
      for (int i = 0; i < 10; ++i) {
        int& group = group_of_[nodes[i]];
        if (!is_assigned[nodes[i]]) {
          is_assigned[nodes[i]] = true;
          if (root_block[nodes[i]] >= 0) {
            group = root();
          } else if (i >= 4) {
            const auto [from, to] = edge_vertices[i - 4];
            group = std::min({group_of_[nodes[from]], group_of_[nodes[to]], root() - 1});
          }
          groups_[group].nodes.push_back(nodes[i]);
        }
        first = std::min(first, group);
      }
      groups_[first].below.insert(groups_[first].below.end(), nodes.begin(), nodes.end());
    }
  }

  double unknowns(const std::vector<int>& nodes) const {
    return std::accumulate(nodes.begin(), nodes.end(), 0.0,
                           [&](double sum, int node) { return sum + 3 * space_.function_count(node); });
  }

  void eliminate(int index, std::vector<int>& seen_by) {
    NodeGroup& own = groups_[index];
    if (own.nodes.empty()) return;
    std::vector<int> below;
    int parent = root();
    const auto add = [&](const std::vector<int>& nodes) {
      for (const int node : nodes) {
        if (group_of_[node] <= index || std::exchange(seen_by[node], index) == index) continue;
        below.push_back(node);
        parent = std::min(parent, group_of_[node]);
      }
    };
    add(own.below);
    for (const int child : own.children) add(groups_[child].below);
    own.below = std::move(below);
    own.columns = unknowns(own.nodes);
    own.rows_below = unknowns(own.below);
    groups_[parent].children.push_back(index);

    std::vector<int> children = std::exchange(own.children, {});
    std::sort(children.begin(), children.end(), [&](int left, int right) {
      return std::pair{groups_[left].rows_below, left} > std::pair{groups_[right].rows_below, right};
    });
    for (const int child : children) {
      if (!is_worth_joining(groups_[child], own)) {
        own.children.push_back(child);
        continue;
      }
      NodeGroup joined = std::exchange(groups_[child], {});
      joined.nodes.insert(joined.nodes.end(), own.nodes.begin(), own.nodes.end());
      own.nodes = std::move(joined.nodes);
      own.columns += joined.columns;
      own.children.insert(own.children.end(), joined.children.begin(), joined.children.end());
    }
  }

  const EnrichedSpace& space_;
  std::vector<int> group_of_;  // by local node
  std::vector<NodeGroup> groups_;
};

}  // namespace

Dissection dissect(const EnrichedSpace& space, const std::vector<int>& root_block, int root_blocks) {
  const GroupTree tree(space, root_block);
  std::vector<int> order = tree.postorder();
  order.pop_back();
  Dissection result{{}, std::vector<int>(root_block.size(), -1), 0, std::vector<Supernode>(order.size() + 1)};
  std::vector<int> supernode_of(tree.root() + 1, count(order));
  for (int index = 0; index < count(order); ++index) {
    supernode_of[order[index]] = index;
    const int first = result.interior_blocks;
    for (const int node : tree.group(order[index]).nodes) {
      result.nodes.push_back(node);
      result.first_block[node] = result.interior_blocks;
      result.interior_blocks += space.function_count(node);
    }
    result.supernodes[index].columns = result.interior_blocks - first;
    result.supernodes[index].rows = consecutive(first, result.interior_blocks - first);
  }
  for (const int node : tree.group(tree.root()).nodes)
    result.first_block[node] = result.interior_blocks + root_block[node];
  result.supernodes.back().rows = consecutive(result.interior_blocks, root_blocks);

  order.push_back(tree.root());
  for (int index = 0; index < count(order); ++index) {
    const NodeGroup& group = tree.group(order[index]);
    for (const int child : group.children) result.supernodes[supernode_of[child]].parent = index;
    if (order[index] == tree.root()) break;
    std::vector<int> below = group.below;
    std::sort(below.begin(), below.end(),
              [&](int left, int right) { return result.first_block[left] < result.first_block[right]; });
    for (const int node : below) {
      for (int k = 0; k < space.function_count(node); ++k)
        result.supernodes[index].rows.push_back(result.first_block[node] + k);
    }
  }
  return result;
}

}  // namespace crackfront
