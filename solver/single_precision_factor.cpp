#include "solver/single_precision_factor.h"

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

#include <algorithm>
#include <array>

#include "meshing/geometry.h"
#include "meshing/parallel.h"
#include "solver/huge_pages.h"

// PETSc declares these for its own precision only.
extern "C" {
void spotrf_(const char* triangle, const int* size, float* matrix, const int* stride, int* failed_column);
void strsm_(const char* side, const char* triangle, const char* transpose, const char* diagonal, const int* rows,
            const int* columns, const float* scale, const float* factor, const int* factor_stride, float* matrix,
            const int* stride);
void ssyrk_(const char* triangle, const char* transpose, const int* size, const int* rank, const float* scale,
            const float* panel, const int* panel_stride, const float* keep, float* matrix, const int* stride);
void strsv_(const char* triangle, const char* transpose, const char* diagonal, const int* size, const float* factor,
            const int* stride, float* vector, const int* step);
void sgemv_(const char* transpose, const int* rows, const int* columns, const float* scale, const float* matrix,
            const int* stride, const float* vector, const int* step, const float* keep, float* result,
            const int* result_step);
}

namespace crackfront {
namespace {

constexpr float least_shift = 1e-6F;  // on the unit diagonal: some units of round-off
constexpr float one = 1;
constexpr float minus_one = -1;
constexpr float zero = 0;
constexpr int unit_step = 1;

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
void extend_add(const Supernode& child, const float* update, const std::vector<int>& in_front, int first, int end,
                float* target, long stride) {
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
      const float* const source = update + (columns->from + column) * size;
      float* const sum = target + (columns->to + column) * stride;
      for (auto rows = columns; rows != runs.end(); ++rows) {
        const int skip = rows == columns ? column : 0;  // the upper triangle is never written
        Eigen::Map<Eigen::ArrayXf>(sum + rows->to + skip, rows->length - skip) +=
            Eigen::Map<const Eigen::ArrayXf>(source + rows->from + skip, rows->length - skip);
      }
    }
  }
}

}  // namespace

SinglePrecisionFactor::SinglePrecisionFactor(Mat matrix, const std::vector<int>& blocks) {
  EliminationTree tree = elimination_tree(block_graph(matrix, blocks));
  for (const int place : tree.order) order_.push_back(blocks[place]);
  supernodes_ = std::move(tree.supernodes);
  for (const Supernode& node : supernodes_)
    panel_starts_.push_back(panel_starts_.back() + static_cast<long>(Shape(node).rows) * Shape(node).columns);
  panels_.resize(panel_starts_.back());
  prefer_huge_pages(panels_.data(), panels_.size());
  for (float shift = least_shift; !factorise(matrix, shift); shift *= 4) {
    if (shift > 1e-3) throw SharedFailure("the stiffness matrix could not be factorised");
  }
}

bool SinglePrecisionFactor::factorise(Mat matrix, float shift) {
  [[maybe_unused]] const FlushToZero flush;
  PetscInt size = 0;
  check(MatGetSize(matrix, &size, nullptr));
  std::vector<int> place_of_block(size / 3, -1);
  for (int i = 0; i < count(order_); ++i) place_of_block[order_[i]] = i;
  const UpdateLayout layout(supernodes_);
  Eigen::VectorXf updates(layout.size);
  prefer_huge_pages(updates.data(), updates.size());
  std::vector<int> in_front(order_.size());

  for (int index = 0; index < count(supernodes_); ++index) {
    const Supernode& node = supernodes_[index];
    const Shape shape(node);
    for (int i = 0; i < count(node.rows); ++i) in_front[node.rows[i]] = i;
    Eigen::Map<Eigen::MatrixXf> panel(&panels_[panel_starts_[index]], shape.rows, shape.columns);
    panel.setZero();
    for (int column = 0; column < shape.columns; ++column) {
      const int place = node.rows[column / 3];
      PetscInt length = 0;
      const PetscInt* others = nullptr;
      const double* values = nullptr;
      check(MatGetRow(matrix, 3 * order_[place] + column % 3, &length, &others, &values));
      for (PetscInt i = 0; i < length; i += 3) {
        if (const int other = place_of_block[others[i] / 3]; other >= place)
          panel.col(column).segment<3>(3L * in_front[other]) = Vector(values + i).cast<float>();
      }
      check(MatRestoreRow(matrix, 3 * order_[place] + column % 3, &length, &others, &values));
      panel(column, column) += shift;
    }
    const auto add_children = [&](int first, int end, float* target, long stride) {
      for (const int child : layout.children[index])
        extend_add(supernodes_[child], &updates[layout.starts[child]], in_front, first, end, target, stride);
    };
    add_children(0, node.columns, panel.data(), shape.rows);

    int failed_column = 0;
    spotrf_("L", &shape.columns, panel.data(), &shape.rows, &failed_column);
    if (failed_column != 0) return false;
    if (shape.below == 0) continue;
    float* const lower = &panel(shape.columns, 0);
    float* const update = &updates[layout.starts[index]];
    strsm_("R", "L", "T", "N", &shape.below, &shape.columns, &one, panel.data(), &shape.rows, lower, &shape.rows);
    ssyrk_("L", "N", &shape.below, &shape.columns, &minus_one, lower, &shape.rows, &zero, update, &shape.below);
    add_children(node.columns, count(node.rows), update, shape.below);
  }
  return true;
}

void SinglePrecisionFactor::add_solution(const Eigen::VectorXd& residual, Eigen::VectorXd& correction) const {
  const double scale = residual.lpNorm<Eigen::Infinity>();  // keeps any units within the range of a float
  if (order_.empty() || scale == 0) return;
  [[maybe_unused]] const FlushToZero flush;
  Eigen::Matrix3Xf values(3, count(order_));
  for (int i = 0; i < count(order_); ++i) values.col(i) = (residual.segment<3>(3L * order_[i]) / scale).cast<float>();

  Eigen::Matrix3Xf front(3, count(order_));
  const auto substitute = [&](int index, bool forward) {
    const Supernode& node = supernodes_[index];
    const Shape shape(node);
    const float* const panel = &panels_[panel_starts_[index]];
    float* const own = front.data();
    float* const rest = own + shape.columns;
    for (int i = 0; i < count(node.rows); ++i) front.col(i) = values.col(node.rows[i]);
    if (forward) strsv_("L", "N", "N", &shape.columns, panel, &shape.rows, own, &unit_step);
    sgemv_(forward ? "N" : "T", &shape.below, &shape.columns, &minus_one, panel + shape.columns, &shape.rows,
           forward ? own : rest, &unit_step, &one, forward ? rest : own, &unit_step);
    if (!forward) strsv_("L", "T", "N", &shape.columns, panel, &shape.rows, own, &unit_step);
    for (int i = 0; i < (forward ? count(node.rows) : node.columns); ++i) values.col(node.rows[i]) = front.col(i);
  };
  for (int index = 0; index < count(supernodes_); ++index) substitute(index, true);
  for (int index = count(supernodes_) - 1; index >= 0; --index) substitute(index, false);
  for (int i = 0; i < count(order_); ++i) correction.segment<3>(3L * order_[i]) += scale * values.col(i).cast<double>();
}

}  // namespace crackfront
