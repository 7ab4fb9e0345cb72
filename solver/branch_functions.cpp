#include "solver/branch_functions.h"

namespace crackfront {

BranchFunctions branch_functions(double psi, double phi, double side) {
  const Branches<double> branches(psi, phi, side);
  return {Eigen::Vector4d(branches.value.data()), Eigen::Vector4d(branches.by_psi.data()),
          Eigen::Vector4d(branches.by_phi.data())};
}

}  // namespace crackfront
