#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iterator>

#include "app/commands.h"
#include "benchmarks/verify/benchmarks.h"
#include "meshing/parallel.h"
#include "postproc/vtk_grid.h"
#include "report/result_folder.h"

namespace crackfront {
namespace {

struct Benchmark {
  std::string name;
  void (*run)(Verifier&);
  bool is_long;
  std::string description;
};

const std::vector<Benchmark>& benchmarks() {
  static const std::vector<Benchmark> all{
      {"penny", verify_penny, false, "A penny crack in tension, against the exact solution."},
      {"ellipse", verify_ellipse, false, "An elliptical crack with a/c = 0.4 in tension, against the exact solution."},
      {"inclined-penny", verify_inclined_penny, false,
       "A penny crack at 48 degrees to the tension, against the exact solution."},
      {"inclined-ellipse", verify_inclined_ellipse, false,
       "The ellipse at 48 degrees to the tension, against the exact solution."},
      {"loads", verify_loads, false, "A penny crack under each kind of load, against exact solutions."},
      {"plate", verify_plate, false, "Nine surface cracks in a plate, against crack-conforming meshes in CalculiX."},
      {"fine", verify_fine, false, "One of those cracks at fine accuracy, against the same reference."},
      {"residual-stress", verify_residual_stress, false,
       "A surface crack under face pressure, against the same reference."},
      {"through-cracks", verify_through_cracks, false,
       "Edge and centre cracks in plane strain, against 2D boundary collocation."},
      {"corner", verify_corner, false, "Corner cracks against crack-conforming meshes, and beside Newman-Raju."},
      {"bracket-toe", verify_bracket_toe, false,
       "The patrol ship's two bracket toes, against crack-conforming meshes."},
      {"butt-weld", verify_butt_weld, false, "A crack at a butt weld's rounded toe, against a crack-conforming mesh."},
      {"compact-tension", verify_compact_tension, false,
       "The specimen in plane strain, against the formula of ASTM E647."},
      {"hole", verify_hole, false, "Two cracks at a round hole in plane strain, against 2D boundary collocation."},
      {"long-flaw", verify_long_flaw, false,
       "Six lives of a long flaw at a weld toe, against a separate integration, with 3D K beside them."},
      {"rainflow", verify_rainflow, false,
       "The rainflow count, against the standard's example and a four-point count."},
      {"fit", verify_fit, false, "Growth constants and their scatter, recovered from synthetic test data."},
      {"penny-growth", verify_penny_growth, false,
       "A penny and an ellipse grown point by point, against the closed form."},
      {"mesh-alignment", verify_mesh_alignment, false,
       "A penny crack on the faces and nodes of a fixed mesh, then moved off them."},
      {"invariance", verify_invariance, false, "One slanted surface crack, described in six other ways."},
      {"convergence", verify_convergence, true, "The penny and the ellipse at each accuracy."},
      {"plate-fine", verify_plate_fine, true, "The plate's nine cracks at each accuracy."},
      {"t-butt", verify_t_butt, true,
       "Cracks at a T-butt's toe against crack-conforming meshes, and Mk beside the fit of Bowness and Lee."},
      {"plate-growth", verify_plate_growth, true,
       "A surface crack grown in a wide plate, beside two-point Newman-Raju growth."},
      {"penetration", verify_penetration, true,
       "The five specimens of Nam, Lee and Ahn, by their model and in 3D. It checks nothing."},
      {"patch", verify_patch, true, "Load sharing with patches, beside Han's paper and against 3D."},
      {"stop-hole", verify_stop_hole, false,
       "Notch stress and K at a stop hole in plane strain, against 2D finite elements."},
      {"arrest", verify_arrest, true, "The arrest chart of Rhee and Rhee, and their F_IV beside 3D K."},
      {"extremes", verify_extremes, true,
       "Extreme surface cracks in tension and bending at standard accuracy, against fine."}};
  return all;
}

std::vector<Benchmark> select(const std::vector<std::string>& names) {
  std::vector<std::string> known{"all"};
  for (const Benchmark& benchmark : benchmarks()) known.push_back(benchmark.name);
  const auto is_named = [&](const std::string& name) {
    return std::find(names.begin(), names.end(), name) != names.end();
  };
  for (const std::string& name : names) {
    if (std::find(known.begin(), known.end(), name) == known.end())
      throw InputError({"verify", name}, "unknown benchmark" + suggest(name, known));
  }
  std::vector<Benchmark> chosen;
  std::copy_if(benchmarks().begin(), benchmarks().end(), std::back_inserter(chosen), [&](const Benchmark& benchmark) {
    return names.empty() ? !benchmark.is_long : is_named("all") || is_named(benchmark.name);
  });
  return chosen;
}

void judge_error_estimate(Verifier& verifier) {
  const Comparison record = verifier.estimate_record();
  if (record.points == 0) return;
  verifier.begin("error estimate",
                 fmt::format("Over the {} points above that have an exact or outside reference.", record.points));
  verifier.at_least("points where the estimate covers the true error", 100.0 * record.covered / record.points, 97);
  verifier.at_most("mean estimate over mean true error", 100 * record.sum_of_estimates / record.sum_of_deviations, 500);
}

}  // namespace

std::string describe_benchmarks() {
  std::string text = "Benchmarks:";
  for (const Benchmark& benchmark : benchmarks())
    text += fmt::format("\n  {:<17} {}{}", benchmark.name, benchmark.description, benchmark.is_long ? " (long)" : "");
  return text;
}

int verify_command(const std::vector<std::string>& names, const std::filesystem::path& output) {
  const std::vector<Benchmark> chosen = select(names);
  std::vector<std::string> files{"verification.md"};
  for (const Benchmark& benchmark : benchmarks()) files.push_back(benchmark.name + ".svg");
  ResultFolder folder(MPI_COMM_WORLD, output, files);

  Verifier verifier;
  for (const Benchmark& benchmark : chosen) {
    verifier.begin(benchmark.name, benchmark.description);
    benchmark.run(verifier);
  }
  if (chosen.size() > 1) judge_error_estimate(verifier);

  fail_together(MPI_COMM_WORLD, [&] {
    if (rank_of(MPI_COMM_WORLD) != 0) return;
    fmt::print("\n{} passed, {} failed\n", verifier.passed(), verifier.missed());
    write_text_file(folder.staging() / "verification.md", verifier.markdown());
    for (const auto& [name, text] : verifier.plots()) write_text_file(folder.staging() / name, text);
  });
  folder.commit();
  return verifier.missed() == 0 ? 0 : 1;
}

}  // namespace crackfront
