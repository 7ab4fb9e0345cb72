// From the commands of an Ansys archive to a Deck.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "import/ansys/cdb_commands.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

constexpr long surface_effect = 154;
constexpr long contact_target = 170;
constexpr long point_mass = 21;

std::optional<ElementShape> shape_of_type(long type, bool with_shells) {
  const auto is = [&](std::initializer_list<long> types) {
    return std::find(types.begin(), types.end(), type) != types.end();
  };
  if (is({45, 70, 90, 95, 185, 186, 190, 278, 279})) return ElementShape::hexahedron;
  if (is({87, 92, 187, 285, 291})) return ElementShape::tetrahedron;
  if (with_shells && is({43, 63, 93, 181, 281})) return ElementShape::quadrilateral;
  return std::nullopt;
}

class CdbModel {
 public:
  CdbModel(const DeckRequest& request, Deck& deck)
      : request_(request),
        deck_(deck),
        builder_(deck),
        omissions_(request),
        archive_(read_cdb_commands(request, deck, builder_, omissions_)) {}

  void build() {
    add_materials();
    for (const CdbElement& element : archive_.elements) add_element(element);
    if (deck_.mesh.elements.empty()) throw deck_.mesh.error({}, "the archive has no solid elements");
    if (request_.use == DeckUse::results) return;
    for (const auto& [name, component] : archive_.components)
      (component.first ? deck_.mesh.groups[name].nodes : deck_.mesh.groups[name].elements) =
          members(component.first, component.second);
    for (const auto& [set, pair] : pairs_) add_contact(set, pair);
    if (request_.use == DeckUse::conditions) add_step();
    omissions_.warn(deck_.mesh);
  }

 private:
  struct ContactPair {
    const CdbElement* contact = nullptr;
    std::vector<int> nodes;
    std::vector<int> targets;
  };

  const CdbType& type_of(const CdbElement& element) const {
    const auto type = archive_.types.find(element.type);
    if (type == archive_.types.end())
      throw deck_.mesh.error(
          element.source, fmt::format("element {} has the type {}, which no ET defines", element.number, element.type));
    return type->second;
  }

  std::vector<int> nodes_of(const CdbElement& element) const {
    return transformed(element.nodes,
                       [&](long number) { return number == 0 ? no_node : builder_.node(number, element.source); });
  }

  void add_materials() {
    for (const auto& [number, properties] : archive_.materials) {
      const auto& table = properties;
      DeckMaterial material{fmt::format("material-{}", number), {}};
      const auto value = [&](const char* label, double otherwise, std::string& oddity) {
        if (table.count(label) == 0 || table.at(label).empty()) return otherwise;
        const std::vector<double>& values = table.at(label);
        if (std::count(values.begin(), values.end(), values.front()) != count(values))
          oddity = fmt::format("{} depends on the temperature", label);
        return values.front();
      };
      std::string& odd = material.not_elastic;
      material.youngs_modulus = value("EX", 0, odd);
      material.poissons_ratio = value("PRXY", value("NUXY", 0.3, odd), odd);
      if (value("EY", material.youngs_modulus, odd) != material.youngs_modulus ||
          value("EZ", material.youngs_modulus, odd) != material.youngs_modulus)
        odd = "it is orthotropic";
      std::string odd_density;
      material.density = value("DENS", 0, odd_density);
      if (!odd_density.empty()) material.density.reset();
      material.thermal_expansion = value("ALPX", value("CTEX", 0, material.not_expanding), material.not_expanding);
      if (table.count("ALPY") + table.count("THSX") > 0) material.not_expanding = "it has ALPY or THSX";
      if (table.count("REFT") > 0) reference_temperatures_.insert(value("REFT", 0, material.not_expanding));
      if (table.count("REFT") == 0 && table.count("EX") > 0) reference_temperatures_.insert(setting("TREF").x());
      material_of_number_[number] = count(deck_.materials);
      deck_.materials.push_back(material);
    }
  }

