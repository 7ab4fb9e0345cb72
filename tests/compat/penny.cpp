// Solves a penny crack at two sizes with the installed libraries, and integrates its life between them.
#include <cstdio>
#include <vector>

#include "app/study/front_solving.h"
#include "fatigue/life.h"
#include "solver/runtime.h"

constexpr const char* case_text = R"(
model = { type = "block", size = 60, symmetry = true }
material = { youngs_modulus = 206000, poissons_ratio = 0.3 }
load = { type = "membrane", stress = 1 }
crack = { shape = "ellipse", depth = [1, 2], half_length = [1, 2] }
solver = { accuracy = "draft" }
)";

int main() try {
  using namespace crackfront;
  const Runtime runtime;  // MPI and PETSc
  const Study study = prepare_study(MPI_COMM_WORLD, parse_case(case_text, "penny"));
  const CrackFamily& crack = study.cracks.front();

  std::vector<double> k;
  for (const SolvedFront& front : solve_fronts(MPI_COMM_WORLD, study, {})) {
    k.push_back(growth_point(front.rows, crack).k[0]);
    std::printf("K1 = %.4f MPa*sqrt(mm), error %.2f %%\n", k.back(), 100 * largest_error(front.rows));
  }

  const KSource source = tabulated_k(crack.depths, k, Interpolation::power_law);
  const Spectrum spectrum = RangeBlocks{{100, 1}};  // every cycle has a range of 100 MPa
  std::printf("life = %.0f cycles\n", cycles_to_reach(crack.depths, source, ParisLaw{5.21e-13, 3}, spectrum).back());
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
