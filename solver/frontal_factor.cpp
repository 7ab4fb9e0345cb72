#include "solver/frontal_factor.h"

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

#include <algorithm>
#include <array>

#include "meshing/geometry.h"
#include "meshing/wide_vectors.h"
#include "solver/dense_kernels.h"
#include "solver/huge_pages.h"

namespace crackfront {
namespace {

// Fill decays into subnormal numbers, on which a processor is many times slower.
class FlushToZero {
#ifdef __SSE2__
 public:
  FlushToZero() { _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON); }
  ~FlushToZero() { _MM_SET_FLUSH_ZERO_MODE(before_); }

 private:
  unsigned before_ = _MM_GET_FLUSH_ZERO_MODE();
#endif
};

// A supernode's front, in unknowns: its panel, and below it the square update that it hands to its parent.
struct Shape {
  explicit Shape(const Supernode& node)
      : rows(3 * count(node.rows)), columns(3 * node.columns), below(rows - columns) {}
  long update_size() const { return static_cast<long>(below) * below; }
  int rows;
  int columns;
  int below;
};

// Where each update is kept. A parent is formed while its children are read, so odd and even generations have a stack
// each.
struct UpdateLayout {
  explicit UpdateLayout(const std::vector<Supernode>& nodes) : children(nodes.size()), starts(nodes.size()) {
    std::vector<int> stack(nodes.size(), 0);
    for (int i = count(nodes) - 1; i >= 0; --i) {
      if (nodes[i].parent < 0) continue;
      stack[i] = 1 - stack[nodes[i].parent];
      children[nodes[i].parent].push_back(i);
    }
    std::array<long, 2> top{};
    std::array<long, 2> peak{};
    for (int i = 0; i < count(nodes); ++i) {
      starts[i] = top[stack[i]];
      top[stack[i]] += Shape(nodes[i]).update_size();
      peak[stack[i]] = std::max(peak[stack[i]], top[stack[i]]);
      for (const int child : children[i]) top[stack[child]] -= Shape(nodes[child]).update_size();
    }
    for (int i = 0; i < count(nodes); ++i) starts[i] += stack[i] * peak[0];
    size = peak[0] + peak[1];
  }

  std::vector<std::vector<int>> children;
  std::vector<long> starts;
  long size = 0;
};

// Adds those columns of a child's update that fall from block `first` to before `end` of its parent's front to
// `target`, which starts at that block's diagonal. `in_front` gives the place of each row in that front.
template <class Real>
CRACKFRONT_WIDE void extend_add(const Supernode& child, const Real* update, const std::vector<int>& in_front, int first,
                                int end, Real* target, long stride) {
  struct Run {
    int from, to, length;
  };
  std::vector<Run> runs;
  for (int i = child.columns; i < count(child.rows); ++i) {
    const int to = 3 * (in_front[child.rows[i]] - first);
    if (to < 0) continue;
    if (runs.empty() || runs.back().to + runs.back().length != to) runs.push_back({3 * (i - child.columns), to, 0});
    runs.back().length += 3;
  }
  const long size = Shape(child).below;
  for (auto columns = runs.begin(); columns != runs.end(); ++columns) {
    for (int column = 0; column < columns->length && columns->to + column < 3 * (end - first); ++column) {
      const Real* __restrict const source = update + (columns->from + column) * size;
      Real* __restrict const sum = target + (columns->to + column) * stride;
      for (auto rows = columns; rows != runs.end(); ++rows) {
        const int skip = rows == columns ? column : 0;  // the upper triangle is never written
        for (int row = skip; row < rows->length; ++row) sum[rows->to + row] += source[rows->from + row];
      }
    }
  }
}

}  // namespace

long factor_entries(const std::vector<Supernode>& supernodes) {
  long entries = 0;
  for (const Supernode& node : supernodes) entries += static_cast<long>(Shape(node).rows) * Shape(node).columns;
  return entries;
}

