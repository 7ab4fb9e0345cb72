#include "analysis/structure/structure.h"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/fronts/acting_k.h"
#include "analysis/structure/base_setup.h"
#include "analysis/structure/crack_placing.h"
#include "analysis/structure/inspected_sizes.h"
#include "analysis/structure/refusals.h"
#include "analysis/structure/uncracked.h"
#include "meshing/placement.h"
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

// A formula or table that fails at the front should fail before any solve.
void try_crack_face_loads(const Problem& problem, const PlacedCracks& cracks) {
  for (const Station& station : place_stations(cracks)) {
    const Vector just_behind = station.point.position - 1e-4 * station.local_size * station.point.advance;
    for (const LoadCase& load_case : problem.load_cases) {
      if (!station.in_surface_layer) load_case.crack_face_traction(station.crack, just_behind, station.point.normal);
    }
  }
}

// A crack does not cut a patch.
std::optional<int> cracked_region(const Structure& structure) {
  return structure.model->body.has_patches() ? std::optional(0) : std::nullopt;
}

PlacedCracks place_sizes(const Structure& structure, const std::vector<CrackFamily>& cracks, int front,
                         const FaceSet& mirrors) {
  Cracks shapes;
  for (const CrackFamily& family : cracks) shapes.push_back(family.at(front));
  PlacedCracks placed = place_cracks(structure.base, shapes, mirrors, cracked_region(structure));
  try_crack_face_loads(structure.problem, placed);
  for (int crack = 0; crack < count(placed); ++crack) {
    if (placed[crack].region != (structure.fronts.empty() ? placed : structure.fronts.front()).front().region)
      throw ModelError(ModelError::Subject::crack, crack, "",
                       "all fronts of a case must lie in one material; solve these apart");
  }
  return placed;
}

// Mk is that of a weld which runs on across the load. The end of a long attachment draws more load than that.
void warn_of_handbook_alone(Structure& structure) {
  const Body& body = structure.model->body;
  const auto* const joint = body.as<PlateWithAttachment>();
  const bool has_end = body.as<BracketToe>() != nullptr || (joint != nullptr && joint->attachment.length > 0);
  if (!has_end || structure.model->handbook.concentration.membrane > 1) return;
  structure.warnings.emplace_back(
      "the handbook knows the nominal stress alone, and not the load that the end of a gusset or a bracket draws, so "
      "its K is "
      "too low here and its life can be twice too long; solve it in 3D, or give the stress concentration as "
      "handbook.membrane_factor");
}

bool has_weld_at_crack(const Structure& structure) {
  return cracked_wall(structure.model->body).value_or(Wall{}).weld_footprint > 0 ||
         structure.model->handbook.footprint || (structure.hot_spot && structure.hot_spot->on_notch);
}

void place_grown(Structure& structure, const std::shared_ptr<const Crack>& outline, const CrackSize& size) {
  CrackFamily& family = structure.cracks.front();
  PlacedCracks placed = place_cracks(structure.base, {outline}, mirror_faces(structure.base, structure.problem),
                                     cracked_region(structure));
  if (!structure.problem.region_materials.empty() && !structure.fronts.empty() &&
      placed.front().region != structure.fronts.front().front().region)
    throw ModelError(ModelError::Subject::crack, 0, "", "the front has passed into another material");
  try_crack_face_loads(structure.problem, placed);
  structure.fronts.push_back(std::move(placed));
  family.depths.push_back(size.depth);
  family.half_lengths.push_back(size.half_length);
}

void place_fronts(Structure& structure) {
  place_drawings(structure);
  place_sheets(structure);
  const FaceSet mirrors = mirror_faces(structure.base, structure.problem);
  for (int front = 0; front < front_count(structure.cracks); ++front) {
    try {
      structure.fronts.push_back(place_sizes(structure, structure.cracks, front, mirrors));
    } catch (const ModelError& error) {
      throw locate_error(structure, error, front);
    }
    const PlacedCracks& placed = structure.fronts.back();
    for (int crack = 0; crack < count(placed); ++crack) {
      if (placed[crack].pieces_left_uncut == 0) continue;
      structure.warnings.push_back(fmt::format(
          "front {}: the outline of crack {} also crosses material that is not connected to it, which is left uncut",
          front + 1, crack + 1));
    }
  }
  for (const std::string& warning : break_through_warnings(structure)) structure.warnings.push_back(warning);
  if (!structure.fronts.empty() && !structure.problem.region_materials.empty())
    structure.problem.material = structure.problem.region_materials[structure.fronts.front().front().region];
}

}  // namespace

