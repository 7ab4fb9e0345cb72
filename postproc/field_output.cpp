#include "postproc/field_output.h"

#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <cmath>
#include <unordered_map>

#include "meshing/cell_locator.h"
#include "meshing/parallel.h"

namespace crackfront {
namespace {

constexpr double invisible = 1e-4;  // a smaller fraction of a cell is left out

template <class Values>
void append(GridArray& array, const Values& values) {
  for (long i = 0; i < values.size(); ++i) array.values.push_back(static_cast<float>(values(i)));
}

std::vector<Simplex<4>> visible_pieces(const CutCell& cell) {
  std::vector<Simplex<4>> pieces{Simplex<4>::Identity()};
  for (const CellCrack& crack : cell.cracks) {
    if (crack.opens()) split_at_surface<4>(crack, pieces);
    if (crack.cut == Cut::partial) split_at_front<4>(cell.geometry, crack, pieces);
  }
  pieces.erase(std::remove_if(pieces.begin(), pieces.end(),
                              [](const Simplex<4>& piece) { return piece.determinant() < invisible; }),
               pieces.end());
  return pieces;
}

// Collects quadratic cells. Points that coincide on the same side of every crack are merged, and their stress averaged.
class FieldGridBuilder {
 public:
  FieldGridBuilder(const Solution& solution, const Problem& problem, const std::vector<std::string>& suffixes,
                   Grid::CellType type)
      : space_(*solution.space), problem_(problem), suffixes_(suffixes) {
    grid_.cell_type = type;
    grid_.cell_arrays = {{"enrichment", 1, {}}, {"rank", 1, {}}};
  }

  template <int N>
  void add(int cell, CellSolution& field, const Simplex<N>& piece, const Barycentric& probe) {
    for (int node = 0; node < 10; ++node) {
      const Barycentric location = node_location(node);
      if (N == 4 || location[3] == 0)
        grid_.connectivity.push_back(add_point(cell, field, piece * location.head<N>(), probe));
    }
    FunctionKind kind = FunctionKind::standard;
    for (const int function : field.functions()) {
      if (function < space_.local_functions()) kind = std::max(kind, space_.function(function).kind);
    }
    grid_.cell_arrays[0].values.push_back(static_cast<float>(kind));
    grid_.cell_arrays[1].values.push_back(static_cast<float>(space_.part().owners[cell]));
  }

  Grid finish(const PlacedCracks& cracks) && {
    const std::size_t cases = suffixes_.size();
    for (std::size_t index = 0; index < cases; ++index) {
      GridArray displacement{"displacement" + suffixes_[index], 3, {}};
      GridArray stress{"stress" + suffixes_[index], 6, {}};
      GridArray von_mises{"von_mises" + suffixes_[index], 1, {}};
      for (std::size_t point = 0; point < grid_.points.size(); ++point) {
        const Tensor mean = stress_sums_[point * cases + index] / uses_[point];
        append(displacement, displacements_[point * cases + index]);
        append(stress,
               Eigen::Matrix<double, 6, 1>(mean(0, 0), mean(1, 1), mean(2, 2), mean(0, 1), mean(1, 2), mean(0, 2)));
        von_mises.values.push_back(
            static_cast<float>(std::sqrt(1.5) * (mean - mean.trace() / 3 * Tensor::Identity()).norm()));
      }
      grid_.point_arrays.insert(grid_.point_arrays.end(), {displacement, stress, von_mises});
    }
    GridArray phi{"phi", 1, {}};
    GridArray psi{"psi", 1, {}};
    for (const Vector& point : grid_.points) {
      const LevelSets levels = nearest_crack_levels(cracks, point);
      phi.values.push_back(static_cast<float>(levels.phi));
      psi.values.push_back(static_cast<float>(levels.psi));
    }
    if (!cracks.empty()) grid_.point_arrays.insert(grid_.point_arrays.end(), {phi, psi});
    return std::move(grid_);
  }

 private:
  // The vertices that span the point with their weights, and a bit for each crack whose positive face it lies on.
  using PointKey = std::pair<std::array<std::pair<int, long>, 4>, unsigned long>;

