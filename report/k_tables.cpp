#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "report/run_document.h"

namespace crackfront {
namespace {

// To four digits of the largest value, which is about what the error allows.
std::string digits_of(double value, double largest) {
  const int decimals = std::clamp(3 - static_cast<int>(std::floor(std::log10(std::max(largest, 1e-9)))), 0, 7);
  return fmt::format("{:.{}f}", std::abs(value) < std::pow(0.1, decimals) / 2 ? 0 : value, decimals);
}

std::string load_column(const Structure& structure) {
  std::size_t width = 4;
  for (const std::string& name : structure.load_names) width = std::max(width, name.size());
  return fmt::format("{{:<{}}}", width);
}

std::string flag_names(unsigned flags) {
  std::vector<std::string> names;
  for (const auto& [flag, name] : {std::pair{free_surface, "free-surface"},
                                   {faces_overlap, "faces-overlap"},
                                   {j_mismatch, "j-mismatch"},
                                   {opening_mismatch, "opening-mismatch"},
                                   {accuracy_not_met, "accuracy-not-met"}}) {
    if ((flags & flag) != 0) names.emplace_back(name);
  }
  return fmt::format("{}", fmt::join(names, ";"));
}

Entry shown(const std::string& label, const std::string& text) { return {{"", label}, plain_text(text)}; }

}  // namespace

Document hot_spot_document(const Structure& structure, const HotSpot& spot) {
  const auto list = [](const Vector& vector) {
    return fmt::format("[{:.6g}, {:.6g}, {:.6g}]", vector.x(), vector.y(), vector.z());
  };
  const auto& [center, normal, depth] = spot.section.plane;
  const std::string& name = structure.load_names[structure.hot_spot_load];
  Document document{
      "hot_spot",
      fmt::format(
          "Hot spot of the uncracked body under \"{}\"{}\n  center = {}\n  normal = {}\n  depth_direction = {}\nStress "
          "along the normal in MPa, linearised through {:.4g} mm",
          name, spot.on_notch ? ", on a sharp notch" : "", list(center), list(normal), list(depth),
          spot.section.thickness),
      "  " + load_column(structure) + " {:>10} {:>10} {:>10} {:>10} {:>8}\n"};
  document.store("load", name);
  for (const auto& [key, vector] : {std::pair{"center", center}, {"normal", normal}, {"depth_direction", depth}})
    document.store(key, json_of(vector));
  for (int load = 0; load < count(structure.load_names); ++load) {
    const LinearisedStress& stress = spot.stresses[load];
    const auto in_mpa = [&](double value) {
      return Datum{value, digits_of(value, std::max(std::abs(stress.membrane), std::abs(stress.bending)))};
    };
    const Record& row = document.rows.emplace_back(
        Record{{in_column("load", "load"), plain_text(structure.load_names[load])},
               cell("x", center.x()),
               cell("y", center.y()),
               cell("z", center.z()),
               cell("normal_x", normal.x()),
               cell("normal_y", normal.y()),
               cell("normal_z", normal.z()),
               cell("depth_x", depth.x()),
               cell("depth_y", depth.y()),
               cell("depth_z", depth.z()),
               {{"thickness"}, {spot.section.thickness}},
               {{"membrane", "membrane"}, in_mpa(stress.membrane)},
               {{"bending", "bending"}, in_mpa(stress.bending)},
               {{"", "their sum"}, in_mpa(stress.membrane + stress.bending)},
               {{"surface", "surface"}, spot.on_notch ? Datum{absent, "singular"} : in_mpa(stress.surface)},
               {{"error", "error"}, {spot.errors[load], percent_text(spot.errors[load], 2)}}});
    document.add_to_csv("hot_spot.csv", row);
    for (const Entry& entry : row) {
      if (load == structure.hot_spot_load) document.store(entry.names.key, entry.datum.value);
    }
  }
  return document;
}

Document k_table(const Structure& structure, const Results& results, bool with_handbook) {
  const KUnit& unit = structure.model->k_unit;
  Document table{
      "",
      fmt::format("K in {} at the deepest point (on other fronts than an ellipse, where K1 is largest); sizes in mm",
                  unit.name),
      "{:>5} {:>5}  " + load_column(structure) + " {:>7} {:>7} {:>9} {:>9} {:>9} {:>9} {:>8}\n"};
  for (const FrontSummary& front : results.k) {
    const auto digits = [&](double k) { return digits_of(k / unit.size, front.largest_k / unit.size); };
    table.rows.push_back(
        {shown("crack", std::to_string(front.crack + 1)), shown("front", std::to_string(front.front + 1)),
         shown("load", structure.load_names[front.load]), shown("a", four_digits(front.depth)),
         shown("c", four_digits(front.half_length)), shown("K1", digits(front.modes[0])),
         shown("K2", digits(front.modes[1])), shown("K3", digits(front.modes[2])),
         shown("largest K", digits(front.largest_k)), shown("error", percent_text(front.error, 2)),
         shown(with_handbook ? "handbook K1" : "", four_digits(front.comparable_handbook_k() / unit.size))});
  }
  return table;
}

Document handbook_table(const Structure& structure, const HandbookK& handbook) {
  const KUnit& unit = structure.model->k_unit;
  Document table{"",
                 fmt::format("Handbook K ({}) in {}, at the deepest point and at the side; sizes in mm",
                             handbook.formula, unit.name),
                 "{:>5} {:>7} {:>7} {:>9} {:>9}  {}\n"};
  for (const FrontSummary& front : handbook.fronts) {
    const auto in_unit = [&](double k) { return Datum{k, four_digits(k / unit.size)}; };
    const std::string& load = structure.load_names[front.load];
    table.rows.push_back({{in_column("front", "front"), quantity(front.front + 1)},
                          {in_column("load"), plain_text(load)},
                          {in_column("a", "a"), quantity(front.depth)},
                          {in_column("c", "c"), quantity(front.half_length)},
                          {in_column("K", "K"), in_unit(front.handbook_k)},
                          {in_column("K_side", "K side"), in_unit(front.handbook_side_k)},
                          shown("load", load)});
    table.add_to_csv("handbook.csv", table.rows.back());
  }
  return table;
}

Document sif_file(const Structure& structure, const SifTable& table) {
  Document document;
  for (const SifRow& row : table) {
    const CrackFamily& crack = structure.cracks[row.crack];
    const Vector position = (row.position.array().abs() > 1e-12 * row.position.norm()).select(row.position, 0);
    document.add_to_csv("sif.csv", {cell("crack", row.crack + 1),
                                    cell("front", row.front + 1),
                                    {in_column("load"), {structure.load_names[row.load]}},
                                    cell("a", crack.depths[row.front]),
                                    cell("c", crack.half_lengths[row.front]),
                                    cell("s", row.arc_length),
                                    cell("x", position.x()),
                                    cell("y", position.y()),
                                    cell("z", position.z()),
                                    cell("phi_deg", std::round(row.angle * 1e6) / 1e6),
                                    cell("J", row.j),
                                    cell("K1", row.k[0]),
                                    cell("K2", row.k[1]),
                                    cell("K3", row.k[2]),
                                    cell("error", row.error),
                                    {in_column("flag"), {flag_names(row.flags), "", {}, true}},
                                    cell("segment", row.segment + 1),
                                    cell("kink_deg", std::round(100 * kink_angle(row.k)) / 100),
                                    cell("T", row.t)});
  }
  return document;
}

}  // namespace crackfront
