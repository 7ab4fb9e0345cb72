#include "solver/cell_basis.h"

#include <algorithm>

#include "meshing/containers.h"
#include "meshing/wide_vectors.h"
#include "solver/branch_functions.h"

namespace crackfront {
namespace {

[[gnu::noinline]] void make_room(BasisBatch& batch, int functions) {
  batch.values.resize(functions);
  batch.gradients.resize(3L * functions);
}

// Lanes past the end of the rule repeat its last point.
void place_batch(const CellGeometry& geometry, const Quadrature& rule, int first, BasisBatch& batch) {
  batch.crack_of_levels = -1;
  std::array<const QuadraturePoint*, Lanes::size> at{};
  for (int lane = 0; lane < Lanes::size; ++lane) at[lane] = &rule[std::min(first + lane, count(rule) - 1)];
  const auto gathered = [](const auto& value_in) {
    Lanes result;
    result.at = Lanes::Packed{value_in(0), value_in(1), value_in(2), value_in(3)};
    return result;
  };
  for (int i = 0; i < 4; ++i) batch.point[i] = gathered([&](int lane) { return at[lane]->point[i]; });
  batch.weight = gathered([&](int lane) { return first + lane < count(rule) ? at[lane]->weight : 0; });
  if (!geometry.curved()) {
    const MappedPoint& mapped = geometry.straight_map();
    batch.volume = mapped.volume;
    for (int axis = 0; axis < 3; ++axis) {
      batch.position[axis] = 0;
      for (int i = 0; i < 4; ++i) {
        batch.position[axis] += geometry.corners()(axis, i) * batch.point[i];
        batch.slopes[i][axis] = mapped.gradients(axis, i);
      }
    }
    return;
  }
  std::array<MappedPoint, Lanes::size> mapped;
  for (int lane = 0; lane < Lanes::size; ++lane) mapped[lane] = geometry.map(at[lane]->point);
  batch.volume = gathered([&](int lane) { return mapped[lane].volume; });
  for (int axis = 0; axis < 3; ++axis) {
    batch.position[axis] = gathered([&](int lane) { return mapped[lane].position[axis]; });
    for (int i = 0; i < 4; ++i)
      batch.slopes[i][axis] = gathered([&](int lane) { return mapped[lane].gradients(axis, i); });
  }
}

auto levels_into(BasisBatch& batch) {
  return [&batch](const CellCrack& crack) -> const LevelLanes& {
    batch.crack_of_levels = crack.index;
    return batch.levels = crack.shape->level_lanes(batch.position);
  };
}

}  // namespace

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
            branch_functions(crack.shape->front_distance(cell_.geometry.position(location)), crack.phi[i], side).value;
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

int CellBasis::place_of_crack(const EnrichedSpace& space, int cell, int crack) {
  if (cell_.find(crack) == nullptr) cell_.cracks.push_back(cell_crack(space.part(), space.cracks(), cell, crack));
  return static_cast<int>(cell_.find(crack) - cell_.cracks.data());
}

LevelSets CellBasis::level_sets(const CellCrack& crack) const {
  return crack.index == crack_of_levels_ ? levels_ : crack.shape->level_sets(mapped_.position);
}

template <class Real, class Side>
void CellBasis::write_polynomials(const BasisPlace<Real>& place, const Side& side, Real* values,
                                  Real* gradients) const {
  const std::array<Real, 4> point = place.point;
  const std::array<Triple<Real>, 4> slopes = place.slopes;
  const auto write = [&](int column, const Real& value, const auto& gradient) {
    values[column] = value;
    for (int axis = 0; axis < 3; ++axis) gradients[3 * column + axis] = gradient(axis);
  };
  for (int i = 0; i < 4; ++i)
    write(standard_columns_[i], point[i] * (2 * point[i] - 1),
          [&](int axis) { return (4 * point[i] - 1) * slopes[i][axis]; });
  for (int edge = 0; edge < 6; ++edge) {
    const int i = edge_vertices[edge][0];
    const int j = edge_vertices[edge][1];
    write(standard_columns_[4 + edge], 4 * point[i] * point[j],
          [&](int axis) { return 4 * (point[i] * slopes[j][axis] + point[j] * slopes[i][axis]); });
  }
  for (const Enrichment& enrichment : enrichments_) {
    if (enrichment.kind != FunctionKind::heaviside) continue;
    const int standard = standard_columns_[enrichment.node];
    const Real step = 0.5 * (side(cell_.cracks[enrichment.crack]) - enrichment.at_node[0]);
    write(enrichment.column, step * values[standard], [&](int axis) { return step * gradients[3 * standard + axis]; });
  }
  if (cubics_.empty()) return;
  for (int edge = 0; edge < 6; ++edge) {
    const int i = edge_vertices[edge][0];
    const int j = edge_vertices[edge][1];
    const Real a = cubics_[edge].sign * point[i];
    const Real b = cubics_[edge].sign * point[j];
    const Real by_i = b * (2 * point[i] - point[j]);
    const Real by_j = a * (point[i] - 2 * point[j]);
    write(cubics_[edge].column, a * point[j] * (point[i] - point[j]),
          [&](int axis) { return by_i * slopes[i][axis] + by_j * slopes[j][axis]; });
  }
  for (int face = 0; face < 4; ++face) {
    const int i = face_vertices[face][0];
    const int j = face_vertices[face][1];
    const int k = face_vertices[face][2];
    write(cubics_[6 + face].column, point[i] * point[j] * point[k], [&](int axis) {
      return point[j] * point[k] * slopes[i][axis] + point[i] * point[k] * slopes[j][axis] +
             point[i] * point[j] * slopes[k][axis];
    });
  }
  // Each crack through an entity parts its functions so far between the two sides.
  for (const Cubic& entity : cubics_) {
    for (int k = 0; k < entity.crack_count; ++k) {
      const Real is_above = 0.5 * (side(cell_.cracks[entity.cracks[k]]) + 1);
      const auto part = [&](Real* below, int functions) {
        for (int i = 0; i < functions; ++i) {
          below[functions + i] = is_above * below[i];
          below[i] -= below[functions + i];
        }
      };
      part(values + entity.column, 1 << k);
      part(gradients + 3 * entity.column, 3 << k);
    }
  }
}

template <class Real, class Side, class Front>
void CellBasis::write_branches(const BasisPlace<Real>& place, const Side& side, const Front& front, Real* values,
                               Real* gradients) const {
  for (int own = 0; own < count(cell_.cracks); ++own) {
    const CellCrack& crack = cell_.cracks[own];
    if (!crack.singular) continue;
    const auto& levels = front(crack);
    Real phi = 0;
    Triple<Real> normal{};
    for (int i = 0; i < 4; ++i) {
      phi += crack.phi[i] * place.point[i];
      for (int axis = 0; axis < 3; ++axis) normal[axis] += crack.phi[i] * place.slopes[i][axis];
    }
    const Branches<Real> branches(levels.psi, phi, side(crack));
    std::array<Triple<Real>, 4> slopes;
    for (int k = 0; k < 4; ++k) {
      for (int axis = 0; axis < 3; ++axis)
        slopes[k][axis] = branches.by_psi[k] * levels.advance[axis] + branches.by_phi[k] * normal[axis];
    }
    for (const Enrichment& enrichment : enrichments_) {
      if (enrichment.crack != own || enrichment.kind == FunctionKind::heaviside) continue;
      const Real share = place.point[enrichment.node];
      const Triple<Real> share_slope = place.slopes[enrichment.node];
      const int column = enrichment.column;
      for (int k = 0; k < 4; ++k) {
        const Real shifted = branches.value[k] - enrichment.at_node[k];
        values[column + k] = share * shifted;
        for (int axis = 0; axis < 3; ++axis)
          gradients[3 * (column + k) + axis] = shifted * share_slope[axis] + share * slopes[k][axis];
      }
    }
  }
}

CRACKFRONT_WIDE void CellBasis::evaluate(const Barycentric& point, const Barycentric& probe) {
  mapped_ = cell_.geometry.map(point);
  BasisPlace<double> place;
  for (int i = 0; i < 4; ++i) {
    place.point[i] = point[i];
    for (int axis = 0; axis < 3; ++axis) place.slopes[i][axis] = mapped_.gradients(axis, i);
  }
  const auto side = [&](const CellCrack& crack) { return side_of(crack, point, probe); };
  const auto front = [&](const CellCrack& crack) -> const LevelSets& {
    crack_of_levels_ = crack.index;
    return levels_ = crack.shape->level_sets(mapped_.position);
  };
  write_polynomials(place, side, values_.data(), gradients_.data());
  write_branches(place, side, front, values_.data(), gradients_.data());
}

// The branch functions vanish all along their front, which leaves their shifts.
void CellBasis::evaluate_on_front(const Barycentric& point, int crack) {
  evaluate(point);
  for (const Enrichment& enrichment : enrichments_) {
    if (cell_.cracks[enrichment.crack].index != crack || enrichment.kind == FunctionKind::heaviside) continue;
    values_.segment<4>(enrichment.column) = -point[enrichment.node] * enrichment.at_node;
    gradients_.middleCols<4>(enrichment.column) =
        -mapped_.gradients.col(enrichment.node) * enrichment.at_node.transpose();
  }
}

CRACKFRONT_WIDE void CellBasis::evaluate(const Quadrature& rule, int first, BasisBatch& batch, Face face) const {
  if (count(batch.values) < size()) make_room(batch, size());
  place_batch(cell_.geometry, rule, first, batch);
  const auto side = [&](const CellCrack& crack) {
    return crack.index == face.crack ? face.side : if_positive(batch.phi(crack), 1, -1);
  };
  write_polynomials<Lanes>(batch, side, batch.values.data(), batch.gradients.data());
  write_branches<Lanes>(batch, side, levels_into(batch), batch.values.data(), batch.gradients.data());
}

CRACKFRONT_WIDE void CellBasis::evaluate_branches(const Quadrature& rule, int first, BasisBatch& batch) const {
  if (count(batch.values) < size()) make_room(batch, size());
  place_batch(cell_.geometry, rule, first, batch);
  const auto side = [&](const CellCrack& crack) { return if_positive(batch.phi(crack), 1, -1); };
  write_branches<Lanes>(batch, side, levels_into(batch), batch.values.data(), batch.gradients.data());
}

Eigen::Matrix<double, 10, Eigen::Dynamic> CellBasis::polynomial_gradients(double side, BasisBatch& work) const {
  static const Quadrature nodes = transformed(consecutive(0, 10), [](int node) {
    return QuadraturePoint{node_location(node), 0};
  });
  Eigen::Matrix<double, 10, Eigen::Dynamic> gradients(10, 3 * size());
  for (int first = 0; first < 10; first += Lanes::size) {
    evaluate(nodes, first, work, {cell_.cracks.front().index, side});
    for (int column = 0; column < gradients.cols(); ++column) {
      for (int lane = 0; lane < std::min(Lanes::size, 10 - first); ++lane)
        gradients(first + lane, column) = work.gradients[column].at[lane];
    }
  }
  for (const long place : branch_places()) gradients.middleCols<3>(3 * place).setZero();
  return gradients;
}

std::vector<int> CellBasis::branch_places() const {
  std::vector<int> places;
  for (const Enrichment& enrichment : enrichments_) {
    for (int k = 0; k < 4 && enrichment.kind != FunctionKind::heaviside; ++k) places.push_back(enrichment.column + k);
  }
  return places;
}

}  // namespace crackfront
