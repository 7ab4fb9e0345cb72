#include "solver/assembly.h"

#include <algorithm>
#include <cmath>

#include "meshing/wide_vectors.h"
#include "solver/cell_basis.h"
#include "solver/cell_stiffness.h"
#include "solver/cut_quadrature.h"
#include "solver/load_sampling.h"
#include "solver/springs.h"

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

  // The work of the stress that would keep the cell from expanding. The temperature at its middle goes through the
  // `stiffness` itself, so that no error of integration strains a body that is merely warm.
  void add_heat(CellBasis& basis, const Material& material, const Eigen::MatrixXd& stiffness) {
    for (int index = 0; index < count(cases_); ++index) {
      const LoadCase& load_case = cases_[index];
      if (load_case.temperatures.empty()) continue;
      const Vector middle = basis.cell().geometry.position(Barycentric::Constant(0.25));
      const double mean = load_case.temperature(middle);
      Eigen::VectorXd forces = stiffness * interpolated(basis, [&](const Vector& position) -> Vector {
                                 return material.thermal_expansion * mean * (position - middle);
                               });
      for (const Simplex<4>& piece : heated_pieces(basis.cell().geometry, load_case)) {
        for (const QuadraturePoint& point : volume_quadrature(basis.cell(), 5, piece)) {
          basis.evaluate(point.point);
          const double pressure = material.thermal_modulus() * (load_case.temperature(basis.mapped().position) - mean);
          forces += point.weight * basis.mapped().volume * pressure * basis.gradients().reshaped();
        }
      }
      add_forces(basis, index, forces);
    }
  }

  void add_moved_spring(const CellBasis& basis, int spring, const Eigen::MatrixXd& stiffness) {
    for (int index = 0; index < count(cases_); ++index) {
      const auto moved = cases_[index].spring_displacements.find(spring);
      if (moved != cases_[index].spring_displacements.end())
        add_forces(basis, index, stiffness * interpolated(basis, moved->second));
    }
  }

  Eigen::MatrixXd take() { return std::move(vectors_); }

 private:
  // The coefficients of a field that has these values at the cell's nodes.
  Eigen::VectorXd interpolated(const CellBasis& basis, const VectorField& field) const {
    Eigen::VectorXd values = Eigen::VectorXd::Zero(3L * basis.size());
    const std::vector<int>& functions = basis.functions();
    for (int i = 0; i < 10; ++i) {
      const int function = space_.first_function(space_.nodes().of_cell(basis.index())[i]);
      values.segment<3>(3 * (std::find(functions.begin(), functions.end(), function) - functions.begin())) =
          field(basis.cell().geometry.position(node_location(i)));
    }
    return values;
  }

  void add_forces(const CellBasis& basis, int load_case, const Eigen::VectorXd& forces) {
    for (long i = 0; i < basis.size(); ++i)
      vectors_.col(load_case).segment<3>(3L * basis.functions()[i]) += forces.segment<3>(3 * i);
  }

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
      const LevelLanes levels = above_.face_levels_of(crack);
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

using CellReceiver = std::function<void(const CellBasis&, const Eigen::MatrixXd&)>;

// Returns the loads of the own cells, and with `loads_ghost_cells` of the ghost cells that it visits too.
Eigen::MatrixXd visit_cells(const EnrichedSpace& space, const CubicSpace* cubic, const Problem& problem,
                            bool with_ghost_cells, bool loads_ghost_cells, const CellReceiver& add) {
  CellStiffness cell_stiffness;
  const Springs springs(problem);
  LoadVectors loads(space, problem, space.local_functions() + (cubic == nullptr ? 0 : cubic->size()));
  for (int index = 0; index < count(space.mesh().cells); ++index) {
    const bool is_own = index < space.part().owned_cells;
    if (!is_own && !(with_ghost_cells && has_own_node(space, index))) continue;
    const Cell& cell = space.mesh().cells[index];
    const Material& material = problem.material_of(cell);
    const bool is_loaded = is_own || loads_ghost_cells;
    CellBasis basis(space, index, cubic);
    const Eigen::MatrixXd& stiffness = cell_stiffness.of(basis, material, cubic == nullptr ? 2 : 4);
    Eigen::MatrixXd with_springs;
    for (const auto& [spring, face] : springs.on(cell)) {
      const Eigen::MatrixXd own = spring_stiffness(problem.springs[spring], material, basis, face);
      with_springs = own + (with_springs.size() == 0 ? stiffness : with_springs);
      if (is_loaded) loads.add_moved_spring(basis, spring, own);
    }
    add(basis, with_springs.size() == 0 ? stiffness : with_springs);
    if (!is_loaded) continue;
    loads.add_cell(index, basis);
    loads.add_heat(basis, material, stiffness);
  }
  return loads.take();
}

}  // namespace

Eigen::MatrixXd assemble_cells(const EnrichedSpace& space, const CubicSpace* cubic, const Problem& problem,
                               bool with_ghost_cells, const CellReceiver& add) {
  return visit_cells(space, cubic, problem, with_ghost_cells, false, add);
}

Eigen::MatrixXd assemble(const EnrichedSpace& space, const Problem& problem, NodeMatrix& stiffness) {
  const auto add = [&](const CellBasis& basis, const Eigen::MatrixXd& entries) {
    stiffness.add(basis.index(), entries);
  };
  return visit_cells(space, nullptr, problem, true, true, add).topRows(3L * space.owned_functions());
}

}  // namespace crackfront
