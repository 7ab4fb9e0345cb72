// The steps of an Abaqus or CalculiX deck. What a step sets stays in the next, until that sets it anew or has OP=NEW.
#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>
#include <set>
#include <tuple>

#include "import/inp_conditions.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

struct Amplitude {
  std::vector<std::array<double, 2>> points;  // a time and a factor; none if it cannot be evaluated
  bool is_by_total_time = false;
  bool is_smooth = false;

  double at(double time) const {
    const auto after = std::find_if(points.begin(), points.end(), [&](const auto& point) { return point[0] > time; });
    if (after == points.begin() || after == points.end()) return (after == points.end() ? points.back() : *after)[1];
    const auto& [start, from] = *(after - 1);
    const double s = (time - start) / ((*after)[0] - start);
    return from + ((*after)[1] - from) * (is_smooth ? s * s * s * (10 - 15 * s + 6 * s * s) : s);
  }
};

// A factor on something that a step has set.
struct Timing {
  int step = 0;
  const Amplitude* amplitude = nullptr;
};

template <class Key, class Value>
class Pool {
 public:
  // Loads of one step add up, and replace those of earlier steps.
  void add(const Key& key, Timing timing, Value value, bool adds_up) {
    auto& parts = entries_[key];
    if (!parts.empty() && (!adds_up || parts.front().first.step != timing.step)) parts.clear();
    parts.emplace_back(timing, std::move(value));
  }
  template <class Test>
  void forget(int before_step, const Test& is_meant) {
    for (auto entry = entries_.begin(); entry != entries_.end();) {
      const bool is_old = entry->second.front().first.step < before_step && is_meant(entry->first);
      entry = is_old ? entries_.erase(entry) : std::next(entry);
    }
  }
  void forget(int before_step) {
    forget(before_step, [](const Key& /*key*/) { return true; });
  }
  template <class Test>
  bool has(const Test& is_meant) const {
    return std::any_of(entries_.begin(), entries_.end(),
                       [&](const auto& entry) { return is_meant(entry.second.front().first); });
  }
  bool has_older(const Key& key, int step) const {
    return entries_.count(key) > 0 && entries_.at(key).front().first.step < step;
  }
  template <class Visit>
  void visit(const Visit& visitor) const {
    for (const auto& [key, parts] : entries_) {
      for (const auto& [timing, value] : parts) visitor(key, timing, value);
    }
  }

 private:
  std::map<Key, std::vector<std::pair<Timing, Value>>> entries_;
};

struct StepState {
  Pool<NodeComponent, double> holds;
  Pool<NodeComponent, std::pair<double, SourceLine>> forces;
  Pool<std::tuple<bool, std::string, int, int>, FaceLoad> faces;  // by *DSLOAD or not, label, element and side
  Pool<std::pair<std::string, std::string>, std::pair<VolumeLoad, std::vector<int>>> volumes;  // with nodes of masses
  Pool<int, double> temperatures;

  bool has_distributed_loads_before(int step) const {
    const auto is_older = [&](Timing timing) { return timing.step < step; };
    return faces.has(is_older) || volumes.has(is_older);
  }
  bool has_loads() const {
    const auto any = [](Timing /*timing*/) { return true; };
    return forces.has(any) || faces.has(any) || volumes.has(any) || temperatures.has(any);
  }
};

class StepReader {
 public:
  StepReader(const InpFields& fields, const std::map<int, double>& mass_of_node, const std::vector<long>& wanted)
      : fields_(fields), mass_of_node_(mass_of_node), wanted_(wanted) {}

