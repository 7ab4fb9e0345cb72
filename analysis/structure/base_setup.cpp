#include "analysis/structure/base_setup.h"

#include <fmt/format.h>
#include <algorithm>
#include <functional>

#include "analysis/model/face_picking.h"
#include "analysis/structure/crack_placing.h"
#include "analysis/structure/symmetry.h"
#include "analysis/structure/uncracked.h"
#include "meshing/containers.h"
#include "meshing/parallel.h"
#include "solver/inertia_relief.h"
#include "solver/load_sampling.h"
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

void warn_once(Structure& structure, const std::string& warning) {
  if (std::count(structure.warnings.begin(), structure.warnings.end(), warning) == 0)
    structure.warnings.push_back(warning);
}

// Returns its warnings.
std::vector<std::string> set_up_problem(MPI_Comm communicator, Structure& structure) {
  std::vector<std::string> warnings;
  fail_together(communicator, [&] {
    structure.problem =
        build_problem(*structure.model, structure.base, structure.base.named_faces, structure.cracks, warnings);
    for (const std::string& warning : split_face_warnings(*structure.model, structure.base))
      warnings.push_back(warning);
  });

  structure.problem.region_materials = assign_regions(*structure.model, structure.base);
  return warnings;
}

void mesh_base(MPI_Comm communicator, Structure& structure, const MeshingNeeds& needs) {
  fail_together(communicator, [&] {
    if (rank_of(communicator) == 0) structure.base = mesh_body(structure.model->body, needs);
  });
  broadcast_named_mesh(communicator, structure.base);
}

// On a second base mesh, the hot spot is sought again where the first had it.
void find_crack_planes(MPI_Comm communicator, Structure& structure, const ResolutionObserver& observer) {
  const auto warn = [&](const std::vector<std::string>& warnings) {
    structure.warnings.insert(structure.warnings.end(), warnings.begin(), warnings.end());
  };
  warn(structure.base.warnings);
  warn(set_up_problem(communicator, structure));
  warn(move_cracks_to_surface(structure));
  const bool seeks_hot_spot = !structure.cracks.empty() && needs_hot_spot(structure);
  if (seeks_hot_spot || needs_stress_directions(structure)) {
    require_complete(*structure.model);
    finish_problem(structure);
    if (seeks_hot_spot) analyse_uncracked(communicator, structure, observer);
    turn_cracks_across_stress(communicator, structure, observer);
  }
  align_cracks_with_mirrors(structure);
  warn(stand_cracks_clear_of_corners(structure));
}

}  // namespace

void finish_problem(Structure& structure) {
  prepare_loads(structure.base, structure.problem);
  if (structure.symmetric) require_symmetry(structure);
  try {
    balance_loads(structure);
  } catch (const ModelError& error) {  // the half of a bore that was left out is a likely cause
    const std::vector<std::string> splits =
        structure.mirrored_in ? std::vector<std::string>() : split_face_warnings(*structure.model, structure.base);
    if (splits.empty()) throw;
    throw ModelError(error.subject(), error.index(), error.property(), error.what() + ("\n  " + splits.front()));
  }
  structure.problem.pins = pin_rigid_motions(structure.base, structure.problem);
}

void set_up_base(MPI_Comm communicator, Structure& structure, const PreparationObserver& observer) {
  const std::vector<std::string> earlier_warnings = structure.warnings;
  const std::vector<CrackFamily> as_given = structure.cracks;
  const std::vector<Focus> foci = crack_foci(structure);
  mesh_base(communicator, structure, {foci, observer.on_meshing});
  if (observer.on_body) observer.on_body(structure.base);
  find_crack_planes(communicator, structure, observer.on_uncracked_solve);
  if (structure.base.is_coarse_away_from_foci && !covers(foci, crack_foci(structure))) {
    mesh_base(communicator, structure, {crack_foci(structure), observer.on_meshing});
    structure.warnings = earlier_warnings;
    structure.cracks = as_given;
    find_crack_planes(communicator, structure, observer.on_uncracked_solve);
  }
  const auto has_moved = [](const CrackFamily& now, const CrackFamily& given) {
    return now.is_at_hot_spot || now.near || now.plane.center != given.plane.center;
  };
  if (!std::equal(structure.cracks.begin(), structure.cracks.end(), as_given.begin(), std::not_fn(has_moved)))
    set_up_problem(communicator, structure);  // loads on a crack's faces follow it
}

void analyse_hot_spot(MPI_Comm communicator, Structure& structure, const PreparationObserver& observer) {
  const std::vector<std::string> earlier_warnings = structure.warnings;
  const std::vector<Focus> foci = crack_foci(structure);
  analyse_uncracked(communicator, structure, observer.on_uncracked_solve);
  if (!structure.base.is_coarse_away_from_foci || covers(foci, crack_foci(structure))) return;
  mesh_base(communicator, structure, {crack_foci(structure), observer.on_meshing});
  structure.warnings = earlier_warnings;
  for (const std::string& warning : structure.base.warnings) warn_once(structure, warning);
  set_up_problem(communicator, structure);
  finish_problem(structure);
  analyse_uncracked(communicator, structure, observer.on_uncracked_solve);
}

void balance_loads(Structure& structure) {
  const bool is_mesh_file = structure.model->body.is_file() && structure.base.cad_face_of.empty();
  const std::vector<double> levered = transformed(consecutive(0, count(structure.problem.load_cases)), [&](int index) {
    return levered_remainder(structure.base, structure.problem, index);
  });
  const std::vector<double> shares = add_inertia_relief(structure.base, structure.problem, is_mesh_file);
  for (int index = 0; index < count(shares); ++index) {
    if (levered[index] > structure.accuracy.target) {
      const std::string warning = fmt::format(
          "the loads of \"{}\" miss balance by a little, across a body so slender that this remainder can bend it and "
          "change K by far more, which the error column does not count; balance them exactly, add the supports that "
          "the structure has, or model less of it",
          structure.load_names[index]);
      warn_once(structure, warning);
    }
    if (shares[index] <= structure.accuracy.target / 2) continue;
    const std::string warning = fmt::format(
        "the loads of \"{}\" miss balance by {:.2g} %, which the mesh's areas can account for; the remainder is spread "
        "over the body, and K may be off by as much, which the error column does not count; mesh the loaded faces more "
        "finely, or give their forces as a \"resultant\"",
        structure.load_names[index], 100 * shares[index]);
    warn_once(structure, warning);
  }
}

}  // namespace crackfront
