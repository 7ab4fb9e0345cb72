// The case control of a Nastran deck, and the sets of loads and supports that it chooses.
#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <set>

#include "import/deck/fortran_text.h"
#include "import/nastran/bulk_model.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

struct Subcase {
  long number = 1;
  SourceLine source;
  std::map<std::string, long> sets = {};  // by LOAD, SPC, MPC, TEMP(LOAD) and TEMP(INIT)
  bool is_static = true;
  std::vector<BulkCard> parameters = {};  // which go before those of the bulk data
};

void read_command(const ControlLine& line, const ElementMesh& mesh, Subcase& subcase) {
  const std::size_t equals = line.text.find('=');
  if (equals == std::string::npos) return;
  const std::string name = boost::erase_all_copy(line.text.substr(0, equals), " ");
  const std::string value = boost::trim_copy(line.text.substr(equals + 1));
  const auto choose = [&](const char* key) {
    subcase.sets[key] = BulkCard{name, {value}, line.source, &mesh}.integer(0);
  };
  if (name == "LOAD" || name == "SPC" || name == "MPC") choose(name.c_str());
  if (boost::starts_with(name, "TEMP") && !boost::contains(name, "(MAT"))
    choose(boost::contains(name, "(INIT") ? "TEMP(INIT)" : "TEMP(LOAD)");
  if (boost::starts_with(name, "METH") || (name == "ANALYSIS" && !boost::contains(value, "STAT")))
    subcase.is_static = false;
  for (const char* refused : {"DEFORM", "P2G", "K2GG", "BOLT", "LOADSET", "SUPORT1", "NSM", "CLOAD"}) {
    if (boost::starts_with(name, refused))
      throw mesh.error(line.source, name + " would change the answer, and is not supported");
  }
}

std::vector<Subcase> subcases_of(const std::vector<ControlLine>& control, ElementMesh& mesh) {
  std::vector<Subcase> subcases{{}};  // the first holds what stands above them all
  bool is_buckling = false;
  for (const ControlLine& line : control) {
    const std::string word = line.text.substr(0, line.text.find_first_of(" =,"));
    const std::string rest = boost::trim_copy_if(line.text.substr(word.size()), boost::is_any_of(" ="));
    if (word == "SOL") {
      const std::string solution = rest.substr(0, rest.find_first_of(" ,"));
      is_buckling = solution == "105";
      if (std::set<std::string>{"106", "400", "401", "600", "601", "NLSTATIC"}.count(solution) > 0) {
        mesh.warn(line.source,
                  "this nonlinear solution is solved as a linear one, so the deck's own stresses may differ");
      } else if (std::set<std::string>{"101", "1", "24", "105", "SESTATIC", "STATIC", "STATICS"}.count(solution) == 0) {
        throw mesh.error(line.source, fmt::format("SOL {} is no static solution", solution.substr(0, 20)));
      }
    } else if (word == "PARAM") {
      BulkCard& card = subcases.back().parameters.emplace_back(BulkCard{word, {}, line.source, &mesh});
      boost::split(card.fields, boost::trim_left_copy_if(rest, boost::is_any_of(", ")), boost::is_any_of(", ="),
                   boost::token_compress_on);
    } else if (boost::starts_with(word, "OUTPUT(")) {
      break;
    } else if (word.size() > 3 &&
               (boost::starts_with("SUBCASE", word) || word == "SUBCOM" || word == "SYMCOM" || word == "REPCASE")) {
      Subcase subcase = subcases.front();
      subcase.number = BulkCard{word, {rest}, line.source, &mesh}.integer(0);
      subcase.source = line.source;
      subcase.is_static = boost::starts_with("SUBCASE", word);
      subcases.push_back(subcase);
    } else {
      const bool was_static = subcases.back().is_static;
      read_command(line, mesh, subcases.back());
      if (!is_buckling && boost::starts_with(word, "METH")) subcases.back().is_static = was_static;
    }
  }
  if (subcases.size() > 1) subcases.erase(subcases.begin());
  return subcases;
}

class SubcaseReader {
 public:
  explicit SubcaseReader(BulkModel& model) : model_(model) {
    for (const auto& [name, cards] : model.all_cards()) {
      for (const BulkCard& card : cards) index(card);
    }
  }

