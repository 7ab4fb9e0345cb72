#include "report/totals_report.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "report/document.h"

namespace crackfront {
namespace {

using Action = LoadTotal::Action;

constexpr int screen_rows = 24;
constexpr double least_remainder = 1e-6;

std::string number_text(double value) {
  if (std::isnan(value)) return "unknown";
  return std::abs(value) >= 1e5 && std::abs(value) < 1e7 ? fmt::format("{:.0f}", value) : fmt::format("{:.5g}", value);
}

// A component that is lost in the fifth digit of `scale` shows as zero.
std::string vector_text(const Vector& vector, double scale) {
  const auto part = [&](int axis) {
    return number_text(std::abs(vector[axis]) > 5e-5 * std::max(scale, vector.norm()) ? vector[axis] : 0);
  };
  return fmt::format("({}, {}, {})", part(0), part(1), part(2));
}

std::vector<std::string> axis_names(const std::array<bool, 3>& fixed) {
  std::vector<std::string> names;
  for (int axis = 0; axis < 3; ++axis) {
    if (fixed[axis]) names.emplace_back(1, "xyz"[axis]);
  }
  return names;
}

Listing::Row face_row(const std::string& label, const Total& total) {
  return {label, number_text(total.size), vector_text(total.centroid, std::sqrt(total.size)), "", ""};
}

Listing::Row load_row(const std::string& label, const Total& total, bool is_volume) {
  const double length = is_volume ? std::cbrt(total.size) : std::sqrt(total.size);
  return {label, is_volume ? "" : number_text(total.size), vector_text(total.centroid, length),
          vector_text(total.force, total.magnitude / 10), vector_text(total.moment, total.magnitude * length)};
}

void add_load_rows(const std::string& name, const LoadTotal& load, Listing& table) {
  const std::string label = fmt::format("{}: {}", name, load.type);
  if (load.action == Action::displacement) {
    table.rows.push_back(face_row(label, load.whole));
  } else if (load.parts.empty() && load.whole.size > 0) {
    table.rows.push_back(load_row(label + (load.action == Action::on_crack ? ", one face" : ""), load.whole,
                                  load.action == Action::on_volume));
  }
  for (const Total& part : load.parts) table.rows.push_back(load_row(label, part, false));
}

// The sum is shown where it adds several rows, and supports take it.
Listing faces_listing(const Structure& structure, const ModelTotals& totals) {
  Listing table{"Supports and loads in mm and N, each moment about the point in its row",
                "",
                {"", "area", "centroid", "force", "moment"}};
  for (const SupportTotal& support : totals.supports)
    table.rows.push_back(
        face_row(fmt::format("held in {}", fmt::join(axis_names(support.fixed), ", ")), support.faces));
  for (int index = 0; index < count(totals.load_cases); ++index) {
    const int before = count(table.rows);
    for (const LoadTotal& load : totals.loads) {
      if (load.load_case == index) add_load_rows(structure.load_names[index], load, table);
    }
    const Total& sum = totals.load_cases[index].sum;
    if (count(table.rows) - before < 2 || totals.supports.empty() || sum.magnitude == 0) continue;
    table.rows.push_back({structure.load_names[index] + ": sum", "", "(0, 0, 0)",
                          vector_text(sum.force, sum.magnitude / 10),
                          vector_text(sum.moment, sum.magnitude * std::cbrt(totals.body.size))});
  }
  return table;
}

std::string scope_text(const Structure& structure) {
  if (structure.mirrored_in)
    return fmt::format("The half as given, which is solved with its mirror image in {} = {:g}",
                       "xyz"[structure.mirrored_in->axis], structure.mirrored_in->coordinate + 0.0);
  return structure.symmetric ? "The whole model, of which the half x >= 0 is solved" : "The model";
}

// Where the program has put a crack, and its sizes in a curved wall.
void add_crack_lines(const Structure& structure, const ModelTotals& totals, Listing& lines) {
  const auto& inspected = totals.wall_sizes;
  for (int crack = 0; crack < count(structure.cracks); ++crack) {
    const CrackFamily& family = structure.cracks[crack];
    const std::string name = structure.cracks.size() > 1 ? fmt::format("crack {}", crack + 1) : "crack";
    if (family.near || family.is_at_hot_spot) {
      lines.add(name + " at",
                fmt::format("{}, with normal {} and depth direction {}", place_text(family.plane.center),
                            vector_text(family.plane.normal, 10), vector_text(family.plane.depth_direction, 10)));
    }
    std::vector<std::string> sizes;
    for (const int front : std::set{0, count(inspected[crack]) - 1}) {
      if (inspected[crack].empty()) break;
      if (const std::optional<WallSizes>& in_wall = inspected[crack][front]) {
        sizes.push_back(fmt::format("{:.3g} mm deep and {:.3g} mm long{}", in_wall->depth, in_wall->length,
                                    inspected[crack].size() > 1 ? fmt::format(" at front {}", front + 1) : ""));
      }
    }
    if (!sizes.empty())
      lines.add(name + " size", fmt::format("{}, measured on the curved surface", fmt::join(sizes, ", and ")));
  }
}

Listing body_listing(const Structure& structure, const ModelTotals& totals) {
  Listing lines{scope_text(structure), "  {:<12} {}\n"};
  lines.add("volume", fmt::format("{} mm^3, with its centroid at {}", number_text(totals.body.size),
                                  vector_text(totals.body.centroid, std::cbrt(totals.body.size))));
  for (int crack = 0; crack < count(totals.crack_areas); ++crack) {
    const std::vector<double>& areas = totals.crack_areas[crack];
    lines.add(totals.crack_areas.size() > 1 ? fmt::format("crack {} area", crack + 1) : "crack area",
              fmt::format("{} mm^2{}", number_text(areas.front()),
                          areas.size() > 1 ? fmt::format(" at front 1, and {} mm^2 at front {}",
                                                         number_text(areas.back()), areas.size())
                                           : ""));
  }
  add_crack_lines(structure, totals, lines);
  for (int index = 0; index < count(totals.load_cases); ++index) {
    const auto& [sum, remainder, share] = totals.load_cases[index];
    if (share < least_remainder) continue;
    lines.add("remainder",
              fmt::format("\"{}\" balances to {:.2g} %: the mesh leaves {} N and {} N mm about {}",
                          structure.load_names[index], 100 * share, vector_text(remainder.force, 0),
                          vector_text(remainder.moment, remainder.force.norm() * std::cbrt(totals.body.size)),
                          vector_text(remainder.centroid, std::cbrt(totals.body.size))));
  }
  return lines;
}

std::string fitted_layout(const Listing& table) {
  std::string layout;
  for (int column = 0; column + 1 < count(table.headings); ++column) {
    std::size_t width = table.headings[column].size();
    for (const Listing::Row& row : table.rows) width = std::max(width, row[column].size());
    layout += fmt::format("  {{:{}{}}}", column == 1 ? '>' : '<', std::max<std::size_t>(width, 1));
  }
  return layout + "  {}\n";
}

JsonValue total_json(const Total& total, Action action) {
  JsonValue json{{action == Action::on_volume ? "volume" : "area", total.size}, {"centroid", json_of(total.centroid)}};
  if (action != Action::displacement) json.update({{"force", json_of(total.force)}, {"moment", json_of(total.moment)}});
  return json;
}

JsonValue load_case_json(const Structure& structure, const ModelTotals& totals, int index) {
  JsonValue loads = JsonValue::array();
  for (const LoadTotal& load : totals.loads) {
    if (load.load_case != index) continue;
    JsonValue& json = loads.emplace_back(JsonValue{{"type", load.type}});
    json.update(total_json(load.whole, load.action));
    for (const Total& part : load.parts) json["parts"].push_back(total_json(part, load.action));
  }
  const auto& [sum, remainder, share] = totals.load_cases[index];
  return {{"name", structure.load_names[index]},
          {"force", json_of(sum.force)},
          {"moment", json_of(sum.moment)},
          {"remainder",
           {{"force", json_of(remainder.force)},
            {"moment", json_of(remainder.moment)},
            {"about", json_of(remainder.centroid)},
            {"share", share}}},
          {"loads", loads}};
}

}  // namespace

std::vector<Listing> totals_listings(const Structure& structure, const ModelTotals& totals) {
  if (totals.body.size == 0) return {};
  std::vector<Listing> listings{body_listing(structure, totals), faces_listing(structure, totals)};
  if (listings.back().rows.empty()) listings.pop_back();
  return listings;
}

std::string totals_text(const Structure& structure, const ModelTotals& totals) {
  std::string text;
  for (Listing& listing : totals_listings(structure, totals)) {
    const int left_out = std::max(count(listing.rows) - screen_rows, 0);
    listing.rows.resize(count(listing.rows) - left_out);
    if (!listing.headings.empty()) listing.layout = fitted_layout(listing);
    text += as_text(listing);
    if (left_out > 0) text += fmt::format("  and {} more, which a run lists in its report\n", left_out);
  }
  return text;
}

JsonValue totals_json(const Structure& structure, const ModelTotals& totals) {
  if (totals.body.size == 0) return nullptr;
  JsonValue json{{"volume", totals.body.size},       {"centroid", json_of(totals.body.centroid)},
                 {"mirrored_in", nullptr},           {"supports", JsonValue::array()},
                 {"load_cases", JsonValue::array()}, {"cracks", JsonValue::array()}};
  if (structure.mirrored_in)
    json["mirrored_in"] = {{std::string(1, "xyz"[structure.mirrored_in->axis]), structure.mirrored_in->coordinate}};
  for (const auto& [fixed, faces] : totals.supports)
    json["supports"].push_back(
        {{"fix", axis_names(fixed)}, {"area", faces.size}, {"centroid", json_of(faces.centroid)}});
  for (int index = 0; index < count(totals.load_cases); ++index)
    json["load_cases"].push_back(load_case_json(structure, totals, index));
  const auto& inspected = totals.wall_sizes;
  for (int crack = 0; crack < count(totals.crack_areas); ++crack) {
    const CrackPlane& plane = structure.cracks[crack].plane;
    JsonValue& entry = json["cracks"].emplace_back(JsonValue{{"crack", crack + 1},
                                                             {"center", json_of(plane.center)},
                                                             {"normal", json_of(plane.normal)},
                                                             {"depth_direction", json_of(plane.depth_direction)},
                                                             {"areas", totals.crack_areas[crack]}});
    for (const std::optional<WallSizes>& in_wall : inspected[crack]) {
      entry["wall_depths"].push_back(in_wall ? JsonValue(in_wall->depth) : JsonValue());
      entry["surface_lengths"].push_back(in_wall ? JsonValue(in_wall->length) : JsonValue());
    }
  }
  return json;
}

}  // namespace crackfront
