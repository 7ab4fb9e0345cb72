#include "import/inp_deck.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/erase.hpp>
#include <iterator>
#include <set>
#include <tuple>
#include <utility>

#include "import/inp_lines.h"
#include "meshing/containers.h"

namespace crackfront {
namespace {

constexpr int deepest_nesting = 100;

template <typename Value>
std::vector<Value> combined(std::vector<Value> left, std::vector<Value> right, InpSurfaceForm form) {
  sort_unique(left);
  sort_unique(right);
  std::vector<Value> result;
  const auto out = std::back_inserter(result);
  if (form == InpSurfaceForm::united) std::set_union(left.begin(), left.end(), right.begin(), right.end(), out);
  if (form == InpSurfaceForm::intersected)
    std::set_intersection(left.begin(), left.end(), right.begin(), right.end(), out);
  if (form == InpSurfaceForm::subtracted)
    std::set_difference(left.begin(), left.end(), right.begin(), right.end(), out);
  return result;
}

struct Surface {
  InpSetKind kind = InpSetKind::element_surface;
  std::vector<std::array<int, 2>> faces = {};
  std::vector<int> nodes = {};
  InpSurfaceForm form = InpSurfaceForm::listed;  // or else the form that is not read, of it or of a part of it
};

class DeckAssembler {
 public:
  DeckAssembler(const std::vector<InpScope>& scopes, ElementMesh& mesh) : scopes_(scopes), mesh_(mesh) {}

  void assemble() {
    for (const InpScope& scope : scopes_) add_mesh(scope);
    for (const InpScope& scope : scopes_) work_left_ += 200L * (count(scope.nodes) + count(scope.element_of_number));
    for (int scope = 0; scope < count(scopes_); ++scope) {
      for (const auto& [key, set] : scopes_[scope].sets) add_group(scope, key.first, set);
    }
    for (int scope = 0; scope < count(scopes_); ++scope) {
      for (const InpSection& section : scopes_[scope].sections) add_section(scope, section);
      for (const InpConstraint& constraint : scopes_[scope].constraints) add_constraint(scope, constraint);
    }
    add_instances();
    warn_of_missing_sections();
    if (!clashes_.empty()) {
      mesh_.warn({}, fmt::format("a surface and a node set that differ have one name, which means the surface: {}",
                                 short_list(clashes_, 20)));
    }
    for (auto& [name, group] : mesh_.groups) sort_unique(group.elements);
  }

  InpNames names() {
    work_left_ *= 10;  // each of a hundred steps may name every node a few times
    const auto faces = [this](int scope, const InpEntry& name) {
      const Surface* const surface = name.set.empty() ? nullptr : find_surface(scope, name, 0);
      const bool has_faces =
          surface != nullptr && surface->form == InpSurfaceForm::listed && surface->kind == InpSetKind::element_surface;
      return has_faces ? std::optional(labelled(surface->faces)) : std::nullopt;
    };
    return {[this](int scope, InpSetKind kind, const InpEntry& name) { return members(scope, kind, {name}, 0); }, faces,
            [this](int scope, const InpEntry& name) {
              std::vector<int> nodes;
              add_surface_nodes(scope, name, false, nodes);
              return nodes;
            }};
  }

 private:
  void add_mesh(const InpScope& scope) {
    scope_of_name_[in_capitals(scope.name)] = count(first_node_);
    first_node_.push_back(count(mesh_.nodes));
    first_element_.push_back(count(mesh_.elements));
    mesh_.nodes.insert(mesh_.nodes.end(), scope.nodes.begin(), scope.nodes.end());
    for (const Element& element : scope.elements) {
      mesh_.elements.emplace_back(element).first_node = static_cast<long>(mesh_.connectivity.size());
      for (int i = 0; i < element.node_count(); ++i) {
        const int number = scope.node_numbers[element.first_node + i];
        const auto node = scope.node_of_number.find(number);
        if (node == scope.node_of_number.end())
          throw mesh_.error(element.source,
                            fmt::format("element {} has node {}, which is not defined", element.number, number));
        mesh_.connectivity.push_back(first_node_.back() + node->second);
      }
    }
  }

