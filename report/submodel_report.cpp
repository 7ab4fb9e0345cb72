#include "report/submodel_report.h"

#include <fmt/format.h>

namespace crackfront {

Document submodel_document(const Results& results) {
  Document document{"submodel"};
  if (results.submodel_restraint) document.store("restraint", *results.submodel_restraint);
  if (results.cut_sections.empty()) return document;
  JsonValue sections = JsonValue::array();
  Document table{"", "Section forces on the cut in kN and kN m, beside the global model's",
                 "{:<12} {:<26} {:>9} {:>9} {:>9} {:>9} {:>10}\n"};
  for (const CutSection& section : results.cut_sections) {
    const std::string& load = results.load_names[section.load_case];
    sections.push_back({{"load", load},
                        {"centroid", json_of(section.centroid)},
                        {"area", section.area},
                        {"global_area", section.global_area},
                        {"force", json_of(section.force)},
                        {"global_force", json_of(section.global_force)},
                        {"moment", json_of(section.moment)},
                        {"global_moment", json_of(section.global_moment)},
                        {"mismatch", section.mismatch}});
    const auto entry = [](const char* label, const std::string& text) { return Entry{{"", label}, plain_text(text)}; };
    const auto size = [](const Vector& vector, double unit) { return fmt::format("{:.3g}", vector.norm() / unit); };
    table.rows.push_back({entry("load", load),
                          entry("centroid", place_text((10 * section.centroid).array().round() / 10 + 0.0)),
                          entry("force", size(section.force, 1e3)), entry("global", size(section.global_force, 1e3)),
                          entry("moment", size(section.moment, 1e6)), entry("global", size(section.global_moment, 1e6)),
                          entry("difference", fmt::format("{:.1f} %", 100 * section.mismatch))});
  }
  document.store("sections", sections);
  document.add_part(table);
  return document;
}

}  // namespace crackfront
