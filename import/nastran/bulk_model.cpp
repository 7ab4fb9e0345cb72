#include "import/nastran/bulk_model.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <set>

#include "import/deck/fortran_text.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

struct BulkShape {
  ElementShape shape;
  int nodes;
  int offset_field;     // of a shell, as is the next
  int thickness_field;  // the first of them
  int flag_field;       // which makes those factors
};

const std::map<std::string, BulkShape> bulk_shapes{
    {"CTETRA", {ElementShape::tetrahedron, 10, 0, 0, 0}},    {"CPYRAM", {ElementShape::pyramid, 13, 0, 0, 0}},
    {"CPYRA", {ElementShape::pyramid, 13, 0, 0, 0}},         {"CPENTA", {ElementShape::wedge, 15, 0, 0, 0}},
    {"CHEXA", {ElementShape::hexahedron, 20, 0, 0, 0}},      {"CTRIA3", {ElementShape::triangle, 3, 6, 10, 9}},
    {"CTRIAR", {ElementShape::triangle, 3, 6, 10, 9}},       {"CTRIA6", {ElementShape::triangle, 6, 9, 10, 13}},
    {"CQUAD4", {ElementShape::quadrilateral, 4, 7, 10, 9}},  {"CQUADR", {ElementShape::quadrilateral, 4, 7, 10, 9}},
    {"CQUAD8", {ElementShape::quadrilateral, 8, 15, 10, 16}}};

bool starts_with_any(const std::string& name, std::initializer_list<const char*> starts) {
  return std::any_of(starts.begin(), starts.end(), [&](const char* start) { return boost::starts_with(name, start); });
}

DeckMaterial isotropic_material(const BulkCard& card) {
  DeckMaterial material{
      "material-" + card.text(0), card.source, card.real(1), card.real(3), card.real(4), card.real(5)};
  const double shear = card.real(2);
  if (!card.has(1)) material.youngs_modulus = 2 * (1 + material.poissons_ratio) * shear;
  if (!card.has(3) && shear != 0) material.poissons_ratio = material.youngs_modulus / (2 * shear) - 1;
  return material;
}

// The coefficient of expansion of an RBE2 follows its nodes, and that of an RBE3 the word ALPHA.
void refuse_heated_links(BulkModel& model) {
  const std::vector<DeckStep>& steps = model.deck().steps;
  if (std::all_of(steps.begin(), steps.end(), [](const DeckStep& step) { return step.temperatures.empty(); })) return;
  for (const char* name : {"RBE2", "RBE3"}) {
    for (const BulkCard& card : model.cards(name)) {
      int field = 3;
      const auto is_alpha = [&] {
        return card.name == "RBE2" ? card.has(field) && card.text(field) != "THRU" && !parse_integer(card.text(field))
                                   : card.text(field - 1) == "ALPHA";
      };
      while (field < count(card.fields) && !is_alpha()) ++field;
      if (card.real(field) != 0) throw card.error("a rigid link that expands with the temperature is not supported");
    }
  }
}

}  // namespace

BulkModel::BulkModel(const DeckRequest& request, BulkDeck& result)
    : request_(request), deck_(result.deck), systems_(result.systems), builder_(deck_), omissions_(request) {
  systems_[0] = {};
}

void BulkModel::take(const BulkCard& card) {
  if (card.name == "GRID") {
    if (card.integer(7, 0) != 0 && request_.use != DeckUse::results)
      throw card.error("superelements are not supported");
    grids_.push_back(
        {card.integer(0), card.vector(2), card.integer(1, -1), card.integer(5, -1), card.integer(6, -1), card.source});
  } else if (starts_with_any(card.name, {"CORD1", "CORD2"}) && card.name.size() == 6) {
    for (const int field : {0, 4}) {
      if (field == 0 || (card.name[4] == '1' && card.has(field))) definitions_[card.integer(field)] = {card, field};
    }
  } else if (!take_element(card)) {
    take_other(card);
  }
}

bool BulkModel::take_element(const BulkCard& card) {
  const auto found = bulk_shapes.find(card.name);
  if (found == bulk_shapes.end()) return false;
  const BulkShape& type = found->second;
  Connection connection{{type.shape, false, card.source, card.integer(0)},
                        card.integer(1, card.integer(0)),
                        connected_numbers_.size(),
                        type.nodes};
  if (!connection.element.is_solid()) {
    if (request_.use != DeckUse::results) return false;
    const int corners = topology(type.shape).corners;
    connection.offset = card.real(type.offset_field);
    for (int corner = 0; corner < corners; ++corner)
      connection.thickness += card.real(type.thickness_field + corner) / corners;
    if (card.integer(type.flag_field, 0) == 1) connection.thickness *= -1;
  } else if (count(card.fields) > 2 + type.nodes) {
    throw card.error(fmt::format("element {} lists more than {} nodes", connection.element.number, type.nodes));
  }
  for (int field = 2; field < 2 + type.nodes; ++field)
    connected_numbers_.push_back(static_cast<int>(card.integer(field, 0)));
  connections_.push_back(connection);
  return true;
}