  // Names differ by no letter case, so the first spelling stands for all.
  Group& group(const std::string& name) {
    return mesh_.groups[spellings_.try_emplace(in_capitals(name), name).first->second];
  }

  void add_group(int scope, InpSetKind kind, const InpSet& set) {
    const std::string name = (scope > 0 ? scopes_[scope].name + "." : "") + set.spelling;
    Group& target = group(name);
    if (kind == InpSetKind::nodes || kind == InpSetKind::elements) {
      (kind == InpSetKind::nodes ? target.nodes : target.elements) = members_of_set(scope, kind, set, 0, 0);
      return;
    }
    // A scope lists its surfaces after its sets.
    const Surface& surface = surface_of(scope, kind, set, 0);
    if (!target.nodes.empty() && corners_among(target.nodes) != corners_among(nodes_of(surface)))
      clashes_.push_back('"' + name + '"');
    target.faces = surface.faces;
    target.nodes = surface.nodes;
    target.is_surface = true;
  }

  std::vector<int> corners_among(const std::vector<int>& nodes) {
    if (is_corner_.empty()) {
      is_corner_.resize(mesh_.nodes.size(), false);
      for (const Element& element : mesh_.elements) {
        for (int corner = 0; corner < topology(element.shape).corners; ++corner)
          is_corner_[mesh_.node(element, corner)] = true;
      }
    }
    return filtered(nodes, [&](int node) { return is_corner_[node]; });
  }

  std::vector<int> nodes_of(const Surface& surface) {
    return surface.kind == InpSetKind::node_surface ? surface.nodes : corners_of(surface.faces);
  }

  // Null if there is none of that name.
  const Surface* find_surface(int scope, const InpEntry& name, int depth) {
    for (const InpSetKind kind : {InpSetKind::element_surface, InpSetKind::node_surface}) {
      InpEntry entry = name;
      const bool is_local = scopes_[scope].sets.count({InpSetKind::node_surface, in_capitals(name.set)}) > 0;
      const int owner = is_local ? scope : find_owner(scope, kind, entry);
      const auto set = scopes_[owner].sets.find({kind, in_capitals(entry.set)});
      if (set != scopes_[owner].sets.end()) return &surface_of(owner, kind, set->second, depth);
    }
    return nullptr;
  }

  const Surface& surface_of(int scope, InpSetKind kind, const InpSet& set, int depth) {
    if (const auto known = surfaces_.find(&set); known != surfaces_.end()) return known->second;
    Surface surface{kind};
    if (set.form == InpSurfaceForm::cropped || set.form == InpSurfaceForm::analytical) {
      surface.form = set.form;
    } else if (set.form != InpSurfaceForm::listed) {
      surface = combine(scope, set, depth);
    } else if (kind == InpSetKind::node_surface) {
      surface.nodes = members(scope, InpSetKind::nodes, set.entries, 0);
    } else {
      surface.faces = faces_of(scope, set);
    }
    return surfaces_[&set] = std::move(surface);
  }

  Surface combine(int scope, const InpSet& set, int depth) {
    Surface result;
    for (const InpEntry& entry : set.entries) {
      if (depth > deepest_nesting)
        throw mesh_.error(entry.source,
                          fmt::format("the surface \"{}\" is made from itself, or nests too deeply", set.spelling));
      const Surface* const part = find_surface(scope, entry, depth + 1);
      if (part == nullptr) throw mesh_.error(entry.source, fmt::format("there is no surface \"{}\"", entry.set));
      if (part->form != InpSurfaceForm::listed) return *part;
      const bool is_first = &entry == &set.entries.front();
      if (!is_first && part->kind != result.kind)
        throw mesh_.error(entry.source, "a surface of nodes cannot be combined with one of element faces");
      spend(count(result.faces) + count(result.nodes) + count(part->faces) + count(part->nodes), entry.source);
      const InpSurfaceForm form = is_first ? InpSurfaceForm::united : set.form;
      result = {part->kind, combined(result.faces, labelled(part->faces), form),
                combined(result.nodes, part->nodes, form)};
    }
    return result;
  }

