#include "import/inp_conditions.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <set>

#include "import/deck/fortran_text.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

bool is_one_of(const std::string& name, std::initializer_list<const char*> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

class InpProperties {
 public:
  InpProperties(const InpNames& names, Deck& deck, bool is_body) : fields_{names, deck}, is_body_(is_body) {}

  void read(const std::vector<InpScope>& scopes, const std::vector<long>& wanted) {
    deck_.sections.resize(deck_.mesh.elements.size());
    int first_node = 0;
    for (const InpScope& scope : scopes) {
      auto& numbers = deck_.node_of_number[in_capitals(scope.name)];
      for (const auto& [number, place] : scope.node_of_number) numbers[number] = first_node + place;
      first_node += count(scope.nodes);
      for (const InpBlock& block : scope.blocks) read_material(block);
    }
    std::vector<const InpBlock*> of_steps;
    for (fields_.scope = 0; fields_.scope < count(scopes); ++fields_.scope) {
      for (const InpSection& section : scopes[fields_.scope].sections) {
        if (section.is_membrane) continue;
        for (const int element : fields_.names.members(fields_.scope, InpSetKind::elements, section.elements))
          deck_.sections[element].material = material_named(section.material);
      }
      for (const InpBlock& block : scopes[fields_.scope].blocks) {
        if (read_property(block) || !is_body_ || read_inp_coupling(block, fields_)) continue;
        if (fields_.scope == 0) of_steps.push_back(&block);
        if (fields_.scope > 0 && is_one_of(block.keyword.name, {"BOUNDARY", "INITIALCONDITIONS", "NONSTRUCTURALMASS"}))
          fields_.refuse(block.keyword.source, block.keyword.spelling + " within a part");
      }
    }
    fields_.scope = 0;
    if (is_body_) read_inp_steps(of_steps, fields_, mass_of_node_, wanted);
  }

 private:
  int material_named(const std::string& name) const {
    const auto found = material_of_name_.find(in_capitals(name));
    return found == material_of_name_.end() ? -1 : found->second;
  }

  // Rows for several temperatures do no harm if they agree.
  bool varies(const InpBlock& block, std::size_t constants) const {
    return std::any_of(block.lines.begin(), block.lines.end(), [&](const InpBlock::Line& line) {
      for (std::size_t field = 0; field < constants; ++field) {
        if (fields_.real(line, field) != fields_.real(block.lines.front(), field)) return true;
      }
      return false;
    });
  }

  std::string oddity(const InpBlock& block, std::size_t constants) const {
    const std::string type = InpFields::parameter(block.keyword, "TYPE").value_or("ISO");
    if (!boost::starts_with(type, "ISO")) return fmt::format("{} has TYPE={}", block.keyword.spelling, type);
    if (block.lines.empty() || InpFields::parameter(block.keyword, "USER"))
      return block.keyword.spelling + " gives no constants";
    if (!is_body_ && !parse_fortran_real(block.lines.front().fields.front())) return "it has no numbers";
    return varies(block, constants) ? block.keyword.spelling + " depends on the temperature" : "";
  }

  void read_material(const InpBlock& block) {
    const std::string& name = block.keyword.name;
    if (name == "MATERIAL") {
      material_of_name_[in_capitals(block.keyword.value("NAME"))] = count(deck_.materials);
      deck_.materials.push_back({block.keyword.value("NAME"), block.keyword.source});
    }
    if (deck_.materials.empty()) return;
    DeckMaterial& material = deck_.materials.back();
    if (name == "ELASTIC") {
      material.not_elastic = oddity(block, 2);
      if (!material.not_elastic.empty()) return;
      material.youngs_modulus = fields_.real(block.lines.front(), 0);
      material.poissons_ratio = fields_.real(block.lines.front(), 1);
    } else if (!is_body_) {
      return;
    } else if (name == "DENSITY") {
      if (oddity(block, 1).empty()) material.density = fields_.real(block.lines.front(), 0);
    } else if (name == "EXPANSION") {
      material.not_expanding = oddity(block, 1);
      if (material.not_expanding.empty()) material.thermal_expansion = fields_.real(block.lines.front(), 0);
    } else if (name == "DEFORMATIONPLASTICITY" || name == "USERMATERIAL" || boost::contains(name, "HYP")) {
      material.not_elastic = "it has " + block.keyword.spelling;
    } else if (is_one_of(name, {"PLASTIC", "CREEP", "VISCOELASTIC", "DAMAGEINITIATION"})) {
      deck_.mesh.warn(
          block.keyword.source,
          block.keyword.spelling + " is ignored, as the body is linear elastic; the deck's own stresses may differ");
    }
  }

  bool read_property(const InpBlock& block) {
    const InpKeyword& keyword = block.keyword;
    const auto set = [&](const char* name) { return InpFields::parameter(keyword, name).value_or(""); };
    if (keyword.name == "TRANSFORM") {
      read_transform(block);
    } else if (keyword.name == "MASS" && is_body_) {
      fields_.allow_only(keyword, {"ELSET", "ALPHA", "COMPOSITE"});
      for (const int node : fields_.nodes_of_point_elements(set("ELSET"), keyword.source))
        mass_of_node_[node] += fields_.real(fields_.first_line(block), 0);
    } else if (is_one_of(keyword.name, {"SHELLSECTION", "SHELLGENERALSECTION"}) && !is_body_) {
      const DeckSection section = shell_section(block);
      for (const int element : fields_.elements(set("ELSET"), keyword.source)) deck_.sections[element] = section;
    } else {
      return false;
    }
    return true;
  }

  // OFFSET is where the nodes lie, in thicknesses from the middle.
  DeckSection shell_section(const InpBlock& block) const {
    const auto parameter = [&](const char* name) { return InpFields::parameter(block.keyword, name); };
    DeckSection section{material_named(parameter("MATERIAL").value_or(""))};
    for (const InpBlock::Line& line : block.lines) {
      if (parameter("NODALTHICKNESS") || parameter("SHELLTHICKNESS") ||
          !(parameter("MATERIAL") || parameter("COMPOSITE")))
        break;
      section.thickness += fields_.real(line, 0);
      if (!parameter("COMPOSITE")) break;
    }
    if (parameter("SYMMETRIC")) section.thickness *= 2;
    const std::string offset = parameter("OFFSET").value_or("0");
    const double share = offset == "SPOS"   ? 0.5
                         : offset == "SNEG" ? -0.5
                                            : fields_.real({{offset}, block.keyword.source}, 0);
    section.offset = -share * section.thickness;
    return section;
  }

  // Two points: on the x axis and in the xy plane, or on the axis of a cylinder.
  void read_transform(const InpBlock& block) {
    const InpBlock::Line& line = fields_.first_line(block);
    const std::string type = InpFields::parameter(block.keyword, "TYPE").value_or("R").substr(0, 1);
    if (type != "R" && type != "C") fields_.refuse(block.keyword.source, "*TRANSFORM of this type");
    const Vector a = fields_.vector(line, 0);
    const Vector b = fields_.vector(line, 3);
    const std::optional<LocalAxes> system =
        type == "R" ? LocalAxes::along(LocalAxes::Kind::rectangular, Vector::Zero(), a.cross(b), a)
                    : LocalAxes::along(LocalAxes::Kind::cylindrical, a, b - a, (b - a).unitOrthogonal());
    if (!system) throw deck_.mesh.error(line.source, "these points define no axes");
    for (const int node : fields_.nodes(InpFields::parameter(block.keyword, "NSET").value_or(""), line.source))
      deck_.system_of_node[node] = count(deck_.systems);
    deck_.systems.push_back(*system);
  }

  InpFields fields_;
  Deck& deck_ = fields_.deck;
  bool is_body_;
  std::map<std::string, int> material_of_name_;
  std::map<int, double> mass_of_node_;
};

}  // namespace

