#include "analysis/submodel_checks.h"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/model/face_finder.h"
#include "meshing/containers.h"
#include "postproc/section_forces.h"
#include "postproc/submodel.h"

namespace crackfront {
namespace {

constexpr double notable_restraint = 0.01;
constexpr double notable_mismatch = 0.1;
constexpr double notable_rounding = 0.01;
constexpr double notable_area_change = 0.08;

bool is_submodel(const Structure& structure) {
  const std::vector<Load>& loads = structure.model->loads;
  return std::any_of(loads.begin(), loads.end(), [](const Load& load) { return load.as<SubmodelLoad>() != nullptr; });
}

std::vector<double> sizes_at(const Structure& structure, int front) {
  std::vector<double> sizes;
  for (const CrackFamily& crack : structure.cracks)
    sizes.insert(sizes.end(), {crack.depths[front], crack.half_lengths[front]});
  return sizes;
}

std::vector<DrivenCut> driven_cuts(const Structure& structure) {
  std::vector<DrivenCut> cuts;
  const FaceFinder faces(structure.model->body, structure.base, structure.base.named_faces);
  for (const Load& load : structure.model->loads) {
    const auto* const submodel = load.as<SubmodelLoad>();
    const std::shared_ptr<const GlobalSection> global =
        submodel != nullptr && submodel->section ? submodel->section() : nullptr;
    if (!global || structure.mirrored_in) continue;
    const std::vector<std::string>& names = structure.load_names;
    const auto load_case = static_cast<int>(std::find(names.begin(), names.end(), load.name) - names.begin());
    const FaceSet own = faces.chosen(submodel->hold.on, load.source);
    const auto same = std::find_if(
        cuts.begin(), cuts.end(), [&](const DrivenCut& cut) { return cut.load_case == load_case && cut.faces == own; });
    if (same == cuts.end()) {
      cuts.push_back({load_case, own, *global});
      continue;
    }
    same->global.stress = [first = same->global.stress,
                           second = global->stress](const Vector& position) -> std::optional<Tensor> {
      return first(position).value_or(Tensor::Zero()) + second(position).value_or(Tensor::Zero());
    };
  }
  return cuts;
}

// A bracket toe's frame and plating stand still, which those of a ship do not.
void warn_of_own_supports(const Structure& structure, const DrivenCut& cut, Results& results) {
  const std::vector<CellFace> faces = boundary_faces(structure.base);
  for (const Support& support : FaceFinder(structure.model->body, structure.base).built_in_supports()) {
    for (int face = 0; face < count(faces); ++face) {
      if (!support.faces[face] || cut.faces[face]) continue;
      results.warnings.push_back(
          fmt::format("the body's own support holds its face at {} still, whatever the global model does there; name "
                      "that face in `on`, "
                      "or clip it off",
                      place_text(face_corners(structure.base, faces[face])[0])));
      return;
    }
  }
}

void warn_of_sections(const Structure& structure, Results& results) {
  const std::vector<CutSection>& sections = results.cut_sections;
  const auto area_change = [](const CutSection& section) { return std::abs(section.area / section.global_area - 1); };
  const auto worst_by = [&](const auto& measure) -> const CutSection& {
    return *std::max_element(sections.begin(), sections.end(), [&](const CutSection& left, const CutSection& right) {
      return measure(left) < measure(right);
    });
  };
  for (int load_case = 0; load_case < count(structure.load_names); ++load_case) {
    const auto mismatch = [&](const CutSection& section) {
      return section.load_case == load_case ? section.mismatch : 0;
    };
    const CutSection& worst = worst_by(mismatch);
    if (!(mismatch(worst) > notable_mismatch)) continue;
    results.warnings.push_back(fmt::format(
        "under \"{}\", the section forces on the cut at {} differ from the global model's by {:.0f} %, and K may be "
        "off by that or more; check the submodel's origin and axes, its thicknesses and its modulus, that the loads "
        "within it are given again, and that the global model is linear and fine enough",
        structure.load_names[load_case], place_text(worst.centroid), 100 * worst.mismatch));
  }
  if (const CutSection& worst = worst_by(area_change); area_change(worst) > notable_area_change) {
    results.warnings.push_back(
        fmt::format("the cut at {} has an area of {:.4g} mm^2, and the global model has about {:.3g} mm^2 there; "
                    "unless a weld explains that, check the "
                    "submodel's origin, its thicknesses and the shells' offsets",
                    place_text(worst.centroid), worst.area, worst.global_area));
  }
}

}  // namespace

// The restraint falls faster than a crack's sizes do, and rises more slowly than their sixth power. That bound saves
// the two solves while it is negligible.
void RestraintCounter::add_to(MPI_Comm communicator, const Structure& structure, int front, SolvedFront& solved) {
  if (!is_submodel(structure)) return;
  const std::vector<double> sizes = sizes_at(structure, front);
  double growth = sizes.size() == solved_sizes_.size() ? 0 : infinity;
  for (std::size_t i = 0; i < solved_sizes_.size() && growth < infinity; ++i)
    growth = std::fmax(growth, sizes[i] / solved_sizes_[i]);
  double restraint = growth > 0 && growth < 2 ? solved_restraint_ * std::pow(growth, growth > 1 ? 6 : 1) : infinity;
  if (restraint > 0.2 * structure.accuracy.target) {
    try {
      restraint = restraint_of_cut_faces(communicator, structure.base, structure.fronts[front], structure.problem,
                                         structure.accuracy);
    } catch (const ModelError& error) {
      throw locate_error(structure, error, front);
    }
    solved_sizes_ = sizes;
    solved_restraint_ = restraint;
  }
  largest_ = std::max(largest_.value_or(0), restraint);
  for (SifRow& row : solved.rows) {
    row.error += restraint;
    if (row.error > structure.accuracy.target && !row.in_surface_layer()) row.flags |= accuracy_not_met;
  }
}

void judge_submodel(MPI_Comm communicator, const Structure& structure, std::optional<double> restraint,
                    Results& results) {
  if (!is_submodel(structure) || structure.base.cells.empty()) return;
  results.submodel_restraint = restraint;
  if (restraint > std::min(notable_restraint, structure.accuracy.target / 2)) {
    results.warnings.push_back(
        fmt::format("the crack is large enough to feel the submodel's cut faces: K of the largest front may be too low "
                    "by up to {:.1f} %, which is part of the error column; cut farther from the crack",
                    100 * restraint.value_or(0)));
  }
  const std::vector<DrivenCut> cuts = driven_cuts(structure);
  if (cuts.empty()) return;
  warn_of_own_supports(structure, cuts.front(), results);
  if (const std::optional<Vector> place = find_undriven_cut(structure.base, structure.problem, cuts.front())) {
    results.warnings.push_back(fmt::format(
        "the submodel has a free face at {}, where the global model goes on; name that face in `on` if it is "
        "cut, or add the member that the submodel lacks",
        place_text(*place)));
  }
  if (const std::optional<Vector> place = find_added_material(structure.base, structure.problem, cuts.front())) {
    results.warnings.push_back(fmt::format(
        "the detail has a weld or other material at {} that the model which drives it lacks, so it is stiffer than "
        "that model; this can move K by 10 % or more, which neither the error column nor the table of the cut shows; "
        "cut twice as far from the crack, and see whether K stays",
        place_text(*place)));
  }
  for (const DrivenCut& cut : cuts) {
    const double share = rounding_share(structure.base, structure.problem, cut);
    if (share <= notable_rounding) continue;
    results.warnings.push_back(
        fmt::format("the global model's file has too few digits for so small a submodel: under \"{}\" their rounding "
                    "is {:.2g} % of its "
                    "deformation or of its walls, which the error column does not count; write the file in binary or "
                    "with more digits, or cut farther out",
                    structure.load_names[cut.load_case], 100 * share));
    break;
  }
  try {
    results.cut_sections =
        compare_cut_sections(communicator, structure.base, structure.problem, cuts, structure.accuracy);
  } catch (const ModelError& error) {
    throw locate_error(structure, error, -1);
  }
  warn_of_sections(structure, results);
}

}  // namespace crackfront