  // With no label, a solid gives its free faces.
  std::vector<std::array<int, 2>> labelled(const std::vector<std::array<int, 2>>& faces) {
    std::vector<std::array<int, 2>> result;
    for (const auto& [index, wanted] : faces) {
      const Element& element = mesh_.elements[index];
      if (wanted != Group::any_face || !element.is_solid()) result.push_back({index, wanted});
      const auto& sides = topology(element.shape).faces;
      for (int side = 0; wanted == Group::any_face && side < count(sides); ++side) {
        if (is_free(face_nodes(element, sides[side]))) result.push_back({index, side});
      }
    }
    return result;
  }

  std::vector<std::array<int, 2>> faces_of(int scope, const InpSet& surface) {
    std::vector<std::array<int, 2>> faces;
    for (const InpEntry& entry : surface.entries) {
      for (const int index : members(scope, InpSetKind::elements, {entry}, 0)) {
        const Element& element = mesh_.elements[index];
        const int sides = count(topology(element.shape).faces);
        if (element.is_solid() && (entry.face >= sides || entry.face == InpEntry::shell_face))
          throw mesh_.error(entry.source,
                            fmt::format("element {} has no such face; write S1 to S{}", element.number, sides));
        faces.push_back({index, element.is_solid() ? entry.face : Group::any_face});
      }
    }
    return faces;
  }

  // An instance is a name for its elements, unless a set goes by that name.
  void add_instances() {
    std::set<std::string> taken = materials_;
    for (const InpScope& scope : scopes_) {
      for (const auto& [key, set] : scope.sets) taken.insert(key.second);
    }
    for (int scope = 1; scope < count(scopes_); ++scope) {
      if (taken.count(in_capitals(scopes_[scope].name)) > 0) continue;
      group(scopes_[scope].name).elements = consecutive(first_element_[scope], count(scopes_[scope].elements));
    }
  }

  // A deck with no section at all is only a mesh.
  void warn_of_missing_sections() {
    std::vector<int> bare;
    for (int index = 0; index < count(has_section_); ++index) {
      if (!has_section_[index] && mesh_.elements[index].is_solid()) bare.push_back(index);
    }
    if (bare.empty()) return;
    mesh_.warn(
        mesh_.elements[bare.front()].source,
        fmt::format("elements with no *SOLID SECTION are read as part of the body, {} in all, the first being {}; "
                    "if they are not, name the others in model.solid",
                    bare.size(), mesh_.elements[bare.front()].number));
  }

  void add_constraint(int scope, const InpConstraint& written) {
    NodeConstraint constraint = written.constraint;
    const bool is_interface = constraint.kind == NodeConstraint::Kind::interface;
    constraint.nodes = members(scope, InpSetKind::nodes, written.nodes, 0);
    for (const int node : members(scope, InpSetKind::couplings, written.couplings, 0)) constraint.nodes.push_back(node);
    for (int side = 0; side < count(written.surfaces); ++side)
      add_surface_nodes(scope, written.surfaces[side], is_interface,
                        side == 0 ? constraint.nodes : constraint.other_side);
    mesh_.constraints.push_back(std::move(constraint));
  }

  // One side of an interface may be an analytical surface, which has no nodes.
  void add_surface_nodes(int scope, const InpEntry& name, bool may_be_absent, std::vector<int>& nodes) {
    const Surface* const surface = find_surface(scope, name, 0);
    if (surface != nullptr && surface->form == InpSurfaceForm::listed) {
      const std::vector<int> found = nodes_of(*surface);
      nodes.insert(nodes.end(), found.begin(), found.end());
      return;
    }
    if (!may_be_absent || (surface != nullptr && surface->form == InpSurfaceForm::cropped))
      throw mesh_.error(name.source, fmt::format("there is no surface \"{}\" of listed faces or nodes", name.set));
  }

  std::vector<int> face_nodes(const Element& element, const std::vector<int>& corners) const {
    std::vector<int> nodes = transformed(corners, [&](int at) { return mesh_.node(element, at); });
    sort_unique(nodes);
    return nodes;
  }

  bool is_free(const std::vector<int>& face) {
    if (solids_at_face_.empty()) {
      for (const Element& element : mesh_.elements) {
        for (const auto& corners : topology(element.shape).faces) ++solids_at_face_[face_nodes(element, corners)];
      }
    }
    return solids_at_face_.at(face) == 1;
  }

