// `crackfront check`: what a model holds, and a preview of its cracks.

#include <fmt/ranges.h>

#include <filesystem>
#include <memory>

#include "app/console.h"
#include "casefile/case_model.h"
#include "meshing/parallel.h"
#include "postproc/field_files.h"
#include "report/body_listing.h"
#include "report/result_folder.h"
#include "report/totals_report.h"

namespace crackfront {
namespace {

// Printed before anything else can fail, as the names are what a case is written with.
void print_body(const NamedMesh& base) {
  if (is_root()) print_results(list_body(base));
}

// A mesh with its enrichment, as an analysis of no load cases.
FrontAnalysis preview_of(const CutMesh& mesh, const PlacedCracks& cracks) {
  const auto space =
      std::make_shared<const EnrichedSpace>(MPI_COMM_SELF, extract_part(mesh, partition_cells(mesh, 1), 0), cracks);
  return {{place_stations(cracks), {}, {}}, {space, Eigen::MatrixXd(0, space->local_functions())}};
}

void write_previews(const Structure& structure, const std::filesystem::path& folder) {
  if (structure.fronts.empty())
    write_fields(MPI_COMM_SELF, folder / uncracked_subfolder, preview_of({structure.base, {}}, {}), structure.problem,
                 {});
  for (int front = 0; front < count(structure.fronts); ++front) {
    try {
      const PlacedCracks& cracks = structure.fronts[front];
      const FrontAnalysis analysis =
          preview_of(first_mesh(structure.base, cracks, structure.problem, structure.accuracy), cracks);
      write_fields(MPI_COMM_SELF, folder / field_subfolder(front), analysis, structure.problem, {});
      fmt::print("front {}: {} unknowns in the first mesh\n", front + 1, analysis.solution.space->unknowns());
    } catch (const ModelError& error) {
      throw locate_error(structure, error, front);
    }
  }
  write_field_index(folder, count(structure.fronts));
}

}  // namespace

int check_command(const CaseArguments& arguments) {
  PreparationObserver observer = telling_observer(MPI_COMM_WORLD, print_progress);
  observer.on_body = print_body;
  const Structure structure = prepare(MPI_COMM_WORLD, interpret(MPI_COMM_WORLD, load_draft(arguments)).model, observer);
  print_what_was_read(structure);
  if (structure.base.cells.empty()) {  // a handbook case, which has no mesh to show
    require_complete(*structure.model);
    if (is_root()) fmt::print("{} is valid\n", arguments.case_file.string());
    return 0;
  }
  const std::filesystem::path output = output_folder(arguments);
  ResultFolder folder(MPI_COMM_WORLD, output, {"preview"});
  fail_together(MPI_COMM_WORLD, [&] {
    if (!is_root()) return;
    if (!structure.load_names.empty()) fmt::print("load cases: {}\n", fmt::join(structure.load_names, ", "));
    if (structure.hot_spot) fmt::print("hot spot: {}\n", place_text(structure.hot_spot->section.plane.center));
    fmt::print("{}", totals_text(structure, measure_model(structure)));
    write_previews(structure, folder.staging() / "preview");
  });
  folder.commit();
  if (is_root())
    fmt::print(stderr, "open {} in ParaView to see the mesh and the crack\n",
               (output / "preview" / "preview.pvd").string());
  require_complete(*structure.model);
  if (is_root()) fmt::print("{} is valid\n", arguments.case_file.string());
  return 0;
}

}  // namespace crackfront