  void read(const std::vector<const InpBlock*>& blocks) {
    for (const InpBlock* block : blocks) {
      if (block->keyword.name == "AMPLITUDE") read_amplitude(*block);
      is_of_abaqus_ = is_of_abaqus_ || block->keyword.name == "PREPRINT";
    }
    for (const InpBlock* block : blocks) {
      if (!opening_ && !wanted_.empty() && step_ >= *std::max_element(wanted_.begin(), wanted_.end())) return;
      read_block(*block);
    }
    if (opening_)
      throw deck_.mesh.error(opening_->source, "this step has no *END STEP; the deck seems to be cut short");
    if (deck_.steps.empty()) deck_.holds_without_steps = finished("", {}).holds;
    for (const long number : wanted_) {
      if (number > step_)
        throw deck_.mesh.error({}, fmt::format("there is no step {}; the deck has {}", number, step_));
    }
  }

 private:
  static std::optional<std::string> parameter(const InpKeyword& keyword, const char* name) {
    return InpFields::parameter(keyword, name);
  }

  // The two programs read some decks differently. Only Abaqus has instances and *PREPRINT.
  void require_abaqus(SourceLine source, const char* difference, const char* remedy) const {
    if (is_of_abaqus_) return;
    throw deck_.mesh.error(source, fmt::format("Abaqus and CalculiX differ in {}; {}, or if the deck is for Abaqus, "
                                               "add a line *PREPRINT at its top",
                                               difference, remedy));
  }
  void require_abaqus_for_renewal(SourceLine source) const {
    require_abaqus(source, "which loads of earlier steps this replaces",
                   "start the step with *DLOAD, OP=NEW and *DSLOAD, OP=NEW, and give all its distributed loads");
  }

  void read_block(const InpBlock& block) {
    static const std::set<std::string> apart{"FREQUENCY",   "COMPLEXFREQUENCY",    "BUCKLE",         "MODALDYNAMIC",
                                             "GREEN",       "STEADYSTATEDYNAMICS", "RANDOMRESPONSE", "RESPONSESPECTRUM",
                                             "SENSITIVITY", "NOANALYSIS"};
    static const std::set<std::string> refused{"DYNAMIC",
                                               "VISCO",
                                               "HEATTRANSFER",
                                               "COUPLEDTEMPERATURE-DISPLACEMENT",
                                               "UNCOUPLEDTEMPERATURE-DISPLACEMENT",
                                               "DIRECTCYCLIC",
                                               "GEOSTATIC",
                                               "SOILS",
                                               "SUBMODEL",
                                               "INERTIARELIEF",
                                               "FIELD",
                                               "NONSTRUCTURALMASS",
                                               "DISTRIBUTION"};
    const InpKeyword& keyword = block.keyword;
    const std::string& name = keyword.name;
    if (name == "STEP") {
      begin_step(keyword);
    } else if (name == "ENDSTEP" || name == "END") {
      if (opening_) end_step(*opening_);
    } else if (apart.count(name) > 0) {
      if (!before_step_) before_step_ = state_;
      is_static_ = false;
      deck_.mesh.warn(keyword.source, fmt::format("step {} is left out, as {} is not static", step_, keyword.spelling));
    } else if (!is_static_) {
      return;
    } else if (refused.count(name) > 0) {
      fields_.refuse(keyword.source, keyword.spelling);
    } else if (name == "STATIC" && opening_) {
      fields_.allow_only(keyword, {"SOLVER", "DIRECT", "STABILIZE", "ALLSDTOL", "CONTINUE", "FACTOR", "LONGTERM"});
      if (before_step_ && before_step_->has_loads())
        require_abaqus(keyword.source, "the loads of a static perturbation", "make this a general step");
      if (!block.lines.empty() && fields_.real(block.lines.front(), 1) > 0)
        periods_.back() = fields_.real(block.lines.front(), 1);
    } else if (name == "LOADCASE") {
      before_case_ = {state_, parameter(keyword, "NAME").value_or("")};
    } else if (name == "ENDLOADCASE" && before_case_) {
      add_step(fmt::format("step-{}-{}", step_, before_case_->second), keyword.source);
      state_ = before_case_->first;
    } else if (name == "INITIALCONDITIONS") {
      read_initial_conditions(block);
    } else if (name == "BOUNDARY" || name == "CLOAD" || name == "DLOAD" || name == "DSLOAD" || name == "TEMPERATURE") {
      read_loads(block);
    }
  }