  std::vector<int> corners_of(const std::vector<std::array<int, 2>>& faces) {
    std::vector<int> nodes;
    for (const auto& [index, side] : labelled(faces)) {
      const Element& element = mesh_.elements[index];
      const Topology& shape = topology(element.shape);
      for (int corner = 0; !element.is_solid() && corner < shape.corners; ++corner)
        nodes.push_back(mesh_.node(element, corner));
      if (!element.is_solid()) continue;
      for (const int corner : shape.faces[side]) nodes.push_back(mesh_.node(element, corner));
    }
    sort_unique(nodes);
    return nodes;
  }

  // A material is a name for its elements, unless a set has that name.
  void add_section(int scope, const InpSection& section) {
    const std::string& set = section.elements.set;
    if (section.is_membrane && set.find('.') == std::string::npos &&
        scopes_[scope].sets.count({InpSetKind::elements, in_capitals(set)}) == 0) {
      return mesh_.warn(section.elements.source,
                        fmt::format("this membrane section is ignored, as there is no element set \"{}\"", set));
    }
    const std::vector<int> elements = members(scope, InpSetKind::elements, {section.elements}, 0);
    has_section_.resize(mesh_.elements.size(), false);
    for (const int index : elements) {
      const Element& element = mesh_.elements[index];
      has_section_[index] = true;
      if (!element.is_solid())
        throw mesh_.error(
            element.source,
            fmt::format("element {} is a plane element with a section; only solids can be read", element.number));
    }
    const std::string name = in_capitals(section.material);
    if (name.empty() || elements.empty() || (spellings_.count(name) > 0 && materials_.count(name) == 0)) return;
    materials_.insert(name);
    std::vector<int>& all = group(section.material).elements;
    all.insert(all.end(), elements.begin(), elements.end());
  }

  // A set that lists another takes what that one holds at `keyword`, and not what is added to it later. If it holds
  // nothing yet, it takes the whole.
  const std::vector<int>& members_of_set(int scope, InpSetKind kind, const InpSet& set, int keyword, int depth) {
    auto end = std::partition_point(set.entries.begin(), set.entries.end(),
                                    [&](const InpEntry& entry) { return entry.keyword < keyword; });
    if (end == set.entries.begin()) end = set.entries.end();
    const auto [known, is_new] = known_.try_emplace({&set, kind, end - set.entries.begin()});
    if (is_new) known->second = members(scope, kind, {set.entries.begin(), end}, depth + 1);  // a loop adds nothing
    return known->second;
  }

  std::vector<int> members(int scope, InpSetKind kind, const std::vector<InpEntry>& entries, int depth) {
    const InpSetKind set_kind = kind == InpSetKind::couplings ? InpSetKind::elements : kind;
    std::vector<int> found;
    for (InpEntry entry : entries) {
      const int owner = entry.is_elements ? scope : find_owner(scope, set_kind, entry);
      const std::size_t before = found.size();
      if (std::exchange(entry.is_elements, false)) {
        for (const int index : members(scope, InpSetKind::elements, {entry}, depth)) {
          for (int place = 0; place < mesh_.elements[index].node_count(); ++place)
            found.push_back(mesh_.node(mesh_.elements[index], place));
        }
      } else if (entry.set.empty()) {
        add_numbers(owner, kind, entry, found);
      } else {
        const auto set = scopes_[owner].sets.find({set_kind, in_capitals(entry.set)});
        if (set == scopes_[owner].sets.end())
          throw mesh_.error(entry.source, fmt::format("there is no {} set \"{}\"", noun(kind), entry.set));
        if (depth > deepest_nesting)
          throw mesh_.error(entry.source, fmt::format("sets nest deeper than the limit of {}", deepest_nesting));
        const std::vector<int>& more = members_of_set(owner, kind, set->second, entry.keyword, depth);
        found.insert(found.end(), more.begin(), more.end());
      }
      spend(1 + static_cast<long>(found.size() - before), entry.source);
    }
    sort_unique(found);
    return found;
  }