  DeckStep read(const Subcase& subcase) {
    step_ = {fmt::format("subcase-{}", subcase.number), subcase.source, model_.permanent_holds()};
    enforced_.clear();
    mass_factor_ = 1;
    for (const BulkCard& card : model_.cards("PARAM")) read_parameter(card);
    for (const BulkCard& card : subcase.parameters) read_parameter(card);
    const auto chosen = [&](const char* key) { return subcase.sets.count(key) > 0 ? subcase.sets.at(key) : 0; };
    if (chosen("SPC") != 0) add_supports(chosen("SPC"), 0);
    if (chosen("LOAD") != 0) add_loads(chosen("LOAD"), 1, 0);
    for (const auto& [held, value] : enforced_) step_.holds[held] = value;
    if (chosen("TEMP(LOAD)") != 0) add_temperatures(chosen("TEMP(LOAD)"), chosen("TEMP(INIT)"));
    return std::move(step_);
  }

  void add_equations(long set, int depth) {
    for (const BulkCard* card : members("MPC", set, depth)) {
      if (card->name == "MPCADD") {
        for (int field = 1; field < count(card->fields); ++field) {
          if (card->has(field)) add_equations(card->integer(field), depth + 1);
        }
        continue;
      }
      if (card->name != "MPC") refuse(*card);
      DeckEquation& equation = deck_.equations.emplace_back(DeckEquation{{}, card->source});
      for (int field = 1; field < count(card->fields); field += field % 8 == 1 ? 3 : 5) {
        if (!card->has(field)) continue;
        const long direction = card->integer(field + 1);
        if (direction < 1 || direction > 3) throw card->error("an equation of rotations is not supported");
        equation.terms.push_back({{model_.node(*card, field), direction - 1}, card->real(field + 2)});
      }
    }
  }

 private:
  [[noreturn]] static void refuse(const BulkCard& card) {
    throw card.error("this would change the answer, and is not supported");
  }

  void read_parameter(const BulkCard& card) {
    if (card.text(0) == "WTMASS") mass_factor_ = card.real(1);
    if (card.text(0) == "INREL" && card.integer(1) != 0) throw card.error("inertia relief is not supported");
  }

  void index(const BulkCard& card) {
    const std::string& name = card.name;
    const auto is = [&](const char* start) { return boost::starts_with(name, start); };
    if (name == "SUPORT") {
      refuse(card);
    } else if (is("CONM") || is("CMASS")) {
      masses_.push_back(&card);
    } else if (name == "TEMPD") {
      for (int field = 0; field < count(card.fields); field += 2)
        default_temperatures_[card.integer(field)] = card.real(field + 1);
    } else if (is("TEMP") || is("MPC") || (is("SPC") && name != "SPCD" && !is("SPCOFF"))) {
      sets_[{is("TEMP") ? "TEMP" : name.substr(0, 3), card.integer(0)}].push_back(&card);
    } else if (is("FORCE") || is("MOMENT") || is("PLOAD") || is("GRAV") || is("RFORCE") || is("ACCEL") || is("LOAD") ||
               is("SPCD") || is("SLOAD")) {
      sets_[{"LOAD", card.integer(0)}].push_back(&card);
    }
  }

  const std::vector<const BulkCard*>& members(const char* kind, long set, int depth) {
    const auto found = sets_.find({kind, set});
    if (found == sets_.end()) throw deck_.mesh.error(step_.source, fmt::format("there is no {} set {}", kind, set));
    if (depth > 10 || ++sets_read_ > 1'000'000)
      throw found->second.front()->error("this set holds itself, or nests too deeply");
    return found->second;
  }

  void add_supports(long set, int depth) {
    for (const BulkCard* card : members("SPC", set, depth)) {
      if (card->name == "SPC1") {
        for (const int node : model_.listed_nodes(*card, 2)) {
          for (const int component : card->components(1)) step_.holds.try_emplace({node, component}, 0);
        }
      } else if (card->name == "SPC") {
        for_each_value(*card, [&](const NodeComponent& held, double value) { step_.holds[held] = value; });
      } else if (card->name == "SPCADD") {
        for (int field = 1; field < count(card->fields); ++field) {
          if (card->has(field)) add_supports(card->integer(field), depth + 1);
        }
      } else {
        refuse(*card);
      }
    }
  }

  template <class Visit>
  void for_each_value(const BulkCard& card, const Visit& visit) const {
    for (const int field : {1, 4}) {
      for (const int component : card.components(field + 1))
        visit({model_.node(card, field), component}, card.real(field + 2));
    }
  }