  void add_element(const CdbElement& element) {
    const long type = type_of(element).number;
    if (!element_of_number_.try_emplace(element.number, &element).second)
      throw deck_.mesh.error(element.source, fmt::format("element {} is defined twice", element.number));
    if (const std::optional<ElementShape> shape = shape_of_type(type, request_.use == DeckUse::results)) {
      DeckSection section;
      if (archive_.real_sets.count(element.real_set) > 0 && !archive_.real_sets.at(element.real_set).empty())
        section.thickness = archive_.real_sets.at(element.real_set).front();
      if (archive_.shell_sections.count(element.section) > 0) section = archive_.shell_sections.at(element.section);
      if (material_of_number_.count(element.material) > 0) section.material = material_of_number_.at(element.material);
      const int place = place_of_number_[element.number] =
          builder_.add_element({*shape, false, element.source, element.number}, nodes_of(element), section);
      if (request_.use != DeckUse::results)
        deck_.mesh.groups[fmt::format("material-{}", element.material)].elements.push_back(place);
    } else if (request_.use == DeckUse::results) {
      return;
    } else if (type >= contact_target && type <= 175 && request_.use == DeckUse::conditions) {
      ContactPair& pair = pairs_[element.real_set];
      if (type != contact_target) pair.contact = &element;
      for (const int node : nodes_of(element)) {
        if (node != no_node) (type == contact_target ? pair.targets : pair.nodes).push_back(node);
      }
    } else if (type == surface_effect || type == point_mass || type == 200) {
      if (request_.use == DeckUse::mesh || type == 200)
        omissions_.ignore(fmt::format("elements of type {}", type), element.source);
    } else {
      omissions_.leave_out(deck_.mesh, fmt::format("elements of type {}", type),
                           "only solids can be read, and with model.conditions = \"deck\" bonded contact",
                           element.source);
    }
  }

