#include "solver/cell_basis.h"

#include "meshing/wide_vectors.h"
#include "solver/branch_functions.h"

namespace crackfront {

CellBasis::CellBasis(const EnrichedSpace& space, int cell, const CubicSpace* cubic)
    : index_(cell),
      cell_{CellGeometry(space.mesh(), space.mesh().cells[cell]),
            longest_edge(space.mesh(), space.mesh().cells[cell]),
            {}} {
  functions_.reserve(56);
  for (int i = 0; i < 10; ++i) {
    const int node = space.nodes().of_cell(cell)[i];
    const int first = space.first_function(node);
    standard_columns_[i] = size();
    for (int k = 0; k < space.function_count(node); ++k) functions_.push_back(first + k);

    for (int k = 1; k < space.function_count(node);) {
      const NodeFunction& function = space.function(first + k);
      Enrichment enrichment{
          function.kind, place_of_crack(space, cell, function.crack), i, standard_columns_[i] + k, {}};
      const CellCrack& crack = cell_.cracks[enrichment.crack];
      const Barycentric location = node_location(i);
      const double side = side_of(crack, location, location);
      if (function.kind == FunctionKind::heaviside) {
        enrichment.at_node.setConstant(side);
        k += 1;
      } else {
        enrichment.at_node =
            branch_functions(crack.shape->level_sets(cell_.geometry.position(location)).psi, crack.phi[i], side).value;
        k += 4;
      }
      enrichments_.push_back(enrichment);
    }
  }
  if (cubic != nullptr && cell < space.part().owned_cells) add_cubic_functions(space, *cubic);
  values_.resize(size());
  gradients_.resize(3, size());
}

void CellBasis::add_cubic_functions(const EnrichedSpace& space, const CubicSpace& cubic) {
  const auto vertex = [&](int i) { return space.part().global_vertices[space.mesh().cells[index_].vertices[i]]; };
  cubics_.resize(10);
  for (int i = 0; i < 10; ++i) {
    const CubicEntity& entity = cubic.entity(cubic.of_cell(index_)[i]);
    cubics_[i] = {size(), entity.crack_count, {}, 1};
    if (i < 6 && vertex(edge_vertices[i][0]) > vertex(edge_vertices[i][1])) cubics_[i].sign = -1;
    for (int k = 0; k < entity.crack_count; ++k) cubics_[i].cracks[k] = place_of_crack(space, index_, entity.cracks[k]);
    for (int k = 0; k < entity.functions(); ++k) functions_.push_back(space.local_functions() + entity.first + k);
  }
}

void CellBasis::evaluate_cubic(const Barycentric& point, const Barycentric& probe) {
  const auto& linear = mapped_.gradients;
  const auto column_at_point = [&](const Cubic& entity) {
    int column = entity.column;
    for (int k = 0; k < entity.crack_count; ++k)
      column += side_of(cell_.cracks[entity.cracks[k]], point, probe) > 0 ? 1 << k : 0;
    return column;
  };
  if (const int functions = size() - cubics_.front().column; functions > 10) {
    values_.tail(functions).setZero();
    gradients_.rightCols(functions).setZero();
  }
  for (int edge = 0; edge < 6; ++edge) {
    const auto [i, j] = edge_vertices[edge];
    const int column = column_at_point(cubics_[edge]);
    const double a = point[i];
    const double b = point[j];
    const double sign = cubics_[edge].sign;
    values_[column] = sign * a * b * (a - b);
    gradients_.col(column) = sign * b * (2 * a - b) * linear.col(i) + sign * a * (a - 2 * b) * linear.col(j);
  }
  for (int face = 0; face < 4; ++face) {
    const auto [i, j, k] = face_vertices[face];
    const int column = column_at_point(cubics_[6 + face]);
    values_[column] = point[i] * point[j] * point[k];
    gradients_.col(column) =
        point[j] * point[k] * linear.col(i) + point[i] * point[k] * linear.col(j) + point[i] * point[j] * linear.col(k);
  }
}

int CellBasis::place_of_crack(const EnrichedSpace& space, int cell, int crack) {
  if (cell_.find(crack) == nullptr) cell_.cracks.push_back(cell_crack(space.part(), space.cracks(), cell, crack));
  return static_cast<int>(cell_.find(crack) - cell_.cracks.data());
}

LevelSets CellBasis::level_sets(const CellCrack& crack) const {
  return crack.index == crack_of_levels_ ? levels_ : crack.shape->level_sets(mapped_.position);
}

CRACKFRONT_WIDE void CellBasis::evaluate(const Barycentric& point, const Barycentric& probe) {
  mapped_ = cell_.geometry.map(point);
  const auto& linear = mapped_.gradients;
  for (int i = 0; i < 4; ++i) {
    values_[standard_columns_[i]] = point[i] * (2 * point[i] - 1);
    gradients_.col(standard_columns_[i]) = (4 * point[i] - 1) * linear.col(i);
  }
  for (int edge = 0; edge < 6; ++edge) {
    const auto [i, j] = edge_vertices[edge];
    values_[standard_columns_[4 + edge]] = 4 * point[i] * point[j];
    gradients_.col(standard_columns_[4 + edge]) = 4 * (point[i] * linear.col(j) + point[j] * linear.col(i));
  }
  if (!cubics_.empty()) evaluate_cubic(point, probe);

  for (int place = 0; place < count(cell_.cracks); ++place) {
    const CellCrack& crack = cell_.cracks[place];
    const double side = side_of(crack, point, probe);
    Eigen::Vector4d branch = Eigen::Vector4d::Zero();
    Eigen::Matrix<double, 3, 4> branch_gradients = Eigen::Matrix<double, 3, 4>::Zero();
    if (crack.singular) {
      const LevelSets& levels = levels_ = crack.shape->level_sets(mapped_.position);
      crack_of_levels_ = crack.index;
      const BranchFunctions functions = branch_functions(levels.psi, crack.phi.dot(point), side);
      branch = functions.value;
      branch_gradients =
          levels.advance * functions.by_psi.transpose() + (linear * crack.phi) * functions.by_phi.transpose();
    }
    for (const Enrichment& enrichment : enrichments_) {
      if (enrichment.crack != place) continue;
      const int node = enrichment.node;
      if (enrichment.kind == FunctionKind::heaviside) {
        const double step = (side - enrichment.at_node[0]) / 2;
        values_[enrichment.column] = step * values_[standard_columns_[node]];
        gradients_.col(enrichment.column) = step * gradients_.col(standard_columns_[node]);
      } else {
        const Eigen::Vector4d shifted = branch - enrichment.at_node;
        values_.segment<4>(enrichment.column) = point[node] * shifted;
        gradients_.middleCols<4>(enrichment.column) =
            linear.col(node) * shifted.transpose() + point[node] * branch_gradients;
      }
    }
  }
}

}  // namespace crackfront