  const Vector& position(int node) const { return deck_.mesh.nodes[node]; }
  Tensor directions(const BulkCard& card, int field, const Vector& at) const {
    return model_.system(card.integer(field, 0), card.source).directions_at(at);
  }

  void add_loads(long set, double factor, int depth) {
    for (const BulkCard* const member : members("LOAD", set, depth)) {
      const BulkCard& card = *member;
      const std::string& name = card.name;
      if (name == "LOAD") {
        for (int field = 2; field < count(card.fields); field += 2) {
          if (card.has(field + 1))
            add_loads(card.integer(field + 1), factor * card.real(1) * card.real(field), depth + 1);
        }
      } else if (name == "FORCE" || name == "MOMENT" || name == "FORCE1" || name == "MOMENT1") {
        NodeLoad& load =
            step_.node_loads.emplace_back(NodeLoad{model_.node(card, 1), Vector::Zero(), Vector::Zero(), card.source});
        (name.front() == 'F' ? load.force : load.moment) =
            factor *
            (name.back() == '1'
                 ? Vector(card.real(2) * (position(model_.node(card, 4)) - position(model_.node(card, 3))).normalized())
                 : Vector(card.real(3) * directions(card, 2, position(load.node)) * card.vector(4)));
      } else if (name == "SPCD") {
        for_each_value(card, [&](const NodeComponent& held, double value) {
          if (step_.holds.count(held) == 0) throw card.error("this moves a direction that no SPC holds");
          enforced_[held] += factor * value;
        });
      } else if (name == "PLOAD") {
        FaceLoad load{{}, {}, card.source, std::nullopt, true};
        for (int field = 2; field < 6 && card.integer(field, 0) != 0; ++field)
          load.corners.push_back(model_.node(card, field));
        load.values.assign(load.corners.size(), factor * card.real(1));
        step_.face_loads.push_back(load);
      } else if (name == "PLOAD4") {
        add_pressure(card, factor);
      } else if (name == "GRAV") {
        const LocalAxes& system = model_.system(card.integer(1, 0), card.source);
        if (system.kind != LocalAxes::Kind::rectangular) throw card.error("gravity needs a rectangular system");
        add_acceleration({card.real(2) * system.axes * card.vector(3), Tensor::Zero(), card.source}, factor);
      } else if (name == "RFORCE" && card.integer(10, 0) == 0) {
        add_spin(card, factor);
      } else {
        refuse(card);
      }
    }
  }

  // In turns per unit of time.
  void add_spin(const BulkCard& card, double factor) {
    const Vector point = card.integer(1, 0) == 0 ? Vector::Zero() : position(model_.node(card, 1));
    const Vector axis = 2 * pi * directions(card, 2, point) * card.vector(4);
    if (card.real(8) != 0) throw card.error("an angular acceleration is not supported");
    add_acceleration(VolumeLoad::of_spin(std::pow(card.real(3), 2) * axis.squaredNorm(), point, axis, card.source),
                     factor);
  }

  void add_acceleration(VolumeLoad load, double factor) {
    load.constant *= factor * mass_factor_;
    load.gradient *= factor * mass_factor_;
    step_.volume_loads.push_back(load);
    for (const BulkCard* mass : masses_) {
      if (mass->name != "CONM2") refuse(*mass);
      const int node = model_.node(*mass, 1);
      const Vector arm = mass->integer(2, 0) < 0 ? Vector(mass->vector(4) - position(node))
                                                 : Vector(directions(*mass, 2, position(node)) * mass->vector(4));
      const Vector force = mass->real(3) * load.at(position(node) + arm);
      step_.node_loads.push_back({node, force, arm.cross(force), mass->source});
    }
  }

