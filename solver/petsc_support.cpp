#include "solver/petsc_support.h"

#include <stdexcept>
#include <string>

#include "meshing/parallel.h"

namespace crackfront {
namespace {

// The types of the code and of the detail differ between PETSc's releases.
template <class Code, class Detail>
std::string message_of(PetscErrorCode code, PetscErrorCode (*describe)(Code, const char**, Detail*)) {
  const char* kind = nullptr;
  Detail detail = nullptr;
  describe(code, &kind, &detail);
  return std::string(kind != nullptr ? kind : "failure") + ": " + (detail != nullptr ? detail : "");
}

}  // namespace

void check(PetscErrorCode code) {
  if (code != 0) throw std::runtime_error("PETSc: " + message_of(code, PetscErrorMessage));
}

void set_default_option(const char* name, const char* value) {
  PetscBool is_set = PETSC_FALSE;
  check(PetscOptionsHasName(nullptr, nullptr, name, &is_set));
  if (is_set == PETSC_FALSE) check(PetscOptionsSetValue(nullptr, name, value));
}

bool has_solver_options() {
  char* all = nullptr;
  check(PetscOptionsGetAll(nullptr, &all));
  const std::string text = std::string(" ") + all;
  check(PetscFree(all));
  return text.find(" -ksp_") != std::string::npos || text.find(" -pc_") != std::string::npos;
}

OwnedVector view_as_vector(MPI_Comm communicator, Eigen::Ref<Eigen::VectorXd> values) {
  OwnedVector vector;
  const auto size = static_cast<PetscInt>(values.size());
  check(size_of(communicator) == 1
            ? VecCreateSeqWithArray(communicator, 1, size, values.data(), vector.receive())
            : VecCreateMPIWithArray(communicator, 1, size, PETSC_DECIDE, values.data(), vector.receive()));
  return vector;
}

MPI_Comm communicator_of(Mat matrix) { return PetscObjectComm(reinterpret_cast<PetscObject>(matrix)); }

Eigen::VectorXd multiply(Mat matrix, Eigen::VectorXd vector) {
  PetscInt rows = 0;
  check(MatGetLocalSize(matrix, &rows, nullptr));
  Eigen::VectorXd product(rows);
  check(MatMult(matrix, view_as_vector(communicator_of(matrix), vector),
                view_as_vector(communicator_of(matrix), product)));
  return product;
}

Eigen::VectorXd multiply_transposed(Mat matrix, Eigen::VectorXd vector) {
  PetscInt columns = 0;
  check(MatGetLocalSize(matrix, nullptr, &columns));
  Eigen::VectorXd product(columns);
  check(MatMultTranspose(matrix, view_as_vector(communicator_of(matrix), vector),
                         view_as_vector(communicator_of(matrix), product)));
  return product;
}

}  // namespace crackfront