ModelError locate_error(const Structure& structure, const ModelError& error, int front) {
  const std::string message = front >= 0 && front_count(structure.cracks) > 1
                                  ? fmt::format("front {}: {}", front + 1, error.what())
                                  : error.what();
  switch (error.subject()) {
    case ModelError::Subject::body:
      return structure.model->body.source.error(error.property(), message);
    case ModelError::Subject::crack: {
      const CrackFamily& crack = structure.cracks_as_placed()[error.index()];
      return crack.source.error(error.property().empty() ? crack.size_key() : error.property(), message);
    }
    case ModelError::Subject::load_case: {
      const std::string& name = structure.load_names[error.index()];
      const std::vector<Load>& loads = structure.model->loads;
      const auto found = std::find_if(loads.begin(), loads.end(), [&](const Load& load) { return load.name == name; });
      const Source first = found == loads.end() ? Source::in_code("load") : found->source;
      return first.error(first.has("vector") ? "vector" : "type", fmt::format("load case \"{}\": {}", name, message));
    }
    case ModelError::Subject::accuracy:
      return structure.model->source_of("solver").error(error.property(), message);
    default:
      return error;
  }
}

Structure unmeshed(Model model) {
  model.handbook.is_asked = model.handbook.is_asked || model.handbook.is_alone;
  require_sound(model);
  Structure structure;
  structure.symmetric = model.body.is_half;
  structure.load_names = load_case_names(model.loads);
  structure.cracks = model.cracks;
  structure.accuracy = model.accuracy;
  structure.life = model.life;
  structure.assessment = model.assessment;
  structure.warnings = model.warnings;
  if (model.assessment && model.sources.count("growth") == 0 && !has_usual_rate(model.assessment->problem.rate->law()))
    structure.warnings.emplace_back(
        "the growth law's rate is far from that of structural metals; it must be in mm/cycle, for K in MPa*sqrt(mm)");
  structure.files_read = model.files_read;
  structure.model = std::make_shared<const Model>(std::move(model));
  structure.accuracy.acting = read_acting_loads(structure);
  return structure;
}

Structure prepare(MPI_Comm communicator, Model model, const PreparationObserver& observer) {
  Structure structure = unmeshed(std::move(model));
  const Model& given = *structure.model;
  if (given.hot_spot && !needs_hot_spot(structure))
    throw given.hot_spot->source.error("", R"(this would have no effect: no crack has at = "hot-spot")");
  const bool needs_mesh = !given.handbook.is_alone || needs_hot_spot(structure);
  if (needs_mesh) {
    try {
      set_up_base(communicator, structure, observer);
      complete_half_model(structure);
      require_mouths_on_surface(given.body, structure.cracks, structure.base);
      if (!given.handbook.is_alone) place_fronts(structure);
      finish_problem(structure);
    } catch (const ModelError& error) {
      throw locate_error(structure, error, -1);
    }
  }
  require_answers(structure);
  if (!needs_mesh) warn_of_handbook_alone(structure);
  for (const Load& load : given.loads) {
    const auto* const submodel = load.as<SubmodelLoad>();
    if (needs_mesh && submodel != nullptr && submodel->describe) structure.files_read.push_back(submodel->describe());
  }
  if (std::optional<AssessmentSetup>& setup = structure.assessment) {
    structure.files_read.insert(structure.files_read.end(), setup->files_read.begin(), setup->files_read.end());
    setup->premises.is_at_weld = setup->premises.is_at_weld || has_weld_at_crack(structure);
  }
  return structure;
}

int add_front(Structure& structure, int crack, const CrackSize& size) {
  for (CrackFamily& family : structure.cracks) {
    family.depths.push_back(family.depths.back());
    family.half_lengths.push_back(family.half_lengths.back());
  }
  CrackFamily& growing = structure.cracks[crack];
  (growing.shape == "through" ? growing.half_lengths : growing.depths).back() = size.depth;
  if (growing.shape == "ellipse") growing.half_lengths.back() = size.half_length;
  const int front = count(structure.fronts);
  try {
    structure.fronts.push_back(
        place_sizes(structure, structure.cracks, front, mirror_faces(structure.base, structure.problem)));
  } catch (const ModelError& error) {
    throw growing.source.error(
        "",
        fmt::format("once the crack has grown to {:g} mm{}: {}; end its life sooner with assessment.final_depth or "
                    "final_half_length",
                    size.depth,
                    growing.shape == "ellipse" ? fmt::format(" and a half-length of {:g} mm", size.half_length) : "",
                    error.what()));
  }
  return front;
}

void add_outline(Structure& structure, const std::shared_ptr<const SplineCrack>& outline, const CrackSize& size) {
  place_grown(structure, outline, size);
  structure.cracks.front().outlines.push_back(outline);
}

void add_outline(Structure& structure, const std::shared_ptr<const SurfaceCrack>& surface, const CrackSize& size) {
  place_grown(structure, surface, size);
  structure.cracks.front().surfaces.push_back(surface);
}

void remove_last_outline(Structure& structure) {
  CrackFamily& family = structure.cracks.front();
  structure.fronts.pop_back();
  if (!family.outlines.empty()) family.outlines.pop_back();
  if (!family.surfaces.empty()) family.surfaces.pop_back();
  family.depths.pop_back();
  family.half_lengths.pop_back();
}

}  // namespace crackfront