  // The face has the first node. A second is across its diagonal, or for a tetrahedron is the corner that it lacks.
  void add_pressure(const BulkCard& card, double factor) {
    const auto found = model_.element_of_number().find(card.integer(1));
    if (found == model_.element_of_number().end() || !card.has(6) || card.text(6) == "THRU")
      throw card.error(fmt::format("element {} is no solid of the deck, or no node names its face", card.integer(1)));
    const Element& element = deck_.mesh.elements[found->second];
    const int first = model_.node(card, 6);
    const int second = card.integer(7, 0) == 0 ? no_node : model_.node(card, 7);
    std::vector<FaceLoad> loads;
    for (const std::vector<int>& face : topology(element.shape).faces) {
      std::vector<int> corners = transformed(face, [&](int corner) { return deck_.mesh.node(element, corner); });
      if (!holds(corners, first)) continue;
      std::reverse(corners.begin(), corners.end());
      std::rotate(corners.begin(), std::find(corners.begin(), corners.end(), first), corners.end());
      const bool is_meant = element.shape == ElementShape::tetrahedron ? !holds(corners, second)
                            : corners.size() == 4                      ? corners[2] == second
                            : element.shape == ElementShape::pyramid   ? holds(corners, second)
                                                                       : second == no_node;
      if (is_meant) loads.push_back({corners, {}, card.source});
    }
    if (loads.size() != 1) throw card.error(fmt::format("these nodes name no one face of element {}", element.number));
    FaceLoad& load = loads.front();
    Vector middle = Vector::Zero();
    for (int corner = 0; corner < count(load.corners); ++corner) {
      load.values.push_back(factor * card.real(2 + corner, card.real(2)));
      middle += position(load.corners[corner]) / count(load.corners);
    }
    if (!card.vector(9).isZero(0)) load.direction = (directions(card, 8, middle) * card.vector(9)).normalized();
    step_.face_loads.push_back(load);
  }

  std::vector<double> temperatures_of(long set) {
    const bool has_default = default_temperatures_.count(set) > 0;
    std::vector<double> values(deck_.mesh.nodes.size(), has_default ? default_temperatures_.at(set) : std::nan(""));
    if (has_default && sets_.count({"TEMP", set}) == 0) return values;
    for (const BulkCard* card : members("TEMP", set, 0)) {
      if (card->name != "TEMP") refuse(*card);
      for (int field = 1; field < count(card->fields); field += 2) {
        if (card->has(field)) values[model_.node(*card, field)] = card->real(field + 1);
      }
    }
    return values;
  }

  void add_temperatures(long set, long initial_set) {
    std::set<double> references;
    for (const DeckSection& section : deck_.sections) {
      if (section.material >= 0) references.insert(model_.reference_temperatures()[section.material]);
    }
    if (initial_set == 0 && references.size() > 1)
      throw deck_.mesh.error(step_.source, "the materials differ in their reference temperatures; give TEMP(INIT)");
    step_.temperatures = temperatures_of(set);
    const std::vector<double> initial =
        initial_set != 0 ? temperatures_of(initial_set)
                         : std::vector(deck_.mesh.nodes.size(), references.empty() ? 0 : *references.begin());
    for (std::size_t node = 0; node < initial.size(); ++node) step_.temperatures[node] -= initial[node];
  }

  BulkModel& model_;
  Deck& deck_ = model_.deck();
  std::map<std::pair<std::string, long>, std::vector<const BulkCard*>> sets_;
  std::map<long, double> default_temperatures_;
  std::vector<const BulkCard*> masses_;
  double mass_factor_ = 1;
  long sets_read_ = 0;
  DeckStep step_;
  std::map<NodeComponent, double> enforced_;
};

}  // namespace

void read_subcases(const std::vector<ControlLine>& control, const std::vector<long>& wanted, BulkModel& model) {
  Deck& deck = model.deck();
  const std::vector<Subcase> subcases = subcases_of(control, deck.mesh);
  for (const long number : wanted) {
    if (std::none_of(subcases.begin(), subcases.end(), [&](const Subcase& one) { return one.number == number; }))
      throw deck.mesh.error({}, fmt::format("there is no subcase {}", number));
  }
  SubcaseReader reader(model);
  std::set<long> equation_sets;
  for (const Subcase& subcase : subcases) {
    if (!wanted.empty() && !holds(wanted, subcase.number)) continue;
    if (!subcase.is_static) {
      deck.mesh.warn(subcase.source,
                     fmt::format("subcase {} is left out, as it is not static or combines others", subcase.number));
      continue;
    }
    if (count(deck.steps) >= 100)
      throw deck.mesh.error(subcase.source, "a case may have at most 100 load cases; choose with model.steps");
    deck.steps.push_back(reader.read(subcase));
    equation_sets.insert(subcase.sets.count("MPC") > 0 ? subcase.sets.at("MPC") : 0);
  }
  if (equation_sets.size() > 1)
    throw deck.mesh.error({}, "the subcases differ in their MPC sets; choose with model.steps");
  if (!equation_sets.empty() && *equation_sets.begin() != 0) reader.add_equations(*equation_sets.begin(), 0);
  if (control.empty())
    deck.mesh.warn(
        {}, "this bulk data has no case control, which would choose among its loads and supports, so none is taken");
}

}  // namespace crackfront
