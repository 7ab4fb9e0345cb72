#include "import/inp_omissions.h"

#include <fmt/format.h>

#include "import/inp_vocabulary.h"

namespace crackfront {
namespace {

constexpr int most_keywords_listed = 40;

}  // namespace

void InpOmissions::List::add(const std::string& item, SourceLine source) {
  if (items.empty()) first = source;
  items.push_back(item);
}

void InpOmissions::note_keyword(const InpKeyword& keyword) {
  static const std::set<std::string> other_laws{"HYPERELASTIC", "HYPERFOAM", "HYPOELASTIC", "ANISOTROPICHYPERELASTIC",
                                                "USERMATERIAL"};
  for (const std::string& parameter : keyword.unknown_parameters) unknown_.add(parameter, keyword.source);
  if (keyword.name == "MATERIAL") material_ = in_capitals(keyword.value("NAME"));
  if (keyword.name == "SOLIDSECTION" && keyword.has("MATERIAL"))
    materials_.insert(in_capitals(keyword.value("MATERIAL")));
  if (keyword.name == "SOLIDSECTION" && keyword.has("COMPOSITE"))
    not_isotropic_.add(fmt::format("the section of {} (COMPOSITE)", keyword.value("ELSET")), keyword.source);
  const std::string type = keyword.name == "ELASTIC" ? keyword.choice("TYPE", {"ISOTROPIC"}) : "";
  if (other_laws.count(keyword.name) > 0 || (!type.empty() && type != "ISOTROPIC")) {
    not_isotropic_.add(fmt::format("{} ({})", material_, type.empty() ? keyword.spelling : "TYPE=" + type),
                       keyword.source);
  }
}

void InpOmissions::pass_over(const InpKeyword& keyword, InpLines& lines) {
  long data_lines = 0;
  while (lines.next_data()) ++data_lines;
  if (can_ignore_keyword(keyword.name) || inp_parameters(keyword.name) != nullptr) {
    if (keyword.name != "HEADING" && keyword.name.rfind("END", 0) != 0) ignore(keyword.spelling);
  } else if (data_lines > 0) {
    unknown_.add(fmt::format("{} with {} data line{}", keyword.spelling, data_lines, data_lines > 1 ? "s" : ""),
                 keyword.source);
  } else if (!keyword.name.empty()) {
    unknown_.add(keyword.spelling, keyword.source);
  }
}

void InpOmissions::note_stray_data(InpLines& lines) {
  while (lines.next_data()) stray_.add("", lines.source());
}

void InpOmissions::warn(ElementMesh& mesh, bool has_conditions_read) const {
  const auto warn_of = [&](const List& list, const std::string& before, const std::string& after) {
    if (!list.items.empty()) mesh.warn(list.first, before + short_list(list.items, most_keywords_listed) + after);
  };
  warn_of(unknown_, "not known, and ignored: ", "; check that the body does not depend on that");
  warn_of(stray_, fmt::format("data lines that no keyword takes are ignored, {} in all", stray_.items.size()),
          "; check that no keyword is missing above this one");
  warn_of(left_out_,
          "left out by model.solid: ", "; the case file must give any load or support that comes from there");
  if (has_conditions_read) return warn_of(ignored_, "ignored: ", "");
  warn_of(not_isotropic_, "not isotropic and linear elastic in the deck: ",
          "; the body is solved with the isotropic material of the case file");
  if (materials_.size() > 1) {
    mesh.warnings.push_back(
        fmt::format("{} has the materials {}, whose constants are not read; if they differ, give each a [[region]]",
                    mesh.files.front(), short_list({materials_.begin(), materials_.end()}, most_keywords_listed)));
  }
  warn_of(ignored_, "material, supports and loads come from the case file; ignored: ", "");
}

}  // namespace crackfront
