#include "solver/assembly.h"

#include <petscsys.h>
// This header needs the one above.
#include <petscblaslapack.h>

#include <algorithm>
#include <cmath>

#include "solver/cell_basis.h"
#include "solver/crack_surface_rule.h"
#include "solver/cut_quadrature.h"
#include "solver/load_sampling.h"

namespace crackfront {
namespace {

// Keeps its work arrays from cell to cell.
class CellStiffness {
 public:
  // With G_ab the integral of grad N_a (grad N_b)^T, the block of two functions is lambda G + mu G^T + mu tr(G) I.
  const Eigen::MatrixXd& of(CellBasis& basis, const Material& material, int degree) {
    const double lambda = material.lame_lambda();
    const double mu = material.shear_modulus();
    const Quadrature quadrature = volume_quadrature(basis.cell(), degree);
    const PetscBLASInt size = 3 * basis.size();
    const PetscBLASInt points = count(quadrature);
    weighted_gradients_.resize(static_cast<std::size_t>(size) * points);
    for (long i = 0; i < points; ++i) {
      basis.evaluate(quadrature[i].point);
      Eigen::Map<Eigen::Matrix3Xd>(&weighted_gradients_[i * size], 3, basis.size()) =
          std::sqrt(quadrature[i].weight * basis.mapped().volume) * basis.gradients();
    }
    entries_.resize(size, size);
    const double one = 1;
    const double zero = 0;
    BLASsyrk_("L", "N", &size, &points, &one, weighted_gradients_.data(), &size, &zero, entries_.data(), &size);

    for (long b = 0; b < size; b += 3) {
      for (long a = b; a < size; a += 3) {
        Tensor gram = entries_.block<3, 3>(a, b);
        if (a == b) gram = gram.selfadjointView<Eigen::Lower>().toDenseMatrix();
        Tensor block = lambda * gram + mu * gram.transpose();
        block.diagonal().array() += mu * gram.trace();
        entries_.block<3, 3>(a, b) = block;
        entries_.block<3, 3>(b, a) = block.transpose();
      }
    }
    return entries_;
  }

 private:
  std::vector<double> weighted_gradients_;
  Eigen::MatrixXd entries_;
};

class LoadVectors {
 public:
  LoadVectors(const EnrichedSpace& space, const Problem& problem, long functions)
      : space_(space),
        cases_(problem.load_cases),
        vectors_(Eigen::MatrixXd::Zero(3 * functions, count(cases_))),
        has_crack_load_(problem.has_crack_face_loads()) {}

  void add_cell(int cell, CellBasis& basis) {
    for (int index = 0; index < count(cases_); ++index) {
      for (const SurfaceLoad& load : cases_[index].surface_loads) {
        for (int face = 0; face < 4; ++face) {
          const int boundary = space_.mesh().cells[cell].boundary[face];
          if (boundary != interior_face && load.faces[boundary]) add_surface_load(basis, face, index, load);
        }
      }
      if (!cases_[index].body_forces.empty()) add_body_force(basis, index);
    }
    for (const CellCrack& crack : basis.cell().cracks) {
      if (has_crack_load_) add_crack_face_loads(basis, crack);
    }
  }

  Eigen::MatrixXd take() { return std::move(vectors_); }

 private:
  void add(const CellBasis& basis, const Eigen::VectorXd& values, int load_case, const Vector& force) {
    if (force.isZero(0)) return;
    for (int i = 0; i < basis.size(); ++i)
      vectors_.col(load_case).segment<3>(3L * basis.functions()[i]) += values[i] * force;
  }

  void add_surface_load(CellBasis& basis, int face, int load_case, const SurfaceLoad& load) {
    for (const Simplex<3>& piece : loaded_pieces(basis.cell().geometry, face, load)) {
      for (const QuadraturePoint& point : face_quadrature(basis.cell(), piece)) {
        basis.evaluate(point.point);
        const Vector area = area_vector(basis.mapped(), face);
        add(basis, basis.values(), load_case,
            point.weight * area.norm() * load.traction(basis.mapped().position, area.normalized()));
      }
    }
  }

  void add_body_force(CellBasis& basis, int load_case) {
    for (const Simplex<4>& piece : loaded_pieces(basis.cell().geometry, cases_[load_case])) {
      for (const QuadraturePoint& point : volume_quadrature(basis.cell(), 5, piece)) {
        basis.evaluate(point.point);
        add(basis, basis.values(), load_case,
            point.weight * basis.mapped().volume * cases_[load_case].body_force(basis.mapped().position));
      }
    }
  }

  void add_crack_face_loads(CellBasis& basis, const CellCrack& crack) {
    Eigen::VectorXd jump;
    for (const QuadraturePoint& point : crack_surface_quadrature(basis.cell(), crack)) {
      basis.evaluate(point.point, probe_on_side(crack, 1));
      jump = basis.values();
      basis.evaluate(point.point, probe_on_side(crack, -1));
      jump -= basis.values();
      const Vector& position = basis.mapped().position;
      const Vector normal = crack.shape->level_sets(position).normal;
      for (int index = 0; index < count(cases_); ++index) {
        add(basis, jump, index, point.weight * cases_[index].crack_face_traction(crack.index, position, normal));
      }
    }
  }

  const EnrichedSpace& space_;
  const std::vector<LoadCase>& cases_;
  Eigen::MatrixXd vectors_;
  bool has_crack_load_;
};

bool has_own_node(const EnrichedSpace& space, int cell) {
  const CellNodes& nodes = space.nodes().of_cell(cell);
  return *std::min_element(nodes.begin(), nodes.end()) < space.nodes().owned();
}

}  // namespace

Eigen::MatrixXd assemble_cells(const EnrichedSpace& space, const CubicSpace* cubic, const Problem& problem,
                               bool with_ghost_cells,
                               const std::function<void(const CellBasis&, const Eigen::MatrixXd&)>& add) {
  CellStiffness cell_stiffness;
  LoadVectors loads(space, problem, space.local_functions() + (cubic == nullptr ? 0 : cubic->size()));
  for (int cell = 0; cell < count(space.mesh().cells); ++cell) {
    const bool is_own = cell < space.part().owned_cells;
    if (!is_own && !(with_ghost_cells && has_own_node(space, cell))) continue;
    CellBasis basis(space, cell, cubic);
    add(basis, cell_stiffness.of(basis, problem.material_of(space.mesh().cells[cell]), cubic == nullptr ? 2 : 4));
    if (is_own) loads.add_cell(cell, basis);
  }
  return loads.take();
}

Eigen::MatrixXd assemble(const EnrichedSpace& space, const Problem& problem, NodeMatrix& stiffness) {
  Eigen::MatrixXd loads = assemble_cells(
      space, nullptr, problem, true,
      [&](const CellBasis& basis, const Eigen::MatrixXd& entries) { stiffness.add(basis.index(), entries); });
  LoadVectors of_ghosts(space, problem, space.local_functions());
  for (int cell = space.part().owned_cells; cell < count(space.mesh().cells); ++cell) {
    CellBasis basis(space, cell);
    if (has_own_node(space, cell)) of_ghosts.add_cell(cell, basis);
  }
  return (loads + of_ghosts.take()).topRows(3L * space.owned_functions());
}

}  // namespace crackfront