  // In Abaqus a perturbation has its own loads alone, and leaves none behind.
  void begin_step(const InpKeyword& keyword) {
    if (opening_) throw deck_.mesh.error(keyword.source, "this comes before the *END STEP of the step before");
    opening_ = keyword;
    periods_.push_back(1);
    ++step_;
    if (parameter(keyword, "NLGEOM").value_or("NO") != "NO")
      deck_.mesh.warn(
          keyword.source,
          "NLGEOM is ignored, as the body is linear; where it deflects much, the deck's own stresses differ");
    if (!parameter(keyword, "PERTURBATION")) return;
    before_step_ = std::exchange(state_, {});
    before_step_->holds.visit([&](const NodeComponent& held, Timing, double) { state_.holds.add(held, {}, 0, false); });
  }

  void end_step(const InpKeyword& keyword) {
    if (renewal_ && state_.has_distributed_loads_before(step_)) require_abaqus_for_renewal(*renewal_);
    renewal_.reset();
    has_distributed_loads_ = false;
    const bool has_cases = before_case_.has_value();
    std::string name = fmt::format("step-{}", step_);
    if (keyword.has("NAME") && !keyword.value("NAME").empty()) name = keyword.value("NAME");
    if (is_static_ && !has_cases) add_step(name, keyword.source);
    if (before_step_) {
      state_ = *before_step_;
      periods_.back() = 0;
    }
    before_step_.reset();
    before_case_.reset();
    opening_.reset();
    is_static_ = true;
  }

  void add_step(const std::string& name, SourceLine source) {
    if (!wanted_.empty() && !holds(wanted_, step_)) return;
    if (count(deck_.steps) >= 100)
      throw deck_.mesh.error(source, "a case may have at most 100 load cases; choose with model.steps");
    deck_.steps.push_back(finished(name, source));
  }

  // An amplitude by step time stops where its own step ends.
  double factor(Timing timing) const {
    if (timing.amplitude == nullptr || periods_.empty()) return 1;
    return timing.amplitude->at(timing.amplitude->is_by_total_time
                                    ? std::accumulate(periods_.begin(), periods_.end(), 0.0)
                                    : periods_[std::max(timing.step, 1) - 1]);
  }

  DeckStep finished(const std::string& name, SourceLine source) const {
    DeckStep step{name, source};
    state_.holds.visit(
        [&](const NodeComponent& held, Timing timing, double value) { step.holds[held] = factor(timing) * value; });
    state_.forces.visit([&](const NodeComponent& at, Timing timing, const std::pair<double, SourceLine>& value) {
      NodeLoad& load = step.node_loads.emplace_back(NodeLoad{at.first, Vector::Zero(), Vector::Zero(), value.second});
      (at.second < 3 ? load.force : load.moment) =
          factor(timing) * value.first * deck_.axes_of(at.first).col(at.second % 3);
    });
    state_.faces.visit([&](const auto& /*key*/, Timing timing, const FaceLoad& load) {
      for (double& value : step.face_loads.emplace_back(load).values) value *= factor(timing);
    });
    state_.volumes.visit([&](const auto& /*key*/, Timing timing, const std::pair<VolumeLoad, std::vector<int>>& value) {
      VolumeLoad& load = step.volume_loads.emplace_back(value.first);
      load.constant *= factor(timing);
      load.gradient *= factor(timing);
      for (const int node : value.second)
        step.node_loads.push_back(
            {node, mass_of_node_.at(node) * load.at(deck_.mesh.nodes[node]), Vector::Zero(), load.source});
    });
    state_.temperatures.visit([&](int node, Timing timing, double value) {
      step.temperatures.resize(deck_.mesh.nodes.size(), 0);
      const bool is_change = before_step_.has_value() || initial_.count(node) == 0;
      step.temperatures[node] = factor(timing) * value - (is_change ? 0 : initial_.at(node));
    });
    return step;
  }