// The name of every element starts with C, and that of every rigid one with R.
void BulkModel::take_other(const BulkCard& card) {
  const std::string& name = card.name;
  const bool is_property = starts_with_any(name, {"PSOLID", "PSHELL", "PCOMP", "MAT", "GRDSET"});
  const bool is_load =
      starts_with_any(name, {"FORCE", "MOMENT", "PLOAD", "GRAV", "RFORCE", "ACCEL", "TEMP", "LOAD", "SPC", "SLOAD",
                             "DEFORM", "BOLT", "CONM", "CMASS", "NSM", "PARAM", "SUPORT"});
  const bool is_coupling = name == "RBE2" || name == "RBE3" || starts_with_any(name, {"MPC"});
  if (is_property || ((is_load || is_coupling) && request_.use != DeckUse::results &&
                      (is_coupling || request_.use == DeckUse::conditions)))
    cards_[name].push_back(card);
  if (is_load || starts_with_any(name, {"MAT"})) {
    if (request_.use == DeckUse::mesh) omissions_.ignore(name, card.source);
  } else if (is_property || is_coupling) {
    return;
  } else if (starts_with_any(name, {"BG", "BCT", "BCO", "BCB", "BCP", "BCR", "BSURF"})) {
    omissions_.leave_out(deck_.mesh, name, "contact and glue are not supported", card.source);
  } else if (starts_with_any(name, {"C", "RB", "RROD", "RTR", "RSP", "RSS", "RJ", "GENEL", "DMIG"})) {
    omissions_.leave_out(deck_.mesh, name, "only solids can be read, and no shells, beams, springs or rigid links",
                         card.source);
  } else if (starts_with_any(name, {"P", "EIG", "NLPA", "TABLE", "MDLPRM", "SPOINT", "FREQ", "TSTEP", "DLOAD", "RLOAD",
                                    "TLOAD", "DAREA", "SET"})) {
    omissions_.ignore(name, card.source);
  } else {
    omissions_.doubt(name, card.source);
  }
}

const std::vector<BulkCard>& BulkModel::cards(const std::string& name) const {
  static const std::vector<BulkCard> none;
  const auto found = cards_.find(name);
  return found == cards_.end() ? none : found->second;
}

std::vector<int> BulkModel::listed_nodes(const BulkCard& card, int first) const {
  std::vector<int> nodes;
  const std::unordered_map<long, int>& known = deck_.node_of_number.at("");
  for (int field = first; field < count(card.fields); ++field) {
    if (card.text(field + 1) != "THRU") {
      if (card.has(field)) nodes.push_back(node(card, field));
      continue;
    }
    const long from = card.integer(field);
    const long to = card.integer(field + 2);
    field += 2;
    if (to - from > count(known)) {
      for (const auto& [number, place] : known) {
        if (number >= from && number <= to) nodes.push_back(place);
      }
    }
    for (long number = from; number <= to && to - from <= count(known); ++number) {
      if (known.count(number) > 0) nodes.push_back(known.at(number));
    }
  }
  sort_unique(nodes);
  return nodes;
}

// Three points: the origin, one on the z axis, and one in the xz plane.
const LocalAxes& BulkModel::system(long number, SourceLine source, int depth) {
  if (const auto known = systems_.find(number); known != systems_.end()) return known->second;
  const auto found = definitions_.find(number);
  if (found == definitions_.end())
    throw deck_.mesh.error(source, fmt::format("there is no coordinate system {}", number));
  const auto& [card, field] = found->second;
  if (depth > 100) throw card.error("this coordinate system is defined in itself");
  std::array<Vector, 3> points;
  for (int i = 0; i < 3; ++i) {
    if (card.name[4] == '2') {
      points[i] = system(card.integer(1, 0), card.source, depth + 1).position_of(card.vector(2 + 3 * i));
      continue;
    }
    const long wanted = card.integer(field + 1 + i);
    const auto grid = std::find_if(grids_.begin(), grids_.end(), [&](const Grid& one) { return one.number == wanted; });
    if (grid == grids_.end()) throw card.error(fmt::format("this names node {}, which is not defined", wanted));
    points[i] = grid_position(*grid, depth + 1);
  }
  using Kind = LocalAxes::Kind;
  const Kind kind = card.name[5] == 'C' ? Kind::cylindrical : card.name[5] == 'S' ? Kind::spherical : Kind::rectangular;
  const std::optional<LocalAxes> axes = LocalAxes::along(kind, points[0], points[1] - points[0], points[2] - points[0]);
  if (!axes) throw card.error("these points define no axes");
  return systems_[number] = *axes;
}

