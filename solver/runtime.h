#pragma once

#include <string>

namespace crackfront {

// Starts MPI and PETSc for its lifetime. A program makes one before it uses the solver. Whichever of the two the
// program has already started is left running afterwards.
class Runtime {
 public:
  Runtime();
  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;
  ~Runtime();

 private:
  bool owns_petsc_;
};

std::string petsc_version();
std::string deal_ii_version();

// All of PETSc's options at the start, if any came from elsewhere than PETSC_OPTIONS; otherwise empty.
const std::string& petsc_options_from_files();

}  // namespace crackfront
