#include "casefile/tables/model_tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "analysis/model/model.h"

namespace crackfront {
namespace {

constexpr int most_cracks = 32;
constexpr int most_fronts = 1000;

Vector read_direction(const Section& crack, const std::string& key) {
  if (crack.vector(key).norm() < 1e-12) throw crack.error(key, "a direction cannot be zero");
  return crack.vector(key).normalized();
}

bool is_at_point(const Section& crack) { return crack.has("at") && crack.at("at").texts.empty(); }

CrackPlane read_plane(const Section& crack) {
  if (crack.variant() == "surface") return default_crack_plane();
  if (is_at_point(crack)) {  // a stand-in, until there is a surface to put it on
    const Vector normal = crack.has("normal") ? read_direction(crack, "normal") : Vector::UnitZ();
    return {crack.vector("at"), normal, normal.unitOrthogonal()};
  }
  const Vector normal = read_direction(crack, "normal");
  const Vector depth = read_direction(crack, "depth_direction");
  // Directions typed to two or three digits are squared up.
  if (std::abs(depth.dot(normal)) > 0.02) {
    throw crack.error(
        "depth_direction",
        fmt::format("this must lie in the crack's plane, but is at {:.1f} degrees to the normal instead of 90",
                    std::acos(std::clamp(depth.dot(normal), -1.0, 1.0)) * 180 / pi));
  }
  return {crack.vector("center"), normal, (depth - depth.dot(normal) * normal).normalized()};
}

int longest_list(const std::vector<Section>& cracks) {
  int longest = 1;
  for (const Section& crack : cracks) {
    for (const char* key : {"depth", "half_length"}) {
      const int length = crack.has(key) ? count(crack.at(key).numbers) : 1;
      if (length > most_fronts)
        throw crack.error(key, fmt::format("{} fronts are more than the limit of {}", length, most_fronts));
      if (length > 1 && longest > 1 && length != longest) {
        throw crack.error(key, fmt::format("this lists {} sizes where another list has {}; give one value, or as many",
                                           length, longest));
      }
      longest = std::max(longest, length);
    }
  }
  return longest;
}

std::vector<double> read_sizes(const Section& crack, const std::string& key, int fronts) {
  std::vector<double> sizes =
      crack.has(key) ? crack.at(key).numbers : std::vector{std::numeric_limits<double>::quiet_NaN()};
  sizes.resize(fronts, sizes.front());
  return sizes;
}

void require_one_place(const Section& model, const Section& crack) {
  for (const char* key : {"center", "normal", "depth_direction"}) {
    if (!crack.has("at") || (is_at_point(crack) && std::string(key) == "normal") || crack.at(key).is_default())
      continue;
    throw crack.error(key, is_at_point(crack) ? "at = [x, y, z] finds this; give one or the other"
                                              : R"(at = "hot-spot" finds this; give one or the other)");
  }
  if (model.variant() == "file" && !crack.has("at") && !crack.gives("center"))
    throw crack.error(
        "center",
        R"(this key is missing: in an imported model give the crack's center, or at = "hot-spot" or [x, y, z])");
}

}  // namespace

std::vector<CrackFamily> read_cracks(const Case& input, std::vector<std::string>& warnings,
                                     std::vector<std::string>& files_read) {
  const Body body = read_body(input.one("model"));
  const std::vector<Section>& sections = input.all("crack");
  if (count(sections) > most_cracks)
    throw sections[most_cracks].error("", fmt::format("a case may have at most {} cracks", most_cracks));
  const int fronts = longest_list(sections);
  std::vector<CrackFamily> families;
  for (const Section& crack : sections) {
    CrackFamily& family = families.emplace_back(
        CrackFamily{crack.variant(), read_plane(crack), read_sizes(crack, "depth", fronts),
                    read_sizes(crack, "half_length", fronts), crack.has("at") && !is_at_point(crack)});
    if (is_at_point(crack)) family.near = crack.vector("at");
    family.has_normal = crack.has("normal");
    family.has_center = crack.gives("center");
    family.source = crack;
    if (crack.has("follow")) family.follows = crack.text("follow");
    if (family.shape == "surface") {
      family.has_normal = true;
      read_surface(crack, family, warnings, files_read);
    } else {
      require_one_place(input.one("model"), crack);
    }
    if (family.shape == "spline") read_drawing(crack, family, warnings, files_read);
    require_sound(body, family);
  }
  return families;
}

}  // namespace crackfront
