#include "import/constraints.h"

#include <fmt/format.h>

#include <string>

#include "import/inp_vocabulary.h"

namespace crackfront {
namespace {

using Kind = NodeConstraint::Kind;

// A surface's name may be a number.
InpEntry surface_entry(std::string_view field, SourceLine source) {
  InpEntry entry = inp_entry(field, source);
  if (entry.set.empty()) entry.set = field;
  return entry;
}

// One whose parameters name what it acts on.
InpConstraint from_parameters(const InpKeyword& keyword, Kind kind) {
  InpConstraint result{{kind, keyword.spelling, keyword.source}};
  for (const std::string parameter : {"REFNODE", "ROTNODE", "SURFACE", "NSET", "PINNSET", "TIENSET", "ELSET"}) {
    if (!keyword.has(parameter)) continue;
    InpEntry entry = inp_entry(keyword.value(parameter), keyword.source);
    if (parameter == "ELSET" && kind == Kind::averaging) {
      result.couplings.push_back(entry);
      continue;
    }
    entry.is_elements = parameter == "ELSET";
    if (parameter == "SURFACE") {
      result.surfaces.push_back(surface_entry(keyword.value(parameter), keyword.source));
    } else {
      result.nodes.push_back(entry);
    }
    if (parameter != "REFNODE" && parameter != "ROTNODE") result.constraint.name += " on " + keyword.value(parameter);
  }
  return result;
}

// The number of terms stands on a line of its own. Each term is a node, a direction and a factor.
void read_equations(const InpKeyword& keyword, InpLines& lines, std::vector<InpConstraint>& constraints) {
  while (lines.next_data()) {
    const long terms = lines.integer(lines.fields().front());
    InpConstraint& equation =
        constraints.emplace_back(InpConstraint{{Kind::equation, keyword.spelling, lines.source()}});
    while (count(equation.nodes) < terms && lines.next_data()) {
      for (std::size_t i = 0; i < lines.fields().size(); i += 3)
        equation.nodes.push_back(inp_entry(lines.fields()[i], lines.source()));
    }
  }
}

// A line gives a type and nodes. One that starts with a number, a blank or a zero goes on from the line before.
void read_mpcs(const InpKeyword& keyword, InpLines& lines, std::vector<InpConstraint>& constraints) {
  for (bool is_first = true; lines.next_data(); is_first = false) {
    const std::string type = in_capitals(lines.fields().front().substr(0, 20));
    const bool goes_on =
        !is_first && (type.empty() || (keyword.has("USER") ? type == "0" : parse_integer(type).has_value()));
    if (!goes_on) {
      constraints.push_back({{type == "MEANROT" ? Kind::averaging : Kind::equation,
                              fmt::format("{} {}", keyword.spelling, type), lines.source()}});
    }
    for (std::size_t i = goes_on ? 0 : 1; i < lines.fields().size(); ++i) {
      if (!lines.fields()[i].empty() && lines.fields()[i] != "0")
        constraints.back().nodes.push_back(inp_entry(lines.fields()[i], lines.source()));
    }
  }
}

}  // namespace

bool read_inp_constraint(const InpKeyword& keyword, InpLines& lines, std::vector<InpConstraint>& constraints) {
  const std::string& name = keyword.name;
  if (name == "EQUATION") {
    read_equations(keyword, lines, constraints);
  } else if (name == "MPC") {
    read_mpcs(keyword, lines, constraints);
  } else if (name == "COUPLING" || name == "RIGIDBODY") {
    constraints.push_back(from_parameters(keyword, Kind::rigid));
  } else if (name == "KINEMATICCOUPLING" || name == "DISTRIBUTINGCOUPLING") {
    constraints.push_back(from_parameters(keyword, name == "KINEMATICCOUPLING" ? Kind::rigid : Kind::averaging));
    while (lines.next_data()) constraints.back().nodes.push_back(inp_entry(lines.fields().front(), lines.source()));
  } else if ((name == "KINEMATIC" || name == "DISTRIBUTING") && !constraints.empty() &&
             constraints.back().surfaces.size() == 1) {
    if (name == "DISTRIBUTING") constraints.back().constraint.kind = Kind::averaging;
  } else {
    return false;
  }
  lines.skip_data();  // directions, or a thickness
  return true;
}

bool read_inp_interface(const InpKeyword& keyword, InpLines& lines, std::vector<InpConstraint>& constraints) {
  const auto add = [&](std::string_view first, std::string_view second, const std::string& name) {
    InpConstraint& added = constraints.emplace_back();
    added.constraint = {Kind::interface, name, lines.source()};
    added.surfaces = {surface_entry(first, lines.source()), surface_entry(second, lines.source())};
  };
  if (keyword.name == "PRE-TENSIONSECTION") {
    // One with no surface is on a beam or a truss, which is left out.
    for (const auto& [parameter, value] : keyword.parameters) {
      if (!full_names(parameter, {"SURFACE"}).empty()) add(value, value, keyword.spelling);
    }
    lines.skip_data();
    return true;
  }
  if (keyword.name != "TIE" && keyword.name != "CONTACTPAIR" && keyword.name != "SHELLTOSOLIDCOUPLING") return false;
  while (lines.next_data()) {
    const std::string_view first = lines.fields().front();
    const std::string_view second = lines.fields().size() > 1 && !lines.fields()[1].empty() ? lines.fields()[1] : first;
    add(first, second, fmt::format("{} of {} and {}", keyword.spelling, first, second));
  }
  return true;
}

}  // namespace crackfront