  void read_amplitude(const InpBlock& block) {
    const InpKeyword& keyword = block.keyword;
    Amplitude& amplitude = amplitudes_[parameter(keyword, "NAME").value_or("")];
    const std::string definition = parameter(keyword, "DEFINITION").value_or("TABULAR");
    amplitude.is_by_total_time = boost::starts_with(parameter(keyword, "TIME").value_or(""), "TOTAL");
    amplitude.is_smooth = boost::starts_with(definition, "SMOOTH");
    if ((!amplitude.is_smooth && !boost::starts_with(definition, "TAB")) || parameter(keyword, "VALUE") == "ABSOLUTE")
      return;
    for (const char* odd : {"USER", "SHIFTX", "SHIFTY", "SCALEX", "SCALEY"}) {
      if (parameter(keyword, odd)) return;
    }
    for (const InpBlock::Line& line : block.lines) {
      for (std::size_t field = 0; field < line.fields.size(); field += 2)
        amplitude.points.push_back({fields_.real(line, field), fields_.real(line, field + 1)});
    }
  }

  void read_initial_conditions(const InpBlock& block) {
    const std::string type = parameter(block.keyword, "TYPE").value_or("");
    if (boost::starts_with(type, "VEL")) return;
    if (!boost::starts_with(type, "TEMP")) fields_.refuse(block.keyword.source, "an initial condition of TYPE=" + type);
    fields_.allow_only(block.keyword, {"TYPE", "INPUT"});
    for (const InpBlock::Line& line : block.lines) {
      for (const int node : fields_.nodes(line.fields.front(), line.source)) initial_[node] = fields_.real(line, 1);
    }
  }

  void read_loads(const InpBlock& block) {
    const InpKeyword& keyword = block.keyword;
    const std::string& name = keyword.name;
    fields_.allow_only(keyword, {"OP", "AMPLITUDE", "INPUT", "FOLLOWER", "CONSTANTRESULTANT", "TYPE", "NAME"});
    if (!boost::starts_with(parameter(keyword, "TYPE").value_or("DISP"), "DISP"))
      fields_.refuse(keyword.source, keyword.spelling + " of this TYPE");
    if (!opening_ && name != "BOUNDARY")
      throw deck_.mesh.error(keyword.source, keyword.spelling + " stands outside any step");
    Timing timing{opening_ ? step_ : 0};
    if (const auto amplitude = parameter(keyword, "AMPLITUDE")) {
      if (amplitudes_[*amplitude].points.empty())
        throw deck_.mesh.error(
            keyword.source, fmt::format("there is no amplitude \"{}\" that is a table of plain factors", *amplitude));
      timing.amplitude = &amplitudes_[*amplitude];
    }
    if (parameter(keyword, "OP") == "NEW") forget(name, keyword.source);
    has_distributed_loads_ = has_distributed_loads_ || name == "DLOAD" || name == "DSLOAD";
    for (const InpBlock::Line& line : block.lines) {
      if (name == "DLOAD" || name == "DSLOAD") {
        read_distributed(line, timing, name == "DSLOAD");
        continue;
      }
      for (const int node : fields_.nodes(line.fields.front(), line.source)) {
        if (name == "TEMPERATURE") state_.temperatures.add(node, timing, fields_.real(line, 1), false);
        if (name == "BOUNDARY") read_hold(node, line, timing);
        if (name != "CLOAD") continue;
        const long direction = fields_.integer(line, 1);
        if (direction < 1 || direction > 6)
          fields_.refuse(line.source, fmt::format("a load in direction {}", direction));
        state_.forces.add({node, direction - 1}, timing, {fields_.real(line, 2), line.source}, true);
      }
    }
  }

