// Interpolation by the solid cells of a VTK grid.
#include "postproc/vtk_field.h"

#include <fmt/format.h>
#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkStaticCellLocator.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>
#include <Eigen/LU>

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <stdexcept>
#include <vector>

namespace crackfront {
namespace {

// The region that a cell's own coordinates fill. VTK's pyramid is a collapsed cube.
enum class Domain { tetrahedron, wedge, cube, other };

struct SolidType {
  Domain domain;
  int points;  // zero for any number
};

const SolidType* solid_type(int number) {
  static const std::map<int, SolidType> types{{VTK_TETRA, {Domain::tetrahedron, 4}},
                                              {VTK_QUADRATIC_TETRA, {Domain::tetrahedron, 10}},
                                              {VTK_LAGRANGE_TETRAHEDRON, {Domain::tetrahedron, 0}},
                                              {VTK_BEZIER_TETRAHEDRON, {Domain::tetrahedron, 0}},
                                              {VTK_WEDGE, {Domain::wedge, 6}},
                                              {VTK_QUADRATIC_LINEAR_WEDGE, {Domain::wedge, 12}},
                                              {VTK_QUADRATIC_WEDGE, {Domain::wedge, 15}},
                                              {VTK_BIQUADRATIC_QUADRATIC_WEDGE, {Domain::wedge, 18}},
                                              {VTK_LAGRANGE_WEDGE, {Domain::wedge, 0}},
                                              {VTK_BEZIER_WEDGE, {Domain::wedge, 0}},
                                              {VTK_VOXEL, {Domain::cube, 8}},
                                              {VTK_HEXAHEDRON, {Domain::cube, 8}},
                                              {VTK_QUADRATIC_HEXAHEDRON, {Domain::cube, 20}},
                                              {VTK_BIQUADRATIC_QUADRATIC_HEXAHEDRON, {Domain::cube, 24}},
                                              {VTK_TRIQUADRATIC_HEXAHEDRON, {Domain::cube, 27}},
                                              {VTK_LAGRANGE_HEXAHEDRON, {Domain::cube, 0}},
                                              {VTK_BEZIER_HEXAHEDRON, {Domain::cube, 0}},
                                              {VTK_PYRAMID, {Domain::cube, 5}},
                                              {VTK_QUADRATIC_PYRAMID, {Domain::cube, 13}},
                                              {VTK_PENTAGONAL_PRISM, {Domain::other, 10}},
                                              {VTK_HEXAGONAL_PRISM, {Domain::other, 12}},
                                              {VTK_POLYHEDRON, {Domain::other, 0}}};
  const auto found = types.find(number);
  return found == types.end() ? nullptr : &found->second;
}

bool is_point_line_or_face(int type) {
  static const std::set<int> curved{
      VTK_QUADRATIC_EDGE,   VTK_QUADRATIC_TRIANGLE,    VTK_QUADRATIC_QUAD,         VTK_QUADRATIC_POLYGON,
      VTK_BIQUADRATIC_QUAD, VTK_QUADRATIC_LINEAR_QUAD, VTK_BIQUADRATIC_TRIANGLE,   VTK_CUBIC_LINE,
      VTK_LAGRANGE_CURVE,   VTK_LAGRANGE_TRIANGLE,     VTK_LAGRANGE_QUADRILATERAL, VTK_BEZIER_CURVE,
      VTK_BEZIER_TRIANGLE,  VTK_BEZIER_QUADRILATERAL};
  return type <= VTK_QUAD || curved.count(type) > 0;
}

void check_cells(vtkUnstructuredGrid& grid) {
  bool has_solids = false;
  const vtkNew<vtkIdList> points;
  for (vtkIdType cell = 0; cell < grid.GetNumberOfCells(); ++cell) {
    grid.GetCellPoints(cell, points);
    if (std::any_of(points->begin(), points->end(),
                    [&](vtkIdType point) { return point < 0 || point >= grid.GetNumberOfPoints(); }))
      throw std::invalid_argument(fmt::format("cell {} names a point that the file does not have", cell));
    if (is_point_line_or_face(grid.GetCellType(cell))) continue;
    const SolidType* const type = solid_type(grid.GetCellType(cell));
    if (type == nullptr)
      throw std::invalid_argument(
          fmt::format("cell {} is of type {}, which cannot be read; save the grid with tetrahedra, wedges or hexahedra",
                      cell, grid.GetCellType(cell)));
    if (type->points > 0 ? points->GetNumberOfIds() != type->points : points->GetNumberOfIds() < 4)
      throw std::invalid_argument(fmt::format("cell {} has {} points, which does not fit its type {}", cell,
                                              points->GetNumberOfIds(), grid.GetCellType(cell)));
    has_solids = true;
  }
  if (!has_solids)
    throw std::invalid_argument(
        "the file has no solid cells; a shell model's displacements lack the rotations that bend a wall");
}

// How far a point lies outside, in the cell's own coordinates; negative inside.
double distance_outside(Domain domain, const Vector& local) {
  const double outside_cube = std::max(-local.minCoeff(), local.maxCoeff() - 1);
  if (domain == Domain::cube) return outside_cube;
  return std::max(outside_cube, (domain == Domain::wedge ? local.head<2>().sum() : local.sum()) - 1);
}

// What one cell gives for a position.
struct Sample {
  double outside = 0;
  Vector value;
  Vector cell_middle;
  double cell_size = 0;
  bool is_ghost = false;
};

class GridInterpolation {
 public:
  GridInterpolation(vtkUnstructuredGrid& grid, vtkDataArray& values)
      : grid_(&grid), values_(&values), ghosts_(grid.GetCellGhostArray()) {
    locator_->SetDataSet(&grid);
    locator_->BuildLocator();
  }

