#include "solver/substructure.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "solver/dense_kernels.h"
#include "solver/huge_pages.h"

namespace crackfront {

Substructure::Substructure(const EnrichedSpace& space, const std::vector<int>& root_block, int root_blocks)
    : space_(space),
      order_(dissect(space, root_block, root_blocks)),
      root_size_(3L * root_blocks),
      panel_of_node_(root_block.size(), -1) {
  for (int node = 0; node < count(root_block); ++node) {
    if (order_.first_block[node] >= 0)
      panels_.push_back({node, order_.first_block[node], 3 * space.function_count(node), 0, 0, 0});
  }
  std::sort(panels_.begin(), panels_.end(),
            [](const Panel& left, const Panel& right) { return left.first_block < right.first_block; });
  for (int index = 0; index < count(panels_); ++index) panel_of_node_[panels_[index].node] = index;
  lay_out_panels();
}

void Substructure::lay_out_panels() {
  const int cells = space_.part().owned_cells;
  std::vector<int> starts(panels_.size() + 1, 0);
  for (int cell = 0; cell < cells; ++cell) {
    for (const int node : space_.nodes().of_cell(cell)) ++starts[panel_of_node_[node] + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<int> cells_of_panel(starts.back());
  std::vector<int> next = starts;
  for (int cell = 0; cell < cells; ++cell) {
    for (const int node : space_.nodes().of_cell(cell)) cells_of_panel[next[panel_of_node_[node]]++] = cell;
  }

  std::vector<int> seen_by(panels_.size(), -1);
  std::vector<int> later;
  long values = 0;
  for (int index = 0; index < count(panels_); ++index) {
    later.clear();
    for (int i = starts[index]; i < starts[index + 1]; ++i) {
      for (const int node : space_.nodes().of_cell(cells_of_panel[i])) {
        const int other = panel_of_node_[node];
        if (other >= index && std::exchange(seen_by[other], index) != index) later.push_back(other);
      }
    }
    std::sort(later.begin(), later.end());
    Panel& panel = panels_[index];
    panel.first_row_block = static_cast<long>(row_blocks_.size());
    for (const int other : later) {
      for (int k = 0; k < panels_[other].columns / 3; ++k) row_blocks_.push_back(panels_[other].first_block + k);
    }
    panel.blocks = static_cast<int>(static_cast<long>(row_blocks_.size()) - panel.first_row_block);
    panel.first_value = values;
    values += 3L * panel.blocks * panel.columns;
    tallest_ = std::max(tallest_, 3 * panel.blocks);
  }
  values_.resize(values);
  prefer_huge_pages(values_.data(), values_.size());
  values_.setZero();
}

void Substructure::add(int cell, const Eigen::MatrixXd& entries) {
  std::array<std::pair<int, int>, 10> nodes{};  // the panel, and the first row of the cell's matrix
  for (int i = 0, row = 0; i < 10; ++i) {
    nodes[i] = {panel_of_node_[space_.nodes().of_cell(cell)[i]], row};
    row += panels_[nodes[i].first].columns;
  }
  std::sort(nodes.begin(), nodes.end());
  for (int j = 0; j < 10; ++j) {
    const Panel& panel = panels_[nodes[j].first];
    const int* const blocks = row_blocks_.data() + panel.first_row_block;
    const int* found = blocks;
    for (int i = j; i < 10; ++i) {
      const Panel& other = panels_[nodes[i].first];
      while (*found != other.first_block) ++found;
      double* target = values_.data() + panel.first_value + 3 * (found - blocks);
      const double* source = entries.col(nodes[j].second).data() + nodes[i].second;
      for (int column = 0; column < panel.columns; ++column, target += 3L * panel.blocks, source += entries.rows()) {
        for (int k = 0; k < other.columns; k += 3)
          Eigen::Map<Vector>(target + k) += Eigen::Map<const Vector>(source + k);
      }
    }
  }
}

Eigen::MatrixXd Substructure::from_local(const Eigen::Ref<const Eigen::MatrixXd>& local) const {
  Eigen::MatrixXd values = Eigen::MatrixXd::Zero(size(), local.cols());
  for (long side = 0; side < local.cols(); ++side) {
    for (const Panel& panel : panels_) {
      std::copy_n(local.col(side).data() + 3L * space_.first_function(panel.node), panel.columns,
                  &values(3L * panel.first_block, side));
    }
  }
  return values;
}

Eigen::MatrixXd Substructure::to_local(const Eigen::MatrixXd& values) const {
  Eigen::MatrixXd local = Eigen::MatrixXd::Zero(3L * space_.local_functions(), values.cols());
  for (long side = 0; side < values.cols(); ++side) {
    for (const Panel& panel : panels_) {
      std::copy_n(&values(3L * panel.first_block, side), panel.columns,
                  &local(3L * space_.first_function(panel.node), side));
    }
  }
  return local;
}

Eigen::MatrixXd Substructure::multiply(const Eigen::MatrixXd& values) const {
  Eigen::MatrixXd product = Eigen::MatrixXd::Zero(size(), values.cols());
  Eigen::VectorXd rows(tallest_);
  for (const Panel& panel : panels_) {
    const int* const blocks = row_blocks_.data() + panel.first_row_block;
    const double* const entries = values_.data() + panel.first_value;
    const long first = 3L * panel.first_block;
    for (long side = 0; side < values.cols(); ++side) {
      gather(blocks, panel.blocks, values.col(side).data(), rows.data());
      rows.head(panel.columns).setZero();  // the diagonal block counts once
      add_transposed_product(3 * panel.blocks, panel.columns, entries, rows.data(), &product(first, side));
      rows.head(3 * panel.blocks).setZero();
      add_product(3 * panel.blocks, panel.columns, entries, &values(first, side), rows.data());
      scatter_add(blocks, panel.blocks, rows.data(), product.col(side).data());
    }
  }
  return product;
}

Eigen::VectorXd Substructure::diagonal() const {
  Eigen::VectorXd result = Eigen::VectorXd::Zero(size());
  for (const Panel& panel : panels_) {
    for (long k = 0; k < panel.columns; ++k)
      result[3L * panel.first_block + k] = values_[panel.first_value + k * (3 * panel.blocks + 1)];
  }
  return result;
}

template <class Write>
void Substructure::read_panel(const Panel& panel, const Eigen::VectorXd& scale, const Write& write) const {
  const int* const blocks = row_blocks_.data() + panel.first_row_block;
  const double* entry = values_.data() + panel.first_value;
  for (long column = 3L * panel.first_block; column < 3L * panel.first_block + panel.columns; ++column) {
    for (int i = 0; i < panel.blocks; ++i, entry += 3)
      write(blocks[i], column, Vector(scale[column] * scale.segment<3>(3L * blocks[i]).cwiseProduct(Vector(entry))));
  }
}

template <class Real>
bool Substructure::condense(const Eigen::VectorXd& scale, double shift, FrontalFactor<Real>& factor,
                            typename FrontalFactor<Real>::Matrix& root) const {
  using Matrix = typename FrontalFactor<Real>::Matrix;
  auto next = panels_.begin();
  const auto fill = [&](const Supernode& node, const std::vector<int>& in_front, Eigen::Map<Matrix>& target) {
    const long first = 3L * node.rows.front();
    for (; next != panels_.end() && next->first_block < node.rows.front() + node.columns; ++next) {
      read_panel(*next, scale, [&](int block, long column, const Vector& entries) {
        target.col(column - first).template segment<3>(3L * in_front[block]) = entries.cast<Real>();
      });
    }
    for (long k = 0; k < target.cols(); ++k) target(k, k) += static_cast<Real>(scale[first + k] == 0 ? 1 : shift);
  };
  if (!factor.factorise(fill, &root)) return false;
  for (; next != panels_.end(); ++next) {
    read_panel(*next, scale, [&](int block, long column, const Vector& entries) {
      root.col(column - interior_size()).template segment<3>(3L * block - interior_size()) += entries.cast<Real>();
    });
  }
  return true;
}

template bool Substructure::condense(const Eigen::VectorXd&, double, FrontalFactor<float>&, Eigen::MatrixXf&) const;
template bool Substructure::condense(const Eigen::VectorXd&, double, FrontalFactor<double>&, Eigen::MatrixXd&) const;

}  // namespace crackfront
