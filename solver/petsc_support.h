// Error checks and ownership for PETSc's C interface.
#pragma once

#include <petscksp.h>

#include <utility>

#include "meshing/geometry.h"

namespace crackfront {

void check(PetscErrorCode code);  // throws on any failure

template <class Handle, PetscErrorCode (*Destroy)(Handle*)>
class Owned {
 public:
  Owned() = default;
  Owned(Owned&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
  Owned& operator=(Owned&& other) noexcept {
    std::swap(handle_, other.handle_);
    return *this;
  }
  ~Owned() { Destroy(&handle_); }

  Handle* receive() { return &handle_; }
  operator Handle() const { return handle_; }

 private:
  Handle handle_ = nullptr;
};

using OwnedMatrix = Owned<Mat, MatDestroy>;
using OwnedVector = Owned<Vec, VecDestroy>;
using OwnedIndexSet = Owned<IS, ISDestroy>;
using OwnedSolver = Owned<KSP, KSPDestroy>;

// Sets a PETSc option unless the user has.
void set_default_option(const char* name, const char* value);

// Whether the user has given any option of the outer solver or of its preconditioner.
bool has_solver_options();

// Collective: a distributed vector whose entries on this rank are `values`, which must outlive it.
OwnedVector view_as_vector(MPI_Comm communicator, Eigen::Ref<Eigen::VectorXd> values);

MPI_Comm communicator_of(Mat matrix);

// Collective, on this rank's entries.
Eigen::VectorXd multiply(Mat matrix, Eigen::VectorXd vector);
Eigen::VectorXd multiply_transposed(Mat matrix, Eigen::VectorXd vector);

}  // namespace crackfront
