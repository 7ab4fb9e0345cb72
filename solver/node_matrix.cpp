#include "solver/node_matrix.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>

#include "solver/huge_pages.h"

namespace crackfront {

NodeMatrix::NodeMatrix(const EnrichedSpace& space) : space_(space) {
  find_neighbours();
  lay_out_rows();
}

void NodeMatrix::find_neighbours() {
  const NodeNumbering& nodes = space_.nodes();
  const int cells = count(space_.mesh().cells);
  std::vector<int> starts(nodes.local() + 1, 0);
  for (int cell = 0; cell < cells; ++cell) {
    for (const int node : nodes.of_cell(cell)) ++starts[node + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<int> cells_of_node(starts.back());
  std::vector<int> next = starts;
  for (int cell = 0; cell < cells; ++cell) {
    for (const int node : nodes.of_cell(cell)) cells_of_node[next[node]++] = cell;
  }

  std::vector<int> last_seen_from(nodes.local(), -1);
  for (int node = 0; node < nodes.owned(); ++node) {
    for (int i = starts[node]; i < starts[node + 1]; ++i) {
      for (const int neighbour : nodes.of_cell(cells_of_node[i])) {
        if (last_seen_from[neighbour] != node) neighbours_.push_back(neighbour);
        last_seen_from[neighbour] = node;
      }
    }
    std::sort(neighbours_.begin() + neighbour_starts_.back(), neighbours_.end());
    neighbour_starts_.push_back(count(neighbours_));
  }
}

void NodeMatrix::lay_out_rows() {
  const int owned = space_.nodes().owned();
  offsets_.resize(neighbours_.size());
  for (Rows* rows : {&own_, &ghost_}) {
    const auto in_part = [&](int neighbour) { return (neighbour < owned) == (rows == &own_); };
    for (int node = 0; node < owned; ++node) {
      int width = 0;
      for (int i = neighbour_starts_[node]; i < neighbour_starts_[node + 1]; ++i) {
        if (!in_part(neighbours_[i])) continue;
        offsets_[i] = width;
        width += 3 * space_.function_count(neighbours_[i]);
      }
      for (int row = 0; row < 3 * space_.function_count(node); ++row) {
        if (rows->starts.back() > std::numeric_limits<PetscInt>::max() - width) {
          throw std::runtime_error("the stiffness matrix has too many entries for one rank; use more ranks");
        }
        rows->starts.push_back(rows->starts.back() + width);
      }
    }
    rows->values.reserve(rows->starts.back());
    rows->columns.reserve(rows->starts.back());
    prefer_huge_pages(rows->values.data(), rows->values.capacity());
    prefer_huge_pages(rows->columns.data(), rows->columns.capacity());
    rows->values.assign(rows->starts.back(), 0);
    rows->columns.resize(rows->starts.back());
    for (int node = 0; node < owned; ++node) {
      const int first_row = 3 * space_.first_function(node);
      PetscInt* const pattern = rows->columns.data() + rows->starts[first_row];
      for (int i = neighbour_starts_[node]; i < neighbour_starts_[node + 1]; ++i) {
        const int neighbour = neighbours_[i];
        if (!in_part(neighbour)) continue;
        const long first =
            neighbour < owned ? space_.first_function(neighbour) : space_.first_global_function(neighbour);
        std::iota(pattern + offsets_[i], pattern + offsets_[i] + 3L * space_.function_count(neighbour),
                  static_cast<PetscInt>(3 * first));
      }
      for (int row = first_row + 1; row < first_row + 3 * space_.function_count(node); ++row) {
        std::copy_n(pattern, rows->starts[row + 1] - rows->starts[row], rows->columns.data() + rows->starts[row]);
      }
    }
  }
}

void NodeMatrix::add(int cell, const Eigen::MatrixXd& entries) {
  const CellNodes& nodes = space_.nodes().of_cell(cell);
  const int owned = space_.nodes().owned();
  std::array<int, 11> first_entry{};
  for (int i = 0; i < 10; ++i) first_entry[i + 1] = first_entry[i] + 3 * space_.function_count(nodes[i]);

  for (int i = 0; i < 10; ++i) {
    if (nodes[i] >= owned) continue;
    const int* const begin = neighbours_.data() + neighbour_starts_[nodes[i]];
    const int* const end = neighbours_.data() + neighbour_starts_[nodes[i] + 1];
    const int first_row = 3 * space_.first_function(nodes[i]);
    for (int j = 0; j < 10; ++j) {
      Rows& rows = nodes[j] < owned ? own_ : ghost_;
      const int offset = offsets_[std::lower_bound(begin, end, nodes[j]) - neighbours_.data()];
      const int width = first_entry[j + 1] - first_entry[j];
      for (int row = 0; row < first_entry[i + 1] - first_entry[i]; ++row) {
        double* const target = rows.values.data() + rows.starts[first_row + row] + offset;
        const double* const source = &entries(first_entry[j], first_entry[i] + row);
        for (int k = 0; k < width; k += 3) Eigen::Map<Vector>(target + k) += Eigen::Map<const Vector>(source + k);
      }
    }
  }
}

}  // namespace crackfront
