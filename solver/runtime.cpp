#include "solver/runtime.h"

#include <deal.II/base/config.h>
#include <deal.II/base/multithread_info.h>
#include <dlfcn.h>
#include <fmt/format.h>

#include "solver/petsc_support.h"

namespace crackfront {
namespace {

// Ranks are the only parallelism. Which threaded libraries are loaded depends on the installation, so they are asked
// for by name.
void use_one_thread() {
  for (const char* setter : {"openblas_set_num_threads", "MKL_Set_Num_Threads", "omp_set_num_threads"}) {
    if (void* const function = dlsym(RTLD_DEFAULT, setter)) reinterpret_cast<void (*)(int)>(function)(1);
  }
  // CHOLMOD names its own thread count, which only this overrides.
  if (void* const function = dlsym(RTLD_DEFAULT, "omp_set_max_active_levels"))
    reinterpret_cast<void (*)(int)>(function)(0);
  dealii::MultithreadInfo::set_thread_limit(1);
}

bool is_petsc_running() {
  PetscBool answer = PETSC_FALSE;
  PetscInitialized(&answer);
  return answer == PETSC_TRUE;
}

std::string listed(PetscOptions options) {
  char* all = nullptr;
  check(PetscOptionsGetAll(options, &all));
  std::string text = all;
  check(PetscFree(all));
  return text;
}

// PETSc also reads .petscrc files, in the home folder and in the current one, and the files that an option names.
std::string options_beyond_environment() {
  PetscOptions plain = nullptr;
  check(PetscOptionsCreate(&plain));
  PetscBool leaves_signals = PETSC_FALSE;  // a program that started PETSc itself may not have set this
  check(PetscOptionsHasName(nullptr, nullptr, "-no_signal_handler", &leaves_signals));
  if (leaves_signals == PETSC_TRUE) check(PetscOptionsSetValue(plain, "-no_signal_handler", nullptr));
  const char* const environment = std::getenv("PETSC_OPTIONS");
  const bool names_file = environment != nullptr && std::string(environment).find("-options_file") != std::string::npos;
  if (environment != nullptr && !names_file) check(PetscOptionsInsertString(plain, environment));
  const bool is_plain = listed(plain) == listed(nullptr);
  check(PetscOptionsDestroy(&plain));
  return is_plain ? "" : listed(nullptr);
}

std::string& other_options() {
  static std::string options;
  return options;
}

}  // namespace

const std::string& petsc_options_from_files() { return other_options(); }

Runtime::Runtime() : owns_petsc_(!is_petsc_running()) {
  // Without a launcher, Open MPI would start a daemon and probe every network for a job of one process.
  if (std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr && std::getenv("PMIX_RANK") == nullptr &&
      std::getenv("PMI_RANK") == nullptr) {
    setenv("OMPI_MCA_ess_singleton_isolated", "1", 0);
    setenv("OMPI_MCA_orte_create_session_dirs", "0", 0);  // one run can delete that folder under another
    setenv("OMPI_MCA_pml", "ob1", 0);
    setenv("OMPI_MCA_btl", "self", 0);
  }
  if (owns_petsc_) {
    check(PetscOptionsSetValue(nullptr, "-no_signal_handler", nullptr));
    check(PetscInitializeNoArguments());
  }
  other_options() = options_beyond_environment();
  check(PetscPushErrorHandler(PetscReturnErrorHandler, nullptr));
  use_one_thread();
}

// PETSc finalises MPI only if it started it.
Runtime::~Runtime() {
  if (is_petsc_running()) owns_petsc_ ? PetscFinalize() : PetscPopErrorHandler();
}

std::string petsc_version() {
  return fmt::format("{}.{}.{}", PETSC_VERSION_MAJOR, PETSC_VERSION_MINOR, PETSC_VERSION_SUBMINOR);
}

std::string deal_ii_version() { return DEAL_II_PACKAGE_VERSION; }

}  // namespace crackfront
