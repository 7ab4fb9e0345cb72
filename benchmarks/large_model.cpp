// Solves a penny crack on one mesh of a given coarseness, and prints its cost and its error as JSON; see scaling.py.
// A case file cannot ask for a mesh size, which is why this is a program of its own.

#include <fmt/format.h>
#include <sys/resource.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <stdexcept>

#include "benchmarks/verify/verifier.h"
#include "meshing/parallel.h"
#include "report/embedded_files.h"
#include "solver/runtime.h"

namespace {

using namespace crackfront;

// Collective: of the rank that has needed the most so far.
double peak_gigabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  double peak = 1024e-9 * static_cast<double>(usage.ru_maxrss);
  MPI_Allreduce(MPI_IN_PLACE, &peak, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  return peak;
}

CutMesh refined_mesh(const Structure& structure, double coarseness) {
  const SizeField sizes(structure.fronts[0], coarseness);
  RefinedMesh mesh(structure.base, {structure.problem.load_cases[0].surface_loads[0].faces});
  if (!mesh.refine([&](const Vector& position) { return sizes.at(position); }, 100000000))
    throw SharedFailure("the mesh is too large");
  return cut_mesh(mesh.mesh(), structure.fronts[0], sizes);
}

nlohmann::json measure(double coarseness) {
  const std::string text = embedded_file("benchmarks/ellipse/case.toml") + "[[load]]\ntype = 'membrane'\nstress = 1\n";
  const Structure structure = prepare_case(text, {"solver.method=iterative"});
  const double start = MPI_Wtime();
  const CutMesh mesh = refined_mesh(structure, coarseness);
  const double meshed = MPI_Wtime();
  const double mesh_gigabytes = peak_gigabytes();
  const Solution solution = solve(MPI_COMM_WORLD, mesh, structure.fronts[0], structure.problem);
  const Eigen::Matrix3Xd k =
      stress_intensity(solution, structure.problem, place_stations(structure.fronts[0]), coarseness)[0].k;
  return {{"unknowns", solution.space->unknowns()},
          {"iterations", solution.iterations},
          {"seconds", MPI_Wtime() - start},
          {"mesh_seconds", meshed - start},
          {"gigabytes", peak_gigabytes()},
          {"mesh_gigabytes", mesh_gigabytes},
          {"error", (k.row(0).array() * std::sqrt(pi) / 2 - 1).abs().maxCoeff()}};
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw std::invalid_argument("usage: large_model COARSENESS");
  const Runtime runtime;
  const nlohmann::json figures = measure(std::stod(argv[1]));
  if (rank_of(MPI_COMM_WORLD) == 0) fmt::print("{}\n", figures.dump());
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
