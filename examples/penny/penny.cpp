// Builds a penny crack of two sizes in code, and finds its K and its life between them.
#include <crackfront/crackfront.h>

#include <cstdio>

int main() try {
  using namespace crackfront;
  const Runtime runtime;  // MPI and PETSc

  Model model;
  model.body = {Block{60}, true};  // the half x >= 0 stands for the whole
  model.material = Material{206000, 0.3};
  model.loads = {{MembraneLoad{1}, "tension"}};
  model.cracks = {CrackFamily::ellipse({1, 2}, {1, 2})};
  model.accuracy.target = 0.02;
  const Cycle cycle{100, 50, 1};  // from 0 to 100 times the load
  model.assessment = life_under(model, "tension", multi_stage_law({{5.21e-13, 3}}), {cycle});

  const Results results = run(MPI_COMM_WORLD, model);
  for (const FrontSummary& front : results.k)
    std::printf("K1 = %.4f MPa*sqrt(mm), error %.2f %%\n", front.k, 100 * front.error);
  if (results.life) std::printf("life = %.0f cycles\n", results.life->cycles);
  for (const std::string& warning : results.warnings) std::printf("warning: %s\n", warning.c_str());
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "error: %s\n", error.what());
  return 1;
}
