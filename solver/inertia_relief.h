// Loads that balance on a body miss by a little on its mesh. At the pins that remainder would act as point forces.
#pragma once

#include <vector>

#include "solver/rigid_motions.h"

namespace crackfront {

// Each load case whose unheld remainder lies within the error of the mesh and of the sampling gains, as its last body
// force, the inertia that carries it. Others are left for pin_rigid_motions to refuse. Returns for each case the
// remainder carried, as a share of the forces that oppose each other.
std::vector<double> add_inertia_relief(const Mesh& base, Problem& problem, bool is_faceted);

// Before that: the part of the remainder that lies across a slender body, as a share of the loads, times the factor by
// which bending can raise its stress. Zero if the body is stocky, or held.
double levered_remainder(const Mesh& base, const Problem& problem, int load_case);

// A matrix D such that the error e of the load case's wrench has e' D^-1 e <= 1. It is directional: a large pull along
// a beam leaves no room for a small force across it. With `is_faceted`, flat faces may stand for a curved surface.
Eigen::Matrix<double, 6, 6> load_doubt(const Mesh& base, const LoadCase& load_case, const RigidMotions& motions,
                                       bool is_faceted);

}  // namespace crackfront