Vector BulkModel::grid_position(const Grid& grid, int depth) {
  return system(std::max(grid.system, 0L), grid.source, depth).position_of(grid.coordinates);
}

void BulkModel::add_grids() {
  for (const BulkCard& defaults : cards("GRDSET")) {
    for (Grid& grid : grids_) {
      if (grid.system < 0) grid.system = defaults.integer(1, 0);
      if (grid.output_system < 0) grid.output_system = defaults.integer(5, 0);
      if (grid.held < 0) grid.held = defaults.integer(6, 0);
    }
  }
  std::map<long, int> place_of_system;
  for (const auto& [number, definition] : definitions_) {
    place_of_system[number] = count(deck_.systems);
    deck_.systems.push_back(system(number, definition.first.source));
  }
  for (const Grid& grid : grids_) {
    const int node = builder_.add_node(grid.number, grid_position(grid, 0), grid.source);
    if (grid.output_system > 0) {
      system(grid.output_system, grid.source);
      deck_.system_of_node[node] = place_of_system.at(grid.output_system);
    }
    if (grid.held <= 0) continue;
    for (const int component : BulkCard{"GRID", {std::to_string(grid.held)}, grid.source, &deck_.mesh}.components(0))
      permanent_holds_[{node, component}] = 0;
  }
}

std::map<long, DeckSection> BulkModel::read_properties() {
  std::map<long, int> material_of_number;
  for (const auto& [name, all] : cards_) {
    for (const BulkCard& card : all) {
      if (name.size() < 4 || name.substr(0, 3) != "MAT" || name[3] == 'T' || name[3] == 'S' || name == "MAT4" ||
          name == "MAT5")
        continue;
      material_of_number[card.integer(0)] = count(deck_.materials);
      deck_.materials.push_back(name == "MAT1" ? isotropic_material(card)
                                               : DeckMaterial{"material-" + card.text(0), card.source});
      if (name != "MAT1") deck_.materials.back().not_elastic = "it is a " + name;
      reference_temperatures_.push_back(name == "MAT1" ? card.real(6) : 0);
    }
  }
  const auto material = [&](const BulkCard& card, int field) {
    const auto found = material_of_number.find(card.integer(field, 0));
    return found == material_of_number.end() ? -1 : found->second;
  };
  for (const BulkCard& card : cards("MATT1")) {
    if (material(card, 0) < 0) continue;
    DeckMaterial& changed = deck_.materials[material(card, 0)];
    if (card.integer(1, 0) + card.integer(3, 0) > 0) changed.not_elastic = "MATT1 makes it depend on the temperature";
    if (card.integer(5, 0) > 0) changed.not_expanding = "MATT1 makes it depend on the temperature";
  }
  if (request_.use == DeckUse::conditions && !cards("MATS1").empty())
    deck_.mesh.warn(cards("MATS1").front().source,
                    "MATS1 is ignored, as the body is linear elastic; the deck's own stresses may differ");
  std::map<long, DeckSection> properties;
  for (const BulkCard& card : cards("PSOLID")) properties[card.integer(0)] = {material(card, 1)};
  for (const BulkCard& card : cards("PCOMP")) {
    double thickness = 0;
    double ply = 0;
    for (int field = 8; field < count(card.fields); field += 4) {
      ply = card.real(field + 1, ply);
      if (card.has(field) || card.has(field + 1) || card.has(field + 2)) thickness += ply;
    }
    if (card.text(7) == "SYM") thickness *= 2;
    properties[card.integer(0)] = {-1, thickness, card.real(1, -thickness / 2) + thickness / 2};
  }
  for (const BulkCard& card : cards("PSHELL"))
    properties.try_emplace(card.integer(0), DeckSection{material(card, 1), card.real(2)});
  return properties;
}

