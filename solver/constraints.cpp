#include "solver/constraints.h"

#include "meshing/cell_geometry.h"

namespace crackfront {
namespace {

// Enriched functions are held at zero with their node: they do not vanish on the rest of the face.
void hold_node(const EnrichedSpace& space, const Problem& problem, int node, int face, const Vector& position,
               Constraints& constraints) {
  const long first = 3L * space.first_function(node);
  const std::array<bool, 3> fixed = problem.fixed_on(face);
  for (int axis = 0; axis < 3; ++axis) {
    for (long k = 0; k < space.function_count(node) && fixed[axis]; ++k) constraints.held[first + 3 * k + axis] = true;
  }
  for (int index = 0; index < count(problem.load_cases); ++index) {
    for (int axis = 0; axis < 3; ++axis) {
      std::optional<double> sum;  // of the entries on this face; a node on an edge is met from two faces
      for (const PrescribedDisplacement& load : problem.load_cases[index].displacements) {
        if (load.support.faces[face] && load.support.fixed[axis])
          sum = sum.value_or(0) + load.displacement(position)[axis];
      }
      if (sum) constraints.values(first + axis, index) = *sum;
    }
  }
}

}  // namespace

Constraints find_constraints(const EnrichedSpace& space, const Problem& problem) {
  const long unknowns = 3L * space.owned_functions();
  Constraints constraints{std::vector<bool>(unknowns, false),
                          Eigen::MatrixXd::Zero(unknowns, count(problem.load_cases))};
  const Mesh& mesh = space.mesh();
  for (const auto [cell, face] : boundary_faces(mesh)) {
    const int boundary = mesh.cells[cell].boundary[face];
    if (problem.fixed_on(boundary) == std::array<bool, 3>{}) continue;
    const CellGeometry geometry(mesh, mesh.cells[cell]);
    for (int i = 0; i < 10; ++i) {
      const int node = space.nodes().of_cell(cell)[i];
      if (node >= space.nodes().owned() || node_location(i)[face] > 0) continue;
      hold_node(space, problem, node, boundary, geometry.position(node_location(i)), constraints);
    }
  }
  for (int cell = 0; cell < count(mesh.cells) && !problem.pins.empty(); ++cell) {
    for (int i = 0; i < 4; ++i) {
      const int node = space.nodes().of_cell(cell)[i];
      for (const Pin& pin : problem.pins) {
        if (node < space.nodes().owned() && space.part().global_vertices[mesh.cells[cell].vertices[i]] == pin.vertex) {
          constraints.held[3 * space.first_function(node) + pin.component] = true;
        }
      }
    }
  }
  return constraints;
}

}  // namespace crackfront
