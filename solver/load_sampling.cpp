#include "solver/load_sampling.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "meshing/containers.h"
#include "meshing/model_error.h"
#include "solver/cut_quadrature.h"
#include "solver/enriched_space.h"
#include "solver/reference_rules.h"
#include "solver/simplex_splitting.h"

namespace crackfront {
namespace {

constexpr double settled = 1e-3;  // of the sum of the magnitudes of a load's forces
constexpr double unknown = infinity;

double peak_body_force(const Mesh& base, const LoadCase& load_case, double size) {
  double peak = 0;
  for (const Cell& cell : base.cells) {
    const CellGeometry geometry(base, cell);
    for (const Simplex<4>& piece : even_pieces<4>(geometry, Simplex<4>::Identity(), size))
      peak = std::max(peak, load_case.body_force(geometry.position(piece.rowwise().mean())).norm());
  }
  return peak;
}

// At the corners too, since a surface that is heated or quenched has a thin skin. The rounding of a uniform
// temperature is no range.
double temperature_range(const Mesh& base, const LoadCase& load_case, double size) {
  Eigen::AlignedBox1d range;
  for (const Cell& cell : base.cells) {
    const CellGeometry geometry(base, cell);
    for (const Simplex<4>& piece : even_pieces<4>(geometry, Simplex<4>::Identity(), size)) {
      for (int corner = 0; corner < 4; ++corner) {
        const Barycentric inside = piece.col(corner) + 1e-6 * (piece.rowwise().mean() - piece.col(corner));
        range.extend(Eigen::Matrix<double, 1, 1>(load_case.temperature(geometry.position(inside))));
      }
    }
  }
  return range.sizes()[0] > 1e-10 * std::abs(range.center()[0]) ? range.sizes()[0] : 0;
}

double peak_traction(const Mesh& base, const SurfaceLoad& load, double size) {
  double peak = 0;
  const Traction observed = [&](const Vector& position, const Vector& normal) {
    Vector traction = load.traction(position, normal);
    peak = std::max(peak, traction.norm());
    return traction;
  };
  visit_forces(base, {load.faces, observed, Sampling{size, unknown}}, [](int, const Vector&, const Vector&) {});
  return peak;
}

// `visit_at` samples the load at a size, which is halved from `size` until two in a row give the same forces.
void settle(int load_case, const char* what, double size, int halvings,
            const std::function<void(double, const ForceVisitor&)>& visit_at) {
  Eigen::Vector4d before = Eigen::Vector4d::Zero();
  for (int step = 0; step <= halvings; ++step, size /= 2) {
    Eigen::Vector4d sums = Eigen::Vector4d::Zero();  // of the forces, and of their magnitudes
    visit_at(size, [&](int /*face*/, const Vector& /*position*/, const Vector& force) {
      sums += Eigen::Vector4d(force.x(), force.y(), force.z(), force.norm());
    });
    if ((sums - before).norm() < settled * sums[3]) return;
    before = sums;
  }
  throw ModelError(ModelError::Subject::load_case, load_case, "",
                   fmt::format("the formula of a {} {} when sampled every {:.2g} mm; spread the load over more of the "
                               "body, or model less of the body",
                               what, before[3] == 0 ? "is zero everywhere" : "varies too sharply to integrate", size));
}

void require_effect(const Mesh& base, const Problem& problem, int load_case, const SurfaceLoad& load) {
  if (!is_taken_by_supports(base, problem, load)) return;
  throw ModelError(ModelError::Subject::load_case, load_case, "",
                   "a load acts only on faces that are held in its direction, so it does nothing; load other faces");
}

// The quadratic interpolant of a field at a point of a face.
Vector interpolate(const std::array<Vector, 10>& at_nodes, const Barycentric& point) {
  Vector value = Vector::Zero();
  for (int i = 0; i < 4; ++i) value += point[i] * (2 * point[i] - 1) * at_nodes[i];
  for (int edge = 0; edge < 6; ++edge)
    value += 4 * point[edge_vertices[edge][0]] * point[edge_vertices[edge][1]] * at_nodes[4 + edge];
  return value;
}

}  // namespace

void visit_forces(const Mesh& base, const SurfaceLoad& load, const ForceVisitor& visit) {
  for (const auto [cell, face] : boundary_faces(base)) {
    const int boundary = base.cells[cell].boundary[face];
    if (!load.faces[boundary]) continue;
    const CutCell uncut{CellGeometry(base, base.cells[cell]), 0, {}};
    for (const Simplex<3>& piece : loaded_pieces(uncut.geometry, face, load)) {
      for (const auto& [point, weight] : face_quadrature(uncut, piece)) {
        const MappedPoint mapped = uncut.geometry.map(point);
        const Vector area = area_vector(mapped, face);
        visit(boundary, mapped.position, weight * area.norm() * load.traction(mapped.position, area.normalized()));
      }
    }
  }
}

void visit_body_forces(const Mesh& base, const LoadCase& load_case, const ForceVisitor& visit) {
  for (std::size_t cell = 0; cell < base.cells.size() && !load_case.body_forces.empty(); ++cell) {
    const CutCell uncut{CellGeometry(base, base.cells[cell]), 0, {}};
    for (const Simplex<4>& piece : loaded_pieces(uncut.geometry, load_case)) {
      for (const auto& [point, weight] : volume_quadrature(uncut, 5, piece)) {
        const MappedPoint mapped = uncut.geometry.map(point);
        visit(interior_face, mapped.position, weight * mapped.volume * load_case.body_force(mapped.position));
      }
    }
  }
}

bool is_taken_by_supports(const Mesh& base, const Problem& problem, const SurfaceLoad& load) {
  double whole = 0;
  double unheld = 0;
  visit_forces(base, load, [&](int face, const Vector& /*position*/, const Vector& force) {
    const std::array<bool, 3> fixed = problem.fixed_on(face);
    whole += force.norm();
    for (int axis = 0; axis < 3; ++axis) unheld += fixed[axis] ? 0 : std::abs(force[axis]);
  });
  return unheld < 1e-9 * whole;
}

void prepare_loads(const Mesh& base, Problem& problem) {
  const double diagonal = bounding_box(base).diagonal().norm();
  for (int index = 0; index < count(problem.load_cases); ++index) {
    LoadCase& load_case = problem.load_cases[index];
    for (SurfaceLoad& load : load_case.surface_loads) {
      if (load.sampling) {
        settle(index, "traction or pressure", diagonal / 64, 3, [&](double size, const ForceVisitor& visit) {
          const double peak = peak_traction(base, load, size);
          load.sampling = {size, peak > 0 ? peak : unknown};
          visit_forces(base, load, visit);
        });
      }
      require_effect(base, problem, index, load);
    }
    if (load_case.temperature_sampling) {
      const double range = temperature_range(base, load_case, diagonal / 16);
      load_case.temperature_sampling = {diagonal / 16, range > 0 ? range : unknown};
    }
    if (!load_case.body_force_sampling) continue;
    settle(index, "body force", diagonal / 16, 2, [&](double size, const ForceVisitor& visit) {
      const double peak = peak_body_force(base, load_case, size);
      load_case.body_force_sampling = {size, peak > 0 ? peak : unknown};
      visit_body_forces(base, load_case, visit);
    });
  }
}

std::vector<int> sampled_load_cases(const Problem& problem) {
  return filtered(consecutive(0, count(problem.load_cases)),
                  [&](int index) { return problem.load_cases[index].is_sampled(); });
}

// A lower peak makes the tests for a jump stricter.
Problem with_finer_twins(Problem problem) {
  for (const int index : sampled_load_cases(problem)) {
    LoadCase twin = problem.load_cases[index];
    for (SurfaceLoad& load : twin.surface_loads) {
      if (load.sampling) load.sampling = {0.6 * load.sampling->size, load.sampling->peak / 4};
    }
    for (std::optional<Sampling>* const within : {&twin.body_force_sampling, &twin.temperature_sampling}) {
      if (std::optional<Sampling>& sampling = *within) sampling = {0.7 * sampling->size, sampling->peak / 2};
    }
    problem.load_cases.push_back(std::move(twin));
  }
  return problem;
}

std::vector<int> cells_too_coarse(const Mesh& mesh, const PrescribedDisplacement& load, double tolerance) {
  const double size = bounding_box(mesh).diagonal().norm() / 64;
  Box values;
  std::vector<std::pair<int, double>> misses;
  for (const auto [cell, face] : boundary_faces(mesh)) {
    if (!load.support.faces[mesh.cells[cell].boundary[face]]) continue;
    const CellGeometry geometry(mesh, mesh.cells[cell]);
    const auto prescribed = [&](const Barycentric& point) -> Vector {
      const auto& [x, y, z] = load.support.fixed;
      return Eigen::Array<bool, 3, 1>(x, y, z).select(load.displacement(geometry.position(point)), 0);
    };
    std::array<Vector, 10> at_nodes;
    for (int i = 0; i < 10; ++i)
      at_nodes[i] = node_location(i)[face] > 0 ? Vector::Zero() : prescribed(node_location(i));
    double& miss = misses.emplace_back(cell, 0).second;
    for (const Simplex<3>& piece : even_pieces<3>(geometry, cell_face(face), size)) {
      for (const auto& [point, weight] : triangle_rule(5)) {
        const Vector value = prescribed(piece * point);
        values.extend(value);
        miss = std::max(miss, (value - interpolate(at_nodes, piece * point)).norm());
      }
    }
  }
  std::vector<int> cells;
  for (const auto& [cell, miss] : misses) {
    if (miss > tolerance * values.diagonal().norm() + 1e-12 * values.center().norm()) cells.push_back(cell);
  }
  return cells;
}

}  // namespace crackfront
