#include "analysis/model/model.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "analysis/deck/deck_body.h"

namespace crackfront {
namespace {

constexpr double most_slender = 200;  // the ratio of an ellipse's axes

void require_sound_material(const Material& material, const Source& source) {
  if (!(material.youngs_modulus > 0) || std::isinf(material.youngs_modulus))
    throw source.error("youngs_modulus", "this must be greater than zero");
  if (!(material.poissons_ratio >= -0.5 && material.poissons_ratio <= 0.49))
    throw source.error("poissons_ratio", "this must be from -0.5 to 0.49");
  if (!std::isfinite(material.thermal_expansion)) throw source.error("thermal_expansion", "this must be a number");
}

// A crack that the model places itself is meant to stay within the wall; one placed by hand may break out of it.
void require_fit(const Body& body, const CrackFamily& family) {
  if (family.has_center || !family.has_default_place()) return;
  const auto require_below = [&](const std::string& key, const std::vector<double>& sizes, double limit,
                                 const char* what) {
    const double largest = *std::max_element(sizes.begin(), sizes.end());
    if (!(largest >= limit)) return;
    throw family.source.error(
        key, fmt::format("{:g} mm does not fit: it must be less than {}, {:g} mm; to let the crack break "
                         "out of the body, give its center",
                         largest, what, limit));
  };
  if (const auto* const block = body.as<Block>()) {
    require_below("depth", family.depths, block->size / 2, "half the size");
    require_below("half_length", family.half_lengths, block->size / 2, "half the size");
  } else if (const std::optional<Wall> wall = cracked_wall(body)) {
    const bool is_specimen = body.as<CompactTension>() != nullptr;
    require_below("depth", family.depths, wall->thickness, is_specimen ? "the width" : "the thickness");
    if (!family.follows.empty()) return;
    require_below("half_length", family.half_lengths, wall->width / 2,
                  is_specimen ? "half the thickness" : "half the width");
  }
}

void require_sizes(const CrackFamily& crack, const char* key, const std::vector<double>& sizes, bool is_needed) {
  for (const double size : sizes) {
    if (is_needed ? !(size > 0) || std::isinf(size) : !std::isnan(size))
      throw crack.source.error(key, is_needed ? "each size must be greater than zero" : "this shape has no such size");
  }
}

void require_expansion(const Model& model, const Load& load) {
  if (!model.material) return;
  if (model.body.has_patches())
    throw load.source.error("type", "a temperature is not supported on a plate with patches");
  if (model.material->thermal_expansion == 0 && !model.source_of("material").has("thermal_expansion"))
    throw model.source_of("material")
        .error("thermal_expansion", "this key is missing: a temperature load needs it, per kelvin; steel has 1.2e-5");
  for (const Region& region : model.regions) {
    if (region.material.thermal_expansion == 0 && !region.source.has("thermal_expansion"))
      throw region.source.error("thermal_expansion",
                                "this key is missing: a temperature load needs it of every material");
  }
}

}  // namespace

void require_sound(const Body& body, const CrackFamily& crack) {
  const Source& source = crack.source;
  const auto& [center, normal, depth] = crack.plane;
  if (!center.allFinite() ||
      !(std::abs(normal.norm() - 1) + std::abs(depth.norm() - 1) + std::abs(normal.dot(depth)) < 1e-6))
    throw source.error("normal", "this and depth_direction must be unit vectors at a right angle");
  if (!crack.has_normal && !crack.near)
    throw source.error("normal", "only a crack that is placed near a point can do without this");
  if (crack.depths.empty() || crack.depths.size() != crack.half_lengths.size())
    throw source.error(crack.size_key(), "give one or more sizes, and as many depths as half-lengths");
  if (!crack.follows.empty() && (crack.shape != "ellipse" || (crack.follows != "toe" && crack.follows != "surface")))
    throw source.error("follow", R"(an ellipse alone can follow, and only "toe" or "surface")");
  if (crack.shape == "surface" && body.is_half)
    throw source.error("shape", "a surface is solved whole; set model.symmetry = false");
  if ((crack.shape == "spline" && crack.drawing) || (crack.shape == "surface" && crack.sheet)) return;
  if (crack.shape != "ellipse" && crack.shape != "edge" && crack.shape != "through")
    throw source.error(
        "shape", R"(this must be "ellipse", "edge", "through", "spline" with a drawing, or "surface" with a sheet)");
  require_sizes(crack, "depth", crack.depths, crack.shape != "through");
  require_sizes(crack, "half_length", crack.half_lengths, crack.shape != "edge");
  require_fit(body, crack);
  for (int front = 0; front < count(crack.depths); ++front) {
    const double ratio = crack.depths[front] / crack.half_lengths[front];
    if (ratio > most_slender || ratio < 1 / most_slender)
      throw source.error(
          "depth", fmt::format("a/c = {:.3g} is past the limit of 1/{} to {}; use shape = \"edge\" for a long flaw",
                               ratio, most_slender, most_slender));
  }
}

void require_sound(const Model& model) {
  require_sound(model.body);
  if (model.material) require_sound_material(*model.material, model.source_of("material"));
  for (const Region& region : model.regions) require_sound_material(region.material, region.source);
  for (const CrackFamily& crack : model.cracks) {
    require_sound(model.body, crack);
    if (count(crack.depths) != front_count(model.cracks))
      throw crack.source.error(crack.size_key(), "every crack needs as many sizes as the first");
  }
  if (!(model.accuracy.target > 0 && model.accuracy.target < 1) || model.accuracy.unknown_limit < 1 ||
      model.ranks_per_front < 1)
    throw model.source_of("solver").error(
        "", "the accuracy is a share of K, and it and the limits must be greater than zero");
  if (model.handbook.is_asked && model.cracks.empty())
    throw model.handbook.source.error("", "a handbook K needs a [[crack]] table");
  const HandbookOptions& handbook = model.handbook;
  if (!std::isfinite(handbook.concentration.membrane + handbook.concentration.bending + handbook.misalignment_factor +
                     handbook.axial_misalignment + handbook.footprint.value_or(0)) ||
      !(handbook.side_factor > 0))
    throw handbook.source.error("", "every factor must be a number, and that of the surface greater than zero");
  for (const Load& load : model.loads) {
    require_sound(load);
    if (load.as<TemperatureLoad>() != nullptr) require_expansion(model, load);
    if (load.as<DeckLoad>() != nullptr &&
        (!model.body.deck || load.as<DeckLoad>()->step >= count(model.body.deck->deck().steps)))
      throw load.source.error("", "the body has no deck with such a step");
  }
  if (const std::optional<Material>& read = model.built_in_material;
      read && model.material &&
      (read->youngs_modulus != model.material->youngs_modulus ||
       read->poissons_ratio != model.material->poissons_ratio))
    throw model.source_of("material")
        .error("", "other values of this case follow from this; change it by an override of read_model");
  require_sound_life(model);
}

void require_complete(const Model& model) {
  if (model.unfinished) throw InputError(*model.unfinished);
  if (!model.material || model.loads.empty())
    throw Source::in_code(model.material ? "load" : "material").error("", "this is missing");
}

}  // namespace crackfront