  // A negative number ends a range that the one before it starts.
  std::vector<int> members(bool is_of_nodes, const std::vector<long>& numbers) const {
    const std::unordered_map<long, int>& places = is_of_nodes ? deck_.node_of_number.at("") : place_of_number_;
    std::vector<int> found;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      const long first = numbers[i] < 0 && i > 0 ? numbers[i - 1] : numbers[i];
      if (std::abs(numbers[i]) - first > count(deck_.mesh.nodes) + count(archive_.elements))
        throw deck_.mesh.error({}, "a component has more members than the archive has nodes and elements");
      for (long number = first; number <= std::abs(numbers[i]); ++number) {
        if (places.count(number) > 0) found.push_back(places.at(number));
      }
    }
    sort_unique(found);
    return found;
  }

  // Bonded contact is a tie, and with a pilot node as its target it is a remote point.
  void add_contact(long set, ContactPair pair) {
    sort_unique(pair.nodes);
    sort_unique(pair.targets);
    if (pair.contact == nullptr || pair.targets.empty()) return;
    const CdbType& type = type_of(*pair.contact);
    const std::string name = fmt::format("the contact pair of real set {}", set);
    if (type.option(12) != 5 && type.option(12) != 6) {
      omissions_.leave_out(deck_.mesh, name, "it is not bonded, and other contact is not supported",
                           pair.contact->source);
    } else if (pair.targets.size() == 1) {
      deck_.couplings.push_back({type.option(4) == 1 ? DeckCoupling::Kind::spreading : DeckCoupling::Kind::rigid, name,
                                 pair.contact->source, pair.targets.front(), pair.nodes});
    } else {
      deck_.ties.push_back({NodeConstraint::Kind::interface, name, pair.contact->source, pair.nodes, pair.targets});
    }
  }

  Vector setting(const char* name) const {
    return archive_.settings.count(name) > 0 ? Vector(archive_.settings.at(name).first.data()) : Vector::Zero();
  }

  std::vector<int> loaded_nodes(const CdbLoad& load) const {
    if (const std::optional<long> number = parse_integer(load.target)) return {builder_.node(*number, load.source)};
    const auto component = archive_.components.find(load.target);
    if (component == archive_.components.end() || !component->second.first)
      throw deck_.mesh.error(load.source,
                             fmt::format("\"{}\" is no node, and no component of nodes", load.target.substr(0, 40)));
    return deck_.mesh.groups.at(load.target).nodes;
  }

  [[noreturn]] void refuse(const CdbLoad& load) const {
    throw deck_.mesh.error(load.source, fmt::format("{} of {} would change the answer, and is not supported",
                                                    load.command, load.label.substr(0, 20)));
  }

  // A later load on the same place replaces an earlier one.
  void add_step() {
    if (!request_.steps.empty() && request_.steps != std::vector{1L})
      throw deck_.mesh.error({}, "an archive has one step");
    DeckStep step{"step-1", {}};
    std::map<NodeComponent, std::pair<double, SourceLine>> forces;
    std::map<std::pair<std::string, long>, const CdbLoad*> pressures;
    std::map<int, double> temperatures;
    const std::vector<std::string> held{"UX", "UY", "UZ", "ROTX", "ROTY", "ROTZ"};
    const std::vector<std::string> loaded{"FX", "FY", "FZ", "MX", "MY", "MZ"};
    for (const CdbLoad& load : archive_.loads) {
      if (load.command == "SFE" && load.label == "PRES") {
        pressures[{load.target, load.face}] = &load;
        continue;
      }
      const std::vector<std::string>& labels = load.command == "D" ? held : loaded;
      const bool is_heat = load.command == "BF" && load.label == "TEMP";
      if (!is_heat &&
          !((load.command == "D" || load.command == "F") && (holds(labels, load.label) || load.label == "ALL")))
        refuse(load);
      for (const int node : loaded_nodes(load)) {
        if (is_heat) temperatures[node] = load.values.front();
        for (int component = 0; component < 6 && !is_heat; ++component) {
          if (load.label != labels[component] && load.label != "ALL") continue;
          if (load.command == "D") step.holds[{node, component}] = load.values.front();
          if (load.command == "F") forces[{node, component}] = {load.values.front(), load.source};
        }
      }
    }
    for (const auto& [at, value] : forces) {
      NodeLoad& load = step.node_loads.emplace_back(NodeLoad{at.first, Vector::Zero(), Vector::Zero(), value.second});
      (at.second < 3 ? load.force : load.moment) = value.first * deck_.axes_of(at.first).col(at.second % 3);
    }
    const bool gives_first_alone = std::all_of(pressures.begin(), pressures.end(), [](const auto& entry) {
      const std::vector<double>& values = entry.second->values;
      return std::count(values.begin() + 1, values.end(), 0) + 1 == count(values);
    });
    for (const auto& [key, load] : pressures) step.face_loads.push_back(face_load(*load, gives_first_alone));
    add_temperatures(temperatures, step);
    add_inertia(step);
    deck_.steps.push_back(std::move(step));
  }

  FaceLoad face_load(const CdbLoad& load, bool is_uniform) const {
    static const std::vector<std::vector<int>> of_brick{{1, 0, 3, 2}, {0, 1, 5, 4}, {1, 2, 6, 5},
                                                        {2, 3, 7, 6}, {3, 0, 4, 7}, {4, 5, 6, 7}};
    static const std::vector<std::vector<int>> of_tetrahedron{{1, 0, 2}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}};
    const auto found = element_of_number_.find(parse_integer(load.target).value_or(0));
    if (found == element_of_number_.end())
      throw deck_.mesh.error(load.source, fmt::format("there is no element {}", load.target.substr(0, 40)));
    const CdbType& type = type_of(*found->second);
    const std::vector<int> nodes = nodes_of(*found->second);
    const std::optional<ElementShape> shape = shape_of_type(type.number, false);
    const auto& faces = shape == ElementShape::tetrahedron ? of_tetrahedron : of_brick;
    const long face = std::max(load.face, 1L);
    const bool is_vector =
        type.number == surface_effect && face == 5 && type.option(11) == 2 && load.values.size() == 4;
    const bool is_on_skin = type.number == surface_effect && (face == 1 || is_vector) &&
                            type.option(2) + type.option(6) + type.option(12) == 0;
    if (nodes.size() < 4 || (!is_on_skin && (!shape || face > count(faces)))) refuse(load);
    FaceLoad result{{}, {}, load.source, std::nullopt, is_on_skin && !is_vector};
    if (is_vector) result.direction = Vector(load.values[1], load.values[2], load.values[3]).normalized();
    const std::vector<int> corners = is_on_skin ? std::vector{0, 1, 2, 3} : faces[face - 1];
    for (std::size_t i = 0; i < corners.size(); ++i) {
      if (nodes[corners[i]] == no_node || holds(result.corners, nodes[corners[i]])) continue;
      result.corners.push_back(nodes[corners[i]]);
      result.values.push_back((result.follows_winding ? -1 : 1) *
                              load.values[is_uniform || is_vector || i >= load.values.size() ? 0 : i]);
    }
    return result;
  }

  void add_temperatures(const std::map<int, double>& given, DeckStep& step) const {
    const bool has_uniform = archive_.settings.count("BFUNIF") > 0;
    if (given.empty() && !has_uniform) return;
    if (reference_temperatures_.size() > 1)
      throw deck_.mesh.error({}, "the materials differ in their reference temperatures, which is not supported");
    const double reference = reference_temperatures_.empty() ? setting("TREF").x() : *reference_temperatures_.begin();
    step.temperatures.assign(deck_.mesh.nodes.size(), has_uniform ? setting("BFUNIF").x() - reference : 0);
    for (const auto& [node, value] : given) step.temperatures[node] = value - reference;
  }

  // ACEL is the acceleration of the frame, so the load is its opposite.
  void add_inertia(DeckStep& step) const {
    for (const char* name : {"ANTYPE", "IRLF", "CGOMEGA", "CGOMGA", "DCGOMG"}) {
      if (!setting(name).isZero(0))
        throw deck_.mesh.error(archive_.settings.at(name).second,
                               fmt::format("this {} would change the answer, and is not supported", name));
    }
    if (!setting("NLGEOM").isZero(0))
      deck_.mesh.warn(
          archive_.settings.at("NLGEOM").second,
          "NLGEOM is ignored, as the body is linear; where it deflects much, the deck's own stresses differ");
    VolumeLoad load = VolumeLoad::of_spin(setting("OMEGA").squaredNorm(), Vector::Zero(), setting("OMEGA"), {});
    load.constant = -setting("ACEL");
    for (int axis = 0; axis < 3; ++axis) load.gradient.col(axis) -= setting("DOMEGA").cross(Vector::Unit(axis));
    if (load.constant.isZero(0) && load.gradient.isZero(0)) return;
    step.volume_loads.push_back(load);
    for (const CdbElement& element : archive_.elements) {
      if (type_of(element).number != point_mass || element.nodes.empty()) continue;
      const auto constants = archive_.real_sets.find(element.real_set);
      if (constants == archive_.real_sets.end() || constants->second.empty() || type_of(element).option(1) != 0)
        throw deck_.mesh.error(element.source, "this point mass has no mass in its real set");
      const int node = builder_.node(element.nodes.front(), element.source);
      step.node_loads.push_back(
          {node, constants->second.front() * load.at(deck_.mesh.nodes[node]), Vector::Zero(), element.source});
    }
  }

  const DeckRequest& request_;
  Deck& deck_;
  DeckBuilder builder_;
  DeckOmissions omissions_;
  CdbArchive archive_;
  std::map<long, int> material_of_number_;
  std::set<double> reference_temperatures_;
  std::unordered_map<long, const CdbElement*> element_of_number_;
  std::unordered_map<long, int> place_of_number_;  // of those in the mesh
  std::map<long, ContactPair> pairs_;              // by real set
};

}  // namespace

Deck read_cdb_deck(const DeckRequest& request) {
  Deck deck;
  CdbModel(request, deck).build();
  return deck;
}

}  // namespace crackfront