  void spend(long work, SourceLine source) {
    work_left_ -= work;
    if (work_left_ < 0)
      throw mesh_.error(source, "the sets hold each node and element over 200 times, which is the limit");
  }

  // Takes "instance.12" and "instance.set" apart.
  int find_owner(int scope, InpSetKind kind, InpEntry& entry) const {
    const std::size_t dot = entry.set.find('.');
    if (dot != std::string::npos && scopes_[scope].sets.count({kind, in_capitals(entry.set)}) == 0) {
      entry.instance = entry.set.substr(0, dot);
      entry.set.erase(0, dot + 1);
      if (const auto number = parse_integer(entry.set)) {
        entry.first = entry.last = *number;
        entry.set.clear();
      }
    }
    if (entry.instance.empty()) return scope;
    const auto owner = scope_of_name_.find(in_capitals(entry.instance));
    if (owner == scope_of_name_.end())
      throw mesh_.error(entry.source, fmt::format("there is no instance \"{}\"", entry.instance));
    return owner->second;
  }

  void add_numbers(int scope, InpSetKind kind, const InpEntry& entry, std::vector<int>& found) {
    const InpScope& owner = scopes_[scope];
    const auto& places = kind == InpSetKind::nodes      ? owner.node_of_number
                         : kind == InpSetKind::elements ? owner.element_of_number
                                                        : owner.node_number_of_coupling;
    const auto add = [&](int place) {
      if (kind == InpSetKind::couplings) {
        add_numbers(scope, InpSetKind::nodes, {"", "", place, place, 0, Group::any_face, entry.source}, found);
      } else if (place != InpScope::left_out) {
        found.push_back((kind == InpSetKind::nodes ? first_node_ : first_element_)[scope] + place);
      }
    };
    const long step = std::max(entry.step, 1L);
    work_left_ -= std::min<long>((entry.last - entry.first) / step, count(places));
    if ((entry.last - entry.first) / step > count(places)) {
      for (const auto& [number, place] : places) {
        if (number >= entry.first && number <= entry.last && (number - entry.first) % step == 0) add(place);
      }
      return;
    }
    for (long number = entry.first; number <= entry.last; number += step) {
      const auto place = places.find(number);
      if (place != places.end()) add(place->second);
      const bool is_other_element = kind == InpSetKind::couplings && owner.element_of_number.count(number) > 0;
      if (place == places.end() && entry.step == 0 && !is_other_element)
        throw mesh_.error(entry.source, fmt::format("this lists {} {}, which is not defined", noun(kind), number));
    }
  }

  static const char* noun(InpSetKind kind) { return kind == InpSetKind::nodes ? "node" : "element"; }

  const std::vector<InpScope>& scopes_;
  ElementMesh& mesh_;
  std::map<std::string, int> scope_of_name_;
  std::vector<int> first_node_;
  std::vector<int> first_element_;
  std::map<std::string, std::string> spellings_;
  std::set<std::string> materials_;
  std::map<std::tuple<const InpSet*, InpSetKind, long>, std::vector<int>> known_;  // for the first so many entries
  std::map<std::vector<int>, int> solids_at_face_;
  std::map<const InpSet*, Surface> surfaces_;
  std::vector<std::string> clashes_;
  std::vector<bool> is_corner_;    // empty until it is needed
  std::vector<bool> has_section_;  // empty while there is none
  long work_left_ = 1000000;
};

}  // namespace

InpEntry inp_entry(std::string_view field, SourceLine source) {
  const std::optional<long> number = parse_integer(field);
  return {"",
          number ? "" : boost::erase_all_copy(std::string(field), "\""),
          number.value_or(0),
          number.value_or(0),
          0,
          Group::any_face,
          source};
}

void assemble_deck(const std::vector<InpScope>& scopes, ElementMesh& mesh) { DeckAssembler(scopes, mesh).assemble(); }

void assemble_deck(const std::vector<InpScope>& scopes, ElementMesh& mesh,
                   const std::function<void(const InpNames&)>& use) {
  DeckAssembler assembler(scopes, mesh);
  assembler.assemble();
  use(assembler.names());
}

}  // namespace crackfront