  PointKey key_of(int cell, const CutCell& cut, const Barycentric& point, const Barycentric& probe) const {
    PointKey key{};
    for (int i = 0; i < 4; ++i) {
      const long weight = std::lround(1e7 * point[i]);
      if (weight > 0) key.first[i] = {space_.mesh().cells[cell].vertices[i], weight};
    }
    std::sort(key.first.begin(), key.first.end());
    for (const CellCrack& crack : cut.cracks) {
      if (crack.opens() && std::abs(crack.phi.dot(point)) < 1e-10 * cut.size && side_of(crack, point, probe) > 0 &&
          crack.shape->level_sets(cut.geometry.position(point)).psi < -1e-3 * cut.size) {
        key.second |= 1UL << (static_cast<unsigned>(crack.index) % 64U);
      }
    }
    return key;
  }

  int add_point(int cell, CellSolution& field, const Barycentric& point, const Barycentric& probe) {
    const auto [entry, is_new] = numbers_.try_emplace(key_of(cell, field.cell(), point, probe), count(grid_.points));
    field.evaluate(point, probe);
    if (is_new) {
      grid_.points.push_back(field.mapped().position);
      uses_.push_back(0);
      for (int index = 0; index < count(suffixes_); ++index) {
        displacements_.push_back(field.displacement(index));
        stress_sums_.emplace_back(Tensor::Zero());
      }
    }
    // The stress is infinite on a front, so cells with a tip field are read a little way in.
    const auto& cracks = field.cell().cracks;
    if (std::any_of(cracks.begin(), cracks.end(), [](const CellCrack& crack) { return crack.cut == Cut::partial; }))
      field.evaluate(0.9 * point + 0.1 * probe, probe);
    for (int index = 0; index < count(suffixes_); ++index) {
      stress_sums_[entry->second * suffixes_.size() + index] += field.stress(problem_, index);
    }
    uses_[entry->second] += 1;
    return entry->second;
  }

  static LevelSets nearest_crack_levels(const PlacedCracks& cracks, const Vector& position) {
    LevelSets nearest;
    double least = infinity;
    for (const PlacedCrack& crack : cracks) {
      const LevelSets levels = crack.shape->level_sets(position);
      const double distance = levels.distance_to_crack();
      if (distance < least) std::tie(nearest, least) = std::pair{levels, distance};
    }
    return nearest;
  }