  // A point just outside, as where two meshes facet one curved face differently, takes the nearest cell's functions.
  std::optional<Vector> at(const Vector& position) {
    std::vector<Sample> samples;
    for (const double margin : {1e-6, 1e-3, 2e-2}) {
      std::array<double, 6> bounds{};
      for (int i = 0; i < 6; ++i) bounds[i] = position[i / 2] + (i % 2 == 0 ? -margin : margin) * grid_->GetLength();
      locator_->FindCellsWithinBounds(bounds.data(), nearby_);
      for (const vtkIdType id : *nearby_) {
        if (const std::optional<Sample> sample = sample_cell(id, position)) samples.push_back(*sample);
      }
      if (!samples.empty()) return combine(samples);
    }
    return std::nullopt;
  }

 private:
  static constexpr double reach = 0.1;  // of a cell, in its own coordinates
  static constexpr double round_off = 1e-9;

  // The mean over the cells that hold the position equally well, so that their order in the file does not count.
  // A ghost is the copy of a cell in another piece, and its values need not be up to date.
  static Vector combine(const std::vector<Sample>& samples) {
    const auto rank = [](const Sample& sample) {
      return std::max(sample.outside, 0.0) + (sample.is_ghost ? 1e-3 : 0) + (sample.value.allFinite() ? 0 : 1e-4);
    };
    const Sample& best = *std::min_element(samples.begin(), samples.end(),
                                           [&](const Sample& a, const Sample& b) { return rank(a) < rank(b); });
    if (!best.value.allFinite()) throw std::invalid_argument("the global model's displacement is not a finite number");
    Vector sum = Vector::Zero();
    int taken = 0;
    for (const Sample& sample : samples) {
      if (rank(sample) > rank(best) + round_off) continue;
      const bool overlaps = std::max(sample.outside, best.outside) < -0.02 ||
                            (sample.cell_middle - best.cell_middle).norm() < 1e-6 * best.cell_size;
      if (overlaps && (sample.value - best.value).norm() >
                          0.01 * std::max(sample.value.norm(), best.value.norm()) + round_off * best.cell_size)
        throw std::invalid_argument(
            "cells of the global model overlap and give different displacements; save one step of one part");
      sum += sample.value;
      ++taken;
    }
    return sum / taken;
  }

