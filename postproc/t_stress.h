// The T-stress is the stress along e1 that stays finite at the front. Its interaction integral, with the field of a
// unit force along e1 on the front, is
//
//   I = e11 - (1 - 2 nu) s22 / (2 mu),
//
// with e the strain and s the stress that stay finite there. Hooke's law then needs e33 and the temperature at the
// front, and s22 is the traction on the crack's faces.
#pragma once

#include "meshing/crack.h"
#include "solver/solution.h"

namespace crackfront {

// T / E' - I at a point of a front that lies in this cell, for the first so many load cases.
Eigen::VectorXd t_stress_supplement(CellSolution& field, const Barycentric& point, const FrontPoint& front, int crack,
                                    const Problem& problem, int load_cases);

}  // namespace crackfront
