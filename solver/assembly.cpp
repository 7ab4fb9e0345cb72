#include "solver/assembly.h"

#include <algorithm>
#include <cmath>

#include "meshing/wide_vectors.h"
#include "solver/cell_basis.h"
#include "solver/cell_stiffness.h"
#include "solver/cut_quadrature.h"
#include "solver/load_sampling.h"

namespace crackfront {
namespace {

CRACKFRONT_WIDE void add_jump_work(const BasisBatch& above, const BasisBatch& below, int functions,
                                   const Triple<Lanes>& tractions, Triple<Lanes>* sums) {
  for (int i = 0; i < functions; ++i) {
    const Lanes jump = above.weight * (above.values[i] - below.values[i]);
    for (int axis = 0; axis < 3; ++axis) sums[i][axis] += jump * tractions[axis];
  }
}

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

  void add_crack_face_loads(const CellBasis& basis, const CellCrack& crack) {
    const Quadrature rule = loaded_crack_quadrature(basis.cell(), crack, cases_);
    if (rule.empty()) return;
    std::vector<Triple<Lanes>> sums(cases_.size() * basis.size(), {0, 0, 0});
    for (int first = 0; first < count(rule); first += Lanes::size) {
      basis.evaluate(rule, first, above_, {crack.index, 1});
      basis.evaluate(rule, first, below_, {crack.index, -1});
      const LevelLanes levels = above_.levels_of(crack);
      for (long index = 0; index < count(cases_); ++index) {
        if (cases_[index].crack_face_loads.empty()) continue;
        add_jump_work(above_, below_, basis.size(), crack_face_tractions(cases_[index], crack.index, above_, levels),
                      &sums[index * basis.size()]);
      }
    }
    for (int entry = 0; entry < count(sums); ++entry) {
      for (int axis = 0; axis < 3; ++axis)
        vectors_(3L * basis.functions()[entry % basis.size()] + axis, entry / basis.size()) += sums[entry][axis].sum();
    }
  }

  const EnrichedSpace& space_;
  const std::vector<LoadCase>& cases_;
  Eigen::MatrixXd vectors_;
  bool has_crack_load_;
  BasisBatch above_{};  // the two faces of a crack
  BasisBatch below_{};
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
