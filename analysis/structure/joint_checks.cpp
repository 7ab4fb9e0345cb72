#include "analysis/structure/joint_checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "meshing/unfused_root.h"

namespace crackfront {
namespace {

bool lies_in_land(const CrackFamily& crack, const Land& land) {
  return crack.shape == "through" && !crack.near && !crack.is_at_hot_spot &&
         crack.plane.normal.cross(land.normal).norm() < 1e-6 && std::abs(crack.plane.depth_direction.x()) > 1 - 1e-9 &&
         std::abs((crack.plane.center - land.middle).dot(land.normal)) < 1e-6 * land.width;
}

// Tension and bending of a plate that runs through pass its attachments by.
bool loads_the_welds(const Model& model) {
  const auto* const joint = model.body.as<PlateWithAttachment>();
  if (joint == nullptr || joint->attachment.is_load_carrying) return true;
  return std::any_of(model.loads.begin(), model.loads.end(), [](const Load& load) {
    return load.as<MembraneLoad>() == nullptr && load.as<BendingLoad>() == nullptr && !load.is_on_crack();
  });
}

std::string unassessed_root_warning(const Body& body) {
  const auto* const joint = body.as<PlateWithAttachment>();
  const bool can_crack_root = joint != nullptr && joint->attachment.length == 0;
  return fmt::format(
      "the welds may carry load, so their unfused root can fail before the toe, and this run gives it no "
      "K and no life; {}",
      can_crack_root ? R"(run the case with crack_site = "root" too)" : "assess it by other means");
}

// A plane crack leaves the curved toe, and its ends lose the notch's stress.
std::vector<std::string> curved_toe_warnings(const Model& model, const TubularJoint& joint,
                                             const std::vector<CrackFamily>& cracks) {
  const double longest = std::sqrt(2 * joint.toe_bend_radius() * joint.chord_thickness / 10);
  const auto is_longer = [&](const CrackFamily& crack) {
    return std::any_of(crack.half_lengths.begin(), crack.half_lengths.end(),
                       [&](double half_length) { return half_length > longest; });
  };
  const bool grows_in_plane = model.assessment && !(model.assessment->natural && model.assessment->natural->kink);
  if (std::none_of(cracks.begin(), cracks.end(),
                   [&](const CrackFamily& crack) { return crack.is_plane() && (grows_in_plane || is_longer(crack)); }))
    return {};
  return {fmt::format(
      "the crack is plane and the weld's toe is curved: beyond a half-length of {:.3g} mm its ends stand over a tenth "
      "of the wall off the toe, so K there and the growth in length are too low for a crack that follows the toe; give "
      "the crack follow = \"toe\"",
      longest)};
}

}  // namespace

void require_root_crack(const Body& body, const std::vector<CrackFamily>& cracks) {
  const auto* const joint = body.as<PlateWithAttachment>();
  if (joint == nullptr || !joint->attachment.is_root_cracked) return;
  const Attachment& attachment = joint->attachment;
  const Land land = first_land(joint->plate, attachment);
  const auto root =
      std::find_if(cracks.begin(), cracks.end(), [&](const CrackFamily& crack) { return lies_in_land(crack, land); });
  if (root == cracks.end()) {
    throw body.source.error(
        "crack_site",
        fmt::format("a root crack takes the place of the unfused land, and the case has none; give a "
                    "[[crack]] with shape = \"through\", half_length = {:g}, {}depth_direction = [1, 0, 0]",
                    land.width / 2, attachment.is_load_carrying ? "" : "normal = [0, 1, 0], "));
  }
  const double offset = std::abs((root->plane.center - land.middle).dot(land.across));
  const auto [least, largest] = std::minmax_element(root->half_lengths.begin(), root->half_lengths.end());
  if (*least < (land.width / 2 + offset) * (1 - 1e-9)) {
    throw root->source.error("half_length",
                             fmt::format("{:g} mm does not cover the unfused land: a root crack counts from the land's "
                                         "middle, so it must be at least {:g} mm",
                                         *least, land.width / 2 + offset));
  }
  const double to_toe =
      attachment.is_load_carrying ? joint->plate.thickness / 2 + attachment.weld.height() : attachment.footprint() / 2;
  if (*largest + offset >= to_toe) {
    throw root->source.error("half_length", fmt::format("{:g} mm cuts through the weld: it must be less than {:g} mm",
                                                        *largest, to_toe - offset));
  }
}

std::vector<std::string> joint_warnings(const Model& model, const std::vector<CrackFamily>& cracks) {
  if (const auto* const tubes = model.body.as<TubularJoint>()) return curved_toe_warnings(model, *tubes, cracks);
  const auto* const joint = model.body.as<PlateWithAttachment>();
  const bool is_root_cracked = joint != nullptr && joint->attachment.is_root_cracked;
  std::vector<std::string> warnings;
  if (is_root_cracked && model.assessment && model.assessment->problem.fracture) {
    warnings.emplace_back(
        "collapse is checked as for a flat plate in the plane of the root crack; the welds' throats are thinner and "
        "can fail sooner, so check their strength apart");
  }
  if (slit_lands(model.body).empty()) return warnings;
  if (!is_root_cracked && loads_the_welds(model)) warnings.push_back(unassessed_root_warning(model.body));
  if (cracks.empty() || std::any_of(cracks.begin(), cracks.end(), std::mem_fn(&CrackFamily::is_at_hot_spot))) {
    warnings.emplace_back(
        "the search for the hot spot takes an unfused land for a surface, so the spot may lie on it, or its line "
        "through the wall may end on it; check both, or leave the crack in the model's own place");
  }
  return warnings;
}

}  // namespace crackfront
