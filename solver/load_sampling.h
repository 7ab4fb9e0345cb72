// Loads given by a formula can vary far faster than the coarse cells away from a crack. Integrated with one rule a
// cell, a patch load would be wrong by the same amount on every mesh, and no error estimate would show it.
#pragma once

#include <functional>
#include <vector>

#include "meshing/mesh.h"
#include "solver/cut_quadrature.h"
#include "solver/problem.h"

namespace crackfront {

// The pieces of a face, or of a cell, on each of which one rule integrates the load.
std::vector<Simplex<3>> loaded_pieces(const CellGeometry& geometry, int face, const SurfaceLoad& load);
std::vector<Simplex<4>> loaded_pieces(const CellGeometry& geometry, const LoadCase& load_case);
std::vector<Simplex<4>> heated_pieces(const CellGeometry& geometry, const LoadCase& load_case);

// The rule of `crack_surface_quadrature`, on smaller triangles where a load on the crack's faces jumps or kinks.
Quadrature loaded_crack_quadrature(const CutCell& cell, const CellCrack& crack,
                                   const std::vector<LoadCase>& load_cases);

// For a probe that may lie just off the crack, where a formula need have no value.
Vector traction_or_nan(const LoadCase& load_case, int crack, const Vector& position, const Vector& normal);

// Visits the point forces that stand for a load on the base mesh. `face` is the boundary face, or `interior_face`.
using ForceVisitor = std::function<void(int face, const Vector& position, const Vector& force)>;
void visit_forces(const Mesh& base, const SurfaceLoad& load, const ForceVisitor& visit);
void visit_body_forces(const Mesh& base, const LoadCase& load_case, const ForceVisitor& visit);

bool is_taken_by_supports(const Mesh& base, const Problem& problem, const SurfaceLoad& load);  // all of it

// Fills in each sampling that is asked for, as fine as it takes for the resultant to settle. Throws a ModelError for a
// load whose resultant does not, and for one that a support takes whole.
void prepare_loads(const Mesh& base, Problem& problem);

// The load cases that hold a formula; and the problem with a twin of each appended, which is sampled more finely. A
// slender body bends under a tiny error of the resultant, so only the twin's K shows what the sampling leaves.
std::vector<int> sampled_load_cases(const Problem& problem);
Problem with_finer_twins(Problem problem);

// The cells with a face on which quadratic functions miss a prescribed displacement by more than this fraction of its
// spread.
std::vector<int> cells_too_coarse(const Mesh& mesh, const PrescribedDisplacement& load, double tolerance);

}  // namespace crackfront