void read_inp_conditions(const std::vector<InpScope>& scopes, const InpNames& names, const DeckRequest& request,
                         Deck& deck) {
  InpProperties(names, deck, request.use == DeckUse::conditions).read(scopes, request.steps);
}

std::optional<std::string> InpFields::parameter(const InpKeyword& keyword, const std::string& name) {
  for (const auto& [written, value] : keyword.parameters) {
    if (written == name || (written.size() > 2 && boost::starts_with(name, written))) return in_capitals(value);
  }
  return std::nullopt;
}

std::string InpFields::text(const Line& line, std::size_t field) {
  return field < line.fields.size() ? in_capitals(line.fields[field]) : "";
}

double InpFields::real(const Line& line, std::size_t field, double if_blank) const {
  const std::string written = text(line, field);
  if (written.empty()) return if_blank;
  if (const std::optional<double> value = parse_fortran_real(written)) return *value;
  throw deck.mesh.error(line.source, fmt::format("\"{}\" is not a number{}", written.substr(0, 40),
                                                 written.front() == '<' ? "; a *PARAMETER is not evaluated" : ""));
}

long InpFields::integer(const Line& line, std::size_t field) const {
  if (const std::optional<long> value = parse_integer(text(line, field))) return *value;
  throw deck.mesh.error(line.source, fmt::format("\"{}\" is not a whole number", text(line, field).substr(0, 40)));
}

Vector InpFields::vector(const Line& line, std::size_t first) const {
  return {real(line, first), real(line, first + 1), real(line, first + 2)};
}

const InpBlock::Line& InpFields::first_line(const InpBlock& block) const {
  if (block.lines.empty()) throw deck.mesh.error(block.keyword.source, block.keyword.spelling + " has no data line");
  return block.lines.front();
}

std::vector<int> InpFields::nodes(const std::string& name, SourceLine source) const {
  return names.members(scope, InpSetKind::nodes, inp_entry(name, source));
}

std::vector<int> InpFields::elements(const std::string& name, SourceLine source) const {
  return names.members(scope, InpSetKind::elements, inp_entry(name, source));
}

std::vector<int> InpFields::nodes_of_point_elements(const std::string& name, SourceLine source) const {
  return names.members(scope, InpSetKind::couplings, inp_entry(name, source));
}

int InpFields::one_node(const std::string& name, SourceLine source) const {
  const std::vector<int> found = nodes(name, source);
  if (found.size() != 1) throw deck.mesh.error(source, fmt::format("\"{}\" must be one node", name));
  return found.front();
}

void InpFields::allow_only(const InpKeyword& keyword, const std::vector<std::string>& parameters) const {
  for (const auto& entry : keyword.parameters) {
    const InpKeyword alone{"", "", {entry}, {}};
    if (std::none_of(parameters.begin(), parameters.end(),
                     [&](const std::string& name) { return parameter(alone, name); }))
      refuse(keyword.source, fmt::format("the parameter {} of {}", entry.first.substr(0, 40), keyword.spelling));
  }
  if (!keyword.unknown_parameters.empty()) refuse(keyword.source, keyword.unknown_parameters.front());
}

void InpFields::refuse(SourceLine source, const std::string& what) const {
  throw deck.mesh.error(source, what + " would change the answer, and is not supported");
}

}  // namespace crackfront