  // To CalculiX, *DLOAD and *DSLOAD are one kind of load, and only the first of a step can have OP=NEW.
  void forget(const std::string& name, SourceLine source) {
    if (name == "TEMPERATURE" && state_.temperatures.has([](Timing timing) { return timing.amplitude != nullptr; }))
      require_abaqus(source, "what OP=NEW leaves of temperatures with an amplitude",
                     "give each node's temperature anew");
    if (name == "DLOAD" || name == "DSLOAD") {
      if (!renewal_ && has_distributed_loads_ && state_.has_distributed_loads_before(step_))
        require_abaqus_for_renewal(source);
      renewal_ = source;
    }
    if (name == "BOUNDARY") state_.holds.forget(step_);
    if (name == "CLOAD") state_.forces.forget(step_);
    if (name == "TEMPERATURE") state_.temperatures.forget(step_);
    if (name == "DLOAD") state_.volumes.forget(step_);
    if (name != "DLOAD" && name != "DSLOAD") return;
    state_.faces.forget(step_, [&](const auto& key) { return std::get<0>(key) == (name == "DSLOAD"); });
  }

  void read_hold(int node, const InpBlock::Line& line, Timing timing) {
    static const std::map<std::string, std::vector<int>> named{{"ENCASTRE", {0, 1, 2, 3, 4, 5}},
                                                               {"PINNED", {0, 1, 2}},
                                                               {"XSYMM", {0, 4, 5}},
                                                               {"YSYMM", {1, 3, 5}},
                                                               {"ZSYMM", {2, 3, 4}},
                                                               {"XASYMM", {1, 2, 3}},
                                                               {"YASYMM", {0, 2, 4}},
                                                               {"ZASYMM", {0, 1, 5}}};
    if (const auto found = named.find(InpFields::text(line, 1)); found != named.end()) {
      for (const int component : found->second) state_.holds.add({node, component}, timing, 0, false);
      return;
    }
    const long first = fields_.integer(line, 1);
    const long last = InpFields::text(line, 2).empty() ? first : fields_.integer(line, 2);
    if (first < 1 || first > 6 || last < first)
      fields_.refuse(line.source, fmt::format("holding direction {} to {}", first, last));
    for (long direction = first; direction <= std::min(last, 6L); ++direction)
      state_.holds.add({node, direction - 1}, timing, fields_.real(line, 3), false);
  }

  void read_distributed(const InpBlock::Line& line, Timing timing, bool is_on_surface) {
    std::string label = InpFields::text(line, 1);
    const std::string& name = line.fields.front();
    const bool has_side = label.size() > 1 && label.back() >= '1' && label.back() <= '6';
    const int side = has_side ? label.back() - '1' : Group::any_face;
    if (has_side) label.pop_back();
    if (label != "P" && label != "HP" && label != "TRVEC") return read_volume_load(line, timing);
    auto faces = fields_.names.faces(0, inp_entry(name, line.source));
    if (!faces && !has_side)
      throw deck_.mesh.error(line.source, fmt::format("there is no surface \"{}\" of element faces", name));
    if (has_side && !(is_on_surface && faces))
      faces = transformed(fields_.elements(name, line.source), [&](int element) { return std::array{element, side}; });
    for (const auto& [index, face] : faces.value_or(std::vector<std::array<int, 2>>())) {
      const Element& element = deck_.mesh.elements[index];
      if (face < 0 || face >= count(topology(element.shape).faces))
        throw deck_.mesh.error(line.source, fmt::format("element {} has no such face", element.number));
      FaceLoad load{transformed(topology(element.shape).faces[face],
                                [&](int corner) { return deck_.mesh.node(element, corner); }),
                    {},
                    line.source};
      for (const int node : load.corners) {
        const double level = label == "HP" ? fields_.real(line, 3) : 0;
        const double depth = label == "HP" ? (level - deck_.mesh.nodes[node].z()) / (level - fields_.real(line, 4)) : 1;
        if (!std::isfinite(depth))
          throw deck_.mesh.error(line.source, "the two heights of a hydrostatic pressure must differ");
        load.values.push_back(fields_.real(line, 2) * std::max(depth, 0.0));
      }
      if (label == "TRVEC") load.direction = direction_at(line, 3);
      if (state_.faces.has_older({!is_on_surface, label, index, face}, step_)) require_abaqus_for_renewal(line.source);
      state_.faces.add({is_on_surface, label, index, face}, timing, std::move(load), true);
    }
  }

