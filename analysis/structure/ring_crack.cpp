#include "analysis/structure/crack_placing.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "meshing/line_segment.h"
#include "meshing/outline/curved_section.h"
#include "solver/rigid_body.h"

namespace crackfront {
namespace {

// Those that are no plane of symmetry.
std::vector<Polyline> open_mouths(const BodySection& section, const std::vector<CrackedPatch>& patches) {
  std::vector<Polyline> mouths;
  for (const CrackedPatch& patch : patches) {
    for (const Polyline& mouth : patch.mouths) {
      if (length_of(mouth) > 1e-6 * patch.box.diagonal().norm() &&
          !section.nearest((mouth.front() + mouth.back()) / 2).is_mirror)
        mouths.push_back(mouth);
    }
  }
  return mouths;
}

// The loop meets no free surface, and yet the crack is open.
bool surrounds_a_bore(const BodySection& section, const SplineCrack& outline) {
  const auto is_unbroken = [&](const PlaneCurve& front) {
    return front.closed() || (section.nearest(front.nodes().front().position).is_mirror &&
                              section.nearest(front.nodes().back().position).is_mirror);
  };
  return std::all_of(outline.fronts().begin(), outline.fronts().end(), is_unbroken) &&
         !open_mouths(section, outline.patches()).empty();
}

// The farthest that a point of the front lies from the mouths, or a point of the mouths from the front.
double greatest_depth(const SplineCrack& outline, const std::vector<Polyline>& mouths) {
  double depth = 0;
  for (const Polyline& mouth : mouths)
    depth = std::max(depth, -outline.level_sets(outline.plane().position(mouth.front())).psi);
  for (const PlaneCurve& front : outline.fronts()) {
    for (const PlanePoint& point : front.points(front.parameters(4))) {
      double nearest = std::numeric_limits<double>::infinity();
      for (const Polyline& mouth : mouths)
        nearest =
            std::min(nearest, distance_to_segment<PlanePoint>(mouth.front(), mouth.back() - mouth.front(), point));
      depth = std::max(depth, nearest);
    }
  }
  return depth;
}

// Natural growth measures a flaw by the box around it, and checks it for collapse as one in a plate.
void limit_growth(Structure& structure, int crack) {
  if (!structure.assessment || !structure.assessment->natural) return;
  const Model& model = *structure.model;
  const AssessmentSetup& setup = *structure.assessment;
  if (structure.cracks[crack].is_cracked_outside)
    throw structure.cracks[crack].source.error(
        "cracked", "a ring crack cannot grow here; leave out [growth] and [spectrum], and solve it at several depths");
  if (setup.problem.fracture)
    throw model.source_of("fracture").error("", "there is no check for collapse of a crack that runs all round a bore");
  if (const bool has_final_depth = setup.natural->final_depth < unbounded;
      has_final_depth || setup.questions.detectable_depth) {
    throw model.source_of("assessment")
        .error(has_final_depth ? "final_depth" : "detectable_depth",
               "the depth of a crack that runs all round a bore is not followed as it grows; give "
               "final_half_length, which is the radius of its front");
  }
  structure.warnings.push_back(
      fmt::format("crack {} runs all round a bore; as it grows, a and c are the height and the half-width of its whole "
                  "front, not its depth from the bore",
                  crack + 1));
}

void warn_of_sides(Structure& structure, int crack, const BodySection& section) {
  const CrackFamily& family = structure.cracks[crack];

  if (!family.drawing || (family.source.has("cracked") && !family.is_cracked_outside)) return;
  if (!family.is_cracked_outside) {
    if (winding_number(family.drawing->points(family.drawing->parameters(4)), PlanePoint::Zero()) != 0) return;
    structure.warnings.push_back(fmt::format(
        "the center of crack {} lies outside its closed front, yet the inside is solved as the crack; for "
        "a ring crack, whose loop is the ligament, set cracked = \"outside\"; otherwise cracked = \"inside\"",
        crack + 1));
    return;
  }
  std::set<int> cracked;
  for (const CrackedPatch& patch : family.outlines.front()->patches()) cracked.insert(patch.member);
  const auto members = std::count_if(section.loops().begin(), section.loops().end(),
                                     [](const SectionLoop& loop) { return signed_area(loop.corners) > 0; });
  if (members > count(cracked))
    structure.warnings.push_back(fmt::format(
        "the plane of crack {} also crosses material that is not connected to it, which is left uncut", crack + 1));
}

}  // namespace

void measure_ring(Structure& structure, int crack, const BodySection& section) {
  CrackFamily& family = structure.cracks[crack];
  if (!family.drawing || !family.drawing->closed()) return;
  const SplineCrack& outline = *family.outlines.front();
  const bool is_ring = family.is_cracked_outside || surrounds_a_bore(section, outline);
  warn_of_sides(structure, crack, section);
  if (!is_ring) return;
  limit_growth(structure, crack);

  const double tolerance = 1e-4 * greatest_depth(outline, open_mouths(section, outline.patches()));
  const BodySection curved =
      curved_section(structure.base, family.plane, mirror_faces(structure.base, structure.problem),
                     {family.outlines.front()}, std::isfinite(tolerance) ? tolerance : 0);
  const std::vector<Polyline> mouths = open_mouths(section, cracked_patches(curved, outline.fronts()));
  if (mouths.empty()) return;
  double length = 0;
  for (const Polyline& mouth : mouths) length += length_of(mouth);
  family.depths.assign(family.depths.size(), greatest_depth(outline, mouths));
  family.half_lengths.assign(family.depths.size(), structure.symmetric ? length : length / 2);
}

}  // namespace crackfront