  Vector weighted_position() const {
    Vector sum = Vector::Zero();
    for (int node = 0; node < count(weights_); ++node)
      sum += weights_[node] * Vector(cell_->GetPoints()->GetPoint(node));
    return sum;
  }

  Vector position_at(const Vector& local) {
    cell_->InterpolateFunctions(local.data(), weights_.data());
    return weighted_position();
  }

  // Newton's method, as VTK inverts some cells only roughly. It leaves the weights at the result.
  void polish(const Vector& position, double size, Vector& local) {
    constexpr double step = 1e-6;
    Vector reached = position_at(local);
    for (int iteration = 0; iteration < 8 && (reached - position).norm() > 1e-10 * size; ++iteration) {
      Tensor jacobian;
      for (int i = 0; i < 3; ++i) jacobian.col(i) = (position_at(local + step * Vector::Unit(i)) - reached) / step;
      const Vector next = local + jacobian.inverse() * (position - reached);
      if (!((position_at(next) - position).norm() < (reached - position).norm())) break;
      local = next;
      reached = position_at(local);
    }
    position_at(local);
  }

  std::optional<Sample> sample_cell(vtkIdType id, const Vector& position) {
    const SolidType* const type = solid_type(grid_->GetCellType(id));
    const unsigned ghost = ghosts_ == nullptr ? 0 : ghosts_->GetValue(id);
    if (type == nullptr || (ghost & (vtkDataSetAttributes::HIDDENCELL | vtkDataSetAttributes::REFINEDCELL)) != 0)
      return std::nullopt;
    std::array<double, 6> bounds{};
    grid_->GetCellBounds(id, bounds.data());
    const Box box(Vector(bounds[0], bounds[2], bounds[4]), Vector(bounds[1], bounds[3], bounds[5]));
    const double size = box.diagonal().norm();
    if (box.exteriorDistance(position) > reach * size) return std::nullopt;

    grid_->GetCell(id, cell_);
    weights_.assign(cell_->GetNumberOfPoints(), 0);
    Vector local = Vector::Constant(1e9);
    Vector closest = Vector::Zero();
    int part = 0;
    double squared_distance = 0;
    const bool is_other = type->domain == Domain::other;
    const int inside = cell_->EvaluatePosition(position.data(), is_other ? closest.data() : nullptr, part, local.data(),
                                               squared_distance, weights_.data());
    if (inside < 0 || (!is_other && !(distance_outside(type->domain, local) < 5 * reach))) return std::nullopt;
    if (!is_other) polish(position, size, local);
    Sample sample{is_other ? std::sqrt(squared_distance) / size : distance_outside(type->domain, local), Vector::Zero(),
                  Vector::Zero(), size, (ghost & vtkDataSetAttributes::DUPLICATECELL) != 0};
    if (!(sample.outside < reach) || !((weighted_position() - position).norm() < 1e-3 * size)) return std::nullopt;
    for (int node = 0; node < count(weights_); ++node) {
      sample.value += weights_[node] * Vector(values_->GetTuple3(cell_->GetPointId(node)));
      sample.cell_middle += Vector(cell_->GetPoints()->GetPoint(node)) / count(weights_);
    }
    return sample;
  }

  vtkSmartPointer<vtkUnstructuredGrid> grid_;
  vtkDataArray* values_;
  vtkUnsignedCharArray* ghosts_;
  vtkNew<vtkStaticCellLocator> locator_;
  vtkNew<vtkIdList> nearby_;
  vtkNew<vtkGenericCell> cell_;
  std::vector<double> weights_;
};

}  // namespace

SampledField interpolate_grid(vtkUnstructuredGrid& grid, vtkDataArray& values) {
  check_cells(grid);
  return [interpolation = std::make_shared<GridInterpolation>(grid, values)](const Vector& position) {
    return interpolation->at(position);
  };
}

}  // namespace crackfront
