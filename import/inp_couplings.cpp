// The couplings, rigid bodies, equations and ties of a deck whose conditions are read.
#include <fmt/format.h>

#include <algorithm>

#include "import/inp_conditions.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

using CouplingKind = DeckCoupling::Kind;

InpEntry surface_named(const std::string& name, SourceLine source) {
  InpEntry entry = inp_entry(name, source);
  if (entry.set.empty()) entry.set = name;
  return entry;
}

void add_coupled(const std::vector<int>& nodes, DeckCoupling& coupling) {
  coupling.nodes.insert(coupling.nodes.end(), nodes.begin(), nodes.end());
}

// A surface lists its corners alone, and the nodes of a coupling must be all that it has.
std::vector<int> whole_surface(const InpEntry& name, const InpFields& fields) {
  std::vector<int> nodes = fields.names.surface_nodes(fields.scope, name);
  const ElementMesh& mesh = fields.deck.mesh;
  for (const auto& [index, side] : fields.names.faces(fields.scope, name).value_or(std::vector<std::array<int, 2>>())) {
    const Element& element = mesh.elements[index];
    if (!element.is_solid() || !element.is_quadratic) continue;
    const Topology& shape = topology(element.shape);
    const std::vector<int>& corners = shape.faces[side];
    for (std::size_t i = 0; i < corners.size(); ++i)
      nodes.push_back(mesh.node(element, shape.middle_node(corners[i], corners[(i + 1) % corners.size()])));
  }
  sort_unique(nodes);
  return nodes;
}

// Each line gives a first and a last direction from this field on, and none means all.
std::array<bool, 3> coupled_axes(const InpBlock& block, std::size_t field, const InpFields& fields) {
  std::array<bool, 3> axes{};
  for (const InpBlock::Line& line : block.lines) {
    const double first = fields.real(line, field, 1);
    const double last = fields.real(line, field + 1, line.fields.size() > field ? first : 3);
    for (int axis = 0; axis < 3; ++axis) axes[axis] = axes[axis] || (first <= axis + 1 && axis + 1 <= last);
  }
  return block.lines.empty() ? std::array{true, true, true} : axes;
}

// The first term may name a set, and each other one then names as many nodes, or one.
void read_deck_equations(const InpBlock& block, const InpFields& fields) {
  for (auto line = block.lines.begin(); line != block.lines.end();) {
    const SourceLine source = line->source;
    const long terms = fields.integer(*line++, 0);
    std::vector<DeckEquation> equations;
    for (long taken = 0; taken < terms; ++line) {
      if (line == block.lines.end()) throw fields.deck.mesh.error(source, "this equation lacks some of its terms");
      for (std::size_t field = 0; field < line->fields.size(); field += 3, ++taken) {
        const std::vector<int> nodes = fields.nodes(line->fields[field], line->source);
        if (taken == 0) equations.assign(nodes.size(), {{}, source});
        const long direction = fields.integer(*line, field + 1);
        if (nodes.empty() || (taken > 0 && nodes.size() > 1) || direction < 1 || direction > 3)
          fields.refuse(source, "an equation between two sets, or of rotations,");
        for (std::size_t i = 0; i < equations.size(); ++i)
          equations[i].terms.push_back({{nodes[i % nodes.size()], direction - 1}, fields.real(*line, field + 2)});
      }
    }
    fields.deck.equations.insert(fields.deck.equations.end(), equations.begin(), equations.end());
  }
}

void read_deck_ties(const InpBlock& block, const InpFields& fields) {
  fields.allow_only(block.keyword,
                    {"NAME", "ADJUST", "POSITIONTOLERANCE", "TYPE", "NOROTATION", "NOTHICKNESS", "CONSTRAINTRATIO"});
  for (const InpBlock::Line& line : block.lines) {
    if (line.fields.size() != 2) throw fields.deck.mesh.error(line.source, "a tie takes two surfaces");
    const auto side = [&](int field) { return whole_surface(surface_named(line.fields[field], line.source), fields); };
    fields.deck.ties.push_back({NodeConstraint::Kind::interface,
                                fmt::format("*TIE of {} and {}", line.fields[0], line.fields[1]), line.source, side(0),
                                side(1)});
  }
}

DeckCoupling coupling_of(const InpBlock& block, const InpFields& fields) {
  const InpKeyword& keyword = block.keyword;
  const SourceLine source = keyword.source;
  fields.allow_only(keyword, {"CONSTRAINTNAME", "REFNODE", "ROTNODE", "SURFACE", "NSET", "PINNSET", "TIENSET", "ELSET",
                              "MASS", "ISOTHERMAL"});
  DeckCoupling coupling{CouplingKind::rigid, keyword.spelling, source};
  if (keyword.name == "DISTRIBUTINGCOUPLING") {
    const std::vector<int> references = fields.nodes_of_point_elements(keyword.value("ELSET"), source);
    if (references.size() != 1) throw fields.deck.mesh.error(source, "this needs a set of one DCOUP3D element");
    coupling = {CouplingKind::sharing, keyword.spelling, source, references.front()};
    for (const InpBlock::Line& line : block.lines) {
      add_coupled(fields.nodes(line.fields.front(), line.source), coupling);
      coupling.weights.resize(coupling.nodes.size(), fields.real(line, 1, 1));
    }
    return coupling;
  }
  if (keyword.has("ELSET")) fields.refuse(source, "a rigid body of elements");
  if (keyword.has("REFNODE")) coupling.reference = fields.one_node(keyword.value("REFNODE"), source);
  if (keyword.has("ROTNODE")) coupling.turning_node = fields.one_node(keyword.value("ROTNODE"), source);
  if (keyword.has("SURFACE"))
    add_coupled(whole_surface(surface_named(keyword.value("SURFACE"), source), fields), coupling);
  for (const char* set : {"NSET", "PINNSET", "TIENSET"}) {
    if (keyword.has(set)) add_coupled(fields.nodes(keyword.value(set), source), coupling);
  }
  if (keyword.name != "KINEMATICCOUPLING") return coupling;
  coupling.axes = coupled_axes(block, 1, fields);
  for (const InpBlock::Line& line : block.lines) add_coupled(fields.nodes(line.fields.front(), line.source), coupling);
  return coupling;
}

}  // namespace

bool read_inp_coupling(const InpBlock& block, const InpFields& fields) {
  const std::string& name = block.keyword.name;
  std::vector<DeckCoupling>& couplings = fields.deck.couplings;
  if (name == "EQUATION") {
    read_deck_equations(block, fields);
  } else if (name == "TIE") {
    read_deck_ties(block, fields);
  } else if (name == "KINEMATIC" || name == "DISTRIBUTING") {
    if (couplings.empty()) throw fields.deck.mesh.error(block.keyword.source, "this must follow a *COUPLING");
    if (InpFields::parameter(block.keyword, "WEIGHTINGMETHOD").value_or("UNIFORM") != "UNIFORM")
      fields.refuse(block.keyword.source, "a WEIGHTING METHOD other than UNIFORM");
    couplings.back().kind = name == "KINEMATIC" ? CouplingKind::rigid : CouplingKind::spreading;
    if (name == "KINEMATIC") couplings.back().axes = coupled_axes(block, 0, fields);
  } else if (name == "COUPLING" || name == "RIGIDBODY" || name == "KINEMATICCOUPLING" ||
             name == "DISTRIBUTINGCOUPLING") {
    couplings.push_back(coupling_of(block, fields));
  } else {
    return false;
  }
  return true;
}

}  // namespace crackfront