void BulkModel::add_elements() {
  const std::map<long, DeckSection> properties = read_properties();
  for (const Connection& connection : connections_) {
    const Element& element = connection.element;
    std::vector<int> nodes;
    for (int i = 0; i < connection.nodes; ++i) {
      const int number = connected_numbers_[connection.first_number + i];
      nodes.push_back(number == 0 ? no_node : builder_.node(number, element.source));
    }
    put_top_edges_first(element.shape, nodes);
    DeckSection section =
        properties.count(connection.property) > 0 ? properties.at(connection.property) : DeckSection{};
    if (connection.thickness != 0)
      section.thickness = connection.thickness > 0 ? connection.thickness : -connection.thickness * section.thickness;
    section.offset += connection.offset;
    const int place = builder_.add_element(element, nodes, section);
    if (!element_of_number_.try_emplace(element.number, place).second)
      throw deck_.mesh.error(element.source, fmt::format("element {} is defined twice", element.number));
    if (request_.use == DeckUse::results) continue;
    deck_.mesh.groups[fmt::format("property-{}", connection.property)].elements.push_back(place);
    if (section.material >= 0) deck_.mesh.groups[deck_.materials[section.material].name].elements.push_back(place);
  }
}

// RBE3 lists a weight, directions and nodes, and again from the next weight on.
void BulkModel::add_couplings() {
  for (const BulkCard& card : cards("RBE2")) {
    DeckCoupling& coupling = deck_.couplings.emplace_back(
        DeckCoupling{DeckCoupling::Kind::rigid, "RBE2 " + card.text(0), card.source, node(card, 1)});
    for (int axis = 0; axis < 3; ++axis) coupling.axes[axis] = holds(card.components(2), axis);
    BulkCard without_expansion = card;
    while (count(without_expansion.fields) > 3 && !parse_integer(without_expansion.fields.back()))
      without_expansion.fields.pop_back();
    coupling.nodes = listed_nodes(without_expansion, 3);
    const auto is_turned = [&](int one) { return deck_.system_of_node.count(one) > 0; };
    if (!(coupling.axes[0] && coupling.axes[1] && coupling.axes[2]) && request_.use == DeckUse::conditions &&
        std::any_of(coupling.nodes.begin(), coupling.nodes.end(), is_turned))
      throw card.error("coupling only some directions of nodes with their own axes is not supported");
  }
  for (const BulkCard& card : cards("RBE3")) {
    DeckCoupling& coupling = deck_.couplings.emplace_back(
        DeckCoupling{DeckCoupling::Kind::spreading, "RBE3 " + card.text(0), card.source, node(card, 2)});
    double weight = 1;
    std::array axes{true, true, true};
    for (int field = 4; field < count(card.fields) && card.text(field) != "UM" && card.text(field) != "ALPHA";
         ++field) {
      if (!card.has(field)) continue;
      if (parse_integer(card.text(field))) {
        coupling.nodes.push_back(node(card, field));
        coupling.weights.push_back(weight);
        coupling.node_axes.push_back(axes);
        continue;
      }
      weight = card.real(field);
      while (++field < count(card.fields) && !card.has(field)) {
      }
      for (int axis = 0; axis < 3; ++axis) axes[axis] = holds(card.components(field), axis);
    }
  }
}

void BulkModel::finish(const std::vector<ControlLine>& control) {
  add_grids();
  add_elements();
  if (deck_.mesh.elements.empty()) throw deck_.mesh.error({}, "the deck has no solid elements");
  if (request_.use == DeckUse::results) return;
  add_couplings();
  if (request_.use == DeckUse::conditions) {
    read_subcases(control, request_.steps, *this);
    refuse_heated_links(*this);
  } else {
    for (const DeckCoupling& coupling : std::exchange(deck_.couplings, {})) {
      const bool is_rigid = coupling.kind == DeckCoupling::Kind::rigid;
      deck_.mesh.constraints.push_back({is_rigid ? NodeConstraint::Kind::rigid : NodeConstraint::Kind::averaging,
                                        coupling.name, coupling.source, coupling.nodes});
      deck_.mesh.constraints.back().nodes.push_back(coupling.reference);
    }
    for (const BulkCard& card : cards("MPC")) {
      NodeConstraint& equation =
          deck_.mesh.constraints.emplace_back(NodeConstraint{NodeConstraint::Kind::equation, "MPC", card.source});
      for (int field = 1; field < count(card.fields); field += field % 8 == 1 ? 3 : 5) {
        if (card.has(field)) equation.nodes.push_back(node(card, field));
      }
    }
    if (!permanent_holds_.empty()) omissions_.ignore("the supports on GRID cards", grids_.front().source);
  }
  omissions_.warn(deck_.mesh);
}

BulkDeck read_bulk_deck(const DeckRequest& request) {
  BulkDeck result;
  BulkModel model(request, result);
  model.finish(read_bulk_cards(request, result.deck.mesh, [&](const BulkCard& card) { model.take(card); }));
  return result;
}

}  // namespace crackfront
