#include "report/page/report.h"

#include <fmt/format.h>

#include <filesystem>

#include "report/page/html.h"
#include "report/totals_report.h"
#include "report/versions.h"

namespace crackfront {
namespace {

std::string plots_of(const Document& document) {
  std::string text;
  for (const auto& [name, content] : document.files) {
    if (std::filesystem::path(name).extension() == ".svg") text += html::figure(content, "");
  }
  return text;
}

std::string provenance(const RunNotes& notes) {
  Listing versions;
  for (const auto& [name, version] : library_versions()) versions.add(name, version);
  versions.add("run", fmt::format("{:.3g} s on {} rank{}", notes.preparation_seconds + notes.solving_seconds,
                                  notes.ranks, notes.ranks > 1 ? "s" : ""));
  return html::table(versions) +
         html::paragraph("Running case.resolved.toml, which was written beside this report, repeats the calculation.");
}

std::string signatures() {
  Listing table{"", "", {"", "Name", "Date", "Signature"}};
  for (const char* role : {"Prepared by", "Checked by", "Approved by"}) table.rows.push_back({role, "", "", ""});
  return html::table(table);
}

}  // namespace

std::string report_html(const Structure& structure, const Results& results, const RunNotes& notes,
                        const Document& document) {
  using html::section;
  const std::optional<Life>& life = results.life;
  return html::page(
      notes.title, notes.file_name,
      section("answer", "Answer", report::answer(structure, results, document)) +
          section("model", "Model",
                  report::model(structure, results) + html::tables(totals_listings(structure, notes.totals))) +
          section("k", "Stress intensity", report::k_along_fronts(structure, results)) +
          section("growth", "Growth", life ? report::growth(*life, document.part("life")) : "") +
          section("spectrum", "Spectrum", report::spectrum(structure)) +
          section("fracture", "Failure assessment", life ? report::assessment_diagram(structure, *life) : "") +
          section("scatter", "Probability of failure", life ? report::scatter(*life) : "") +
          section("repair", "Repair", plots_of(document.part("repair"))) +
          section("arrest", "Arrest charts", plots_of(document.part("arrest"))) +
          section("inputs", "Inputs", html::tables(notes.inputs)) +
          section("assumptions", "Assumptions", report::assumptions(structure, results, notes.assumptions)) +
          section("versions", "Versions", provenance(notes)) + section("signatures", "Signatures", signatures()));
}

}  // namespace crackfront