template <class Real>
FrontalFactor<Real>::FrontalFactor(const std::vector<Supernode>& supernodes) : supernodes_(supernodes) {
  for (const Supernode& node : supernodes) {
    const Shape shape(node);
    panel_starts_.push_back(panel_starts_.back() + static_cast<long>(shape.rows) * shape.columns);
    tallest_ = std::max(tallest_, shape.rows);
    if (!node.rows.empty()) blocks_ = std::max(blocks_, node.rows.back() + 1);
  }
  panels_.resize(panel_starts_.back());
  prefer_huge_pages(panels_.data(), panels_.size());
}

template <class Real>
bool FrontalFactor<Real>::factorise(const Fill& fill, Matrix* remainder) {
  [[maybe_unused]] const FlushToZero flush;
  const UpdateLayout layout(supernodes_);
  Values updates(layout.size);
  prefer_huge_pages(updates.data(), updates.size());
  std::vector<int> in_front(blocks_);

  for (int index = 0; index < count(supernodes_); ++index) {
    const Supernode& node = supernodes_[index];
    const Shape shape(node);
    for (int i = 0; i < count(node.rows); ++i) in_front[node.rows[i]] = i;
    const std::vector<int>& children = layout.children[index];
    const std::vector<long>& starts = layout.starts;
    const auto add_children = [&](int first, int end, Real* target, long stride) {
      for (const int child : children)
        extend_add(supernodes_[child], updates.data() + starts[child], in_front, first, end, target, stride);
    };
    Eigen::Map<Matrix> update(updates.data() + layout.starts[index], shape.below, shape.below);
    if (shape.columns == 0) {
      update.setZero();
    } else {
      Eigen::Map<Matrix> panel(panels_.data() + panel_starts_[index], shape.rows, shape.columns);
      panel.setZero();
      fill(node, in_front, panel);
      add_children(0, node.columns, panel.data(), shape.rows);
      if (!eliminate_panel(shape.rows, shape.columns, panel.data(), update.data())) return false;
    }
    add_children(node.columns, count(node.rows), update.data(), shape.below);
    if (remainder != nullptr && index + 1 == count(supernodes_))
      *remainder = update.template triangularView<Eigen::Lower>();
  }
  return true;
}

template <class Real>
void FrontalFactor<Real>::forward(Eigen::Ref<Matrix> values) const {
  [[maybe_unused]] const FlushToZero flush;
  const auto sides = static_cast<int>(values.cols());
  Values front(tallest_ * values.cols());
  for (int index = 0; index < count(supernodes_); ++index) {
    const Supernode& node = supernodes_[index];
    const Shape shape(node);
    if (node.columns == 0) continue;
    for (long side = 0; side < sides; ++side)
      gather(node.rows.data(), count(node.rows), values.col(side).data(), &front[side * shape.rows]);
    substitute_forward(shape.rows, shape.columns, panels_.data() + panel_starts_[index], front.data(), sides);
    for (long side = 0; side < sides; ++side)
      scatter(node.rows.data(), count(node.rows), &front[side * shape.rows], values.col(side).data());
  }
}

template <class Real>
void FrontalFactor<Real>::backward(Eigen::Ref<Matrix> values) const {
  [[maybe_unused]] const FlushToZero flush;
  const auto sides = static_cast<int>(values.cols());
  Values front(tallest_ * values.cols());
  for (int index = count(supernodes_) - 1; index >= 0; --index) {
    const Supernode& node = supernodes_[index];
    const Shape shape(node);
    if (node.columns == 0) continue;
    for (long side = 0; side < sides; ++side)
      gather(node.rows.data(), count(node.rows), values.col(side).data(), &front[side * shape.rows]);
    substitute_backward(shape.rows, shape.columns, panels_.data() + panel_starts_[index], front.data(), sides);
    for (long side = 0; side < sides; ++side)
      scatter(node.rows.data(), node.columns, &front[side * shape.rows], values.col(side).data());
  }
}

template class FrontalFactor<float>;
template class FrontalFactor<double>;

}  // namespace crackfront