  Vector direction_at(const InpBlock::Line& line, std::size_t field) const {
    const Vector direction = fields_.vector(line, field);
    if (direction.isZero(0)) throw deck_.mesh.error(line.source, "this load has no direction");
    return direction.normalized();
  }

  void read_volume_load(const InpBlock::Line& line, Timing timing) {
    const std::string label = InpFields::text(line, 1);
    const std::string name = InpFields::text(line, 0);
    const double size = fields_.real(line, 2);
    VolumeLoad load{Vector::Zero(), Tensor::Zero(), line.source};
    if (label == "GRAV") {
      load.constant = size * direction_at(line, 3);
    } else if (label == "CENTRIF" || label == "CENT") {
      load = VolumeLoad::of_spin(size, fields_.vector(line, 3), direction_at(line, 6), line.source);
    } else if (label == "BX" || label == "BY" || label == "BZ") {
      load.constant = size * Vector::Unit(label[1] - 'X');
    } else {
      fields_.refuse(line.source, fmt::format("a load of the type \"{}\"", label.substr(0, 20)));
    }
    load.is_per_mass = label == "GRAV" || label == "CENTRIF";
    if (!name.empty()) load.elements = fields_.elements(name, line.source);
    std::vector<int> masses =
        name.empty() ? consecutive(0, count(deck_.mesh.nodes)) : fields_.nodes_of_point_elements(name, line.source);
    masses = filtered(masses, [&](int node) { return load.is_per_mass && mass_of_node_.count(node) > 0; });
    state_.volumes.visit([&](const auto& key, Timing earlier, const std::pair<VolumeLoad, std::vector<int>>& other) {
      const bool is_parallel =
          other.first.constant.cross(load.constant).norm() <= 1e-9 * other.first.constant.norm() * load.constant.norm();
      if (label == "GRAV" && key == std::pair{name, label} && earlier.step < step_ &&
          (!is_parallel || other.first.constant.dot(load.constant) < 0))
        require_abaqus_for_renewal(line.source);
    });
    state_.volumes.add({name, label}, timing, {load, masses}, true);
  }

  const InpFields& fields_;
  Deck& deck_ = fields_.deck;
  const std::map<int, double>& mass_of_node_;
  const std::vector<long>& wanted_;
  std::map<std::string, Amplitude> amplitudes_;
  std::map<int, double> initial_;  // temperatures
  StepState state_;
  std::optional<StepState> before_step_;  // of one that leaves nothing behind
  std::optional<std::pair<StepState, std::string>> before_case_;
  std::optional<InpKeyword> opening_;  // of the step being read
  std::vector<double> periods_;
  std::optional<SourceLine> renewal_;   // of this step's distributed loads, by OP=NEW
  bool has_distributed_loads_ = false;  // in this step
  bool is_of_abaqus_ = deck_.node_of_number.size() > 1;
  int step_ = 0;
  bool is_static_ = true;
};

}  // namespace

void read_inp_steps(const std::vector<const InpBlock*>& blocks, const InpFields& fields,
                    const std::map<int, double>& mass_of_node, const std::vector<long>& wanted) {
  StepReader(fields, mass_of_node, wanted).read(blocks);
}

}  // namespace crackfront