  const EnrichedSpace& space_;
  const Problem& problem_;
  const std::vector<std::string>& suffixes_;
  Grid grid_;
  std::unordered_map<PointKey, int, boost::hash<PointKey>> numbers_;
  std::vector<Vector> displacements_;  // point by point, then case by case
  std::vector<Tensor> stress_sums_;
  std::vector<double> uses_;
};

// Collective: one column a station, three rows a load case.
Eigen::MatrixXd station_displacements(const Solution& solution, const std::vector<Station>& stations, int cases) {
  const CellLocator locator(solution.space->mesh(), solution.space->part().own_cells());
  Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(3L * cases + 1, count(stations));  // the last row counts the finders
  for (int i = 0; i < count(stations); ++i) {
    // The ends lie on the surface, where a search can miss by round-off.
    const Vector& inward = stations[stations[i].arc_length > 0 ? i - 1 : i + 1].point.position;
    const auto place = locator.find(0.999 * stations[i].point.position + 0.001 * inward);
    if (!place) continue;
    CellSolution field(solution, place->cell);
    field.evaluate(place->point);
    for (int index = 0; index < cases; ++index) sums.col(i).segment<3>(3L * index) = field.displacement(index);
    sums(3L * cases, i) = 1;
  }
  sum_over_ranks(solution.space->communicator(), sums.data(), sums.size());
  return sums.topRows(3L * cases).array().rowwise() / sums.row(3L * cases).array().max(1);
}

Grid cells_grid(const Solution& solution, const Problem& problem, const std::vector<std::string>& suffixes,
                const PlacedCracks& cracks) {
  FieldGridBuilder builder(solution, problem, suffixes, Grid::CellType::quadratic_tetrahedron);
  for (int cell = 0; cell < solution.space->part().owned_cells; ++cell) {
    CellSolution field(solution, cell);
    for (const Simplex<4>& piece : visible_pieces(field.cell()))
      builder.add<4>(cell, field, piece, piece.rowwise().mean());
  }
  return std::move(builder).finish(cracks);
}

}  // namespace

Grid body_grid(const Solution& solution, const Problem& problem, const std::vector<std::string>& suffixes) {
  return cells_grid(solution, problem, suffixes, solution.space->cracks());
}

Grid body_grid(const FrontAnalysis& analysis, const Problem& problem, const std::vector<std::string>& suffixes) {
  const EnrichedSpace& space = *analysis.solution.space;
  Grid grid = body_grid(analysis.solution, problem, suffixes);
  const int rank = rank_of(space.communicator());
  if (!analysis.far_solution || rank + 1 < size_of(space.communicator())) return grid;
  Grid far = cells_grid(analysis.far_solution(), problem, suffixes, space.cracks());
  std::fill(far.cell_arrays[1].values.begin(), far.cell_arrays[1].values.end(), static_cast<float>(rank));
  for (const int point : far.connectivity) grid.connectivity.push_back(count(grid.points) + point);
  grid.points.insert(grid.points.end(), far.points.begin(), far.points.end());
  for (const auto arrays : {&Grid::point_arrays, &Grid::cell_arrays}) {
    for (int index = 0; index < count(grid.*arrays); ++index) {
      std::vector<float>& values = (grid.*arrays)[index].values;
      values.insert(values.end(), (far.*arrays)[index].values.begin(), (far.*arrays)[index].values.end());
    }
  }
  return grid;
}

Grid crack_grid(const Solution& solution, const Problem& problem, const std::vector<std::string>& suffixes) {
  FieldGridBuilder builder(solution, problem, suffixes, Grid::CellType::quadratic_triangle);
  for (int cell = 0; cell < solution.space->part().owned_cells; ++cell) {
    CellSolution field(solution, cell);
    for (const CellCrack& crack : field.cell().cracks) {
      if (!crack.opens()) continue;
      std::vector<Simplex<3>> triangles = surface_triangles(crack);
      split_at_front<3>(field.cell().geometry, crack, triangles);
      for (const Simplex<3>& triangle : triangles) {
        // The corners decide, as the middle of a triangle with two corners on a curved front can lie across it.
        double psi_sum = 0;
        for (int i = 0; i < 3; ++i)
          psi_sum += crack.shape->level_sets(field.cell().geometry.position(triangle.col(i))).psi;
        if (psi_sum >= 0) continue;
        for (const double side : {1.0, -1.0}) builder.add<3>(cell, field, triangle, probe_on_side(crack, side));
      }
    }
  }
  return std::move(builder).finish(solution.space->cracks());
}

Grid front_grid(const Solution& solution, const FrontResults& results, const std::vector<std::string>& suffixes) {
  Grid grid;
  for (const Station& station : results.stations) {
    if (station.arc_length > 0)
      grid.connectivity.insert(grid.connectivity.end(), {count(grid.points) - 1, count(grid.points)});
    grid.points.push_back(station.point.position);
  }
  const Eigen::MatrixXd displacements = station_displacements(solution, results.stations, count(suffixes));
  for (int index = 0; index < count(suffixes); ++index) {
    const auto add = [&](const std::string& name, int components, const auto& values) {
      grid.point_arrays.push_back({name + suffixes[index], components, {}});
      append(grid.point_arrays.back(), values);
    };
    const LoadCaseResult& result = results.load_cases[index];
    add("displacement", 3, Eigen::VectorXd(displacements.middleRows<3>(3L * index).reshaped()));
    add("J", 1, result.j);
    for (int mode = 0; mode < 3; ++mode) add("K" + std::to_string(mode + 1), 1, result.k.row(mode));
    add("error", 1, result.errors);
  }
  return grid;
}

}  // namespace crackfront
